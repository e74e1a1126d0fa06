using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>
/// Encloses a tape's second derivatives. Each nonlinear step adds its adjoint times its own curvature times the outer product of
/// its operands' gradients, which are kept sparse. So a quadratic form costs no more than its matrix.
/// </summary>
internal sealed class Hessian
{
    private const int MostVariables = 500;
    private const long MostWork = 50_000_000;

    private readonly Tape tape;

    // The variables of each step that lies below a nonlinear one, rising, and its derivatives by them.
    private readonly int[]?[] supports;
    private readonly Interval[][] gradients;
    private readonly Interval[] dense;
    private readonly Interval[] lower;

    private Hessian(Tape tape, int[]?[] supports)
    {
        (this.tape, this.supports) = (tape, supports);
        gradients = Array.ConvertAll(supports, support => support is null ? [] : new Interval[support.Length]);
        dense = new Interval[tape.Variables.Length];
        lower = new Interval[dense.Length * dense.Length];
    }

    public Interval this[int row, int column] => lower[(Math.Max(row, column) * dense.Length) + Math.Min(row, column)];

    /// <summary>Null if it would cost too much.</summary>
    public static Hessian? For(Tape tape)
    {
        if (tape.Variables.Length > MostVariables || Array.Exists(tape.Steps, step => step.Operation == Operation.Compose))
        {
            return null;
        }

        var isNeeded = new bool[tape.Length];
        for (int position = tape.Length - 1; position >= tape.Variables.Length; position--)
        {
            foreach (int operand in tape.Steps[position].Operands)
            {
                isNeeded[operand] |=
                    isNeeded[position] || tape.Steps[position].Operation is Operation.Product or Operation.Function;
            }
        }

        var supports = new int[]?[tape.Length];
        long work = 0;
        for (int position = 0; position < tape.Length && work <= MostWork; position++)
        {
            Step step = tape.Steps[position];
            supports[position] = position < tape.Variables.Length ? [position]
                : !isNeeded[position] ? null
                : step.Operands is [int only] ? supports[only]
                : [.. step.Operands.SelectMany(operand => supports[operand]!).Distinct().Order()];
            work += 16L * (supports[position]?.Length ?? 0);
            work += step.Operation is Operation.Product or Operation.Function
                ? (long)supports[step.Operands[0]]!.Length * supports[step.Operands[^1]]!.Length
                : 0;
        }

        return work <= MostWork ? new Hessian(tape, supports) : null;
    }

    /// <summary>Encloses the derivatives by the variables that are free in a box. False if a maximum may have a kink.</summary>
    /// <param name="enclosure">Already differentiated, over the box or a part of it.</param>
    /// <param name="box">The box.</param>
    public bool Evaluate(Enclosure enclosure, ReadOnlySpan<Interval> box)
    {
        Array.Clear(lower);
        for (int variable = 0; variable < dense.Length; variable++)
        {
            gradients[variable][0] = box[variable].IsPoint ? 0 : 1;
        }

        for (int position = dense.Length; position < tape.Length; position++)
        {
            ref readonly Step step = ref tape.Steps[position];
            int[] operands = step.Operands;
            Interval adjoint = enclosure.Adjoints[position];
            switch (step.Operation)
            {
                case Operation.Sum:
                    for (int i = 0; i < operands.Length && supports[position] is not null; i++)
                    {
                        Scatter(position, operands[i], step.Weights[i]);
                    }

                    break;
                case Operation.Product:
                    Scatter(position, operands[0], enclosure.Ranges[operands[1]]);
                    Scatter(position, operands[1], enclosure.Ranges[operands[0]]);
                    AddProduct(adjoint, operands[0], operands[1]);
                    break;
                case Operation.Max when enclosure.Dominant(step) is >= 0 and int only:
                    Scatter(position, only, 1);
                    break;
                case Operation.Max when !IsZero(adjoint):
                    return false;
                case Operation.Function:
                    Scatter(position, operands[0], enclosure.Slopes[position]);
                    AddSquare(adjoint * step.Function!.Curvature(enclosure.Argument(step)), operands[0]);
                    break;
            }

            Gather(position);
        }

        return true;
    }

    private static bool IsZero(Interval value) => value is { Low: 0, High: 0 };

    private void Scatter(int position, int operand, Interval factor)
    {
        int[] support = supports[position] is null ? [] : supports[operand]!;
        Interval[] gradient = gradients[operand];
        for (int i = 0; i < support.Length; i++)
        {
            if (!IsZero(gradient[i]))
            {
                dense[support[i]] += factor * gradient[i];
            }
        }
    }

    private void Gather(int position)
    {
        int[] support = supports[position] ?? [];
        for (int i = 0; i < support.Length; i++)
        {
            (gradients[position][i], dense[support[i]]) = (dense[support[i]], 0);
        }
    }

    private void AddProduct(Interval factor, int left, int right)
    {
        int[] rows = supports[left]!, columns = supports[right]!;
        for (int i = 0; i < rows.Length; i++)
        {
            Interval scaled = factor * gradients[left][i];
            for (int k = 0; k < columns.Length && !IsZero(scaled); k++)
            {
                int row = Math.Max(rows[i], columns[k]), column = Math.Min(rows[i], columns[k]);
                lower[(row * dense.Length) + column] += (row == column ? 2 : 1) * (scaled * gradients[right][k]);
            }
        }
    }

    private void AddSquare(Interval factor, int operand)
    {
        int[] support = supports[operand]!;
        Interval[] gradient = gradients[operand];
        for (int i = 0; i < support.Length && !IsZero(factor); i++)
        {
            Interval scaled = factor * gradient[i];
            for (int k = 0; k <= i && !IsZero(gradient[i]); k++)
            {
                lower[(support[i] * dense.Length) + support[k]] += k < i ? scaled * gradient[k] : factor * gradient[i].Pow(2);
            }
        }
    }
}
