using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>Says what was probably meant by a call of something that is no function.</summary>
internal static class UnknownFunctions
{
    public static Diagnostic Explain(FunctionCall call, Workspace workspace, IEnumerable<string> known)
    {
        NameReference name = call.Function;
        string arguments = call.Arguments is [var first, ..] ? first.Span.Through(call.Arguments[^1].Span).Text : "";
        bool areNumbers = call.Arguments is [_, ..]
            && call.Arguments.All(each => each is NumberLiteral or Negated { Operand: NumberLiteral });
        bool areIndices = call.Arguments.Length <= 2
            && call.Arguments.All(each => each is NumberLiteral { Value: >= 1 and var index } && double.IsInteger(index));
        bool isAssigned = workspace.Values[name.Name] is not null;

        // A fix would drop any named arguments unread.
        Diagnostic Respelt(string message, string right, bool isGuess = false, string? shown = null) =>
            Codes.ForeignSpelling.At(call.Span, message, $"write `{shown ?? right}`") with
            {
                Fix = call.Options is [] ? new Fix(call.Span, right) { IsGuess = isGuess } : null,
            };

        if (name.Name == "c" && areNumbers && !(isAssigned && areIndices))
        {
            return Respelt("a vector goes in square brackets", $"[{arguments}]");
        }

        if (isAssigned && call.Arguments.Length > 0)
        {
            // p(1 - t) and w(1 - x) may be products, and c(1, 2) may be R's vector.
            bool isGuess = workspace.Values[name.Name] is Numbers { IsScalar: true } || call.MentionsUnknown()
                || (name.Name == "c" && areNumbers && call.Arguments.Length > 1);
            return Respelt("subscripts go in square brackets", $"{name.Name}[{arguments}]", isGuess);
        }

        Diagnostic error = Codes.BadCall.At(
            name.Span, $"there is no function `{name.Span.Excerpt}`", $"the functions are {string.Join(", ", known)}");
        return (name.Name.ToLowerInvariant(), call.Arguments) switch
        {
            ("array" or "matrix", [MatrixLiteral literal]) =>
                Respelt("a matrix is written in square brackets alone", arguments, shown: literal.Span.Excerpt),
            ("transpose", [var value]) =>
                Respelt("a transpose is written `'`", value is NameReference or Unknown ? $"{arguments}'" : $"({arguments})'"),
            ("readmatrix" or "csvread" or "xlsread" or "dlmread", [_]) => Renamed(error, name, "load"),
            ("ln", _) => Renamed(error, name, "log"),
            ("numel" or "len", _) => error.Suggesting(name.Span, "length"),
            ("rand", _) => error.Suggesting(name.Span, "random"),
            _ => error.Suggesting(name.Span, Spelling.Closest(name.Name, known)),
        };
    }

    private static Diagnostic Renamed(Diagnostic error, NameReference name, string right) =>
        error.WithFix(name.Span, right) with { Help = $"write `{right}`" };
}
