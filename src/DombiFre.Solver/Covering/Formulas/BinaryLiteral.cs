namespace DombiFre.Solver.Covering.Formulas;

/// <summary>A literal is a number: 2v says that the 0-1 variable v is true, and 2v + 1 that it is false.</summary>
internal static class BinaryLiteral
{
    public static int Of(int variable, bool value) => (2 * variable) + (value ? 0 : 1);

    public static int Not(int literal) => literal ^ 1;

    public static int Variable(int literal) => literal >> 1;

    public static bool IsPositive(int literal) => (literal & 1) == 0;

    public static bool IsTrue(int literal, ReadOnlySpan<bool> values) => values[Variable(literal)] == IsPositive(literal);
}
