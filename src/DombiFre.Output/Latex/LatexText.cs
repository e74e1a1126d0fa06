using System.Text;
using System.Text.RegularExpressions;

namespace DombiFre.Output.Latex;

/// <summary>Turns any text into LaTeX that prints that text and does nothing else, and needs no package.</summary>
internal static partial class LatexText
{
    // A word longer than this may break after every so many characters, since TeX would let it run off the page.
    private const int LongestWord = 16;
    private const int WordPiece = 8;

    [GeneratedRegex(@"((?<![\w\\])x\[(?:[0-9]+|j)\]|(?<=[ \[(])-(?=[0-9])|(?<= )[<>]=(?= ))")]
    private static partial Regex Mathematics { get; }

    /// <summary>Prose, in which x[3], a minus sign and an inequality are set as mathematics.</summary>
    public static string Of(string text) => string.Concat(Mathematics.Split(text).Select((part, index) => part switch
    {
        _ when index % 2 == 0 => Escape(part),
        "-" => "$-$",
        "<=" => @"$\le$",
        ">=" => @"$\ge$",
        _ => $"$x_{{{part[2..^1]}}}$",
    }));

    /// <summary>Prose with quoted statements.</summary>
    public static string Sentence(string text) =>
        string.Concat(CodeSpans.Split(text).Select(span => span.IsCode ? Code(span.Text) : Of(span.Text)));

    /// <summary>In a fixed-width font, with every space kept.</summary>
    public static string Code(string text) => $@"\texttt{{{Escape(text, keepsSpaces: true)}}}";

    /// <summary>A number as <see cref="NumberStyle"/> spells it, for use in mathematics.</summary>
    public static string Number(string numeral) => numeral.Split('e') switch
    {
        ["1", var exponent] => $"10^{{{exponent}}}",
        [var digits, var exponent] => $@"{digits} \times 10^{{{exponent}}}",
        _ => numeral.Replace("inf", @"\infty", StringComparison.Ordinal),
    };

    public static string Escape(string text, bool keepsSpaces = false)
    {
        var latex = new StringBuilder();
        List<Rune> foreign = [];
        void EndForeign()
        {
            if (foreign.Count > 0)
            {
                // pdfLaTeX would stop, so it gets the code points. \csname does nothing in a paper that lacks our preamble.
                string codes = string.Join(' ', foreign.Select(rune => $"U+{rune.Value:X4}"));
                latex.Append($@"\ifdefined\Umathchar\csname freglyphs\endcsname{{{string.Concat(foreign)}}}")
                    .Append($@"\else{{[}}{codes}]\fi{{}}");
                foreign.Clear();
            }
        }

        Rune[] runes = [.. PlainText.Safe(text).EnumerateRunes()];
        int first = Array.FindIndex(runes, rune => rune.Value != ' ');
        for (int index = 0, start = 0, end = 0; index < runes.Length; index++)
        {
            Rune rune = runes[index];
            if (index >= end)
            {
                start = index;
                end = Array.IndexOf(runes, new Rune(' '), index) is >= 0 and int space ? space : runes.Length;
            }
            else if (end - start > LongestWord && (index - start) % WordPiece == 0 && foreign.Count == 0)
            {
                latex.Append(@"\penalty5000{}");
            }

            char next = index + 1 < runes.Length && runes[index + 1].IsBmp ? (char)runes[index + 1].Value : ' ';
            if (rune.IsAscii && Rune.IsLetter(rune) && LatexCharacters.Accent(next) is { } accent)
            {
                EndForeign();
                latex.Append($@"\{accent}{{{rune}}}");
                index++;
            }
            else if (rune.IsBmp && Spelling((char)rune.Value, next, index <= first, keepsSpaces) is { } spelling)
            {
                EndForeign();
                latex.Append(spelling);
            }
            else
            {
                foreign.Add(rune);
            }
        }

        EndForeign();
        return latex.ToString();
    }

    private static string? Spelling(char character, char next, bool isFirst, bool keepsSpaces) => character switch
    {
        ' ' when keepsSpaces && (isFirst || next == ' ') => "~",

        // After the end of a row or a rule, these would be taken for its options, even past spaces.
        '[' or '*' when isFirst => $"{{{character}}}",

        // Doubled, these would join into a dash or a quotation mark. LuaTeX joins them across an empty group too.
        '-' or '─' or ',' or '\'' or '‘' or '’' or '<' or '>' or '`' when next == character =>
            $@"{LatexCharacters.Spelling(character)}\kern0pt{{}}",
        _ => LatexCharacters.Spelling(character),
    };
}
