using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Text;
using DombiFre.Solver;
using DombiFre.Solver.Programs;

namespace DombiFre.Lang.Exporting;

/// <summary>Names the solver's mixed 0-1 program for a model with general constraints, and adds a column for each x[j].</summary>
internal static class MixedFormulation
{
    /// <exception cref="ModelException">No such program has the model's optimum.</exception>
    public static ZeroOneProgram Of(Model model, string source, CancellationToken stop)
    {
        MixedProgram program = model.System.ToProgram(model.Objective, stop) ?? throw Refusal(model, stop).Exception();

        // Column 0 is the constant 1, and the program's own columns lie between it and those of x.
        static IEnumerable<(int, double)> Shifted(LinearSum sum) =>
            sum.Terms.ToArray().Select(term => (term.Column + 1, term.Coefficient));

        int firstX = program.Columns.Count + 1;
        NamedRow[] rows =
        [
            .. program.Rows.Select((row, index) => new NamedRow(
                $"r{index + 1}", row.Source is { } own ? model.Refer(own).Text : "ties columns together", -row.Sum.Constant + 0)
            {
                Entries = Shifted(row.Sum),
            }),
            .. program.Columns.Index().Where(each => each.Item.Kind is ColumnKind.AtLeast or ColumnKind.AtMost)
                .GroupBy(each => (each.Item.Variable, each.Item.Kind), each => (each.Index + 1, -1.0))
                .Where(levels => levels.Count() > 1)
                .Select((levels, index) =>
                    new NamedRow($"pick{index + 1}", $"x[{levels.Key.Variable + 1}] takes one level", -1) { Entries = levels }),
            .. program.X.Select((sum, index) => new NamedRow($"def{index + 1}", $"defines x[{index + 1}]", -sum.Constant + 0)
            {
                Entries = Shifted(sum).Append((firstX + index, -1)),
                IsEquation = true,
            }),
            new("given", "the constant") { Entries = [(0, 1)] },
        ];

        double sign = model.Objective?.IsMaximized == true ? -1 : 1;
        Dictionary<int, double> costs = Shifted(program.Objective).Append((0, program.Objective.Constant)).ToDictionary();
        ILookup<int, (int, double)> entries = rows
            .SelectMany((row, index) => row.Entries.Select(entry => (entry.Column, Entry: (index, entry.Coefficient))))
            .ToLookup(each => each.Column, each => each.Entry);
        NamedColumn Column(int index, string name, string meaning, (double, double)? range) =>
            new(name, meaning, (sign * costs.GetValueOrDefault(index)) + 0, entries[index]) { Range = range };

        string Variable(int index) =>
            $"x[{index + 1}]{(model.Labels?.Names[index] is { Length: > 0 } label ? $" {Quoting.Quote(label)}" : "")}";
        NamedColumn[] columns =
        [
            Column(0, "one", "the constant", null),
            .. program.Columns.Select((column, index) =>
                Column(index + 1, $"y{index + 1}", Meaning(column), column.IsBinary ? null : (column.Low, column.High))),
            .. program.X.Select((_, index) => Column(firstX + index, $"x{index + 1}", Variable(index), (0, 1))),
        ];
        return new ZeroOneProgram(source, sign < 0, columns, rows) { Reading = "x[J] is the column xJ." };
    }

    /// <summary>Blames the first constraint that has no program even by itself, or else the objective.</summary>
    private static Diagnostic Refusal(Model model, CancellationToken stop)
    {
        FuzzySystem system = model.System;
        bool IsAtFault(int index) => FuzzySystem
            .Of(system.VariableCount, system.Constraints, [system.GeneralConstraints[index]], system.Bounds, system.Tolerance)
            .ToProgram(null, stop) is null;

        int fault = Enumerable.Range(0, model.General.Count).FirstOrDefault(IsAtFault, -1);
        if (fault >= 0 || model.Workspace.Objective is not { } objective)
        {
            ConstraintSource source = model.General[Math.Max(fault, 0)];
            string cause =
                fault >= 0 ? $"{source.Name} is not piecewise linear" : "together, the constraints are not piecewise linear";
            return Codes.BadCommand.At(
                source.Declared.Syntax.Span, $"this cannot be exported: {cause}", $"`-e \"drop {source.Name}\"` leaves it out");
        }

        return Codes.BadCommand.At(
            objective.Span,
            "this cannot be exported: " + (objective.Goals.Length > 1
                ? "a linear program has one objective, and this model has several"
                : "this objective and the constraints are not piecewise linear together"),
            "give one linear objective, as with `-e \"minimize sum(x)\"`");
    }

    private static string Meaning(ProgramColumn column) => column.Kind switch
    {
        ColumnKind.AtLeast => $"x[{column.Variable + 1}] >= {Numeral.Exact(column.Level)}",
        ColumnKind.AtMost => $"x[{column.Variable + 1}] <= {Numeral.Exact(column.Level)}",
        ColumnKind.Piece => $"how far x[{column.Variable + 1}] is along its piece from {Numeral.Exact(column.Level)}",
        ColumnKind.Switch => "a choice between pieces or terms",
        _ => "the value of a maximum",
    };
}
