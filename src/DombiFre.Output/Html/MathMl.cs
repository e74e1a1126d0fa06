using DombiFre.Output.Notation;

namespace DombiFre.Output.Html;

/// <summary>Notation in MathML Core.</summary>
internal static class MathMl
{
    public static Markup Of(ModelStatement statement) => $"<dl>\n{Markup.Each(statement.Lines, Line)}</dl>\n";

    private static Markup Line(StatementLine line)
    {
        Markup pieces = line.IsSum
            ? (Markup)$"<div class='terms'>{Markup.Each(line.Pieces.Index(), term => Term(term.Item.Formula!, term.Index))}</div>"
            : Markup.Each(line.Pieces, Of);
        Markup? remark = line.Remark is null ? null : (Markup)$"<p class='note'>{HtmlBlocks.Sentence(line.Remark)}</p>";
        return $"<dt>{line.Lead}</dt><dd class='{(line.IsData ? "data" : "line")}'>{pieces}{remark}</dd>\n";
    }

    /// <summary>The sign that starts a later term is spaced as a binary operator.</summary>
    private static Markup Term(Formula term, int index) => Display(term is Sequence([Sign sign, .. var rest]) && index > 0
        ? (Markup)$"<mo form='infix' lspace='0'>{sign.Character}</mo>{Parts(rest)}"
        : Of(term));

    private static Markup Of(Piece piece) => piece switch
    {
        { Formula: null } => $"<span>{piece.Before}</span>",
        { Before: "", After: "" } => Display(Of(piece.Formula)),
        _ => $"<span>{piece.Before}<math>{Of(piece.Formula)}</math>{piece.After}</span>",
    };

    /// <summary>Mathematics cannot break across lines, so what is too wide scrolls.</summary>
    private static Markup Display(Markup content) => $"<div class='scroll'><math>{content}</math></div>";

    private static Markup Of(Formula formula) => formula switch
    {
        Identifier(var name) => $"<mi>{name}</mi>",
        FunctionName(var name) => $"<mi>{name}</mi>",
        Number(var numeral) => Number(numeral),
        Sign('⋯' or '⋮' or '⋱' or '…') dots => $"<mi>{dots.Character}</mi>",
        Sign(var character) => $"<mo>{character}</mo>",
        TextRun(var text) => $"<mtext>{text.Replace(' ', '\u00A0')}</mtext>",
        Sequence(var parts) => $"<mrow>{Parts(parts)}</mrow>",
        Fraction(var top, var bottom) => $"<mfrac>{Of(top)}{Of(bottom)}</mfrac>",
        SquareRoot(var inner) => $"<msqrt>{Of(inner)}</msqrt>",
        Scripted scripted => Of(scripted),
        Fenced(var inner, var open, var close) =>
            $"<mrow><mo>{open}</mo>{Of(inner)}{(close is null ? null : (Markup)$"<mo>{close.Value}</mo>")}</mrow>",
        Tabular table =>
            $"<mtable{(table.AlignsLeft ? (Markup)$" class='cases'" : null)}>\n{Markup.Each(table.Rows, Row)}</mtable>",
        _ => $"<mrow class='dropped'>{Of(((Dropped)formula).Inner)}</mrow>",
    };

    private static Markup Row(Formula[] cells) => $"<mtr>{Markup.Each(cells, cell => $"<mtd>{Of(cell)}</mtd>")}</mtr>\n";

    /// <summary>A thin space separates a word from a neighbour that is neither a sign nor a bracket.</summary>
    private static Markup Parts(Formula[] parts)
    {
        static bool IsWord(Formula part) =>
            part is FunctionName or Identifier { Name.Length: > 1 } || (part is Scripted scripted && IsWord(scripted.Base));

        bool IsSpaced(int index) => index > 0 && (IsWord(parts[index - 1]) || IsWord(parts[index]))
            && parts[index - 1] is not Sign && parts[index] is not (Sign or Fenced);

        return Markup.Each(
            parts.Index(),
            part => $"{(IsSpaced(part.Index) ? (Markup)$"<mspace width='0.17em'></mspace>" : null)}{Of(part.Item)}");
    }

    private static Markup Of(Scripted scripted)
    {
        string element = (scripted.AreLimits, scripted.Below, scripted.Above) switch
        {
            (true, _, null) => "munder",
            (true, _, _) => "munderover",
            (_, _, null) => "msub",
            (_, null, _) => "msup",
            _ => "msubsup",
        };
        Formula?[] parts = [scripted.Base, scripted.Below, scripted.Above];
        return $"<{element}>{Markup.Each(parts.OfType<Formula>(), Of)}</{element}>";
    }

    private static Markup Number(string numeral) => numeral.Replace('-', '−').Split('e') switch
    {
        ["1", var exponent] => $"<msup><mn>10</mn><mn>{exponent}</mn></msup>",
        [var digits, var exponent] => $"<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{exponent}</mn></msup></mrow>",
        var plain => $"<mn>{plain[0]}</mn>",
    };
}
