using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver;

/// <summary>A named function of one number that may stand in an objective.</summary>
[Experimental("FRE9001")]
public sealed class ElementaryFunction
{
    private ElementaryFunction(UnaryFunction formula, string description, string? domain = null)
    {
        Formula = formula;
        Description = description;
        Domain = domain;
    }

    /// <summary>Every function.</summary>
    public static IReadOnlyList<ElementaryFunction> All { get; } =
    [
        new(new Abs(), "the absolute value"),
        new(new PowerFunction(0.5), "the square root", "0 or more"),
        new(new Exp(), "the exponential"),
        new(new Log(), "the natural logarithm", "more than 0"),
        new(new Sin(), "the sine of an angle in radians"),
        new(new Cos(), "the cosine of an angle in radians"),
    ];

    /// <summary>The name, such as <c>sqrt</c>.</summary>
    public string Name => Formula.Name;

    /// <summary>What it gives, such as <c>the square root</c>.</summary>
    public string Description { get; }

    /// <summary>What its argument must be, such as <c>more than 0</c>, or null if it takes any number.</summary>
    public string? Domain { get; }

    internal UnaryFunction Formula { get; }

    /// <summary>The value, or NaN outside the domain.</summary>
    public double ValueAt(double argument) => Formula.At(argument);
}
