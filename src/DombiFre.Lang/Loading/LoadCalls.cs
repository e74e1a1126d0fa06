using System.Text.RegularExpressions;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Tables;

namespace DombiFre.Lang.Loading;

/// <summary>The text of a <c>load</c> call: the file that it names, and how to write it better.</summary>
internal static partial class LoadCalls
{
    private static readonly string[] Names = ["range", "columns", "empty"];

    /// <summary>The calls in a statement that have a path, with those of a loop's body.</summary>
    public static IEnumerable<FunctionCall> In(Statement statement) =>
        from call in statement.Expressions().SelectMany(expression => expression.Descendants()).OfType<FunctionCall>()
        where call.Function.Name.Equals("load", StringComparison.OrdinalIgnoreCase) && call.Arguments is not []
        select call;

    /// <summary>What may have been meant as strings in a text that does not parse: all that follows each quote.</summary>
    public static IEnumerable<string> QuotedIn(SourceText text) =>
        Quoted().Matches(text.Text).Select(match => match.Groups["string"].Value);

    /// <summary>The paths that a name in a model may mean. The second lets a model saved on Windows work elsewhere.</summary>
    public static string[] Spellings(string written, SourceText model) =>
        [Path.Combine(model.Folder, written), Path.Combine(model.Folder, written.Replace('\\', '/'))];

    /// <summary>The path to open for a name in a model.</summary>
    public static string Resolve(IFileSystem files, string written, SourceText model)
    {
        string[] paths = Spellings(written, model);
        return paths[0] == paths[1] || files.Find(paths[0]) is not null ? paths[0] : paths[1];
    }

    /// <summary>The call with other options. Those that it has already stay as they were typed.</summary>
    public static string Rewrite(FunctionCall call, TableOptions before, TableOptions after)
    {
        string? Option(string name, bool isChanged, Func<string> value) => isChanged
            ? $"{name} = {value()}"
            : Array.Find(call.Options, option => option.Name.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Span.Text;

        string?[] arguments =
        [
            .. call.Arguments.Select(argument => argument.Span.Text),
            Option("range", after.Range != before.Range, () => Quoting.Quote(after.Range.ToString())),
            Option(
                "columns",
                !(after.Columns ?? []).SequenceEqual(before.Columns ?? []),
                () => $"[{string.Join(", ", after.Columns!.Select(Quoting.Quote))}]"),
            Option("empty", after.Empty != before.Empty, () => Numeral.Exact(after.Empty!.Value)),
        ];
        return $"load({string.Join(", ", arguments.OfType<string>())})";
    }

    public static Diagnostic UnknownOption(FunctionCall call, NamedArgument option)
    {
        Diagnostic error = Codes.BadCall.At(
            option.Name.Span,
            $"`load` has no option `{option.Name.Span.Excerpt}`",
            "its options are `range`, `columns` and `empty`");
        if (!option.Name.Name.Equals("sheet", StringComparison.OrdinalIgnoreCase) || call.Arguments.Length > 1)
        {
            return error.Suggesting(option.Name.Span, Spelling.Closest(option.Name.Name, Names));
        }

        IEnumerable<string> others = call.Options.Where(other => other != option).Select(other => other.Span.Text);
        string right = $"load({string.Join(", ", [call.Arguments[0].Span.Text, option.Value.Span.Text, .. others])})";
        return error.WithFix(call.Span, right) with { Help = $"the sheet follows the file: write `{right}`" };
    }

    // Up to the closing quote or, if that is missing, the end of the call.
    [GeneratedRegex(
        """(?=(?<quote>["'])(?<string>.*?)(\k<quote>|\)?;?\r?$)|[“”](?<string>[^“”"\n]*))""", RegexOptions.Multiline)]
    private static partial Regex Quoted();
}
