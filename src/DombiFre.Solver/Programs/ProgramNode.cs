using DombiFre.Solver.Simplex;

namespace DombiFre.Solver.Programs;

/// <summary>The rows and columns that some nodes share. It is never changed.</summary>
/// <param name="Rows">The matrix by rows, each scaled to entries of about 1.</param>
/// <param name="Columns">The same by columns.</param>
/// <param name="Origins">Each column's number in the whole program.</param>
/// <param name="LadderRows">For a level's column, the row that sums its ladder, and otherwise -1.</param>
/// <param name="Fixed">The values of the whole program's columns that have left.</param>
internal sealed record ProgramMatrix(
    SparseMatrix<Element> Rows, SparseMatrix<Element> Columns, int[] Origins, int[] LadderRows, double[] Fixed);

/// <summary>A part of a mixed program, with the basis that its relaxation starts from.</summary>
internal sealed record ProgramNode(
    ProgramMatrix Matrix, double[] Lower, double[] Upper, double[] Demands, Status[] Basis, float[] EdgeWeights)
{
    private const double KeptShare = 0.4;

    /// <summary>The cost of the columns that have left.</summary>
    public double Paid { get; init; }

    /// <summary>No solution in it costs less.</summary>
    public double Bound { get; init; } = double.NegativeInfinity;

    /// <summary>The branch that made it, and how much that was expected to matter, for the pseudocosts.</summary>
    public (int Side, double Leverage) Branch { get; init; }

    /// <summary>Roughly the memory that it has to itself.</summary>
    public long Bytes => 200 + (21L * Lower.Length) + (13L * Demands.Length);

    /// <summary>The whole program, with one more row for each ladder. A branch makes that row ask for a level.</summary>
    public static ProgramNode Root(MixedProgram program)
    {
        IReadOnlyList<ProgramColumn> columns = program.Columns;
        List<int> starts = [0];
        List<double> demands = [];
        bool[] follows = [false, .. columns.Zip(columns.Skip(1), (before, own) => own.SharesLadderWith(before)), false];
        int[] levels = [.. Enumerable.Range(0, columns.Count).Where(column => follows[column] || follows[column + 1])];
        var entries = new Element[program.Rows.Sum(row => row.Sum.Terms.Length) + levels.Length];
        int count = 0;
        foreach (LinearSum row in program.Rows.Select(row => row.Sum))
        {
            // A constant that has cancelled must not have its rounding magnified.
            double largest = row.Size / 16;
            foreach ((_, double coefficient) in row.Terms.Span)
            {
                largest = double.MaxNative(largest, Math.Abs(coefficient));
            }

            // By a power of two, which is exact.
            double scale = largest > 0 ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;
            foreach ((int column, double coefficient) in row.Terms.Span)
            {
                entries[count++] = new Element(column, scale * coefficient);
            }

            starts.Add(count);
            demands.Add(-scale * row.Constant);
        }

        int[] ladderRows = [.. Enumerable.Repeat(-1, columns.Count)];
        foreach (int column in levels)
        {
            (ladderRows[column], entries[count++]) = (demands.Count, new Element(column, 1));
            if (!follows[column + 1])
            {
                starts.Add(count);
                demands.Add(0);
            }
        }

        var rows = new SparseMatrix<Element>([.. starts], entries);
        return new ProgramNode(
            new(rows, rows.Transposed(columns.Count), [.. Enumerable.Range(0, columns.Count)], ladderRows,
                new double[columns.Count]),
            [.. columns.Select(column => column.Low)],
            [.. columns.Select(column => column.High)],
            [.. demands],
            [.. Enumerable.Repeat(Status.AtLower, columns.Count), .. Enumerable.Repeat(Status.Basic, demands.Count)],
            [.. Enumerable.Repeat(1f, columns.Count + demands.Count)]);
    }

    public bool IsFree(int column) => Lower[column] < Upper[column];

    public ProgramNode Copy() =>
        new(Matrix, [.. Lower], [.. Upper], [.. Demands], [.. Basis], [.. EdgeWeights]) { Paid = Paid, Bound = Bound };

    /// <summary>The same without its fixed columns and the rows that must hold, if that leaves it much smaller.</summary>
    public ProgramNode Compacted(double[] costs)
    {
        int[] kept = [.. Enumerable.Range(0, Lower.Length).Where(Stays)];
        if (kept.Length > KeptShare * Lower.Length)
        {
            return this;
        }

        // By row: its demand on the columns that stay, the least that they give it, and how many they are.
        (double[] demands, double[] least, int[] lengths) = ([.. Demands], new double[Demands.Length], new int[Demands.Length]);
        (double[] values, double paid) = ([.. Matrix.Fixed], Paid);
        for (int column = 0; column < Lower.Length; column++)
        {
            (bool stays, double low, double high) = (Stays(column), Lower[column], Upper[column]);
            (values[Matrix.Origins[column]], paid) = (low, paid + (stays ? 0 : costs[Matrix.Origins[column]] * low));
            foreach ((int row, double value) in stays || low != 0 ? Matrix.Columns[column] : [])
            {
                (stays ? least : demands)[row] += stays ? value * (value > 0 ? low : high) : -value * low;
                lengths[row] += stays ? 1 : 0;
            }
        }

        HashSet<int> ladders = [.. kept.Select(column => Matrix.LadderRows[column])];
        int[] rows = [.. Enumerable.Range(0, Demands.Length)
            .Where(row => least[row] < demands[row] || Basis[Lower.Length + row] != Status.Basic || ladders.Contains(row))];
        int[] variables = [.. kept, .. rows.Select(row => Lower.Length + row)];
        int[] numbers = [.. Enumerable.Repeat(-1, Demands.Length)];
        for (int number = 0; number < rows.Length; number++)
        {
            numbers[rows[number]] = number;
        }

        var (starts, entries) = (new int[kept.Length + 1], GC.AllocateUninitializedArray<Element>(rows.Sum(row => lengths[row])));
        for (int number = 0, count = 0; number < kept.Length; starts[++number] = count)
        {
            foreach ((int row, double value) in Matrix.Columns[kept[number]])
            {
                if (numbers[row] >= 0)
                {
                    entries[count++] = new Element(numbers[row], value);
                }
            }
        }

        var columns = new SparseMatrix<Element>(starts, entries);
        int[] ladderRows = Array.ConvertAll(kept, column => Matrix.LadderRows[column] is >= 0 and var row ? numbers[row] : -1);
        int[] origins = Array.ConvertAll(kept, column => Matrix.Origins[column]);
        return new ProgramNode(
            new(columns.Transposed(rows.Length), columns, origins, ladderRows, values),
            Array.ConvertAll(kept, column => Lower[column]),
            Array.ConvertAll(kept, column => Upper[column]),
            Array.ConvertAll(rows, row => demands[row]),
            Array.ConvertAll(variables, variable => Basis[variable]),
            Array.ConvertAll(variables, variable => EdgeWeights[variable]))
        {
            Paid = paid,
            Bound = Bound,
        };
    }

    private bool Stays(int column) => IsFree(column) || Basis[column] == Status.Basic;
}
