using DombiFre.Lang.Syntax;

namespace DombiFre.Output.Wording;

internal static class CodeSpans
{
    /// <summary>Splits a sentence into its quoted statements and the rest. Any other backquote is a user's, and stays.</summary>
    public static IEnumerable<(string Text, bool IsCode)> Split(string sentence)
    {
        static bool IsStatement(string quoted) =>
            quoted.Split(' ')[0] is var word && (word == "fre" || Lexeme.Keywords.Contains(word));

        while (sentence.Split('`', 3) is [var before, var quoted, var after])
        {
            bool isCode = IsStatement(quoted);
            yield return (isCode ? before : $"{before}`{quoted}", false);
            if (isCode)
            {
                yield return (quoted, true);
            }

            sentence = isCode ? after : '`' + after;
        }

        yield return (sentence, false);
    }
}
