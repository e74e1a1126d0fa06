using System.Diagnostics;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Solver;
using static DombiFre.Lang.Syntax.Generated.FreParser;

namespace DombiFre.Lang.Parsing;

/// <summary>Turns ANTLR's tree for a statement into our own records.</summary>
internal sealed class StatementBuilder(SourceText source)
{
    private readonly ExpressionBuilder expressions = new(source);

    public Statement Build(BodyContext body)
    {
        Statement statement = BuildBody(body);
        return expressions.Warnings.Count == 0 ? statement : statement with { Warnings = [.. expressions.Warnings] };
    }

    private Statement BuildBody(BodyContext body)
    {
        SourceSpan span = source.Span(body.Start, body.Stop);
        return body switch
        {
            AssignmentContext c => new Assignment(span, Build(c.target()), expressions.Build(c.expression())),
            TNormDeclarationContext c => new TNormDeclaration(span, Build(c.composition())),
            ToleranceContext c => new ToleranceDeclaration(span, expressions.Build(c.expression())),
            ObjectiveContext c => new ObjectiveDeclaration(span, Array.ConvertAll(c.goal(), Build)),
            ConstraintContext c => new ConstraintDeclaration(
                span,
                Optional(c.name()),
                [expressions.Build(c.sum()), .. c.expression().Select(expressions.Build)],
                Array.ConvertAll(c.relation(), Build),
                c.constraintOptions()?.composition() is { } composition ? Build(composition) : null)
            {
                Within = Optional(c.constraintOptions()?.expression()),
            },
            DropContext c => new DropStatement(span, Build(c.target()), c.RESTORE() is not null),
            LabelContext c => new LabelDeclaration(
                span, expressions.Name(c.name()?.Start ?? c.UNKNOWN().Symbol), expressions.Build(c.expression())),
            SolveContext => new SolveCommand(span),
            RangesContext => new RangesCommand(span),
            ParetoContext c => new ParetoCommand(span, Optional(c.expression())),
            LoopStartContext c => new ForCommand(span, Array.ConvertAll(c.loopVariable(), Build), []),
            RecordContext c => new RecordCommand(span, Array.ConvertAll(c.recorded(), Build), Optional(c.name())),
            LoopEndContext => new LoopEnd(span),
            SolutionsContext c =>
                new SolutionsCommand(span, Optional(c.expression()), c.ALL() is not null, c.COUNT() is not null),
            SweepContext c when c.OVER() is not null =>
                new SweepCommand(span, Build(c.target()), null, expressions.Build(c.expression(0))),
            SweepContext c => new SweepCommand(
                span,
                Build(c.target()),
                new SweepRange(expressions.Build(c.expression(0)), expressions.Build(c.expression(1)), Optional(c.expression(2))),
                null),
            ExplainTreeContext c => new ExplainCommand(span, Topic.Tree, null, Optional(c.expression()), false),
            ExplainContext c => Build(span, c),
            ShowContext c => new ShowCommand(span, Optional(c.expression()), IsBare: false),
            BareExpressionContext c => new ShowCommand(span, expressions.Build(c.expression()), IsBare: true),
            ExpectStatusContext c => new ExpectStatus(span, c.FEASIBLE() is not null),
            ExpectValueContext c => new ExpectValue(
                span,
                expressions.Build(c.expression(0)),
                Build(c.relation()),
                expressions.Build(c.expression(1)),
                Optional(c.expression(2))),
            ReplCommandContext c => Build(span, c),
            _ => throw new UnreachableException("The grammar has a statement that has no record."),
        };
    }

    private static Relation Build(RelationContext relation) => relation.Start.Type switch
    {
        AT_MOST => Relation.AtMost,
        AT_LEAST => Relation.AtLeast,
        _ => Relation.Equal,
    };

    private Expression? Optional(ExpressionContext? expression) => expression is null ? null : expressions.Build(expression);

    private NameReference? Optional(NameContext? name) => name is null ? null : expressions.Name(name.Start);

    private Target Build(TargetContext target) => new(
        source.Span(target.Start, target.Stop),
        expressions.Name(target.Start),
        target.subscripts() is { } subscripts ? expressions.Subscripts(subscripts) : []);

