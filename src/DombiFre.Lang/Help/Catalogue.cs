using DombiFre.Lang.Syntax;
using DombiFre.Solver;

namespace DombiFre.Lang.Help;

/// <summary>Every word and symbol of the language, for help, completion and hover.</summary>
public static class Catalogue
{
    public static IReadOnlyList<HelpEntry> Functions { get; } =
    [
        .. Evaluation.Functions.All.Select(function => new HelpEntry(function.Name, function.Summary, [.. function.Forms])
        {
            Detail = $"{function.Detail} For example, `show {function.Example}`.".TrimStart(),
        }),
    ];

    /// <summary>The words that have a value without being assigned.</summary>
    public static IReadOnlyList<HelpEntry> BuiltIns { get; } =
    [
        new("x", "The unknown; in a command or an assignment, its value in the answer", "x", "x[3]", "x[\"flu\"]"),
        new("objective", "The objective's value in the answer; of several, the first", "show objective"),
        new("greatest", "The maximum solution", "show greatest"),
        new("solutions", "The number of minimal solutions, or of whatever else `solutions` lists", "expect solutions = 3"),
        new("misfit", "The width that `within least` found: the Chebyshev distance", "show misfit"),
        new("nodes", "The number of branch-and-bound nodes in the solve", "show nodes"),
        new("seconds", "The time that the solve took", "show seconds"),
        new("pi", "The number 3.14159...", "sin(pi * x)"),
    ];

    public static IReadOnlyList<HelpEntry> Operators { get; } =
    [
        new("o", "Composition, as `tnorm` or `composition` has set it", "A o v", "v o A", "A o B")
        {
            Detail = "Under `tnorm T`, (A o v)[i] is the maximum over j of T(A[i,j], v[j]).",
        },
        new(":", "A range of numbers, or in a subscript a whole row or column", "1:5", "0:0.1:1", "x[2:end]", "A[2,:]")
        {
            Detail = "`from:step:to` includes its end point when the step reaches it.",
        },
        new("^", "The power of a number, or of each entry of a vector", "2^-1", "x^2")
        {
            Detail = "`-x^2` is `-(x^2)`. A power of a power needs parentheses. A transpose is written `A'`.",
        },
        new(".*", "The product, entry by entry", "c .* x"),
        new("./", "The quotient, entry by entry", "x ./ c"),
        new(".^", "The power, entry by entry", "A.^2"),
    ];

    public static IReadOnlyList<HelpEntry> TNorms { get; } =
    [
        .. TNormFamily.All.Select(family => new HelpEntry(
            family.Name,
            $"T(a, x) = {family.Formula}{(family.ParameterRange is { } range ? $", for {range}" : "")}",
            $"tnorm {family.Name}{(family.ParameterRange is null ? "" : "(p)")}")),
    ];

    /// <summary>What may follow the hyphen of a composition, other than a t-norm.</summary>
    public static IReadOnlyList<HelpEntry> InnerOperators { get; } =
    [
        .. from family in OperatorFamily.All
           let parameters = family.TakesTNorm ? "T" : string.Join(", ", family.ParameterNames)
           select new HelpEntry(
               family.Name,
               $"inner(a, x) = {family.Formula}{(family.ParameterRange is { } range ? $", for {range}" : "")}",
               parameters == "" ? family.Name : $"{family.Name}({parameters})")
           {
               Detail = "An inner operator: it follows `max-`, `min-` or `addition-` in a `composition`, or after `using`.",
           },
    ];

    /// <summary>The compositions that the literature uses most.</summary>
    public static IReadOnlyList<HelpEntry> Compositions { get; } =
    [
        new("max-min", "The maximum over j of min(A[i,j], x[j])", "composition max-min"),
        new("max-product", "The maximum over j of A[i,j] x[j]", "composition max-product"),
        new("max-average", "The maximum over j of (A[i,j] + x[j])/2", "composition max-average"),
        new("min-max", "The minimum over j of max(A[i,j], x[j])", "composition min-max"),
        new("addition-min", "The sum over j of min(A[i,j], x[j])", "composition addition-min"),
    ];

    /// <summary>The t-norm or other inner operator with a name.</summary>
    public static HelpEntry? InnerOperator(string name) =>
        TNorms.Concat(InnerOperators).FirstOrDefault(entry => entry.IsNamed(TNormFamily.Find(name)?.Name ?? name));

    /// <summary>Each meaning of a word, the most usual first.</summary>
    public static IEnumerable<HelpEntry> Meanings(string word) => StatementHelp.All
        .Concat(Functions).Concat(BuiltIns).Concat(Operators).Where(entry => entry.IsNamed(word))
        .Concat(InnerOperator(word) is { } inner ? [inner] : [])
        .Concat(StatementHelp.Topics.Concat(StatementHelp.Clauses).Where(entry => entry.IsNamed(word)));
}
