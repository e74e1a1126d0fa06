using System.Globalization;
using System.Text;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>Prints a syntax tree as a model's text, with the parentheses that make it parse to the same tree.</summary>
/// <param name="comments">The comments of the pasted text. Those within a matrix are taken, and printed beside its rows.</param>
internal sealed class ExpressionPrinter(Queue<Fix> comments)
{
    private readonly StringBuilder text = new();

    /// <summary>From the loosest to the tightest.</summary>
    private enum Precedence
    {
        Range,
        Sum,
        Product,
        Sign,
        Power,
        Transpose,
        Primary,
    }

    /// <exception cref="ModelException">Some part has no counterpart in a model.</exception>
    public string Print(Expression expression)
    {
        text.Clear();
        Write(expression, Precedence.Range);
        return text.ToString();
    }

    /// <summary>Takes the comments that start before an offset, each after a space or on its own line, as it was.</summary>
    public string CommentsBefore(int offset, string indent)
    {
        var taken = new StringBuilder();
        while (comments.TryPeek(out Fix? comment) && comment.Span.Start < offset)
        {
            bool isAlone = comment.Span.Source.Text.AsSpan(0, comment.Span.Start).TrimEnd(" \t") is [] or [.., '\r' or '\n'];
            taken.Append(isAlone || taken.Length > 0 ? $"\n{indent}" : " ").Append(comments.Dequeue().Replacement);
        }

        return taken.ToString();
    }

    private static Precedence PrecedenceOf(Expression expression) => expression switch
    {
        RangeExpression => Precedence.Range,
        Chain { Links: [{ Operator: Operator.Add or Operator.Subtract }, ..] } => Precedence.Sum,
        Chain => Precedence.Product,
        Negated => Precedence.Sign,
        Power => Precedence.Power,
        Transposed => Precedence.Transpose,
        _ => Precedence.Primary,
    };

    /// <summary>A number keeps its spelling, where a model can read it.</summary>
    private static string Spelling(NumberLiteral number) => number.Span.Characters is [>= '0' and <= '9' or '.', ..] digits
        && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value == number.Value
        ? number.Span.Text
        : double.IsFinite(number.Value) ? Numeral.Exact(number.Value) : throw ModelException.Silent();

    private static string NameOf(NameReference name) => name.Name switch
    {
        "np.pi" or "numpy.pi" => "pi",
        _ when !name.Name.Contains('.', StringComparison.Ordinal) => name.Name,
        _ => throw Paste.Refusal(
            name.Span,
            $"`{name.Span.Excerpt}` has no counterpart here, or none with these arguments",
            "`fre help operators` and `fre help functions` list what a model can use"),
    };

    private void Write(Expression expression, Precedence least)
    {
        bool isEnclosed = PrecedenceOf(expression) < least;
        text.Append(isEnclosed ? "(" : "");
        switch (expression)
        {
            case Chain chain:
                Write(chain);
                break;
            case MatrixLiteral matrix:
                Write(matrix);
                break;
            case RangeExpression range:
                WriteList(
                    "",
                    range.Step is null ? [range.From, range.To] : [range.From, range.Step, range.To],
                    ":",
                    "",
                    Precedence.Sum);
                break;
            case Negated negated:
                text.Append('-');
                Write(negated.Operand, Precedence.Power);
                break;
            case Power power:
                Write(power.Base, Precedence.Transpose);
                text.Append(power.IsEntrywise ? ".^" : "^");
                Write(power.Exponent, Precedence.Primary);
                break;
            case Transposed transposed:
                WriteList("", [transposed.Operand], "", "'", Precedence.Transpose);
                break;
            case Grouped grouped:
                WriteList("(", [grouped.Inner], "", ")");
                break;
            case Indexed indexed:
                Write(indexed.Target, Precedence.Transpose);
                WriteList("[", indexed.Subscripts, ",", "]");
                break;
            case FunctionCall call:
                WriteList($"{NameOf(call.Function)}(", call.Arguments, ", ", "");
                foreach (NamedArgument option in call.Options)
                {
                    WriteList($"{(text[^1] == '(' ? "" : ", ")}{NameOf(option.Name)} = ", [option.Value], "", "");
                }

                text.Append(')');
                break;
            default:
                text.Append(WordOf(expression));
                break;
        }

        text.Append(isEnclosed ? ")" : "");
    }

