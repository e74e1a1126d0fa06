using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DombiFre.Solver.Support;

/// <summary>
/// The innermost loops. No sum runs across the lanes of a vector and nothing is fused, so each gives the same bits at any vector
/// width as its scalar tail, which is all that runs without vector hardware.
/// </summary>
internal static class VectorLoops
{
    private static int Width => Vector<double>.Count;

    /// <summary>target += factor × source.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        source = source[..target.Length];
        int i = 0;
        for (int end = VectorEnd(target.Length); i < end; i += Width)
        {
            Store(Load(target, i) + (factor * Load(source, i)), target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>
    /// For each listed line of a matrix in turn: sum += weight × line, then line -= weight × change. Doing both to four lines at
    /// once reads the matrix only once, and the two vectors a quarter as often.
    /// </summary>
    public static void SumAndEliminate(
        Span<double> matrix, int stride, ReadOnlySpan<int> lines, ReadOnlySpan<double> weights,
        ReadOnlySpan<double> change, Span<double> sum)
    {
        int length = sum.Length, done = 0;
        change = change[..length];
        for (; done + 4 <= lines.Length; done += 4)
        {
            var (a, b, c, d) = (lines[done], lines[done + 1], lines[done + 2], lines[done + 3]);
            SumAndEliminateFour(
                ref First(matrix.Slice(a * stride, length)), ref First(matrix.Slice(b * stride, length)),
                ref First(matrix.Slice(c * stride, length)), ref First(matrix.Slice(d * stride, length)),
                (weights[a], weights[b], weights[c], weights[d]), ref First(change), sum);
        }

        foreach (int line in lines[done..])
        {
            AddScaled(sum, weights[line], matrix.Slice(line * stride, length));
            AddScaled(matrix.Slice(line * stride, length), -weights[line], change);
        }
    }

    /// <summary>
    /// The first place with the greatest rate / (reduced cost + tolerance) above <paramref name="best"/>, which it raises; or -1.
    /// Rates up to
    /// <paramref name="least"/> do not count, and a negative reduced cost counts as 0. The tolerance favours high rates among
    /// near ties.
    /// </summary>
    public static int RatioTest(
        ReadOnlySpan<double> rates, ReadOnlySpan<double> reducedCosts, double tolerance, double least, ref double best)
    {
        reducedCosts = reducedCosts[..rates.Length];
        int found = -1, end = VectorEnd(rates.Length);
        double ratio = best;
        var tolerances = new Vector<double>(tolerance);
        for (int i = 0; i < rates.Length;)
        {
            var ratios = new Vector<double>(ratio);
            while (i < end && !Vector.GreaterThanAny(Load(rates, i), ratios * (Load(reducedCosts, i) + tolerances)))
            {
                i += Width;
            }

            for (int stop = i < end ? i + Width : rates.Length; i < stop; i++)
            {
                double reducedCost = double.MaxNative(reducedCosts[i], 0) + tolerance;
                if (rates[i] > ratio * reducedCost && rates[i] > least)
                {
                    (found, ratio) = (i, rates[i] / reducedCost);
                }
            }
        }

        best = ratio;
        return found;
    }

    /// <summary>
    /// The first place with the greatest value² / weight above <paramref name="best"/>, which it raises; or -1. Only values below
    /// <paramref name="limit"/>, which is negative, count.
    /// </summary>
    public static int MostInfeasible(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double limit, ref double best)
    {
        weights = weights[..values.Length];
        int found = -1, end = VectorEnd(values.Length);
        double ratio = best;
        var limits = new Vector<double>(limit);
        for (int i = 0; i < values.Length;)
        {
            for (var ratios = new Vector<double>(ratio); i < end; i += Width)
            {
                Vector<double> block = Load(values, i);
                Vector<long> isBetter = Vector.GreaterThan(block * block, ratios * Load(weights, i));
                if ((isBetter & Vector.LessThan(block, limits)) != Vector<long>.Zero)
                {
                    break;
                }
            }

            for (int stop = i < end ? i + Width : values.Length; i < stop; i++)
            {
                if (values[i] * values[i] > ratio * weights[i] && values[i] < limit)
                {
                    (found, ratio) = (i, values[i] * values[i] / weights[i]);
                }
            }
        }

        best = ratio;
        return found;
    }

    /// <summary>
    /// Moves the rows' surpluses and, by Forrest and Goldfarb's formula, their edge weights, and clears the changes. Each change
    /// is the row's share of the distance and its edge's product with the leaving one, whose weight is given.
    /// </summary>
    public static void MoveRows(
        Span<Vector128<double>> changes, double distance, double weight, Span<double> values, Span<double> weights)
    {
        values = values[..changes.Length];
        weights = weights[..changes.Length];
        Span<Vector128<double>> valuePairs = MemoryMarshal.Cast<double, Vector128<double>>(values);
        Span<Vector128<double>> weightPairs = MemoryMarshal.Cast<double, Vector128<double>>(weights)[..valuePairs.Length];
        Vector128<double> distances = Vector128.Create(distance), lengths = Vector128.Create(weight), one = Vector128<double>.One;
        for (int pair = 0; pair < valuePairs.Length; pair++)
        {
            Vector128<double> first = changes[2 * pair], second = changes[(2 * pair) + 1];
            Vector128<double> own = Vector128.Create(first[0], second[0]), shared = Vector128.Create(first[1], second[1]);
            valuePairs[pair] += distances * own;
            weightPairs[pair] = Vector128.MaxNative(weightPairs[pair] + (own * ((own * lengths) - (shared + shared))), one);
        }

        if (changes.Length % 2 == 1)
        {
            var (own, shared) = (changes[^1][0], changes[^1][1]);
            values[^1] += distance * own;
            weights[^1] = double.MaxNative(weights[^1] + (own * ((own * weight) - (shared + shared))), 1);
        }

        changes.Clear();
    }

    /// <summary>target *= factors, entry by entry.</summary>
    public static void Multiply(Span<double> target, ReadOnlySpan<double> factors)
    {
        factors = factors[..target.Length];
        int i = 0;
        for (int end = VectorEnd(target.Length); i < end; i += Width)
        {
            Store(Load(target, i) * Load(factors, i), target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] *= factors[i];
        }
    }

    /// <summary>target ^= source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Xor(Span<ulong> target, ReadOnlySpan<ulong> source)
    {
        source = source[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            target[i] ^= source[i];
        }
    }

    /// <summary>A bit for each of up to 64 values, which is set if its size is above the limit.</summary>
    public static ulong LargerThan(ReadOnlySpan<double> values, double limit)
    {
        ulong bits = 0;
        int i = 0;
        for (var limits = Vector128.Create(limit); Vector128.IsHardwareAccelerated && i <= values.Length - 4; i += 4)
        {
            Vector128<double> low = Vector128.LoadUnsafe(ref First(values), (uint)i);
            Vector128<double> high = Vector128.LoadUnsafe(ref First(values), (uint)i + 2);
            uint four = Vector128.GreaterThan(Vector128.Abs(low), limits).ExtractMostSignificantBits()
                | (Vector128.GreaterThan(Vector128.Abs(high), limits).ExtractMostSignificantBits() << 2);
            bits |= (ulong)four << i;
        }

        for (; i < values.Length; i++)
        {
            bits |= (Math.Abs(values[i]) > limit ? 1UL : 0) << i;
        }

        return bits;
    }

    /// <summary>Adds a value at each place. The places are not checked: they must lie inside the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Span<double> target, ReadOnlySpan<int> places, double value)
    {
        ref double first = ref MemoryMarshal.GetReference(target);
        foreach (int place in places)
        {
            Unsafe.Add(ref first, (uint)place) += value;
        }
    }

    /// <inheritdoc cref="Scatter(Span{double}, ReadOnlySpan{int}, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Span<Vector128<double>> target, ReadOnlySpan<int> places, Vector128<double> value)
    {
        ref Vector128<double> first = ref MemoryMarshal.GetReference(target);
        foreach (int place in places)
        {
            Unsafe.Add(ref first, (uint)place) += value;
        }
    }

    /// <summary>Running sums within each of the runs that the values fall into. Each place names the start of its run.</summary>
    public static void RunningSums(Span<double> values, ReadOnlySpan<int> starts)
    {
        for (int end = values.Length; end > 0; end = starts[end - 1])
        {
            Span<double> run = values[starts[end - 1]..end];
            double sum = 0;

            // Four values are summed apart first, so that the processor waits for one addition and not for four.
            for (; run.Length >= 4; run = run[4..])
            {
                double one = run[0], two = one + run[1], three = two + run[2], four = three + run[3];
                (run[0], run[1], run[2]) = (sum + one, sum + two, sum + three);
                run[3] = sum += four;
            }

            foreach (ref double value in run)
            {
                value = sum += value;
            }
        }
    }

    private static void SumAndEliminateFour(
        ref double a, ref double b, ref double c, ref double d, in (double A, double B, double C, double D) weights,
        ref double change, Span<double> sum)
    {
        Vector<double> wa = new(weights.A), wb = new(weights.B), wc = new(weights.C), wd = new(weights.D);
        ref double total = ref First(sum);
        nuint i = 0;
        for (nuint end = (nuint)VectorEnd(sum.Length); i < end; i += (nuint)Width)
        {
            Vector<double> va = Vector.LoadUnsafe(ref a, i), vb = Vector.LoadUnsafe(ref b, i);
            Vector<double> vc = Vector.LoadUnsafe(ref c, i), vd = Vector.LoadUnsafe(ref d, i);
            Vector<double> by = Vector.LoadUnsafe(ref change, i);
            (Vector.LoadUnsafe(ref total, i) + (wa * va) + (wb * vb) + (wc * vc) + (wd * vd)).StoreUnsafe(ref total, i);
            (va - (wa * by)).StoreUnsafe(ref a, i);
            (vb - (wb * by)).StoreUnsafe(ref b, i);
            (vc - (wc * by)).StoreUnsafe(ref c, i);
            (vd - (wd * by)).StoreUnsafe(ref d, i);
        }

        for (; i < (nuint)sum.Length; i++)
        {
            SumAndEliminateOne(ref Unsafe.Add(ref a, i), weights.A, Unsafe.Add(ref change, i), ref Unsafe.Add(ref total, i));
            SumAndEliminateOne(ref Unsafe.Add(ref b, i), weights.B, Unsafe.Add(ref change, i), ref Unsafe.Add(ref total, i));
            SumAndEliminateOne(ref Unsafe.Add(ref c, i), weights.C, Unsafe.Add(ref change, i), ref Unsafe.Add(ref total, i));
            SumAndEliminateOne(ref Unsafe.Add(ref d, i), weights.D, Unsafe.Add(ref change, i), ref Unsafe.Add(ref total, i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumAndEliminateOne(ref double entry, double weight, double change, ref double sum)
    {
        sum += weight * entry;
        entry -= weight * change;
    }

    /// <summary>How much of a length whole vectors take.</summary>
    private static int VectorEnd(int length) => Vector.IsHardwareAccelerated ? length & -Width : 0;

    private static ref double First(ReadOnlySpan<double> values) => ref MemoryMarshal.GetReference(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> values, int at) => Vector.LoadUnsafe(ref First(values), (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> vector, Span<double> values, int at) =>
        vector.StoreUnsafe(ref First(values), (uint)at);
}
