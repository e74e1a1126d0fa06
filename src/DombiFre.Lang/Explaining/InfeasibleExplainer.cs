using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Explaining;

/// <summary>Why a model has no solution, and what would give it one.</summary>
internal static class InfeasibleExplainer
{
    /// <param name="facts">The model.</param>
    /// <param name="knownLeast">The least tolerance, if a solve has found it already: it takes about 40 passes.</param>
    public static InfeasibleExplanation Explain(ModelFacts facts, double? knownLeast)
    {
        (Reduction reduction, Model model) = (facts.Reduction, facts.Model);
        InfeasibleExplanation explanation = Conflict(facts);
        if (explanation.Feasible)
        {
            return explanation;
        }

        double least = knownLeast ?? reduction.LeastTolerance();
        if (double.IsInfinity(least))
        {
            return explanation;
        }

        bool isRounding = LooksLikeRounding(model.System, least);
        IReadOnlyList<Repair> repairs = reduction.Repairs(least);
        return explanation with
        {
            LeastTolerance = least,
            LooksLikeRounding = isRounding,
            SuggestedTolerance = RoundUp(least, isRounding ? 1 : 3),
            Repair = [.. repairs.Select(repair => Describe(model, repair))],
            HasBands = facts.HasBands,
            ToFit = [.. repairs.Select(repair => repair.Row.Constraint).Distinct().Select(each => ToFit(model, each))],
        };
    }

    /// <summary>The conflict among the relations and bounds, if there is one, and why it is one.</summary>
    public static InfeasibleExplanation Conflict(ModelFacts facts)
    {
        if (facts.Reduction.IsFeasible)
        {
            return new InfeasibleExplanation(Feasible: true) { Misfit = facts.Reduction.Misfit };
        }

        Conflict conflict = facts.Reduction.Conflict();
        return new InfeasibleExplanation(Feasible: false)
        {
            Conflict = [.. conflict.Rows.Select(facts.Model.Refer), .. conflict.Bounds.Select(facts.Model.ReferToBound)],
            Demand = DemandOf(facts, conflict),
        };
    }

    /// <summary>The least tolerance rounded up to one digit, if the miss can be the rounding of the data.</summary>
    public static double? ToleranceForRounding(FuzzySystem system, double leastTolerance) =>
        LooksLikeRounding(system, leastTolerance) ? RoundUp(leastTolerance, 1) : null;

    public static double RoundUp(double value, int digits)
    {
        double nearest = Numeral.RoundToSignificant(value, digits);
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - digits + 1);
        return nearest >= value ? nearest : Numeral.RoundToSignificant(nearest + lastDigit, digits);
    }

    /// <summary>
    /// Whether the miss is tiny, or at most one unit in the sides' last decimal: 0.01 for sides such as 0.35. Sides with one
    /// decimal are taken to be exact.
    /// </summary>
    private static bool LooksLikeRounding(FuzzySystem system, double leastTolerance)
    {
        IEnumerable<double> sides = system.Rows.SelectMany(index => system.Constraints[index.Constraint] switch
        {
            { IsTwoSided: true } band => new[] { band.Low[index.Row], band.High[index.Row] }.Select(side => Math.Round(side, 12)),
            var constraint => [constraint.B[index.Row]],
        });
        bool IsEnough(int digits) => sides.All(side => Math.Round(side, digits) == side);
        int decimals = Enumerable.Range(0, 6).FirstOrDefault(IsEnough, 6);
        return decimals >= 2 && leastTolerance <= Math.Pow(10, -decimals);
    }

    private static Demand? DemandOf(ModelFacts facts, Conflict conflict) => conflict.Demand is not { } demand
        ? null
        : new Demand(
            facts.Model.Refer(demand),
            conflict.Target,
            conflict.Extreme,
            [.. conflict.Candidates.Select(candidate => facts.Describe(candidate, answer: null))])
        {
            Kind = conflict.Kind,
            Form = demand.Row is { } row ? ModelFacts.FormOf(facts.RowAt(row).Constraint) : null,
            Tolerance = demand.Row is { } own && facts.HasWideTolerance ? facts.RowAt(own).Tolerance : 0,
        };

    private static ConstraintToFit ToFit(Model model, int index)
    {
        Constraint constraint = model.System.Constraints[index];
        return new ConstraintToFit(model.Relations[index].Name, constraint.Width is not null, constraint.IsTwoSided);
    }

    private static RowRepair Describe(Model model, Repair repair)
    {
        (int constraint, int row) = (repair.Row.Constraint, repair.Row.Row);
        string? name = model.RightSideName(constraint);
        string? assignment = name is null ? null : $"{name}[{row + 1}] = {Numeral.Exact(repair.To)}";
        return new RowRepair(model.Refer(repair.Row), repair.From, repair.To, assignment);
    }
}
