using DombiFre.Solver.Covering.Formulas;
using DombiFre.Solver.Covering.Tree;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Covering.Heuristics;

/// <summary>
/// Row-weighting local search, after Gao, Yao, Weise and Li's for set cover. It keeps the cost within the cutoff, flips a
/// variable to satisfy a broken clause, and makes clauses weigh more the longer they stay broken, which drives it out of local
/// optima.
/// </summary>
internal sealed class LocalSearch
{
    // Of more true variables than this, only a sample is compared when one has to go.
    private const int MostCompared = 512;

    private readonly Effort effort = new();
    private readonly Xorshift random = new();
    private readonly CoreFormula core;
    private readonly Cnf formula;
    private readonly double[] perCost;

    // By variable: the weight that flipping it would satisfy less the weight that it would break, and its place in `held`.
    private readonly long[] score;
    private readonly long[] lastMoved;
    private readonly int[] placeInHeld;
    private readonly int[] held;

    private readonly ClauseState[] clauses;
    private readonly int[] broken;

    private int heldCount;
    private int brokenCount;
    private double cost;

    // The weight lost for each unit of cost saved, when a variable was last dropped.
    private double exchangeRate;

    // Starts high enough that no variable counts as just moved.
    private long moves = 10;

    public LocalSearch(CoreFormula core)
    {
        (this.core, formula, cost) = (core, core.Formula, core.Settled.Cost);
        int count = formula.VariableCount;
        (score, lastMoved, placeInHeld, held) = (new long[count], new long[count], new int[count], new int[count]);
        (clauses, broken) = (new ClauseState[formula.ClauseCount], new int[formula.ClauseCount]);
        placeInHeld.AsSpan().Fill(-1);

        // A variable that costs nothing is rated as a very cheap one.
        double cheap = 0.01 * formula.Costs.Where(each => each > 0).DefaultIfEmpty(1).Min();
        perCost = Array.ConvertAll(formula.Costs, each => 1 / Math.Max(each, cheap));
        for (int index = 0; index < clauses.Length; index++)
        {
            ref ClauseState clause = ref clauses[index];
            clause.Weight = 1;
            foreach (int literal in formula.Clause(index))
            {
                if (!BinaryLiteral.IsPositive(literal))
                {
                    (clause.TrueCount, clause.Holders) = (clause.TrueCount + 1, clause.Holders ^ BinaryLiteral.Variable(literal));
                }
            }

            if (clause.TrueCount == 0)
            {
                MarkBroken(index);
            }
            else if (clause.TrueCount == 1)
            {
                score[clause.Holders]--;
            }
        }

        Array.ForEach(core.Start, Flip);
    }

    /// <summary>The least effort to spend before judging it, which is many times what it took to set up.</summary>
    public long FairTrial => 2000L * formula.EntryCount;

    /// <summary>Searches on for a given effort, offering each solution that is within the incumbent's cutoff.</summary>
    public void Run(Incumbent incumbent, long budget, Deadline stop)
    {
        for (long end = effort.Spent + budget; effort.Spent < end && !stop.HasPassed; moves++)
        {
            int flipped = brokenCount == 0 ? -1 : BestToFlip(broken[random.Next(brokenCount)]);
            if (flipped >= 0)
            {
                Flip(flipped);
            }

            while ((brokenCount == 0 || cost > incumbent.Cutoff) && !stop.HasPassed)
            {
                if (brokenCount == 0 && cost <= incumbent.Cutoff)
                {
                    Offer(incumbent);
                }

                if (heldCount == 0)
                {
                    return;
                }

                Flip(BestToDrop(flipped));
            }

            foreach (int clause in broken.AsSpan(0, brokenCount))
            {
                clauses[clause].Weight++;
                AddToScores(clause, 1);
            }
        }
    }

    private void Offer(Incumbent incumbent)
    {
        List<int> items = [.. core.Settled.Items];
        cost = core.Settled.Cost;
        foreach (int variable in held.AsSpan(0, heldCount))
        {
            items.Add(core.Origins[variable]);
            cost += formula.Costs[variable];
        }

        incumbent.Offer(items);
        effort.Add((200L * items.Count) + (10L * clauses.Length));
    }

