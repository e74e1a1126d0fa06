using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>The catalogue of built-in functions, which evaluation, help, completion and hover all read.</summary>
public static class Functions
{
    public static IReadOnlyList<BuiltInFunction> All { get; } =
    [
        new("Reads a table from a CSV, text or xlsx file",
            ["load(\"a.csv\")", "load(\"d.xlsx\", \"Sheet2\")"], "load(\"a.csv\")", DataFiles.Load)
        {
            Detail = "Options follow by name: range = \"A1:G5\", columns = [\"Noise\", \"Leak\"], empty = 0.",
            Arity = (1, 2),
            Options = null,
        },
        new("A matrix of zeros", ["zeros(m, n)"], "zeros(2, 3)", Generators.FilledWith(0)) { Arity = (1, 2) },
        new("A matrix of ones", ["ones(m, n)"], "ones(2, 3)", Generators.FilledWith(1)) { Arity = (1, 2) },
        new("The identity matrix", ["eye(n)"], "eye(3)", Generators.Identity) { Arity = (1, 2) },
        new("A matrix of numbers from 0 to 1, always the same for one seed",
            ["random(m, n, seed)"], "random(2, 3, 1)", Generators.Random) { Arity = (3, 3) },
        new("Rounds each entry to a number of decimals", ["round(v, digits)"], "round(2/3, 2)", EntryFunctions.Round)
        {
            Arity = (1, 2),
        },
        .. ElementaryFunction.All.Select(function => new BuiltInFunction(
            $"For each entry, {function.Description}",
            [$"{function.Name}(v)"],
            $"{function.Name}([1 4])",
            (call, evaluator) => EntryFunctions.Elementary(function, call, evaluator))),
        Reducing("sum", "The sum of a vector's entries", Aggregation.General(entries => entries.Sum(), Expr.Sum)),
        Reducing("prod", "The product of a vector's entries",
            Aggregation.General(entries => entries.Aggregate((a, b) => a * b), Expr.Product) with { IsProduct = true }),
        Reducing("mean", "The mean of a vector's entries",
            Aggregation.General(entries => entries.Average(), terms => Expr.Sum(terms) / terms.Length)),
        Extreme("max", "greatest", new(entries => entries.Max(), parts => FormulaEntry.Extreme(isMax: true, parts)), Math.Max),
        Extreme("min", "least", new(entries => entries.Min(), parts => FormulaEntry.Extreme(isMax: false, parts)), Math.Min),
        Reducing("nnz", "The number of entries that are not 0",
            Aggregation.General(entries => entries.Count(entry => entry != 0), Expr.CountNonzero) with { TakesMatrix = true }),
        new("A vector's Euclidean length, or its p-norm", ["norm(v)", "norm(v, p)"], "norm([3 4])", Norms.Apply)
        {
            Detail = $"p is above 0. {Aggregation.Detail("norm")} norm(A, 2) is a matrix's greatest singular value.",
            Arity = (1, 2),
            Options = [Aggregation.Option],
        },
        new("The matrix of the products u[i] * v[j]", ["outer(u, v)"], "outer([1 2], [3 4])", Products.Outer) { Arity = (2, 2) },
        new("The number of rows (1) or columns (2), or both", ["size(A, 1)", "size(A)"], "size(ones(2, 3), 2)", Shapes.Size)
        {
            Arity = (1, 2),
        },
        new("The number of entries of a vector or a list", ["length(v)"], "length([5 6 7])", Shapes.Length),
        new("The labels of the rows, or their numbers if they have none", ["rows(A)"], "rows(ones(2, 3))", Shapes.Rows)
        {
            Detail = "c[rows(A)] puts c in the order of A's rows.",
        },
        new("The labels of the columns, or their numbers if they have none",
            ["columns(A)"], "columns(ones(2, 3))", Shapes.Columns)
        {
            Detail = "c[columns(A)] puts c in the order of A's columns.",
        },
    ];

    private static Dictionary<string, BuiltInFunction> ByName { get; } =
        All.ToDictionary(function => function.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The function with a name, in any letter case.</summary>
    public static BuiltInFunction? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>The function that a call names.</summary>
    /// <exception cref="Diagnostics.ModelException">There is none.</exception>
    internal static BuiltInFunction Of(FunctionCall call, Workspace workspace)
    {
        // With a vector named size, size(2) is MATLAB's subscript, since nobody asks for the size of a 2.
        bool isSubscript = call.Arguments is [NumberLiteral]
            && call.Function.Name is "size" or "length" or "rows" or "columns"
                or "sum" or "prod" or "mean" or "max" or "min" or "nnz" or "norm"
            && workspace.Values[call.Function.Name] is Numbers { IsScalar: false };
        return (isSubscript ? null : Find(call.Function.Name))
            ?? throw UnknownFunctions.Explain(call, workspace, All.Select(function => function.Name)).Exception();
    }

    private static BuiltInFunction Reducing(string name, string summary, Aggregation reduction) =>
        new(summary, [$"{name}(v)", $"{name}(A, each = \"row\")"], $"{name}([1 2 6])", reduction.Apply)
        {
            Detail = Aggregation.Detail(name),
            Options = [Aggregation.Option],
        };

    private static BuiltInFunction Extreme(string name, string word, Aggregation reduction, Func<double, double, double> ofTwo) =>
        new($"The {word} entry of a vector, or the {word} of several values, entry by entry",
            [$"{name}(v)", $"{name}(a, b)"],
            $"{name}([1 2 6], 3)",
            (call, evaluator) => call.Arguments.Length == 1
                ? reduction.Apply(call, evaluator)
                : EntryFunctions.Fold(call, ofTwo, (a, b) => reduction.OfFormulas([a, b]), evaluator))
        {
            Detail = Aggregation.Detail(name),
            Arity = (1, int.MaxValue),
            Options = [Aggregation.Option],
        };
}
