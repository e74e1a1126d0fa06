using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Syntax.Generated;
using DombiFre.Lang.Text;
using static DombiFre.Lang.ForeignNotation.PastedExpressions;
using static DombiFre.Lang.Syntax.Generated.PasteParser;

namespace DombiFre.Lang.ForeignNotation;

internal enum StatementRole
{
    Assignment,
    Objective,
    Constraint,
    Command,
}

/// <summary>The last stage: gives each parsed statement its meaning, and writes it as a model's line.</summary>
internal sealed partial class PastedStatements(Paste paste, PasteContext tree)
{
    private readonly StatementContext[] statements = tree.statement();
    private readonly bool[] endsInComma = [.. tree.SEPARATOR().Select(separator => TokenOf(separator.Symbol).Word == ","), false];
    private readonly PastedExpressions expressions = new(paste);
    private readonly ExpressionPrinter printer = new(paste.Comments);
    private readonly List<string> lines = [];

    // The comma of `x_1, x_2 ≥ 0` also parts statements, so the variables before the last wait here.
    private readonly List<Expression> listed = [];
    private int position;
    private bool isInConstraints;

    /// <exception cref="ModelException">Some statement has no translation.</exception>
    public string Translate()
    {
        AddComments(TokenOf(statements[0].Start).Span.Start);
        while (position < statements.Length)
        {
            lines.AddRange(Lines(statements[position++]));
            AddComments(position < statements.Length ? TokenOf(statements[position].Start).Span.Start : int.MaxValue);
        }

        return listed is [] ? string.Join('\n', lines) : throw ModelException.Silent();
    }

    private static bool IsVariable(Expression side) => side is Unknown or Placeholder or Indexed { Target: Unknown };

    private static ModelException DefinedFunction(SourceSpan call) =>
        Paste.Refusal(call, "a model has no functions of its own", "write the expression where it is used");

    private void AddComments(int before)
    {
        if (printer.CommentsBefore(before, "") is [_, ..] comments)
        {
            string last = lines is [] ? "" : lines[^1];
            lines.RemoveRange(Math.Max(0, lines.Count - 1), Math.Min(1, lines.Count));
            lines.Add((last + comments).TrimStart());
        }
    }

    private string Print(Expression expression)
    {
        // In `subject to x[2] <= p**2`, only the right side is NumPy's.
        ReadOnlySpan<char> text = expression.Span.Characters;
        bool isScript = expressions.Role == StatementRole.Assignment || text.ContainsAny('@', '%')
            || text.Contains("**", StringComparison.Ordinal) || text.Contains(".T", StringComparison.Ordinal)
            || text.Contains("np.", StringComparison.Ordinal) || text.Contains("numpy.", StringComparison.Ordinal);
        return isScript && ScriptCalls.Difference(expression, paste.Language, paste.Names, expressions.Role) is { } difference
            ? throw (difference with { Help = $"{difference.Help}, and write the rest in a model's notation" }).Exception()
            : printer.Print(expression);
    }

    private void Begin(StatementRole role)
    {
        expressions.Role = role;
        expressions.MultipliesEntries = role == StatementRole.Assignment && paste.Language != ScriptLanguage.None;
    }

    private string[] Lines(StatementContext statement)
    {
        ComparisonContext? body = statement.comparison();
        PasteToken first = TokenOf(statement.Start);
        if (statement.ChildCount == 0 || first.Type == FORALL
            || (listed is not [] && (body is null || statement.head() is not null)))
        {
            return statement.ChildCount == 0 && statements is [_] ? [] : throw ModelException.Silent();
        }

        if (first.Type is IMPORT or HOUSEKEEPING)
        {
            if (first.Word == "library")
            {
                (paste.Language, paste.IsFromScript) = (ScriptLanguage.R, true);
            }

            if (first.Word == "exit"
                && paste.Span.Source.Text.AsSpan(TokenOf(statement.Stop).Span.End).Trim(" \t\r\n;") is not [])
            {
                paste.Guess(first.Span, "a model has no `exit`, so the lines after it would run", "remove it, or them too");
            }

            if (first.Word is "clear" or "clearvars"
                && Lexeme.TokensIn(first.Span with { Start = 0 }).Any(token => token.Type == FreLexer.EQUALS))
            {
                paste.Guess(first.Span, "a model has no `clear`, so the values above it would stay", "remove it if they may");
            }

            return [];
        }

        isInConstraints = first.Type == SUBJECT_TO || (isInConstraints && statement.head() is null);
        if (body is null && first.Type != KEYWORD)
        {
            return first.Type == SUBJECT_TO && statement.ChildCount == 1 ? [] : throw ModelException.Silent();
        }

        string[] own = first.Type switch
        {
            KEYWORD => [""],
            GOAL or UNDERSET => [Objective(statement.head(), body!)],
            TNORM => [TNorm(body!)],
            _ => Unheaded(body!, first.Type == SUBJECT_TO),
        };
        string options = Options(statement.option());
        return own is [var line] ? [(line + options).TrimStart()] : options == "" ? own : throw ModelException.Silent();
    }

