using System.Runtime.InteropServices;
using DombiFre.Solver.Clauses;
using DombiFre.Solver.Objectives.Expressions;
using DombiFre.Solver.Objectives.Functions;

namespace DombiFre.Solver.Programs;

/// <summary>
/// Writes a problem as a <see cref="MixedProgram"/>. Each function is replaced by a sum of columns that is never below it and can
/// equal it, which is all that an objective or the left side of "at most" needs. Only what is not convex gets a 0-1 column.
/// </summary>
internal sealed class ProgramBuilder
{
    private readonly ClauseSystem system;
    private readonly TermSurvey survey;
    private readonly List<ProgramColumn> columns = [];
    private readonly List<(Form Form, RowIndex? Source)> rows = [];
    private readonly Dictionary<(Expr, int), Form> forms = [];
    private readonly VariableColumns[] variables;

    // The functions of one variable, which forms refer to until their variables' columns are known.
    private readonly List<(Expr Term, int Sign)> terms = [];

    private ProgramBuilder(TermSurvey survey)
    {
        (system, this.survey) = (survey.System, survey);
        variables = [.. survey.Pulls.Select((pull, variable) => new VariableColumns(variable, survey.RangeOf(variable), pull))];
    }

    /// <param name="survey">A problem that is linear.</param>
    /// <param name="limits">Those of its rows that are wanted.</param>
    /// <param name="stop">Ends the work.</param>
    /// <param name="sourceOf">Names a clause's row.</param>
    /// <exception cref="OperationCanceledException">The deadline passed.</exception>
    public static MixedProgram Of(
        TermSurvey survey, IEnumerable<Inequality> limits, Deadline stop, Func<int, RowIndex?>? sourceOf = null) =>
        new ProgramBuilder(survey).Build(limits, stop, sourceOf);

    private MixedProgram Build(IEnumerable<Inequality> limits, Deadline stop, Func<int, RowIndex?>? sourceOf)
    {
        Form cost = Above(survey.Objective, 1);
        foreach (Inequality row in limits)
        {
            rows.Add((new Form(row.Limit).Plus(-1, Above(row.Function, 1)), row.Source));
        }

        // A variable that nothing pulls towards its other levels stays at its best end, which closes the rows that it meets.
        bool[] open = system.OpenRows();
        Array.ForEach(variables, variable => variable.CloseRows(system, open));
        List<Range>?[] clauses = Array.ConvertAll(open, isOpen => isOpen ? new List<Range>() : null);
        List<ProgramRow> links = [];
        Array.ForEach(variables, variable => variable.AddColumns(system, clauses, columns, links));

        var sums = new SumWriter(columns.Count);
        LinearSum Written(Form form)
        {
            stop.ThrowIfPassed();
            foreach ((int column, double weight) in form.Terms)
            {
                if (column >= 0)
                {
                    sums.Add(column, weight);
                }
                else if (terms[~column] is var (term, sign))
                {
                    variables[term.OnlyVariable].Write(term, survey.LineOf(term), sign * weight, sums);
                }
            }

            sums.AddConstant(form.Constant);
            return sums.Take();
        }

        return new MixedProgram(
            columns,
            [
                .. clauses.Index().Where(each => each.Item is not null)
                    .Select(each => new ProgramRow(AtLeastOne(each.Item!), sourceOf?.Invoke(each.Index))),
                .. rows.Select(row => new ProgramRow(Written(row.Form), row.Source)),
                .. links,
            ],
            Written(cost),
            Array.ConvertAll(variables, variable => variable.Value));
    }

    private static LinearSum AtLeastOne(List<Range> stretches)
    {
        var (terms, count) = (new (int, double)[stretches.Sum(stretch => stretch.End.Value - stretch.Start.Value)], 0);
        foreach (Range stretch in stretches)
        {
            for (int column = stretch.Start.Value; column < stretch.End.Value; column++)
            {
                terms[count++] = (column, 1);
            }
        }

        return new LinearSum(terms, -1);
    }

