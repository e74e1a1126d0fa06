using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;
using static DombiFre.Output.Notation.Symbols;

namespace DombiFre.Output.Notation;

/// <summary>A linear objective by its costs, and any other objective or general constraint as it was written.</summary>
internal sealed class ObjectiveNotation(Model model, Workspace workspace, DataNotation data, NumberStyle style)
{
    private const int MostCosts = 12;
    private const int LongestExpression = 3000;

    /// <param name="isBestFit">Whether the least width comes before it.</param>
    public IEnumerable<StatementLine> Lines(bool isBestFit)
    {
        List<StatementLine> lines = isBestFit ? [new("minimize", RelationNotation.LeastWidth)] : [];
        foreach ((int index, Objective priority) in (model.Objective?.Priorities ?? []).Index())
        {
            string lead = priority.IsMaximized ? "maximize" : "minimize";
            lines.Add(priority.IsLinear ? Linear(lead, priority) : Written(lead, model.Goals[index].Value));
        }

        return lines is []
            ? [new("find", X)]
            : lines.Select((line, index) => index == 0 ? line : line with { Lead = $"then {line.Lead}" });
    }

    public StatementLine Line(ConstraintSource general)
    {
        ConstraintDeclaration syntax = general.Declared.Syntax;
        IEnumerable<Piece> Pieces(ExpressionNotation notation) =>
        [
            new Sequence([.. syntax.Sides.SelectMany((side, at) =>
                at == 0 ? Terms(notation, side) : Terms(notation, side).Prepend(new Sign(syntax.Relations[at - 1].Symbol())))]),
            .. syntax.Within is not { } width ? Array.Empty<Piece>()
                : syntax.IsWithinLeast && model.IsBestFit ? [new("within ", RelationNotation.LeastWidth)]
                : [new("within ", new Sequence([.. Terms(notation, width)]))],
            new($"({Clipping.Name(general.Name)})"),
        ];

        return Written("", syntax.Body, "Here", syntax.Composition?.Span ?? workspace.TNorm?.Span, Pieces) with
        {
            IsSum = false,
        };
    }

    private StatementLine Linear(string lead, Objective objective)
    {
        Piece Term((double Value, Formula? Variable) term, int index)
        {
            Formula? sign = term.Value < 0 ? new Sign('−') : index > 0 ? new Sign('+') : null;
            Formula? size =
                Math.Abs(term.Value) == 1 && term.Variable is not null ? null : new Number(style.Of(Math.Abs(term.Value)));
            return new Sequence([.. new[] { sign, size, term.Variable }.OfType<Formula>()]);
        }

        IReadOnlyList<double> costs = objective.Costs;
        List<(double Value, Formula? Variable)> terms = costs.Count(cost => cost != 0) > MostCosts
            ? [(1, Sum(costs))]
            : [.. costs.Index().Where(cost => cost.Item != 0).Select(cost => (cost.Item, Variable(cost.Index + 1)))];
        if (objective.Constant != 0 || terms.Count == 0)
        {
            terms.Add((objective.Constant, null));
        }

        return new StatementLine(lead, [.. terms.Select(Term)]) { IsSum = true };
    }

    private Sequence Sum(IReadOnlyList<double> costs)
    {
        bool isOwn = workspace.Values["c"] is Numbers { IsVector: true } own && own.ToVector().SequenceEqual(costs);
        DataName c = isOwn ? new DataName(new Identifier("c"), null) : data.Name(null, "c", null);
        data.Define(c, 1, costs.Count, (_, column) => costs[column]);
        var sigma = new Scripted(new Sign('∑'), FormulaParser.Parse("j = 1"), new Number($"{costs.Count}")) { AreLimits = true };
        return new Sequence(sigma, c.At("j"), FormulaParser.Parse("x_j"));
    }

    private StatementLine Written(string lead, Expression goal) => Written(
        lead, goal.Span, "In the objective,", workspace.TNorm?.Span, writer => Terms(writer, goal).Select(each => (Piece)each));

    private StatementLine Written(
        string lead, SourceSpan text, string place, SourceSpan? composition, Func<ExpressionNotation, IEnumerable<Piece>> write)
    {
        if (text.Text.Length > LongestExpression)
        {
            return new StatementLine(lead, new Piece(text.Excerpt)) { Remark = "The rest is too long to show." };
        }

        var notation = new ExpressionNotation(workspace, model.ScalarParts, style);
        Piece[] pieces = [.. write(notation)];
        string?[] remarks =
        [
            notation.HasEntrywiseOperation ? "Powers, functions, ⊙ (times) and ⊘ (over) act on each entry of a vector." : null,
            notation.HasComposition ? $"{place} ∘ is the composition of `{composition?.Excerpt}`." : null,
        ];
        return new StatementLine(lead, pieces)
        {
            IsSum = true,
            Remark = remarks is [null, null] ? null : string.Join(' ', remarks.OfType<string>()),
        };
    }

    private IEnumerable<Formula> Terms(ExpressionNotation notation, Expression expression)
    {
        data.DefineNamesIn(expression);
        return notation.Terms(expression);
    }
}