    /// <summary>The model's own keywords stay, and only the expressions between them are translated.</summary>
    private string Options(OptionContext[] options)
    {
        Begin(StatementRole.Command);
        return string.Concat(options.Select(option =>
        {
            PasteToken keyword = TokenOf(option.Start);
            string lead = keyword.Word == "," ? "," : $" {keyword.Word}";
            if (option.comparison() is not { } body)
            {
                return lead;
            }

            if (keyword.Word is "for" or "parfor" && body.relation() is [{ Start.Type: EQUALS }])
            {
                paste.Note(keyword.Span.Through(SpanOf(body.relation(0))), "a loop is written `for NAME in VALUES`");
                return $" for {Print(expressions.Build(body.range(0)))} in {Print(expressions.Build(body.range(1)))}";
            }

            return $"{lead} {Comparison(Array.ConvertAll(body.range(), expressions.Build), body.relation())}";
        }));
    }

    private string Comparison(Expression[] sides, RelationContext[] relations) =>
        Print(sides[0]) + string.Concat(relations.Select((relation, k) => $" {Symbol(relation)} {Print(sides[k + 1])}"));

    private string Symbol(RelationContext relation)
    {
        PasteToken symbol = TokenOf(relation.Start);
        if (symbol.Type is LESS or GREATER)
        {
            paste.Note(symbol.Span, "there is no strict `{}`");
            paste.Guess(
                symbol.Span, $"there is no strict `{symbol.Span.Text}`: the optimum would lie on the boundary that it excludes");
        }

        return symbol.Type switch
        {
            EQUALS or IS_EQUAL => "=",
            AT_MOST or LESS => "<=",
            AT_LEAST or GREATER => ">=",
            _ => throw ModelException.Silent(),
        };
    }

    private string TNorm(ComparisonContext body)
    {
        Begin(StatementRole.Command);
        if (Leaves(body).ToArray() is [{ Type: WORD } family, { Type: NUMBER } parameter])
        {
            paste.Note(parameter.Span, "a t-norm's parameter goes in parentheses");
            return $"tnorm {family.Word}({parameter.Word})";
        }

        return $"tnorm {Print(expressions.Build(body))}";
    }

    private string Objective(HeadContext head, ComparisonContext body)
    {
        Begin(StatementRole.Objective);
        if (head.argument() is { } domain && !IsWholeDomain(domain))
        {
            throw Paste.Refusal(
                SpanOf(domain), "an objective is over all of `x`, so this subscript would be lost", "write it as a constraint");
        }

        Expression[] sides = Array.ConvertAll(body.range(), expressions.Build);
        (Expression? name, Expression value) = (sides, body.relation()) switch
        {
            ([RangeExpression { Step: null } labelled], _) => (labelled.From, labelled.To),
            ([var only], _) => (null, only),
            ([var left, var right], [{ Start.Type: EQUALS or ASSIGN }]) => (left, right),
            _ => throw ModelException.Silent(),
        };
        PasteToken goal = TokenOf(head.GOAL().Symbol);
        bool isName = name is null or NameReference or Indexed { Target: NameReference, Subscripts: [Unknown] }
            || (name is FunctionCall call && call.Function.Name is [_] or [_, _] && call.Arguments.All(IsVariable));

        // `max(v)` by itself is MATLAB's way of printing it.
        bool mayBeCall = goal.Span.Characters.Length == 3 && value is Grouped or NameReference or NumberLiteral;
        if (!isName || (mayBeCall && value is Grouped { Inner: Unknown })
            || ((mayBeCall || paste.IsLatex || name is not null)
                && !HasUnknown(value) && !value.Descendants().Any(IsOwnVariable)))
        {
            throw ModelException.Silent();
        }

        if (name is not null)
        {
            paste.Note(name.Span, "an objective has no name");
        }

        return $"{goal.Word} {Print(WithWholeVector(value))}";
    }

    /// <summary>A name such as <c>x1</c> within a script's text, which the evaluator corrects.</summary>
    private static bool IsOwnVariable(Expression part) =>
        part is NameReference name && Spelling.Subscripted(name.Name) is not null;

    /// <summary>Whether what stands under <c>min</c> says no more than that <c>x</c> varies.</summary>
    private bool IsWholeDomain(ArgumentContext domain)
    {
        if (domain.bracket(0) is not { } braces || SoleEntry(braces) is not { } condition)
        {
            return domain.Start.Type == UNKNOWN;
        }

        (Expression[] sides, string[] relations) = Sides(condition);
        return (sides is [Unknown, var set] && relations is ["∈"] && ((set as Power)?.Base ?? set) is NameReference { Name: "R" })
            || AlwaysHolds(sides, relations) is not null;
    }

