using System.Globalization;
using DombiFre.Lang;
using DombiFre.Lang.Results;

namespace DombiFre.Output.Wording;

/// <summary>How numbers look in text: a fixed number of decimals, without trailing zeros.</summary>
public sealed class NumberStyle(int decimals)
{
    public const int DefaultDecimals = 6;

    public const int MostDecimals = 17;

    /// <summary>The most entries that a vector shows on one line before it is cut short.</summary>
    public const int ShortVector = 12;

    private const int EntriesBeforeCut = 8;

    public int Decimals { get; } = decimals;

    /// <summary>For the values of a sweep or a loop: tells close ones apart, without the noise of adding up steps.</summary>
    public NumberStyle ForParameters => AtLeast(12);

    /// <summary>A number that fixed decimals would hide, or bury in digits, gets an exponent.</summary>
    public string Of(double value)
    {
        double size = Math.Abs(value);
        if (size == 0)
        {
            return "0";
        }

        if (double.IsInfinity(size))
        {
            return value < 0 ? "-inf" : "inf";
        }

        if (size >= 1e15 || size < 1e-4 || size < Math.Pow(10, -Decimals))
        {
            return Numeral.Significant(value, Math.Max(1, Decimals));
        }

        string text = WithoutNoise(value) ?? value.ToString($"F{Decimals}", CultureInfo.InvariantCulture);
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    public string Of(double? value) => value is { } number ? Of(number) : "";

    internal string Signed(double change) => change > 0 ? $"+{Of(change)}" : Of(change);

    public NumberStyle AtLeast(int least) => new(Math.Max(Decimals, least));

    /// <summary>For a result's x. A value that stops 2e-9 short of an implication's jump must not be rounded onto it.</summary>
    public NumberStyle For(Result result) => result.IsBesideJump ? AtLeast(9) : this;

    /// <summary>This style, or one with as many more decimals as it takes to tell two numbers apart.</summary>
    public NumberStyle Separating(double left, double right)
    {
        NumberStyle style = this;
        while (left != right && style.Decimals < MostDecimals && style.Of(left) == style.Of(right))
        {
            style = new NumberStyle(style.Decimals + 1);
        }

        return style;
    }

    public string Vector(IReadOnlyList<double> values, bool all = false)
    {
        int shown = all || values.Count <= ShortVector ? values.Count : EntriesBeforeCut;
        string rest = shown < values.Count ? $" ... {Numeral.Grouped(values.Count - shown)} more" : "";
        return $"[{string.Join(' ', values.Take(shown).Select(Of))}{rest}]";
    }

    /// <summary>The number's own digits, if fixed decimals would go past them into the noise of its binary form.</summary>
    private string? WithoutNoise(double value)
    {
        if (Math.Abs(value) * Math.Pow(10, Decimals) < 1e15)
        {
            return null;
        }

        string exact = Numeral.Exact(value);
        int ownDecimals = exact.Length - exact.IndexOf('.') - 1;
        return ownDecimals <= Decimals ? exact : null;
    }
}
