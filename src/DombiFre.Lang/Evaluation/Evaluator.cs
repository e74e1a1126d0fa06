using System.Runtime.CompilerServices;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>Gives expressions their values in one workspace. Its methods throw <see cref="ModelException"/>.</summary>
public sealed record Evaluator(Workspace Workspace, Action<Diagnostic> Warn, CancellationToken Stop)
{
    // Labels written out as strings are evaluated once, since every subscript by label may ask for them.
    private static readonly ConditionalWeakTable<LabelDeclaration, Labels> ClosedLabels = [];

    /// <summary>
    /// Reads the answer, solving first if need be. It is null within declarations, which come before any answer.
    /// </summary>
    public Func<AnswerPart, SourceSpan, Numbers>? ReadAnswer { get; init; }

    /// <summary>The tables that have been loaded, which are read again only if their files change.</summary>
    public LoadedFiles Files { get; init; } = new();

    /// <summary>Set while labels are evaluated, which must not ask for labels in turn.</summary>
    public bool IsWithinLabels { get; init; }

    /// <summary>Set in an objective or a constraint, where <c>x</c> stands for the variables and not for the answer.</summary>
    internal Variables? Variables { get; init; }

    /// <summary>Set within any arithmetic.</summary>
    internal RangeGuard? Guard { get; init; }

    /// <summary>Set within a constraint.</summary>
    internal ConstraintScope? Constraint { get; init; }

    /// <summary>Sees the value of each expression, and gives the value to go on with.</summary>
    internal Func<Expression, MatrixValue, MatrixValue>? Watch { get; init; }

    /// <summary>Set while <see cref="ModelAxes"/> traces the declarations, when only shapes matter.</summary>
    internal bool IsTracing { get; init; }

    /// <summary>Within a subscript, the last index, which <c>end</c> stands for.</summary>
    internal int? End { get; init; }

    public static AnswerPart? PartNamed(string name) => name.ToLowerInvariant() switch
    {
        "objective" => AnswerPart.Objective,
        "greatest" => AnswerPart.Greatest,
        "misfit" => AnswerPart.Misfit,
        "seconds" => AnswerPart.Seconds,
        "nodes" => AnswerPart.Nodes,
        "solutions" => AnswerPart.Solutions,
        _ => null,
    };

    public static ModelException WrongKind(Expression expression, Value value, string wanted, string? help = null)
    {
        string fault = value is Formulas ? "depends on `x`" : $"is {value.Description}";
        return Codes.WrongKind
            .At(expression.Span, $"`{expression.Span.Excerpt}` {fault}, but {wanted} is needed here", help).Exception();
    }

    public Value Evaluate(Expression expression)
    {
        Stop.ThrowIfCancellationRequested();
        if (Guard is null && expression is Chain or Power or FunctionCall)
        {
            return RangeGuard.Evaluate(expression, this);
        }

        Value value = IsTracing ? Tolerantly(expression) : ValueOf(expression);
        return value is MatrixValue matrix
            ? LabelledExpression.Mark(Watch?.Invoke(expression, matrix) ?? matrix, expression.Span, expression)
            : value;
    }

    public Numbers NumbersOf(Expression expression) => Require(expression, "a number or a matrix", _ => true);

    public Numbers VectorOf(Expression expression) => Require(expression, "a vector", numbers => numbers.IsVector);

    internal Numbers SingleNumberOf(Expression expression) => Require(expression, "a single number", numbers => numbers.IsScalar);

    public double ScalarOf(Expression expression) => SingleNumberOf(expression)[0];

    public double WholeNumberOf(Expression expression, double least, double most, string what, DiagnosticCode code)
    {
        double value = ScalarOf(expression);
        if (double.IsInteger(value) && value >= least && value <= most)
        {
            return value;
        }

        string range = double.IsFinite(most) ? $"from {least:N0} to {most:N0}" : $"of at least {least:N0}";
        throw code.At(expression.Span, $"{what} is {Numeral.Exact(value)}, but must be a whole number {range}").Exception();
    }

    public string TextOf(Expression expression) => Evaluate(expression) switch
    {
        Texts { IsList: false } text => text.Items[0],
        var other => throw WrongKind(expression, other, "a string in \"double quotes\""),
    };

    public Labels LabelsOf(LabelDeclaration declaration)
    {
        if (ClosedLabels.TryGetValue(declaration, out Labels? known))
        {
            return known;
        }

        Evaluator scoped =
            this with { IsWithinLabels = true, ReadAnswer = null, Variables = null, Constraint = null, End = null };
        Value value = scoped.Evaluate(declaration.Labels);
        if (value is not Texts texts)
        {
            throw WrongKind(declaration.Labels, value, "a list of strings", "write [\"flu\", \"cold\"]");
        }

        var labels = new Labels(texts.Items, $"`label {declaration.Subject.Name}`")
        {
            Source = new LabelledExpression(declaration.Labels.Span, null),
        };
        if (declaration.Labels.IsClosed() && !declaration.Labels.Descendants().OfType<FunctionCall>().Any())
        {
            ClosedLabels.AddOrUpdate(declaration, labels);
        }

        return labels;
    }