    private GoalSyntax Build(GoalContext goal)
    {
        Expression value = expressions.Build(goal.expression());
        if (value is RangeExpression { From: NameReference name, Step: null, To: var meant })
        {
            // AMPL's `minimize cost: c * x`.
            SourceSpan label = name.Span with { End = meant.Span.Start };
            throw Codes.ForeignSpelling.At(name.Span, "an objective has no name", $"remove `{label.Excerpt.TrimEnd()}`")
                .WithFix(label, "").Exception();
        }

        return new GoalSyntax(source.Span(goal.Start, goal.Stop), goal.MAXIMIZE() is not null, value);
    }

    private RecordItem Build(RecordedContext item) =>
        new(source.Span(item.Start, item.Stop), Optional(item.name()), expressions.Build(item.expression()));

    private CompositionSyntax Build(CompositionContext composition)
    {
        FunctionCall inner = expressions.Call(composition.inner, composition.arguments());
        if (CompositionSyntax.TakesTNorm(inner) && inner.Arguments is [NameReference tNorm])
        {
            inner = inner with { Arguments = [new FunctionCall(tNorm.Span, tNorm, [])] };
        }

        var built = new CompositionSyntax(source.Span(composition.Start, composition.Stop), Optional(composition.outer), inner);
        return built.Operators().Select(NamedArguments.InComposition).OfType<Diagnostic>().FirstOrDefault() is { } error
            ? throw error.Exception()
            : built;
    }

    private LoopVariable Build(LoopVariableContext variable)
    {
        Expression? values = Optional(variable.expression());
        if (values is not null && variable.Start.Type is TNORM or COMPOSITION)
        {
            throw Codes.UnexpectedText.At(
                values.Span,
                $"`{source.Span(variable.Start).Text} in` takes a list of names in square brackets, without quotes",
                "for example, `tnorm in [minimum, product, dombi(2)]` or `composition in [max-min, min-max]`").Exception();
        }

        return new LoopVariable(
            source.Span(variable.Start, variable.Stop),
            expressions.Name(variable.Start),
            values,
            Array.ConvertAll(variable.compositions()?.composition() ?? [], Build));
    }

    private ExplainCommand Build(SourceSpan span, ExplainContext explain)
    {
        bool all = explain.ALL() is not null;
        if (explain.subscripts() is { } subscripts)
        {
            if (expressions.Subscripts(subscripts) is not [not EveryIndex and var index])
            {
                throw Codes.UnexpectedText.At(
                    source.Span(subscripts.Start, subscripts.Stop),
                    "`explain` takes one variable or one row",
                    "write `explain x[3]`, `explain row 2` or `explain s1[2]`").Exception();
            }

            NameReference? constraint = Optional(explain.name());
            return new ExplainCommand(span, constraint is null ? Topic.Variable : Topic.Row, constraint, index, all);
        }

        Topic topic = explain.topic?.Type switch
        {
            GREATEST => Topic.Greatest,
            REDUCTION => Topic.Reduction,
            INFEASIBLE => Topic.Infeasible,
            _ => explain.ROW() is null ? Topic.Steps : Topic.Row,
        };
        return new ExplainCommand(span, topic, null, Optional(explain.expression()), all);
    }

    private ReplStatement Build(SourceSpan span, ReplCommandContext command)
    {
        ReplVerb verb = command.Start.Type switch
        {
            OPEN => ReplVerb.Open,
            SAVE => ReplVerb.Save,
            WRITE => ReplVerb.Write,
            UNDO => ReplVerb.Undo,
            REDO => ReplVerb.Redo,
            RESET => ReplVerb.Reset,
            HELP => ReplVerb.Help,
            _ => ReplVerb.Quit,
        };
        if (command.STRING() is { } path)
        {
            return new ReplStatement(span, verb, Quoting.Unquote(source.Span(path.Symbol).Text));
        }

        string? topic = command.ChildCount > 1 ? source.Text[(command.Start.StopIndex + 1)..span.End].Trim() : null;
        return new ReplStatement(span, verb, topic);
    }
}