    /// <summary>A form that is at least sign · node, with the range of that.</summary>
    private Form Above(Expr node, int sign)
    {
        if (node.IsConstant)
        {
            return new Form(sign * node.Offset);
        }

        if (!node.HasSeveralVariables && survey.LineOf(node) is var line
            && (line is not null || !variables[node.OnlyVariable].IsContinuous))
        {
            terms.Add((node, sign));
            Interval range = line is null
                ? Enclosure.RangeOf(new Tape(node), system.Low, system.High)
                : new(line.Values.Min(), line.Values.Max());
            variables[node.OnlyVariable].Use(line, sign);
            return new Form(0) { Terms = { (~(terms.Count - 1), 1) }, Range = sign * range };
        }

        return forms.TryGetValue((node, sign), out Form? known) ? known : forms[(node, sign)] = node switch
        {
            { Operation: Operation.Sum } => node.Operands.Zip(node.Weights).Aggregate(
                new Form(sign * node.Offset),
                (sum, each) => sum.Plus(Math.Abs(each.Second), Above(each.First, each.Second < 0 ? -sign : sign))),
            { Operation: Operation.Max } => Extreme(Array.ConvertAll(node.Operands, operand => Above(operand, sign)), sign),
            { Function: Abs } => Extreme([Above(node.Operands[0], 1), Above(node.Operands[0], -1)], sign),
            _ => Count(node.Operands[0]),
        };
    }

    /// <summary>The greatest of some forms is above each. The least is above one, which a switch picks.</summary>
    private Form Extreme(Form[] all, int sign)
    {
        Form surest = sign > 0
            ? all.MaxBy(form => (form.Range.Low, form.Range.High))!
            : all.MinBy(form => (form.Range.High, form.Range.Low))!;
        Form[] contenders = Array.FindAll(
            all, form => form == surest || (sign > 0 ? form.Range.High > surest.Range.Low : form.Range.Low < surest.Range.High));
        if (contenders.Length == 1)
        {
            return surest;
        }

        Interval range = sign > 0
            ? surest.Range with { High = all.Max(form => form.Range.High) }
            : surest.Range with { Low = all.Min(form => form.Range.Low) };
        Form extreme = NewColumn(ColumnKind.Extreme, range), picked = new(-1);
        foreach (Form form in contenders)
        {
            Form row = new Form(0).Plus(1, extreme).Plus(-1, form);
            if (sign < 0 && NewColumn(ColumnKind.Switch, Interval.Unit) is var isPicked)
            {
                double most = form.Range.High - range.Low;
                row.Plus(1, new Form(most)).Plus(-most, isPicked);
                picked.Plus(1, isPicked);
            }

            rows.Add((row, null));
        }

        rows.AddRange(sign < 0 ? [(picked, null)] : []);
        return extreme;
    }

    private Form Count(Expr term)
    {
        // The least size may be above 0 only by rounding.
        Form size = Above(Expr.Abs(term), 1);
        if (size.Range.Low > 1e-12 * Math.Max(1, size.Range.High) || size.Range.High == 0)
        {
            return new Form(size.Range.High > 0 ? 1 : 0);
        }

        if (term.Operation == Operation.Variable && system.Low[term.OnlyVariable] == 0)
        {
            variables[term.OnlyVariable].Gate = columns.Count;
        }

        Form isNonzero = NewColumn(ColumnKind.Switch, Interval.Unit);
        rows.Add((new Form(0).Plus(size.Range.High, isNonzero).Plus(-1, size), null));
        return isNonzero;
    }

    private Form NewColumn(ColumnKind kind, Interval range)
    {
        columns.Add(new ProgramColumn(kind, range.Low, range.High));
        return new Form(0) { Terms = { (columns.Count - 1, 1) }, Range = range };
    }

    /// <summary>A constant plus multiples of columns and, under the complement of their number, of terms.</summary>
    private sealed class Form(double constant)
    {
        public double Constant { get; private set; } = constant;

        public List<(int Column, double Weight)> Terms { get; } = [];

        public Interval Range { get; set; } = constant;

        public Form Plus(double weight, Form other)
        {
            foreach ((int column, double own) in CollectionsMarshal.AsSpan(other.Terms))
            {
                Terms.Add((column, weight * own));
            }

            (Constant, Range) = (Constant + (weight * other.Constant), Range + (weight * other.Range));
            return this;
        }
    }
}
