using DombiFre.Solver.Objectives.Bounds;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.IntervalMethod;

/// <summary>
/// Picks the variable to split. What the relaxation loses at each step is charged to the step's operands, in proportion to the
/// width that each brings, and so on down to the variables: the violation transfer of Tawarmalani and Sahinidis.
/// </summary>
internal sealed class SplitChoice(Enclosure enclosure, McCormickRelaxation relaxation)
{
    private const double Huge = 1e100;

    private readonly Tape tape = enclosure.Tape;
    private readonly double[] charges = new double[enclosure.Tape.Length];

    /// <summary>The variable, or -1 if none of the objective's can be split.</summary>
    /// <param name="box">The box.</param>
    /// <param name="canSplit">Says which variables may be chosen.</param>
    /// <param name="values">The steps' values at the point of the relaxation's last cut.</param>
    /// <param name="unexplained">The part of the gap that the relaxation's losses do not account for.</param>
    /// <param name="hasGap">Whether there is both a bound and an incumbent. Until then only poles and domains matter.</param>
    public int Choose(Interval[] box, Predicate<int> canSplit, double[] values, double unexplained, bool hasGap)
    {
        bool hasLosses = hasGap && double.IsFinite(values[^1] + unexplained);
        Array.Clear(charges);
        charges[^1] = hasLosses ? Math.Max(unexplained, 1 / Huge) : hasGap ? 1 : 1 / Huge;
        for (int position = tape.Length - 1; position >= tape.Variables.Length; position--)
        {
            ref readonly Step step = ref tape.Steps[position];
            double loss = hasLosses ? relaxation.LossAt(position, values)
                : enclosure.IsPartial(step) ? 2 + (hasGap ? 0 : enclosure.Ranges[position].Width)
                : 0;
            PassDown(position, step, loss < Huge ? loss : Huge);
        }

        int best = -1;
        for (int variable = 0; variable < tape.Variables.Length; variable++)
        {
            if (canSplit(variable)
                && (best < 0 || (charges[variable], box[variable].Width).CompareTo((charges[best], box[best].Width)) > 0))
            {
                best = variable;
            }
        }

        return best;
    }

    private void PassDown(int position, in Step step, double loss)
    {
        int[] operands = step.Operands;
        if (step.Operation == Operation.Product)
        {
            // Narrowing either factor cuts the loss in proportion.
            charges[operands[0]] += 0.5 * loss;
            charges[operands[1]] += 0.5 * loss;
            loss = 0;
        }

        double charge = charges[position] + loss, total = 0;
        for (int i = 0; i < operands.Length && charge > 0; i++)
        {
            total += WidthFrom(position, step, i);
        }

        for (int i = 0; i < operands.Length && total > 0; i++)
        {
            charges[operands[i]] += charge * (WidthFrom(position, step, i) / total);
        }
    }

    private double WidthFrom(int position, in Step step, int index)
    {
        Interval[] ranges = enclosure.Ranges;
        Interval range = ranges[step.Operands[index]];
        double width = Math.Min(range.Width, Huge);
        return step.Operation switch
        {
            Operation.Sum => width * Math.Clamp(Math.Abs(step.Weights[index]), 1 / Huge, Huge),
            Operation.Product => width * Math.Min(ranges[step.Operands[1 - index]].Magnitude, Huge),
            Operation.Max => range.High > ranges[position].Low ? width : 0,
            Operation.Compose => width,
            _ => 1,
        };
    }
}
