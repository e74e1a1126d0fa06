namespace DombiFre.Lang.Exporting;

/// <summary>A 0-1 variable.</summary>
/// <param name="Name">Made of ASCII letters, digits and <c>_</c>, and never of users' text.</param>
/// <param name="Meaning">What its being 1 says about the model.</param>
/// <param name="Cost">Its coefficient in the objective.</param>
/// <param name="Rows">The rows in which it has a coefficient, which is 1.</param>
public sealed record NamedColumn(string Name, string Meaning, double Cost, ReadOnlyMemory<int> Rows);

/// <summary>A demand that at least, or exactly, so many of some variables be 1.</summary>
/// <param name="Name">As for a column.</param>
/// <param name="Meaning">The part of the model that it stands for.</param>
/// <param name="Least">The right-hand side.</param>
public sealed record NamedRow(string Name, string Meaning, int Least = 1)
{
    /// <summary>The variables, as runs of neighbours: a ladder of k levels has k²/2 coefficients, too many to hold.</summary>
    public IReadOnlyList<(int First, int Count)> Runs { get; init; } = [];

    public bool IsEquation { get; init; }

    public IEnumerable<int> Columns => Runs.SelectMany(run => Enumerable.Range(run.First, run.Count));
}

/// <summary>A model as a 0-1 program, ready to be written in any format. It has at least one row and one column.</summary>
public sealed record ZeroOneProgram(
    string Source, bool IsMaximized, IReadOnlyList<NamedColumn> Columns, IReadOnlyList<NamedRow> Rows)
{
    /// <summary>What someone who solves it needs to be told, in short sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The program with the same solutions that minimises.</summary>
    public ZeroOneProgram AsMinimization() => !IsMaximized ? this : this with
    {
        IsMaximized = false,
        Columns = [.. Columns.Select(column => column with { Cost = -column.Cost })],
        Notes = [.. Notes, "plain MPS only minimises, so the objective is negated: change the sign of the solver's optimum"],
    };
}
