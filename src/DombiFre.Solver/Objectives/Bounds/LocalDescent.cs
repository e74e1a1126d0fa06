using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Bounds;

/// <summary>
/// Descends to a local minimum in a box: by Newton's method where there are second derivatives, and otherwise along the projected
/// gradient with Barzilai and Borwein's step length.
/// </summary>
internal sealed class LocalDescent(Tape tape)
{
    private static readonly Interval Usable = new(-1e100, 1e100);

    private readonly Enclosure enclosure = new(tape);
    private readonly Hessian? hessian = Hessian.For(tape);
    private readonly double[] values = new double[tape.Length];
    private readonly double[] gradient = new double[tape.Variables.Length];
    private readonly double[] direction = new double[tape.Variables.Length];
    private readonly double[] trial = new double[tape.Variables.Length];
    private readonly double[] lastMove = new double[tape.Variables.Length];
    private readonly List<int> moving = [];
    private QuadraticModel? model;

    /// <summary>Moves a point of the box, and returns the value there. It stays put if the value is NaN.</summary>
    public double Descend(Span<double> point, ReadOnlySpan<Interval> box, int steps, Deadline stop)
    {
        double value = tape.Evaluate(point, values);
        Array.Clear(lastMove);
        for (int step = 0; step < steps && double.IsFinite(value) && !stop.HasPassed; step++)
        {
            if (enclosure.EvaluateNear(point, box).IsEmpty || Differentiate(point, box) is not (> 0 and double length))
            {
                break;
            }

            double before = value;
            value = AimByNewton(point, box, stop) ? Follow(point, box, value, stop) : value;
            if (value == before)
            {
                for (int variable = 0; variable < direction.Length; variable++)
                {
                    direction[variable] = -length * gradient[variable];
                }

                value = Follow(point, box, value, stop);
            }

            if (before - value <= 4 * Interval.Ulp * Math.Abs(value))
            {
                break;
            }
        }

        return value;
    }

    /// <summary>Finds the gradient and the variables that it moves, and returns a step length, or 0 if none moves.</summary>
    private double Differentiate(ReadOnlySpan<double> point, ReadOnlySpan<Interval> box)
    {
        ReadOnlySpan<Interval> slopes = enclosure.Differentiate();
        double moved = 0, turned = 0, crossing = 0;
        moving.Clear();
        for (int variable = 0; variable < gradient.Length; variable++)
        {
            double slope = 0.5 * (Usable.Clamp(slopes[variable].Low) + Usable.Clamp(slopes[variable].High));
            moved += lastMove[variable] * lastMove[variable];
            turned += lastMove[variable] * (slope - gradient[variable]);
            gradient[variable] = slope;
            if (!box[variable].IsPoint && point[variable] != (slope > 0 ? box[variable].Low : box[variable].High))
            {
                moving.Add(variable);
                crossing = Math.Max(crossing, Math.Abs(slope) / box[variable].Width);
            }
        }

        return !(crossing > 1e-100) ? 0 : turned > 0 ? Math.Min(moved / turned, 1e100) : 1 / crossing;
    }

    private bool AimByNewton(ReadOnlySpan<double> point, ReadOnlySpan<Interval> box, Deadline stop)
    {
        if (hessian?.Evaluate(enclosure, box) != true)
        {
            return false;
        }

        model ??= new QuadraticModel(gradient.Length);
        model.Size = moving.Count;
        for (int i = 0; i < moving.Count; i++)
        {
            int variable = moving[i];
            model.Linear[i] = gradient[variable];
            model.Box[i] = new Interval(box[variable].Low - point[variable], box[variable].High - point[variable]);
            for (int k = 0; k < moving.Count; k++)
            {
                model[i, k] = hessian[variable, moving[k]].Middle;
            }
        }

        if (double.IsNaN(model.MakeConvex().Shift))
        {
            return false;
        }

        model.Minimize(10, stop);
        Array.Clear(direction);
        for (int i = 0; i < moving.Count; i++)
        {
            // A little too far at a bound, so that rounding cannot leave the point just short of it.
            bool isAtBound = model.Point[i] == model.Box[i].Low || model.Point[i] == model.Box[i].High;
            direction[moving[i]] = model.Point[i] * (isAtBound ? 1 + 1e-12 : 1);
        }

        return true;
    }

    /// <summary>Takes the whole step and then doubles it while that pays, or else halves it until it does.</summary>
    private double Follow(Span<double> point, ReadOnlySpan<Interval> box, double value, Deadline stop)
    {
        double length = 1, best = Try(point, box, length);
        while (best < value && length < 1e6 && !stop.HasPassed && Try(point, box, 2 * length) is var further && further < best)
        {
            (length, best) = (2 * length, further);
        }

        while (!(best < value) && length > 1e-16 && !point[..trial.Length].SequenceEqual(trial) && !stop.HasPassed)
        {
            length *= length < 1e-2 ? 0.1 : 0.5;
            best = Try(point, box, length);
        }

        if (!(best < value))
        {
            return value;
        }

        for (int variable = 0; variable < trial.Length; variable++)
        {
            double target = box[variable].Clamp(point[variable] + (length * direction[variable]));
            (lastMove[variable], point[variable]) = (target - point[variable], target);
        }

        return best;
    }

    private double Try(ReadOnlySpan<double> point, ReadOnlySpan<Interval> box, double length)
    {
        for (int variable = 0; variable < trial.Length; variable++)
        {
            trial[variable] = box[variable].Clamp(point[variable] + (length * direction[variable]));
        }

        return tape.Evaluate(trial, values);
    }
}
