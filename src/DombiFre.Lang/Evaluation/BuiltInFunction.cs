using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>A built-in function: what help says about it, and what it does.</summary>
public sealed class BuiltInFunction
{
    private readonly Func<FunctionCall, Evaluator, Value> apply;

    internal BuiltInFunction(string summary, string[] forms, string example, Func<FunctionCall, Evaluator, Value> apply)
    {
        Name = forms[0][..forms[0].IndexOf('(', StringComparison.Ordinal)];
        (Summary, Forms, Example, this.apply) = (summary, forms, example, apply);
    }

    public string Name { get; }

    public string Summary { get; }

    /// <summary>The ways of writing it.</summary>
    public IReadOnlyList<string> Forms { get; }

    /// <summary>A call that reads no names.</summary>
    public string Example { get; }

    /// <summary>What <c>help</c> adds to the summary.</summary>
    public string? Detail { get; init; }

    /// <summary>The forms as an error's help.</summary>
    public string Usage => $"write it like {string.Join(" or ", Forms.Select(form => $"`{form}`"))}";

    /// <summary>How many arguments it takes, apart from named ones.</summary>
    internal (int Least, int Most) Arity { get; init; } = (1, 1);

    /// <summary>The named arguments that it takes, or null if it checks them itself.</summary>
    internal string[]? Options { get; init; } = [];

    /// <exception cref="ModelException">The call has the wrong number of arguments, or an unknown option.</exception>
    internal void Check(FunctionCall call)
    {
        if (Options is [Aggregation.Option] && Aggregation.ForeignDimension(call, Arity.Most) is { } dimension)
        {
            throw dimension.Exception();
        }

        bool IsForeign(NamedArgument option) => Options?.Contains(option.Name.Name, StringComparer.OrdinalIgnoreCase) == false;
        if (Array.Find(call.Options, IsForeign) is { } foreign)
        {
            throw Codes.BadCall.At(foreign.Span, $"`{Name}` has no option `{foreign.Name.Span.Excerpt}`", Usage).Exception();
        }

        if (call.Arguments.Length < Arity.Least || call.Arguments.Length > Arity.Most)
        {
            string arguments = Numeral.Count(call.Arguments.Length, "argument");
            throw Codes.BadCall.At(call.Span, $"`{Name}` does not take {arguments}", Usage).Exception();
        }
    }

    internal Value Apply(FunctionCall call, Evaluator evaluator)
    {
        Check(call);
        return apply(call, evaluator);
    }
}
