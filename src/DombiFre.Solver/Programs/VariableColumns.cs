using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Programs;

/// <summary>
/// The columns of one variable. It has a 0-1 column for each level that meets an open clause. If it is pulled only one way, it is
/// at the level that it takes. Otherwise it is the sum of the straight pieces between the kinks of its functions, which must be
/// filled in order. Convex functions see to that by themselves, and a switch does at any other kink.
/// </summary>
internal sealed class VariableColumns(int variable, Interval range, Pull pull)
{
    private const int MostGatedPieces = 64;

    private readonly List<double> kinks = [range.Low, range.High];
    private readonly List<double> concaveKinks = [];

    // Its pieces, or the levels that it may sit on, which start at this column.
    private double[] points = [];
    private int first;

    public bool IsContinuous => pull == Pull.Both;

    /// <summary>A switch without which it is 0. Tying each piece to that gives a far better bound than tying their sum.</summary>
    public int? Gate { get; set; }

    /// <summary>The variable itself, once its columns are added.</summary>
    public LinearSum Value { get; private set; } = null!;

    private double Start => pull == Pull.Down || IsContinuous ? range.Low : range.High;

    /// <summary>Notes a function of it that is to be low, or with a sign of -1 high.</summary>
    public void Use(Polyline? line, int sign)
    {
        for (int point = 1; IsContinuous && point + 1 < line!.Points.Length; point++)
        {
            (double before, double after) = (sign * line.SlopeOf(point - 1), sign * line.SlopeOf(point));
            kinks.Add(line.Points[point]);
            if (after < before - (1e-13 * Math.Abs(before)))
            {
                concaveKinks.Add(line.Points[point]);
            }
        }
    }

    public void CloseRows(ClauseSystem system, bool[] open)
    {
        if (!IsContinuous && !system.MeetsAny(variable, isAtLeast: pull == Pull.Down, open))
        {
            ClauseSystem.Close(system.Ladder(variable, isAtLeast: pull != Pull.Down), Start, open);
        }
    }

    /// <param name="system">The box and clauses.</param>
    /// <param name="clauses">The columns that meet each open clause, and null for the others.</param>
    /// <param name="columns">Receives the columns.</param>
    /// <param name="links">Receives the rows that tie them together.</param>
    public void AddColumns(
        ClauseSystem system, List<Range>?[] clauses, List<ProgramColumn> columns, List<ProgramRow> links)
    {
        (int Column, double Rise)[] rising = AddLadder(system, true, clauses, columns),
            falling = AddLadder(system, false, clauses, columns);
        (int Column, double Rise)[] own = IsContinuous ? AddPieces(columns, links) : pull == Pull.Down ? rising : falling;
        Value = new LinearSum(own, Start);
        (first, points) =
            IsContinuous ? (first, points) : (own is [] ? 0 : own[0].Column, [.. own.Select(each => columns[each.Column].Level)]);

        static IEnumerable<(int, double)> Negated((int Column, double Rise)[] terms) =>
            terms.Select(term => (term.Column, -term.Rise));
        if (rising != own && rising is [_, ..])
        {
            links.Add(new ProgramRow(new LinearSum(own.Concat(Negated(rising)).ToArray(), Start - range.Low)));
        }

        if (falling != own && falling is [_, ..])
        {
            links.Add(new ProgramRow(new LinearSum(Negated(own).Concat(falling).ToArray(), range.High - Start)));
        }
    }

    /// <summary>Adds a multiple of one of its functions to a sum.</summary>
    public void Write(Expr term, Polyline? line, double weight, SumWriter sum)
    {
        Tape? tape = line is null ? new Tape(term) : null;
        var values = new double[tape?.Length ?? 0];
        double At(double x) => line?.At(x) ?? tape!.Evaluate([x], values);

        double atStart = At(Start);
        sum.AddConstant(weight * atStart);
        for (int index = 0, piece = 0; index < points.Length - (IsContinuous ? 1 : 0); index++)
        {
            while (IsContinuous && piece + 2 < line!.Points.Length
                && line.Points[piece + 1] < 0.5 * (points[index] + points[index + 1]))
            {
                piece++;
            }

            sum.Add(first + index, weight * (IsContinuous ? line!.SlopeOf(piece) : At(points[index]) - atStart));
        }
    }

    /// <summary>
    /// Gives each level's column with its distance from the end of the range. A level meets the rows of those before it.
    /// </summary>
    private (int Column, double Rise)[] AddLadder(
        ClauseSystem system, bool isAtLeast, List<Range>?[] clauses, List<ProgramColumn> columns)
    {
        List<(int, double)> ladder = [];
        List<(int Row, int Column)> met = [];
        foreach (Level level in system.Ladder(variable, isAtLeast))
        {
            int before = met.Count;
            foreach (int row in level.Rows)
            {
                met.AddRange(clauses[row] is null ? [] : (ReadOnlySpan<(int, int)>)[(row, columns.Count)]);
            }

            if (met.Count > before)
            {
                ladder.Add((columns.Count, level.Value - (isAtLeast ? range.Low : range.High)));
                columns.Add(new ProgramColumn(isAtLeast ? ColumnKind.AtLeast : ColumnKind.AtMost, 0, 1, variable, level.Value));
            }
        }

        met.ForEach(each => clauses[each.Row]!.Add(each.Column..columns.Count));
        return [.. ladder];
    }

    private (int Column, double Rise)[] AddPieces(List<ProgramColumn> columns, List<ProgramRow> links)
    {
        (points, first) = (Polyline.Merged(kinks), columns.Count);
        columns.AddRange(points.Zip(
            points.Skip(1), (from, to) => new ProgramColumn(ColumnKind.Piece, 0, to - from, variable, from) { End = to }));
        IEnumerable<(int, double)> Pieces(int from, int to, double weight) =>
            Enumerable.Range(first + from, to - from).Select(column => (column, weight));

        for (int piece = 0; Gate is { } gate && points.Length is > 2 and <= MostGatedPieces && piece + 1 < points.Length; piece++)
        {
            links.Add(new ProgramRow(new LinearSum(new[] { (first + piece, -1), (gate, points[piece + 1] - points[piece]) }, 0)));
        }

        // At a switch, the stretch since the one before is full, or the stretch up to the next is empty.
        int[] ends =
        [
            .. concaveKinks.Select(kink => Array.FindIndex(points, point => point >= kink - (2 * Polyline.Rounding)))
                .Concat([0, points.Length - 1]).Distinct().Order(),
        ];
        for (int k = 1; k + 1 < ends.Length; k++)
        {
            (int below, int at, int above) = (ends[k - 1], ends[k], ends[k + 1]);
            links.Add(new ProgramRow(
                new LinearSum(Pieces(below, at, 1).Append((columns.Count, points[below] - points[at])).ToArray(), 0)));
            links.Add(new ProgramRow(
                new LinearSum(Pieces(at, above, -1).Append((columns.Count, points[above] - points[at])).ToArray(), 0)));
            columns.Add(new ProgramColumn(ColumnKind.Switch, 0, 1, variable, points[at]));
        }

        return [.. Pieces(0, points.Length - 1, 1)];
    }
}