    /// <summary>An assignment, a constraint, an expression by itself, or a variable in a list.</summary>
    private string[] Unheaded(ComparisonContext body, bool isHeaded)
    {
        RelationContext[] relations = body.relation();
        bool mayAssign = !isHeaded && listed is [] && relations is [{ Start.Type: EQUALS or ASSIGN }];
        bool hasUnknown = Leaves(body).Any(token => token.Type == UNKNOWN);
        if (mayAssign && !(isInConstraints && hasUnknown) && Assignment(body) is { } assignment)
        {
            return assignment;
        }

        if (relations is not [])
        {
            return Constraint(body, isHeaded);
        }

        Begin(hasUnknown ? StatementRole.Objective : StatementRole.Assignment);
        Expression value = expressions.Build(body);
        if (IsVariable(value) && endsInComma[position - 1])
        {
            listed.Add(value);
            return [];
        }

        return listed is [] && !isHeaded ? [Bare(value, body)] : throw ModelException.Silent();
    }

    private string Bare(Expression value, ComparisonContext body)
    {
        if (value is FunctionCall { Function.Name: "disp" or "display" or "print", Arguments: [_], Options: [] } call)
        {
            paste.Note(call.Function.Span, "a value is printed with `show`");
            if (call.Function.Name == "print" && paste.Language == ScriptLanguage.None)
            {
                paste.Language = ScriptLanguage.NumPy;
            }

            // It is built again, now that its language is known.
            Begin(StatementRole.Assignment);
            return $"show {Print(((FunctionCall)expressions.Build(body)).Arguments[0])}";
        }

        // What is left is for BareExpressions: a line that continues the last, or a script's way of printing.
        bool continues = TokenOf(body.Start).IsSign && HasUnknown(value) && statements is [_];
        return continues ? (body.Start.Type == PLUS ? "+ " : "") + Print(value)
            : !paste.IsLatex && (value is FunctionCall || (statements is [_] && value is NameReference or Indexed)) ? Print(value)
            : throw ModelException.Silent();
    }

    /// <summary>Null if the left side is nothing that can be assigned.</summary>
    private string[]? Assignment(ComparisonContext body)
    {
        Begin(StatementRole.Assignment);
        SourceSpan left = SpanOf(body.range(0));
        bool isWord = !paste.IsLatex && Lexeme.TokensIn(left).Take(2).ToArray() is [var word] && Tokens.IsName(word.Type)
            && Leaves(body.range(0)).All(token => token.Type != TRANSPOSE)
            && !left.Characters.ContainsAnyInRange('\uD800', '\uDFFF');
        PasteToken[] parts = [.. Leaves(body.range(0))];
        if (!isWord && parts[0].Type != ACCENT && parts.Any(part => part.Type == UNKNOWN)
            && parts is not [{ Type: UNKNOWN }, { Type: SUB }, { Word.Length: > 1, Type: WORD } or { Word: "0" }]
                and not [_, { Type: DECORATION }])
        {
            return parts is [_] ? throw ModelException.Silent() : null;
        }

        Expression target = isWord ? new NameReference(left, left.Text) : expressions.Build(body.range(0));
        Expression value = expressions.Build(body.range(1));
        if (target is MatrixLiteral { Rows: [{ Entries: [NameReference rows, NameReference columns] }] }
            && value is FunctionCall { Function.Name: "size", Arguments: [NameReference matrix], Options: [] }
            && matrix.Name != rows.Name)
        {
            paste.Note(left, "a statement assigns one name");
            return [$"{rows.Name} = size({matrix.Name}, 1); {columns.Name} = size({matrix.Name}, 2)"];
        }

        if (HasUnknown(value) && (target is not NameReference || (paste.IsLatex && paste.Names.IsAssigned(Print(target)))))
        {
            // `b = A \circ x` in a paper.
            paste.Guess(SpanOf(body), "this may be a constraint, or assign a value", "start a constraint with `subject to`");
            return null;
        }

        if (target is Transposed { Operand: NameReference plain } && value is MatrixLiteral)
        {
            paste.Note(left, "a name is assigned without a transpose");
            bool isPrime = left.Characters.ContainsAny("'′’") || left.Characters.Contains("prime", StringComparison.Ordinal);
            if (isPrime && (paste.IsLatex || paste.Names.IsAssigned(plain.Name)))
            {
                paste.Guess(left, "this prime may be a transpose, or part of another name", "choose a name without it");
            }

            (target, value) = (plain, new Transposed(value.Span, value));
        }
        else if (target is FunctionCall { Options: [], Arguments: [_, ..] } entry && !paste.IsLatex)
        {
            paste.Note(left, "subscripts go in square brackets");
            if (!paste.Names.IsAssigned(entry.Function.Name)
                && entry.Arguments is [NameReference free] && !paste.Names.IsAssigned(free.Name))
            {
                throw DefinedFunction(left);
            }

            target = new Indexed(left, entry.Function, entry.Arguments);
        }

        NameReference name =
            (target as Indexed)?.Target as NameReference ?? target as NameReference ?? throw ModelException.Silent();
        if (IsOwnVariable(name) && statements.Length > 1)
        {
            paste.Guess(left, $"`{left.Excerpt}` may be a variable, or a name of your own", "write a variable as `x[1]`");
        }

        string line = $"{Print(target)} = {Print(value)}";
        paste.Names.Assign(name.Name, target is NameReference ? value : null);
        return [line];
    }
}
