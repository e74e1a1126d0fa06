using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Explanations;

/// <summary><c>explain x[3]</c>.</summary>
internal static class VariableBlocks
{
    public static IEnumerable<Block> Of(VariableExplanation variable, NumberStyle style)
    {
        string caveat = variable.Status.IsStopped() ? " in the best answer found before the solve was stopped" : "";
        string value = style.For(variable).Of(variable.Value);
        yield return new Headline($"{variable.NameOf(variable.Variable)} = {value}{caveat}");
        yield return new Paragraph(Pull(variable, style));

        // That nothing limits it, or that it meets no row, could be false of the general constraints.
        if (!variable.HasGeneralRows || (variable.Floor?.SetBy ?? variable.Ceiling.SetBy) is not null)
        {
            yield return new Paragraph(
                variable.Floor is { } floor ? Limits(floor, variable.Ceiling, style) : Maximum(variable, style));
        }

        if (!variable.HasGeneralRows || variable.CanMeet.Count > 0)
        {
            yield return new Paragraph(Rows(variable));
        }

        if (variable.HasGeneralRows)
        {
            yield return new Paragraph("`ranges` gives its limits with the general constraints counted.");
        }

        if (variable.Alternative is { } other)
        {
            string change = other.IsRaised || other.HeldAt > 0
                ? $"With it at {LimitPhrases.Beyond(other.HeldAt, !other.IsRaised, style)}"
                : "With it at 0";
            string misfit = variable.Misfit > 0 ? " and the same misfit" : "";
            yield return new Paragraph($"{change}{misfit}, {Consequence(variable, other, style)}.");
        }
    }

    private static string Pull(VariableExplanation variable, NumberStyle style)
    {
        // Only in a max-T system can a variable rise to its limit, whatever the others do.
        bool isMaxT = variable.Floor is null, isAlone = variable.ObjectiveCount == 1;
        bool isProved = !variable.Status.IsStopped();
        string objective = isAlone ? "the objective" : "the first objective";
        bool raisingPays = variable.Maximized ? variable.Cost > 0 : variable.Cost < 0;
        string effect = raisingPays
            ? $"improves {objective}{(isMaxT && isProved ? ", and it takes its maximum value" : "")}"
            : $"worsens {objective}{(isMaxT && isProved ? ", and it is no higher than the constraints need" : "")}";
        return variable switch
        {
            { ObjectiveCount: 0 } => isMaxT ? "There is no objective, so it takes its maximum value." : "There is no objective.",
            { Cost: 0 } when isMaxT && isAlone => "Its cost is 0, so it takes its maximum value.",
            { Cost: 0 } => $"Its cost in {objective} is 0.",
            { Cost: { } cost } => $"Its cost is {style.Of(cost)}, so raising it {effect}.",
            _ => $"It has no cost per unit, since {objective} is not linear.",
        };
    }

    private static string Maximum(VariableExplanation variable, NumberStyle style)
    {
        VariableLimit ceiling = variable.Ceiling;
        string top = ceiling.SetBy is null
            ? "Its maximum value is 1: no row limits it."
            : $"Its maximum value is {style.Of(ceiling.Value)}, set by {LimitPhrases.SetBy(ceiling, style)}.";
        return variable.Least > 0 ? $"{top} A bound keeps it at {LimitPhrases.Beyond(variable.Least, false, style)}." : top;
    }

    private static string Limits(VariableLimit floor, VariableLimit ceiling, NumberStyle style)
    {
        string Limit(VariableLimit limit, bool isCeiling) => $"Its {(isCeiling ? "upper" : "lower")} limit is "
            + $"{LimitPhrases.Value(limit, isCeiling, style)}, set by {LimitPhrases.SetBy(limit, style)}.";

        return (floor.SetBy, ceiling.SetBy) switch
        {
            (null, null) => "No row or bound limits it by itself.",
            (null, _) => Limit(ceiling, isCeiling: true),
            (_, null) => Limit(floor, isCeiling: false),
            _ => $"{Limit(floor, isCeiling: false)} {Limit(ceiling, isCeiling: true)}",
        };
    }

    private static string Rows(VariableExplanation variable)
    {
        string List(IEnumerable<RowReference> rows) => Phrases.List(rows, variable.ShowAll);

        RowReference[] shared = [.. variable.Meets.Except(variable.ReliedOnBy)];
        return variable switch
        {
            { CanMeet: [] } => "It cannot meet any row.",
            { Meets: [] } => $"It could meet {List(variable.CanMeet)}, but other variables do.",
            { ReliedOnBy: [] } => $"It meets {List(variable.Meets)}, but so do other variables.",
            _ when shared is [] => $"It alone meets {List(variable.Meets)}.",
            _ => $"It alone meets {List(variable.ReliedOnBy)}. It also meets {List(shared)}.",
        };
    }

    private static string Consequence(VariableExplanation variable, Alternative other, NumberStyle style)
    {
        string best = $"the best {(variable.ObjectiveCount > 1 ? "first " : "")}objective"
            + (other.Status.IsStopped() ? " found before the solve was stopped" : "");
        return other switch
        {
            { Status: SolveStatus.Infeasible, Conflict: [var row] } => $"there is no solution: {row} could not be met",
            { Status: SolveStatus.Infeasible, Conflict: [_, ..] rows } => "there is no solution: "
                + $"{Phrases.List(rows, variable.ShowAll)} could not {(rows.Count == 2 ? "both" : "all")} hold",
            { Status: SolveStatus.Infeasible } => "there is no solution",
            { Status: SolveStatus.Feasible } => "there is still a solution",
            { Status: SolveStatus.Undefined } => "the objective is undefined at every solution",
            { Status: SolveStatus.Unbounded } => "the objective has no bound",
            { Objective: { } objective } => $"{best} is {style.Of(objective)}, which is {Comparison(other.Loss, style)}",
            _ => "the solve was stopped before there was an answer",
        };
    }

    private static string Comparison(Loss? loss, NumberStyle style)
    {
        string Amount() => $"{style.Of(Math.Abs(loss.Amount))} {(loss.Amount > 0 ? "worse" : "better")}";

        return loss is null ? "just as good"
            : loss.Priority == 1 ? Amount()
            : $"just as good, but objective {loss.Priority} is {style.Of(loss.Value)}, which is {Amount()}";
    }
}
