namespace DombiFre.Lang.Exporting;

/// <summary>A variable of the program.</summary>
/// <param name="Name">Made of ASCII letters, digits and <c>_</c>, and never of users' text.</param>
/// <param name="Meaning">What it says about the model.</param>
/// <param name="Cost">Its coefficient in the objective.</param>
/// <param name="Entries">The rows in which it has a coefficient.</param>
public sealed record NamedColumn(string Name, string Meaning, double Cost, IEnumerable<(int Row, double Coefficient)> Entries)
{
    /// <summary>Its limits, unless it is 0 or 1.</summary>
    public (double Low, double High)? Range { get; init; }
}

/// <summary>A demand that a sum be at least, or exactly, a number.</summary>
/// <param name="Name">As for a column.</param>
/// <param name="Meaning">The part of the model that it stands for.</param>
/// <param name="Least">The right-hand side.</param>
public sealed record NamedRow(string Name, string Meaning, double Least = 1)
{
    /// <summary>They may be made as they are read: a ladder of k levels has k²/2 coefficients, too many to hold.</summary>
    public IEnumerable<(int Column, double Coefficient)> Entries { get; init; } = [];

    public bool IsEquation { get; init; }
}

/// <summary>A model as a 0-1 or mixed 0-1 program, ready for any format. It has a row, and a first column that is 0-1.</summary>
public sealed record ZeroOneProgram(
    string Source, bool IsMaximized, IReadOnlyList<NamedColumn> Columns, IReadOnlyList<NamedRow> Rows)
{
    /// <summary>How to read x from a solution.</summary>
    public string Reading { get; init; } =
        "x[J] has the value in the comment of the last xJ_K that is 1, or is 0 if there is none.";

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
