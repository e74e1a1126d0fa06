namespace DombiFre.Solver.Covering.Formulas;

/// <summary>
/// Finds clauses that have no solution, though any fewer of them have: Chinneck and Dravnieks's deletion filter, where each
/// refutation also drops the clauses that it did not use.
/// </summary>
internal static class UnsatisfiableCore
{
    /// <summary>The clauses in rising order, or null if the formula has a solution.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="given">How many of its first clauses always hold. They are never listed.</param>
    /// <param name="stop">Throws when cancelled.</param>
    public static List<int>? Of(Cnf formula, int given, Deadline stop)
    {
        List<int>? Refute(IEnumerable<int> clauses)
        {
            var search = new ConflictSearch(formula, Enumerable.Range(0, given).Concat(clauses), keepsCore: true);
            search.FindWithin(double.PositiveInfinity, long.MaxValue, stop);
            stop.ThrowIfPassed();
            return search.IsExhausted ? search.Core().FindAll(clause => clause >= given) : null;
        }

        List<int>? core = Refute(Enumerable.Range(given, formula.ClauseCount - given));

        // A clause that was needed is in every smaller core too, so those already tried keep their places.
        for (int needed = 0; needed < core?.Count;)
        {
            List<int>? fewer = Refute([.. core[..needed], .. core[(needed + 1)..]]);
            (core, needed) = fewer is null ? (core, needed + 1) : (fewer, needed);
        }

        return core;
    }
}
