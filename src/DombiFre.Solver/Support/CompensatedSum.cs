namespace DombiFre.Solver.Support;

/// <summary>
/// A sum that keeps its rounding errors (Knuth's two-sum), so that a small term survives beside large ones that cancel.
/// </summary>
internal readonly record struct CompensatedSum(double Rounded, double Error = 0)
{
    public double Value => Rounded + Error;

    public static CompensatedSum operator +(CompensatedSum sum, double term)
    {
        double rounded = sum.Rounded + term, absorbed = rounded - sum.Rounded;
        return new(rounded, sum.Error + ((sum.Rounded - (rounded - absorbed)) + (term - absorbed)));
    }

    public bool IsLessThan(CompensatedSum other) => (Rounded - other.Rounded) + (Error - other.Error) < 0;
}