    private static string WordOf(Expression expression) => expression switch
    {
        NumberLiteral number => Spelling(number),
        TextLiteral literal => Quoting.Quote(literal.Value),
        NameReference name => NameOf(name),
        Unknown => "x",
        EveryIndex => ":",
        Placeholder { Index: null } => throw Codes.UnexpectedText.At(
            expression.Span,
            $"`{expression.Span.Excerpt}` stands for entries that were left out, and the model needs all of them",
            "write them all out, or `load` the matrix from a file, which NumPy writes with `np.savetxt`").Exception(),
        _ => throw Paste.Refusal(
            expression.Span,
            $"`{expression.Span.Excerpt}` may stand for all of the variables, or only for some",
            "write `x` for all of them, or choose some, as in `x[1:3]`"),
    };

    private void WriteList(
        string opener, Expression[] items, string separator, string closer, Precedence least = Precedence.Range)
    {
        text.Append(opener);
        for (int k = 0; k < items.Length; k++)
        {
            text.Append(k > 0 ? separator : "");
            Write(items[k], least);
        }

        text.Append(closer);
    }

    private void Write(Chain chain)
    {
        Precedence level = PrecedenceOf(chain);
        Write(chain.First, level);
        Expression left = chain.First;
        foreach (Link link in chain.Links)
        {
            text.Append(link.Operator switch
            {
                Operator.Add => " + ",
                Operator.Subtract => " - ",
                Operator.Multiply => left is NumberLiteral or Negated { Operand: NumberLiteral } ? "*" : " * ",
                Operator.Divide => "/",
                Operator.Compose => " o ",
                Operator.MultiplyEntries => " .* ",
                _ => " ./ ",
            });
            Write(link.Operand, level + 1);
            left = link.Operand;
        }
    }

    private void Write(MatrixLiteral matrix)
    {
        bool isTall = matrix.Span.Characters.ContainsAny('\r', '\n')
            && (matrix.Rows.Length > 1 || (comments.TryPeek(out Fix? comment) && comment.Span.Start < matrix.Span.End));
        text.Append('[').Append(isTall ? CommentsBefore(matrix.Rows[0].Span.Start, "  ") : "");
        for (int i = 0; i < matrix.Rows.Length; i++)
        {
            text.Append(isTall ? "\n  " : i > 0 ? "; " : "");
            Write(matrix.Rows[i].Entries);
            text.Append(
                isTall ? CommentsBefore(i + 1 < matrix.Rows.Length ? matrix.Rows[i + 1].Span.Start : matrix.Span.End, "  ") : "");
        }

        text.Append(isTall ? "\n]" : "]");
    }

    /// <summary>Commas stay as they were typed, so that one meant as a decimal comma is still reported.</summary>
    private void Write(Expression[] row)
    {
        bool hasOperators = row.Any(entry => PrecedenceOf(entry is Negated sign ? sign.Operand : entry) < Precedence.Sign
            && entry is not Chain { Links: [{ Operator: Operator.Divide }] });
        for (int j = 0; j < row.Length; j++)
        {
            if (j > 0)
            {
                SourceSpan left = row[j - 1].Span;
                bool hasComma = left.Source.Text.AsSpan(left.End).TrimStart(". ") is [',', ..];
                text.Append(hasComma && row[j].Span.Start == left.End + 1 ? "," : hasComma || hasOperators ? ", " : " ");
            }

            Write(row[j], Precedence.Range);
        }
    }
}
