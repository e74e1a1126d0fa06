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
        var entries = new Element[program.Rows.Sum(row => row.Sum.Terms.Length) + columns.Count];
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

        var ladderRows = new int[columns.Count];
        bool AreOneLadder(int a, int b) =>
            a >= 0 && b < columns.Count && columns[a].Kind is ColumnKind.AtLeast or ColumnKind.AtMost
            && (columns[a].Kind, columns[a].Variable) == (columns[b].Kind, columns[b].Variable);
        for (int column = 0; column < columns.Count; column++)
        {
            (bool follows, bool goesOn) = (AreOneLadder(column - 1, column), AreOneLadder(column, column + 1));
            ladderRows[column] = follows || goesOn ? demands.Count : -1;
            entries[count] = new Element(column, 1);
            count += follows || goesOn ? 1 : 0;
            if (follows && !goesOn)
            {
                starts.Add(count);
                demands.Add(0);
            }
        }

        var rows = new SparseMatrix<Element>([.. starts], entries[..count]);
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
        int[] kept = [.. Enumerable.Range(0, Lower.Length).Where(column => IsFree(column) || Basis[column] == Status.Basic)];
        if (kept.Length > 0.7 * Lower.Length)
        {
            return this;
        }

        int[] numbers = [.. Enumerable.Repeat(-1, Lower.Length)], rowNumbers = new int[Demands.Length];
        (double[] values, double paid) = ([.. Matrix.Fixed], Paid);
        for (int number = 0; number < kept.Length; number++)
        {
            numbers[kept[number]] = number;
        }

        for (int column = 0; column < Lower.Length; column++)
        {
            values[Matrix.Origins[column]] = Lower[column];
            paid += numbers[column] < 0 ? costs[Matrix.Origins[column]] * Lower[column] : 0;
        }

        HashSet<int> ladders = [.. kept.Select(column => Matrix.LadderRows[column])];
        (List<int> starts, List<int> variables, List<double> demands, List<Element> entries) = ([0], [.. kept], [], []);
        for (int row = 0; row < Demands.Length; row++)
        {
            double demand = Demands[row], least = 0;
            foreach ((int column, double value) in Matrix.Rows[row])
            {
                if (numbers[column] < 0)
                {
                    demand -= value * Lower[column];
                    continue;
                }

                least += value * (value > 0 ? Lower[column] : Upper[column]);
                entries.Add(new Element(numbers[column], value));
            }

            if (least >= demand && Basis[Lower.Length + row] == Status.Basic && !ladders.Contains(row))
            {
                entries.RemoveRange(starts[^1], entries.Count - starts[^1]);
                continue;
            }

            rowNumbers[row] = demands.Count;
            starts.Add(entries.Count);
            demands.Add(demand);
            variables.Add(Lower.Length + row);
        }

        var rows = new SparseMatrix<Element>([.. starts], [.. entries]);
        int[] ladderRows = Array.ConvertAll(kept, column => Matrix.LadderRows[column] is >= 0 and var row ? rowNumbers[row] : -1);
        return new ProgramNode(
            new(rows, rows.Transposed(kept.Length), Array.ConvertAll(kept, column => Matrix.Origins[column]), ladderRows, values),
            Array.ConvertAll(kept, column => Lower[column]),
            Array.ConvertAll(kept, column => Upper[column]),
            [.. demands],
            [.. variables.Select(variable => Basis[variable])],
            [.. variables.Select(variable => EdgeWeights[variable])])
        {
            Paid = paid,
            Bound = Bound,
        };
    }
}