    public Value Read(NameReference name) => Workspace.Values[name.Name] switch
    {
        Unavailable => throw ModelException.Silent(),
        { } value => value,
        _ when PartNamed(name.Name) is { } part => Read(part, name.Span),
        _ => (name.Name.ToLowerInvariant(), End) switch
        {
            ("pi", _) => Numbers.Of(name.Span, Math.PI),
            ("end", int last) => Numbers.Of(name.Span, last),
            _ => throw Undefined(name).Exception(),
        },
    };

    internal static Operand OperandOf(Expression expression, Value value) => value is MatrixValue matrix
        ? new Operand(matrix, expression.Span) { Syntax = expression }
        : throw WrongKind(expression, value, "a number or a matrix");

    /// <summary>An evaluator for a constraint's sides, under its own composition if it has one.</summary>
    internal Evaluator For(DeclaredConstraint constraint, Variables variables) => this with
    {
        Workspace = constraint.Syntax.Composition is { } own ? Workspace with { TNorm = new(own.Span, own) } : Workspace,
        Constraint = new ConstraintScope(constraint, variables),
        Variables = variables,
        ReadAnswer = null,
    };

    /// <summary>The value, or null if it has an error or needs the size of x too soon. Nothing is reported.</summary>
    internal MatrixValue? TryEvaluate(Expression expression)
    {
        try
        {
            return Evaluate(expression) as MatrixValue;
        }
        catch (Exception error) when (error is ModelException or UnknownSizeException)
        {
            return null;
        }
    }

    /// <summary>Numbers, or in a declaration perhaps formulas.</summary>
    internal Operand OperandOf(Expression expression) => OperandOf(expression, Evaluate(expression));

    private Value ValueOf(Expression expression) => expression switch
    {
        NumberLiteral number => Numbers.Of(number.Span, number.Value),
        TextLiteral text => new Texts([text.Value], IsList: false),
        NameReference name => Read(name),
        Unknown => Variables?.Unknown ?? (Value)Read(AnswerPart.X, expression.Span),
        Grouped grouped => Evaluate(grouped.Inner),
        Negated negated => Arithmetic.Negate(OperandOf(negated.Operand).Value, negated.Span),
        Transposed transposed => OperandOf(transposed.Operand).Value.Transpose(),
        Power power => Arithmetic.Raise(power, this),
        RangeExpression range => NumberRange.Evaluate(range, this),
        MatrixLiteral literal => MatrixLiterals.Evaluate(literal, this),
        Indexed indexed => Indexing.Read(indexed, this),
        FunctionCall call => Functions.Of(call, Workspace).Apply(call, this),
        Chain chain => Chains.Evaluate(chain, this),
        _ => throw Codes.BadIndex.At(expression.Span, "one index is needed here, not `:`").Exception(),
    };

    private Value Tolerantly(Expression expression) => ModelAxes.OrOne(() => ValueOf(expression), expression.Span);

    private Numbers Require(Expression expression, string wanted, Func<Numbers, bool> fits) => Evaluate(expression) switch
    {
        Numbers numbers when fits(numbers) => numbers,
        var other => throw WrongKind(expression, other, wanted),
    };

    private Numbers Read(AnswerPart part, SourceSpan span)
    {
        if (ReadAnswer is null)
        {
            throw Codes.NoAnswer.At(
                span,
                $"a declaration cannot read `{span.Text}`, which it helps to decide",
                $"assign it first: `best = {span.Text}`").Exception();
        }

        return ReadAnswer(part, span);
    }

    private Diagnostic Undefined(NameReference name)
    {
        string help = Functions.Find(name.Name) is { } function
            ? $"it is a function: write it like `{function.Forms[0]}`"
            : $"assign it: `{name.Span.Excerpt} = ...`";
        string? meant = Spelling.Subscripted(name.Name)
            ?? Spelling.Closest(name.Name, [.. Workspace.Values.Names, "x", "objective", "greatest"])
            ?? Spelling.Closest(name.Name, ["misfit", "seconds", "solutions"])
            ?? (name.Name.ToLowerInvariant() is "time" or "runtime" or "elapsed" or "cputime" ? "seconds" : null);
        return Codes.UnknownName.At(name.Span, $"`{name.Span.Excerpt}` has no value", help).Suggesting(name.Span, meant);
    }
}
