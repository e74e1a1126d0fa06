using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Syntax;

public abstract record Statement(SourceSpan Span)
{
    /// <summary>Doubts about its text, for whoever runs or checks it to report.</summary>
    public Diagnostic[] Warnings { get; init; } = [];

    /// <summary>Its outermost expressions, with those of a loop's body.</summary>
    public IEnumerable<Expression> Expressions() => WithNested().SelectMany(statement => statement.OwnExpressions());

    /// <summary>Its outermost expressions, without those of a loop's body.</summary>
    public IEnumerable<Expression> OwnExpressions() => Parts().OfType<Expression>();

    /// <summary>This statement and, for a loop, every one within it, in the order of the text.</summary>
    public IEnumerable<Statement> WithNested() =>
        this is ForCommand loop ? loop.Body.SelectMany(statement => statement.WithNested()).Prepend(this) : [this];

    public IEnumerable<NameReference> NamesRead() =>
        Expressions().SelectMany(expression => expression.Descendants()).OfType<NameReference>();

    /// <summary>The compositions that it names, without those of a loop's body.</summary>
    public IEnumerable<CompositionSyntax> OwnCompositions() => this switch
    {
        TNormDeclaration each => [each.Composition],
        ConstraintDeclaration { Composition: { } composition } => [composition],
        ForCommand each => each.Variables.SelectMany(variable => variable.Compositions),
        _ => [],
    };

    /// <summary>The names to which it gives a value, or may have been meant to.</summary>
    internal IEnumerable<string> NamesSet() => this switch
    {
        Assignment each => [each.Target.Name.Name],
        ForCommand each => each.Variables.Select(variable => variable.Name.Name),
        BrokenStatement each => each.Names,
        _ => [],
    };

    private Expression?[] Parts() => this switch
    {
        Assignment each => [.. each.Target.Subscripts, each.Value],
        TNormDeclaration each => [each.Composition.Inner],
        ToleranceDeclaration each => [each.Value],
        ObjectiveDeclaration each => [.. each.Goals.Select(goal => goal.Value)],
        ConstraintDeclaration each => [.. each.Sides, each.Within, each.Composition?.Inner],
        ForCommand each => [.. each.Variables.SelectMany(variable => variable.Expressions())],
        RecordCommand each => [.. each.Items.Select(item => item.Value)],
        DropStatement each => [.. each.Target.Subscripts],
        LabelDeclaration each => [each.Labels],
        SolutionsCommand each => [each.Limit],
        ParetoCommand each => [each.Limit],
        SweepCommand each => [.. each.Target.Subscripts, each.Range?.From, each.Range?.To, each.Range?.Step, each.Values],
        ExplainCommand each => [each.Argument],
        ShowCommand each => [each.Value],
        ExpectValue each => [each.Subject, each.Expected, each.Within],
        _ => [],
    };
}

/// <summary>A name, or a part of what it names.</summary>
public sealed record Target(SourceSpan Span, NameReference Name, Expression[] Subscripts);

/// <summary>A statement that changes the workspace and reports nothing.</summary>
public abstract record Edit(SourceSpan Span) : Statement(Span);

public sealed record Assignment(SourceSpan Span, Target Target, Expression Value) : Edit(Span);

/// <summary><c>dombi(2)</c>, <c>max-min</c> or <c>min-implication(product)</c>. No name has been checked.</summary>
/// <param name="Span">All of it.</param>
/// <param name="Outer">The word before the hyphen. With none, <c>max</c> is meant.</param>
/// <param name="Inner">A call, even with no parentheses. So is the t-norm in <c>conorm(T)</c> and <c>implication(T)</c>.</param>
public sealed record CompositionSyntax(SourceSpan Span, NameReference? Outer, FunctionCall Inner)
{
    /// <summary>The inner operator's call, and that of the t-norm which it takes, if it takes one.</summary>
    public IEnumerable<FunctionCall> Operators() =>
        TakesTNorm(Inner) && Inner.Arguments is [FunctionCall tNorm] ? [Inner, tNorm] : [Inner];

    internal static bool TakesTNorm(FunctionCall inner) => OperatorFamily.Find(inner.Function.Name) is { TakesTNorm: true };
}

/// <summary><c>tnorm</c> or <c>composition</c>, which are one declaration.</summary>
public sealed record TNormDeclaration(SourceSpan Span, CompositionSyntax Composition) : Edit(Span);

public sealed record ToleranceDeclaration(SourceSpan Span, Expression Value) : Edit(Span);

/// <summary>One <c>minimize</c> or <c>maximize</c>, with its expression.</summary>
public sealed record GoalSyntax(SourceSpan Span, bool IsMaximized, Expression Value);

/// <summary>One or more goals joined by <c>then</c>, in order of priority.</summary>
public sealed record ObjectiveDeclaration(SourceSpan Span, GoalSyntax[] Goals) : Edit(Span);

