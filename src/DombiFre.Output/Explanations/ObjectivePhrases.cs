using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Output.Explanations;

/// <summary>What was recognised in an objective, how that is solved, and why the answer is optimal.</summary>
internal static class ObjectivePhrases
{
    public static IEnumerable<string> Of(IReadOnlyList<ObjectiveMethod> methods, bool hasMixedSigns, SolveStatus status)
    {
        ObjectiveMethod first = methods[0];
        string subject = methods.Count == 1 ? "The objective" : "The first objective";
        yield return $"{Structure(first, subject)} {Method(first, hasMixedSigns)}";
        foreach ((int index, ObjectiveMethod later) in methods.Index().Skip(1))
        {
            yield return $"{Structure(later, $"Objective {index + 1}")} It is optimised among the optima of those before it.";
        }

        if (status == SolveStatus.Optimal)
        {
            yield return Proof(first, hasMixedSigns);
        }
        else if (status.IsStopped())
        {
            yield return status == SolveStatus.Unproved
                ? "The search could not close the gap, so the answer is not proved optimal."
                : "The search was stopped, so the answer is not proved optimal.";
        }
    }

    private static string Structure(ObjectiveMethod method, string subject)
    {
        ObjectiveStructure found = method.Found;
        string kind = found switch
        {
            { Kind: ObjectiveKind.Linear } => "linear",
            { Kind: ObjectiveKind.Separable, IsProduct: true } =>
                "separable: a product of functions of one variable each, whose logarithm is a sum",
            { Kind: ObjectiveKind.Separable } => "separable: a sum of functions of one variable each",
            { Kind: ObjectiveKind.Minimax } => "minimax: the worst of several functions of one variable each",
            { Kind: ObjectiveKind.Fractional } => "fractional: a ratio N/D of two sums of functions of one variable each",
            _ => "general: it was not recognised as linear, separable, minimax or fractional",
        };
        string outer = Phrases.List(found.OuterFunctions.Select(name => $"`{name}`"));
        return found.OuterFunctions.Count == 0 || found.Kind == ObjectiveKind.General
            ? $"{subject} is {kind}."
            : $"{subject}, apart from the monotone {outer} around it, is {kind}.";
    }

    private static string Method(ObjectiveMethod method, bool hasMixedSigns) => method.Found.Kind switch
    {
        ObjectiveKind.Linear or ObjectiveKind.Separable =>
            "So meeting a row with one variable has a fixed cost, that of the variable's best value among those that meet it. "
            + "A branch and bound finds the cheapest way to meet every row.",
        ObjectiveKind.Minimax when hasMixedSigns =>
            "A bisection on its value asks at each step whether some solution keeps every function that good.",
        ObjectiveKind.Minimax => "So each row takes the variable that meets it most cheaply, and no search is needed.",
        ObjectiveKind.Fractional =>
            "Dinkelbach's method optimises N - q D, which is separable, for better and better ratios q, by branch and bound.",
        _ => "An interval branch and bound splits the variables' ranges and the rows' alternatives into boxes, "
            + "and bounds the objective on each box with outward rounding.",
    };

    private static string Proof(ObjectiveMethod method, bool hasMixedSigns) => method.Found.Kind switch
    {
        ObjectiveKind.Linear or ObjectiveKind.Separable =>
            "The answer is optimal because the bound of every other branch is no better, to a relative gap of 1e-9.",
        ObjectiveKind.Minimax when hasMixedSigns =>
            "The answer is optimal because no solution exists at any better value, to a relative gap of 1e-9.",
        ObjectiveKind.Minimax =>
            "The answer is optimal because its value is forced: by one row, whose cheapest variable gives it, "
            + "or by one variable, which can do no better within its limits.",
        ObjectiveKind.Fractional =>
            "The answer is optimal because the last search finds no solution with a better ratio, to a gap of 1e-6.",
        _ => "The answer is optimal because no box that holds a solution has a bound that is better by more than the gap.",
    };
}
