using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;
using PrettyPrompt.Highlighting;

namespace DombiFre.Cli.Prompts;

/// <summary>The colours of what is being typed, from the language's own lexer.</summary>
internal static class Highlighting
{
    public static IEnumerable<FormatSpan> Of(string text)
    {
        List<Lexeme> lexemes = [.. Lexeme.Scan(text)];
        foreach ((int index, Lexeme lexeme) in lexemes.Index())
        {
            bool mayBeSet = index == 0 || lexemes[index - 1].Kind == LexemeKind.LineBreak
                || text[lexemes[index - 1].Start] is ';' or ',' or '(';
            bool isAssigned = mayBeSet && index + 1 < lexemes.Count && text[lexemes[index + 1].Start] == '=';
            if (ColourOf(lexeme.Kind, text[lexeme.Start..lexeme.End], isAssigned) is { } colour)
            {
                yield return new FormatSpan(lexeme.Start, lexeme.End - lexeme.Start, colour);
            }
        }
    }

    /// <summary>
    /// A word that is being assigned to, or that names an argument, is only a name, even if it is also a keyword.
    /// </summary>
    private static AnsiColor? ColourOf(LexemeKind kind, string word, bool isAssigned) => kind switch
    {
        LexemeKind.Keyword when !isAssigned => AnsiColor.BrightBlue,
        LexemeKind.Name when !isAssigned && Catalogue.Meanings(word).Any() => AnsiColor.Cyan,
        LexemeKind.Unknown => AnsiColor.Magenta,
        LexemeKind.Operator when Lexeme.IsComposition(word) => AnsiColor.Magenta,
        LexemeKind.Number => AnsiColor.Green,
        LexemeKind.Text => AnsiColor.Yellow,
        LexemeKind.Comment or LexemeKind.Continuation => AnsiColor.BrightBlack,
        LexemeKind.Invalid => AnsiColor.Red,
        _ => null,
    };
}