    /// <summary>
    /// The variable that gains most weight for its cost, or the longest unmoved of such, avoiding those just flipped. Making one
    /// false saves its cost instead of spending it, which is worth the exchange rate twice over.
    /// </summary>
    private int BestToFlip(int clause)
    {
        ReadOnlySpan<int> literals = formula.Clause(clause);
        int best = BinaryLiteral.Variable(literals[random.Next(literals.Length)]);
        double most = double.NegativeInfinity;
        long recent = moves - 2 - random.Next(3);
        foreach (int literal in literals)
        {
            int variable = BinaryLiteral.Variable(literal);
            double gain = (score[variable] * perCost[variable]) + (BinaryLiteral.IsPositive(literal) ? 0 : 2 * exchangeRate);
            if (gain >= most && lastMoved[variable] < recent && (gain > most || lastMoved[variable] < lastMoved[best]))
            {
                (best, most) = (variable, gain);
            }
        }

        effort.Add(100 + (4 * literals.Length));
        return best;
    }

    private int BestToDrop(int spared)
    {
        int best = held[0];
        double most = double.NegativeInfinity;
        int count = Math.Min(heldCount, MostCompared);
        int start = count < heldCount ? Math.Clamp(random.Next(heldCount + count) - count, 0, heldCount - count) : 0;
        foreach (int variable in held.AsSpan(start, count))
        {
            double gain = score[variable] * perCost[variable];
            if (gain >= most && variable != spared && formula.Costs[variable] > 0
                && (gain > most || lastMoved[variable] < lastMoved[best]))
            {
                (best, most) = (variable, gain);
            }
        }

        exchangeRate = Math.Max(0, -score[best] * perCost[best]);
        effort.Add(100 + (4 * count));
        return best;
    }

    private void Flip(int variable)
    {
        bool rises = placeInHeld[variable] < 0;
        long gain = score[variable];
        ReadOnlySpan<int> gaining = formula.ClausesWith(BinaryLiteral.Of(variable, rises));
        ReadOnlySpan<int> losing = formula.ClausesWith(BinaryLiteral.Of(variable, !rises));
        foreach (int index in gaining)
        {
            ref ClauseState clause = ref clauses[index];
            if (clause.TrueCount == 0)
            {
                int last = broken[clause.PlaceInBroken] = broken[--brokenCount];
                clauses[last].PlaceInBroken = clause.PlaceInBroken;
                AddToScores(index, -clause.Weight);
            }
            else if (clause.TrueCount == 1)
            {
                score[clause.Holders] += clause.Weight;
            }

            (clause.TrueCount, clause.Holders) = (clause.TrueCount + 1, clause.Holders ^ variable);
        }

        foreach (int index in losing)
        {
            ref ClauseState clause = ref clauses[index];
            clause.Holders ^= variable;
            if (--clause.TrueCount == 0)
            {
                MarkBroken(index);
            }
            else if (clause.TrueCount == 1)
            {
                score[clause.Holders] -= clause.Weight;
            }
        }

        if (rises)
        {
            (held[heldCount], placeInHeld[variable]) = (variable, heldCount++);
        }
        else
        {
            int last = held[placeInHeld[variable]] = held[--heldCount];
            (placeInHeld[last], placeInHeld[variable]) = (placeInHeld[variable], -1);
        }

        // Flipping back would undo the gain exactly.
        (score[variable], lastMoved[variable]) = (-gain, moves);
        cost += rises ? formula.Costs[variable] : -formula.Costs[variable];
        effort.Add(12 * (gaining.Length + losing.Length));
    }

    private void MarkBroken(int clause)
    {
        clauses[clause].PlaceInBroken = brokenCount;
        broken[brokenCount++] = clause;
        AddToScores(clause, clauses[clause].Weight);
    }

    private void AddToScores(int clause, long weight)
    {
        ReadOnlySpan<int> literals = formula.Clause(clause);
        long[] scores = score;
        foreach (int literal in literals)
        {
            scores[BinaryLiteral.Variable(literal)] += weight;
        }

        effort.Add(20 + (2 * literals.Length));
    }

    private struct ClauseState
    {
        public long Weight;
        public int TrueCount;

        /// <summary>The exclusive or of the variables that satisfy it, which names the variable when there is only one.</summary>
        public int Holders;
        public int PlaceInBroken;
    }
}
