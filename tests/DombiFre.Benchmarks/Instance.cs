using System.Globalization;
using DombiFre.Lang;
using DombiFre.Solver;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Covering;

namespace DombiFre.Benchmarks;

/// <summary>A model to minimise, whose relations share one matrix.</summary>
internal sealed record Instance(string Name, double[][] A, (string Relation, double[] B)[] Constraints, double[] Costs)
{
    public static TNorm Dombi { get; } = TNorm.Dombi(2);

    /// <summary>The best value that has been published for it; infinite if it has no solution.</summary>
    public double? BestKnown { get; init; }

    /// <summary>For bipolar rows, the matrix of 1 - x.</summary>
    public double[][]? Complemented { get; init; }

    /// <summary>The clauses that it was made from, if it was.</summary>
    public int[][]? Clauses { get; init; }

    public string Composition { get; init; } = "tnorm dombi(2)";

    /// <summary>Further constraints, each as it follows <c>subject to</c>.</summary>
    public string[] General { get; init; } = [];

    /// <summary>What the peers solve, if the model is not only clauses.</summary>
    public PeerProgram? Program { get; init; }

    public static string Row(double[] values, char separator) =>
        string.Join(separator, values.Select(value => value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>Writes the model with its matrices in CSV files beside it, or as literals.</summary>
    public void Write(string path, bool asLiteral = false, string within = "")
    {
        IEnumerable<string> Definition(string name, double[][] rows)
        {
            if (asLiteral)
            {
                return [$"{name} = [", .. rows.Select(row => Row(row, ' ')), "]"];
            }

            File.WriteAllLines(TableOf(path, name), rows.Select(row => Row(row, ',')));
            return [$"{name} = load(\"{Path.GetFileName(TableOf(path, name))}\")"];
        }

        string left = Complemented is null ? "A o x" : "max(A o x, N o (1 - x))";
        File.WriteAllLines(path, (string[])
        [
            .. Definition("A", A), .. Complemented is null ? [] : Definition("N", Complemented),
            Composition, $"c = [{Row(Costs, ' ')}]", "minimize c * x",
            .. Constraints.Select(constraint => $"subject to {left} {constraint.Relation} [{Row(constraint.B, ' ')}] {within}"),
            .. General.Select(constraint => $"subject to {constraint}"),
        ]);
    }

    public static string TableOf(string model, string matrix) => Path.ChangeExtension(model, $"{matrix}.csv");

    /// <summary>The relations of a model that is not bipolar, under Dombi's t-norm.</summary>
    public FuzzySystem ToSystem()
    {
        static Relation Parse(string relation) =>
            relation switch { "<=" => Relation.AtMost, ">=" => Relation.AtLeast, _ => Relation.Equal };

        return new FuzzySystem(Constraints.Select(each => new Constraint(Matrix.Own(A), Parse(each.Relation), each.B, Dombi)));
    }

    /// <summary>Its program, its clauses, or else the cover that our lowering leaves, with a variable for each level.</summary>
    public PeerProgram ForPeers() => Program ?? (Clauses is null ? LoweredCover() : PeerProgram.OfClauses(Costs, Clauses));

    private PeerProgram LoweredCover()
    {
        var lowered = new SeparableProblem(ToSystem().Lowered(default).Clauses, (j, low, _) => (low, Costs[j] * low));
        CoverProblem cover = lowered.Cover().Problem;
        List<int>[] rows = [.. Enumerable.Range(0, cover.RowCount).Select(_ => new List<int>())];
        foreach (var (bottom, end) in cover.LevelStart.Zip(cover.LevelStart.Skip(1)))
        {
            for (int level = bottom; level < end; level++)
            {
                Array.ForEach(cover.Rows[cover.RowStart[bottom]..cover.RowStart[level + 1]], row => rows[row].Add(level + 1));
            }
        }

        // Whole costs are made exactly whole again, so that a peer can use that.
        double[] costs = Array.ConvertAll(cover.LevelCost, cost => Numeral.RoundToSignificant(cost, 13));
        return PeerProgram.OfClauses(costs, rows, lowered.StartCosts.Sum());
    }
}