/// <summary>A <c>subject to</c>. <c>Relations[k]</c> stands between <c>Sides[k]</c> and <c>Sides[k + 1]</c>.</summary>
public sealed record ConstraintDeclaration(
    SourceSpan Span, NameReference? Name, Expression[] Sides, Relation[] Relations, CompositionSyntax? Composition) : Edit(Span)
{
    /// <summary>The width after <c>within</c>.</summary>
    public Expression? Within { get; init; }

    /// <summary>Whether the width is the word <c>least</c>. It is parsed as a name, as a value so named comes first.</summary>
    public bool IsWithinLeast => Within is NameReference word && word.Name.Equals("least", StringComparison.OrdinalIgnoreCase);

    /// <summary>All that follows the name.</summary>
    public SourceSpan Body => Sides[0].Span.Through(Span);
}

public sealed record DropStatement(SourceSpan Span, Target Target, bool IsRestore) : Edit(Span);

public sealed record LabelDeclaration(SourceSpan Span, NameReference Subject, Expression Labels) : Edit(Span);

/// <summary>A statement that reports on the model and leaves it as it was.</summary>
public abstract record CommandStatement(SourceSpan Span) : Statement(Span);

public sealed record SolveCommand(SourceSpan Span) : CommandStatement(Span);

internal sealed record SolutionsCommand(SourceSpan Span, Expression? Limit, bool All, bool CountOnly) : CommandStatement(Span);

public sealed record RangesCommand(SourceSpan Span) : CommandStatement(Span);

public sealed record ParetoCommand(SourceSpan Span, Expression? Limit) : CommandStatement(Span);

/// <summary><c>name in values</c>. For <c>tnorm</c> and <c>composition</c> there are compositions in place of values.</summary>
public sealed record LoopVariable(SourceSpan Span, NameReference Name, Expression? Values, CompositionSyntax[] Compositions)
{
    public IEnumerable<Expression> Expressions() => Values is null ? Compositions.Select(each => each.Inner) : [Values];
}

/// <summary>A whole loop, from <c>for</c> to <c>end</c>. Its body never holds a <see cref="BrokenStatement"/>.</summary>
public sealed record ForCommand(SourceSpan Span, LoopVariable[] Variables, Statement[] Body) : CommandStatement(Span)
{
    /// <summary>From <c>for</c> to the last of the values.</summary>
    public SourceSpan Header => Span.Through(Variables[^1].Span);
}

/// <summary>A column of a loop's table: <c>nnz(x)</c> or <c>used = nnz(x)</c>.</summary>
public sealed record RecordItem(SourceSpan Span, NameReference? Name, Expression Value);

/// <summary><c>record</c>, which the parser allows only within a loop.</summary>
public sealed record RecordCommand(SourceSpan Span, RecordItem[] Items, NameReference? AveragedOver) : CommandStatement(Span);

/// <summary>An <c>end</c>, before it is joined to its <c>for</c>.</summary>
internal sealed record LoopEnd(SourceSpan Span) : Statement(Span);

public sealed record SweepRange(Expression From, Expression To, Expression? Step);

/// <summary>A sweep over either a range or a list of values.</summary>
public sealed record SweepCommand(SourceSpan Span, Target Target, SweepRange? Range, Expression? Values)
    : CommandStatement(Span);

public enum Topic
{
    Steps,
    Greatest,
    Reduction,
    Tree,
    Variable,
    Row,
    Infeasible,
}

/// <param name="Span">The statement.</param>
/// <param name="Topic">What to explain.</param>
/// <param name="Constraint">The constraint, in <c>explain limits[2]</c>.</param>
/// <param name="Argument">The variable, the row, or the tree's node limit.</param>
/// <param name="All">Whether to leave nothing out, however large the model.</param>
public sealed record ExplainCommand(SourceSpan Span, Topic Topic, NameReference? Constraint, Expression? Argument, bool All)
    : CommandStatement(Span);

/// <summary><c>show</c>, or an expression by itself, which only the REPL takes.</summary>
public sealed record ShowCommand(SourceSpan Span, Expression? Value, bool IsBare) : CommandStatement(Span);

internal sealed record ExpectStatus(SourceSpan Span, bool IsFeasible) : CommandStatement(Span);

internal sealed record ExpectValue(
    SourceSpan Span, Expression Subject, Relation Relation, Expression Expected, Expression? Within)
    : CommandStatement(Span);

public enum ReplVerb
{
    Open,
    Save,
    Undo,
    Redo,
    Reset,
    Help,
    Quit,
    Write,
}

public sealed record ReplStatement(SourceSpan Span, ReplVerb Verb, string? Argument) : Statement(Span);

/// <summary>A statement that did not parse, with the names that it may have been meant to assign.</summary>
public sealed record BrokenStatement(SourceSpan Span, Diagnostic Error, string[] Names) : Statement(Span)
{
    /// <summary>
    /// For editors, on the first mistake in a loop: that loop as far as it was read, broken statements and all.
    /// </summary>
    public ForCommand? Loop { get; init; }
}
