using DombiFre.Solver.Covering.LadderMethod.Nodes;
using DombiFre.Solver.Support;

namespace DombiFre.Solver.Tests.Covering;

/// <summary>
/// Each vectorised loop must give the very bits of the plain one. The lengths run from below one vector, where only the scalar
/// fallback runs, to several of the widest.
/// </summary>
public class VectorLoopTests
{
    private readonly Random random = new(1);

    public static TheoryData<int> Lengths => [0, 1, 2, 3, 4, 7, 8, 9, 15, 16, 31, 64, 67, 200];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void AddScaledMatchesThePlainLoop(int length)
    {
        double[] target = Numbers(length), source = Numbers(length);
        double[] expected = [.. target.Zip(source, (t, s) => t + (0.3 * s))];

        VectorLoops.AddScaled(target, 0.3, source);

        Assert.Equal(expected, target);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void MultiplyMatchesThePlainLoop(int length)
    {
        double[] target = Numbers(length), factors = Numbers(length);
        double[] expected = [.. target.Zip(factors, (t, f) => t * f)];

        VectorLoops.Multiply(target, factors);

        Assert.Equal(expected, target);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void SumAndEliminateMatchesThePlainLoop(int length)
    {
        int stride = length + 3;
        int[] lines = [0, 2, 3, 4, 6, 7, 8, 10, 11, 12, 13];
        double[] matrix = Numbers(14 * stride), weights = Numbers(14), change = Numbers(length), sum = Numbers(length);
        double[] expectedMatrix = [.. matrix], expectedSum = [.. sum];
        foreach (int line in lines)
        {
            for (int i = 0; i < length; i++)
            {
                expectedSum[i] += weights[line] * matrix[(line * stride) + i];
                expectedMatrix[(line * stride) + i] -= weights[line] * change[i];
            }
        }

        VectorLoops.SumAndEliminate(matrix, stride, lines, weights, change, sum);

        Assert.Equal(expectedMatrix, matrix);
        Assert.Equal(expectedSum, sum);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void RatioTestFindsTheFirstGreatestRatio(int length)
    {
        // Powers of two, so that ties are exact.
        double[] someRates = [-1, 0, 0.125, 1, 2, 4], someRooms = [-0.5, 0, 1, 3, 3, 7, 7, double.PositiveInfinity];
        for (int trial = 0; trial < 50; trial++)
        {
            double[] rates = random.GetItems(someRates, length), reducedCosts = random.GetItems(someRooms, length);
            double[] ratios = [.. rates.Zip(reducedCosts, (rate, room) => rate > 0.25 ? rate / (Math.Max(room, 0) + 1) : 0)];
            double best = 0, expected = ratios.DefaultIfEmpty().Max();

            int found = VectorLoops.RatioTest(rates, reducedCosts, 1, 0.25, ref best);

            Assert.Equal((expected > 0 ? Array.IndexOf(ratios, expected) : -1, expected), (found, best));
        }
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void MostInfeasibleFindsTheFirstGreatestRatio(int length)
    {
        double[] someValues = [-4, -2, -1, -1, -0.125, 0, 8, double.PositiveInfinity];
        double[] someWeights = [1 / 1024.0, 1, 4, 4, 16, 16];
        for (int trial = 0; trial < 50; trial++)
        {
            double[] values = random.GetItems(someValues, length), weights = random.GetItems(someWeights, length);
            double[] ratios = [.. values.Zip(weights, (value, weight) => value < -0.25 ? value * value / weight : 0)];
            double best = 0, expected = ratios.DefaultIfEmpty().Max();

            int found = VectorLoops.MostInfeasible(values, weights, -0.25, ref best);

            Assert.Equal((expected > 0 ? Array.IndexOf(ratios, expected) : -1, expected), (found, best));
        }
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void APackedInverseLosesOnlyNoise(int size)
    {
        double[] some = [0, 1e-17, -1e-17, 1e-9, 0.3, -7];
        double[][] lines = [.. Enumerable.Range(0, size).Select(_ => random.GetItems(some, size))];
        Inverse first = new(), second = new();
        var packed = new PackedInverse();
        first.Load(null, size, size);
        for (int line = 0; line < size; line++)
        {
            lines[line].CopyTo(first.Line(line, size));
        }

        first.Save(packed, size);
        second.Load(packed, size, size);

        Assert.Equal(
            lines.SelectMany(line => line).Select(entry => Math.Abs(entry) < 1e-15 ? 0 : entry),
            Enumerable.Range(0, size).SelectMany(line => second.Line(line, size).ToArray()));
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void ARowScanListsEveryMatch(int length)
    {
        double[] a = Numbers(length), x = Numbers(length);

        int[] found = RowScan.AllWithBothAtLeast(a, x, -0.1, new int[length]).ToArray();

        Assert.Equal(Enumerable.Range(0, length).Where(column => a[column] >= -0.1 && x[column] >= -0.1), found);
    }

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
}
