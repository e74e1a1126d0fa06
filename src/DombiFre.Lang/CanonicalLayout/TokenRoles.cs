using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.CanonicalLayout;

internal enum TokenRole
{
    None,

    /// <summary>A name, even if it is spelled like a keyword.</summary>
    Name,
    TNormName,
    SpacedOperator,

    /// <summary>That of a fraction, a power or a range, or of a product within a sum, <c>3*x[1] - x[2]</c>.</summary>
    TightOperator,
    Composition,

    /// <summary>The <c>[</c> of a loop's list of compositions, which is neither a matrix nor a subscript.</summary>
    ListBracket,

    /// <summary>The comma of <c>dombi(2,5)</c>, which a space would hide from the error that names it.</summary>
    DecimalComma,
}

/// <summary>What the parser made of a statement's words and symbols, by their place in the text.</summary>
internal sealed class TokenRoles
{
    private readonly Dictionary<int, TokenRole> roles = [];
    private readonly List<MatrixLiteral> matrices = [];
    private readonly List<int> matrixStarts = [];

    public TokenRoles(Statement statement)
    {
        foreach (NameReference name in OwnNames(statement))
        {
            roles[name.Span.Start] = TokenRole.Name;
        }

        foreach (CompositionSyntax composition in statement.OwnCompositions())
        {
            Note(composition);
        }

        foreach (LoopVariable list in (statement as ForCommand)?.Variables.Where(each => each.Values is null) ?? [])
        {
            NoteSymbolIn(list.Span with { End = list.Compositions[0].Span.Start }, TokenRole.ListBracket);
        }

        foreach (Expression expression in statement.OwnExpressions().SelectMany(outermost => outermost.Descendants()))
        {
            Note(expression);
        }
    }

    public TokenRole this[int position] => roles.GetValueOrDefault(position);

    /// <summary>The names that a statement holds outside its expressions.</summary>
    public static IEnumerable<NameReference> OwnNames(Statement statement) => (statement switch
    {
        Assignment each => [each.Target.Name],
        DropStatement each => [each.Target.Name],
        SweepCommand each => [each.Target.Name],
        ConstraintDeclaration each => [each.Name],
        LabelDeclaration each => [each.Subject],
        ExplainCommand each => [each.Constraint],
        ForCommand each => each.Variables.Select(variable => variable.Values is null ? null : variable.Name),
        RecordCommand each => each.Items.Select(item => item.Name).Append(each.AveragedOver),
        _ => [],
    }).OfType<NameReference>();

    public MatrixLiteral? FirstMatrixIn(SourceSpan span)
    {
        int found = matrixStarts.BinarySearch(span.Start);
        return matrices.ElementAtOrDefault(found >= 0 ? found : ~found) is { } next && next.Span.Start < span.End ? next : null;
    }

    /// <summary>Notes the symbol that stands among the words, comments and line breaks of a span.</summary>
    private void NoteSymbolIn(SourceSpan span, TokenRole role)
    {
        Lexeme symbol = Lexeme.Scan(span.Text)
            .First(lexeme => lexeme.Kind is LexemeKind.Operator or LexemeKind.Opening or LexemeKind.Punctuation);
        roles[span.Start + symbol.Start] = role;
    }

    private void Note(CompositionSyntax composition)
    {
        if (composition.Outer is { } outer)
        {
            roles[outer.Span.Start] = TokenRole.TNormName;
            NoteSymbolIn(outer.Span with { End = composition.Inner.Span.Start }, TokenRole.TightOperator);
        }

        foreach (FunctionCall call in composition.Operators())
        {
            roles[call.Span.Start] = TokenRole.TNormName;
            if (call.Arguments is [var whole, _] && DecimalCommas.IsBetweenDigits(whole.Span.Source, whole.Span.End))
            {
                roles[whole.Span.End] = TokenRole.DecimalComma;
            }
        }
    }

    private void Note(Expression expression)
    {
        // An outer expression comes first, and what it says of a place stands.
        switch (expression)
        {
            case NameReference:
                roles.TryAdd(expression.Span.Start, TokenRole.Name);
                break;
            case FunctionCall call:
                roles.TryAdd(call.Span.Start, TokenRole.Name);
                Array.ForEach(call.Options, option => Note(option.Name));
                break;
            case Power power:
                roles.TryAdd(power.OperatorSpan.Start, TokenRole.TightOperator);
                break;
            case RangeExpression range:
                Expression[] parts = range.Step is null ? [range.From, range.To] : [range.From, range.Step, range.To];
                foreach ((Expression left, Expression right) in parts.Zip(parts.Skip(1)))
                {
                    NoteSymbolIn(left.Span.Source.Span(left.Span.End, right.Span.Start), TokenRole.TightOperator);
                }

                NoteTight(parts);
                break;
            case MatrixLiteral matrix:
                matrices.Add(matrix);
                matrixStarts.Add(matrix.Span.Start);
                break;
            case Chain { First: NumberLiteral or Negated { Operand: NumberLiteral } } fraction
                when fraction.Links is [{ Operator: Operator.Divide, Operand: NumberLiteral }]:
                Note(fraction, TokenRole.TightOperator);
                break;
            case Chain chain:
                Note(chain, TokenRole.SpacedOperator);
                NoteTight(chain.Links.Select(link => link.Operand).Prepend(chain.First));
                break;
        }
    }

    private void NoteTight(IEnumerable<Expression> operands)
    {
        foreach (Chain chain in operands.OfType<Chain>())
        {
            bool composes = chain.Links.Any(link => link.Operator == Operator.Compose);
            Note(chain, composes ? TokenRole.SpacedOperator : TokenRole.TightOperator);
        }
    }

    private void Note(Chain chain, TokenRole role)
    {
        foreach (Link link in chain.Links)
        {
            roles.TryAdd(link.OperatorSpan.Start, link.Operator == Operator.Compose ? TokenRole.Composition : role);
        }
    }
}
