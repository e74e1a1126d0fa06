using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Parsing;

/// <summary>The rules for <c>name = value</c> in a call that hold whatever the function.</summary>
internal static class NamedArguments
{
    /// <summary>Named arguments come last, and each name once.</summary>
    public static Diagnostic? Misuse(FunctionCall call)
    {
        if (call.Options is not [var first, ..])
        {
            return null;
        }

        if (call.Arguments.FirstOrDefault(argument => argument.Span.Start > first.Span.Start) is { } late)
        {
            return Codes.UnexpectedText.At(
                late.Span, $"`{late.Span.Excerpt}` has no name, but follows a named argument", "put the named arguments last");
        }

        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return call.Options.FirstOrDefault(option => !seen.Add(option.Name.Name)) is { } repeated
            ? Codes.UnexpectedText.At(repeated.Span, $"`{repeated.Name.Span.Excerpt}` is given twice", "remove one of them")
            : null;
    }

    /// <summary>A t-norm's parameter has a different letter in every paper, so it is given without one.</summary>
    public static Diagnostic? InComposition(FunctionCall call)
    {
        if (call.Options is not [var first, ..])
        {
            return null;
        }

        SourceSpan named = first.Span.Through(call.Options[^1].Span);
        string plain = string.Join(", ", call.Options.Select(option => option.Value.Span.Text));
        Diagnostic error = Codes.ForeignSpelling.At(
            first.Span,
            $"`{call.Function.Span.Excerpt}` takes its parameters by position, without names",
            $"write `{(call.Span with { End = named.Start }).Excerpt}{plain})`");
        return call is { Options: [_], Arguments: [] } ? error.WithFix(named, plain) : error.WithGuess(named, plain);
    }
}
