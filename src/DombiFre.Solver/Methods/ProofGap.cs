using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Methods;

/// <summary>
/// How close a bound must come to a value to prove it optimal: a millionth of the function's size. The size is max(1, |value|),
/// but is less for a function with small weights or one that varies little, and the gap is never less than the function's
/// rounding allows. Sampling only chooses the gap. The bound that is reported is the one that was proved.
/// </summary>
internal sealed class ProofGap
{
    public const double Share = 1e-6;

    private const int SampleCount = 16;

    private readonly double offset;

    // The largest weight, if that is below 1.
    private readonly double unit;
    private readonly double rangeWidth;

    // The least width of the function's enclosure at a point.
    private readonly double noise;

    // Values of the function in the box, rising, that differ by more than rounding.
    private readonly List<double> samples = [];

    /// <param name="tape">The function.</param>
    /// <param name="offset">The constant that the objective adds to it.</param>
    /// <param name="system">The solutions.</param>
    /// <param name="stop">Ends the sampling.</param>
    public ProofGap(Tape tape, double offset, ClauseSystem system, Deadline stop)
    {
        this.offset = offset;
        unit = tape.Nodes[^1] is { Operation: Operation.Sum, Weights: [_, ..] weights } ? Math.Min(1, weights.Max(Math.Abs)) : 1;
        (var enclosure, var random) = (new Enclosure(tape), new Xorshift());
        Interval[] box = Array.ConvertAll(tape.Variables, variable => new Interval(system.Low[variable], system.High[variable]));
        rangeWidth = enclosure.Evaluate(box).Width;
        Interval[] values =
        [
            .. Enumerable.Range(0, SampleCount).TakeWhile(_ => !stop.HasPassed)
                .Select(_ => enclosure.Evaluate(Array.ConvertAll(
                    box, range => (Interval)range.Clamp(range.Low + (range.Width * (1 + random.Next(1_000_002)) / 1_000_003)))))
                .Where(value => value.IsFinite).OrderBy(value => value.Low),
        ];
        noise = values.Length == 0 ? 0 : values.Min(value => value.Width);
        samples.AddRange(values.Where((value, i) => i == 0 || value.Low > values[i - 1].High).Select(value => value.Middle));
    }

    public double At(double value)
    {
        // The median, since a function may be vast in one corner and its optimum among small values in another.
        double variation =
            samples.Count >= 3 ? samples.Select(sample => Math.Abs(sample - value)).Order().ElementAt(samples.Count / 2)
            : rangeWidth > 0 ? rangeWidth
            : double.PositiveInfinity;
        double size = Math.Min(Math.Max(unit, Math.Abs(value)), Math.Max(1, Math.Abs(value + offset)));
        double wanted = Math.Min(Share * size, Math.Max(10 * Share * variation, 1e3 * noise));
        double attainable = Math.Max(Math.Min(16 * noise, Share * variation), 1e-13 * Math.Abs(value));
        return Math.Max(wanted, attainable + 1e-290);
    }
}
