using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>
/// Bounds from Taylor's theorem, on a box where the expression is defined throughout: the mean-value form, and the second-order
/// form made convex as in the αBB method (Adjiman, Dallwig, Floudas and Neumaier, Comput. Chem. Eng. 22, 1998).
/// </summary>
internal sealed class TaylorBound(Tape tape)
{
    private readonly Enclosure atPoint = new(tape);
    private readonly Hessian? hessian = Hessian.For(tape);
    private readonly double[] centre = new double[tape.Variables.Length];
    private readonly double[] radius = new double[tape.Variables.Length];
    private readonly List<int> free = [];
    private QuadraticModel? model;
    private Interval value;
    private double convexitySlack;

    /// <summary>Encloses the gradient over the box.</summary>
    public Interval[] Gradient { get; } = new Interval[tape.Variables.Length];

    /// <summary>Whether the second derivatives are known.</summary>
    public bool HasSecondOrder { get; private set; }

    /// <summary>Whether <see cref="TryCut"/> found the expression convex on the box.</summary>
    public bool IsConvex { get; private set; }

    /// <summary>Expands around the centre of the box that an enclosure has just differentiated.</summary>
    /// <returns>The bound of the mean-value form.</returns>
    public double Expand(Enclosure enclosure, ReadOnlySpan<Interval> box)
    {
        enclosure.Adjoints.AsSpan(0, Gradient.Length).CopyTo(Gradient);
        (HasSecondOrder, IsConvex) = (false, false);
        free.Clear();
        for (int variable = 0; variable < centre.Length; variable++)
        {
            centre[variable] = box[variable].Middle;
            radius[variable] = (box[variable] - centre[variable]).Magnitude;
            if (!box[variable].IsPoint)
            {
                free.Add(variable);
            }
        }

        if (!enclosure.IsDefined || (value = atPoint.EvaluateNear(centre, box)).IsEmpty)
        {
            return double.NegativeInfinity;
        }

        HasSecondOrder = hessian?.Evaluate(enclosure, box) == true;
        ReadOnlySpan<Interval> atCentre = HasSecondOrder ? atPoint.Differentiate() : [];
        Interval form = value;
        foreach (int i in free)
        {
            if (HasSecondOrder)
            {
                double change = 0;
                foreach (int k in free)
                {
                    change += hessian![i, k].Magnitude * radius[k];
                }

                Interval slope = atCentre[i] + ((1 + (free.Count * Interval.Ulp)) * new Interval(-change, change));
                Gradient[i] = Gradient[i].Intersect(slope) is { IsEmpty: false } both ? both : Gradient[i];
            }

            form += Gradient[i] * (box[i] - centre[i]);
        }

        return form.Low;
    }

    /// <summary>Whether the expression is concave along a variable, throughout the box.</summary>
    public bool IsConcaveIn(int variable) => HasSecondOrder && hessian![variable, variable].High <= 0;

    /// <summary>Makes the second-order cut, and moves a point to where that form is least.</summary>
    public bool TryCut(ReadOnlySpan<Interval> box, AffineCut cut, Span<double> point, Deadline stop)
    {
        if (!HasSecondOrder)
        {
            return false;
        }

        // In s, the distance from the centre in radii, so that |s| <= 1. The Hessian's own width goes onto the diagonal.
        model ??= new QuadraticModel(centre.Length);
        int size = model.Size = free.Count;
        double loss = 0;
        for (int i = 0; i < size; i++)
        {
            Interval slope = radius[free[i]] * atPoint.Adjoints[free[i]];
            (model.Linear[i], model.Box[i], loss) = (slope.Middle, new Interval(-1, 1), loss + slope.Width);
            double spread = 0;
            for (int k = 0; k < size; k++)
            {
                double scale = radius[free[i]] * radius[free[k]];
                Interval entry = hessian![free[i], free[k]];
                model[i, k] = scale * (i == k ? entry.Low : entry.Middle);
                spread += i == k ? 0 : 0.5 * scale * entry.Width;
            }

            model[i, i] -= spread * (1 + (size * Interval.Ulp));
        }

        (double shift, IsConvex) = model.MakeConvex();
        if (double.IsNaN(shift))
        {
            return false;
        }

        double rounding = (size + 8) * Interval.Ulp * model.Magnitude;
        convexitySlack = (2 * size * shift) + (4 * rounding);
        model.Minimize(IsConvex ? 20 : 2, stop);
        Array.Clear(cut.Slopes);
        Interval constant = value - (loss + (0.5 * size * shift) + (2 * rounding));
        for (int i = 0; i < size; i++)
        {
            int variable = free[i];
            cut.Slopes[variable] = model.Gradient[i] / radius[variable];
            constant -= cut.Slopes[variable] * (Interval)centre[variable];
            constant -= 0.5 * model.Point[i] * (model.Gradient[i] - model.Linear[i]);
            point[variable] = Math.Abs(model.Point[i]) == 1
                ? model.Point[i] < 0 ? box[variable].Low : box[variable].High
                : box[variable].Clamp(centre[variable] + (model.Point[i] * radius[variable]));
        }

        cut.Constant = constant.Low;
        return true;
    }

    /// <summary>Makes the tangent plane at a point, which is a cut if <see cref="IsConvex"/>.</summary>
    public void TangentAt(ReadOnlySpan<double> point, ReadOnlySpan<Interval> box, AffineCut cut)
    {
        Interval constant = atPoint.EvaluateNear(point, box) - convexitySlack;
        ReadOnlySpan<Interval> gradient = atPoint.Differentiate();
        Array.Clear(cut.Slopes);
        foreach (int variable in free)
        {
            double slope = cut.Slopes[variable] = gradient[variable].Middle;
            constant += ((gradient[variable] - slope) * (box[variable] - point[variable])) - (slope * (Interval)point[variable]);
        }

        cut.Constant = constant.Low;
    }
}
