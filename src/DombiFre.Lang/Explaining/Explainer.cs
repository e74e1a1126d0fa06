using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Solver;

namespace DombiFre.Lang.Explaining;

/// <summary>The explanations of a solved model that a document shows. Any member may throw once the token is cancelled.</summary>
public sealed class Explainer(Model model, SolveResult answer, Deadline stop)
{
    private ModelFacts Facts => field ??= new ModelFacts(model, stop);

    /// <summary>What <c>explain</c> gives.</summary>
    public Explanation Steps() => model.General is []
        ? StepsExplainer.Explain(Facts, answer, all: false) with { Labels = answer.Labels }
        : GeneralExplainer.Steps(model, answer);

    public InfeasibleExplanation Infeasible() => model.General is []
        ? InfeasibleExplainer.Explain(Facts, answer.LeastTolerance) with { Labels = answer.Labels }
        : GeneralExplainer.Infeasible(model, answer, stop) with { Labels = answer.Labels };

    /// <summary>Ghodousian and Zal's branch and bound, or null if there is no answer or that search does not apply.</summary>
    public TreeExplanation? Tree(int budget) => answer.X is not null && Facts.SuitsPaperSearch
        ? SearchExplainer.Tree(Facts, model.Objective!, budget) with { Labels = answer.Labels }
        : null;

    /// <summary>What the reduction makes of each entry, or null if the system is not max-T or has no rows.</summary>
    public MatrixMap? Map() => Facts.Reduction is { IsMaxT: true, Rows.Count: > 0 } ? new MatrixMap(Facts, answer.X) : null;
}
