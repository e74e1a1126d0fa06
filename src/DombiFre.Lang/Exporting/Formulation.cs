using System.Runtime.InteropServices;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Text;
using DombiFre.Solver;
using DombiFre.Solver.Inspection;

namespace DombiFre.Lang.Exporting;

/// <summary>Names the rows and choices of the solver's 0-1 program in the model's own terms.</summary>
public sealed class Formulation
{
    // General solvers have absolute tolerances. Outside these costs, CBC and GLPK miss optima or call a program infeasible.
    private const double SmallCost = 1e-2;
    private const double LargeCost = 1e14;

    private readonly Model model;
    private readonly Reduction reduction;
    private readonly ChoiceProgram program;

    private Formulation(Model model, Reduction reduction, ChoiceProgram program) =>
        (this.model, this.reduction, this.program) = (model, reduction, program);

    /// <param name="model">The model.</param>
    /// <param name="source">The name of its file.</param>
    /// <param name="objective">Where its objective is declared, if it has one.</param>
    /// <param name="stop">The user's interruption.</param>
    /// <exception cref="ModelException">No such program has the model's optimum.</exception>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public static ZeroOneProgram Of(Model model, string source, SourceSpan? objective, CancellationToken stop)
    {
        var reduction = new Reduction(model.System, stop);
        if (model.General is [_, ..])
        {
            ZeroOneProgram mixed = MixedFormulation.Of(model, source, stop);
            return mixed with { Notes = [.. Notes(model, reduction, mixed.Columns, mixed.Columns.Skip(1))] };
        }

        ChoiceProgram program = reduction.ZeroOneProgram(model.Objective)
            ?? throw Refusal(model.Objective!, objective!.Value).Exception();
        return new Formulation(model, reduction, program).Write(source);
    }

    private static Diagnostic Refusal(Objective objective, SourceSpan declaration)
    {
        const string Help = "to export the constraints with a sum as the objective, add `-e \"minimize sum(x)\"`";
        (string cause, string help) = objective.Structure switch
        {
            _ when objective.Priorities.Count > 1 =>
                ("has one objective, and this model has several", "export one at a time, as with `-e \"minimize sum(x)\"`"),
            { Kind: ObjectiveKind.Separable, IsProduct: true } =>
                ("adds up its costs, and this objective multiplies them", "export the sum of the factors' logarithms"),
            { Kind: ObjectiveKind.Separable, OuterFunctions: [var outer, ..] } =>
                ($"adds up its costs, and this objective applies `{outer}` to their sum", "export the sum inside it"),
            { Kind: ObjectiveKind.Minimax } => ("adds up its costs, and this objective takes the worst of them", Help),
            { Kind: ObjectiveKind.Fractional } => ("adds up its costs, and this objective is a ratio", Help),
            { Kind: ObjectiveKind.General } => ("gives each variable its own costs, and this objective ties them together", Help),
            _ => ("needs a finite cost for each choice, which this objective does not have", Help),
        };
        return Codes.BadCommand.At(declaration, $"this cannot be exported: the 0-1 program {cause}", help);
    }

    private ZeroOneProgram Write(string source)
    {
        // The constant is a variable too: CBC and GLPK read none in LP, and give it opposite signs in MPS.
        (int, double)[] givenRow = [(program.Rows.Count, 1)];
        NamedColumn[] given =
        [
            new("one", "the constant", program.Constant, givenRow),
            .. program.Given.Select(choice => Column(choice) with { Entries = givenRow }),
        ];
        NamedRow[] rows =
        [
            .. program.Rows.Select(row => Row(row) with
            {
                Entries = row.Runs.SelectMany(run => Ones(Enumerable.Range(given.Length + run.First, run.Count))),
            }),
            new("given", "what needs no choice", given.Length) { Entries = Ones(Enumerable.Range(0, given.Length)) },
        ];
        NamedColumn[] columns = [.. given, .. program.Choices.Select(Column)];

        // With mixed signs, only a search could tell more, and that is the other solver's job.
        string[] unmet = program.Rows.Any(row => row.Runs.Count == 0)
            ? ["the model is infeasible, so the program has a row that no variable meets"]
            : [];
        return new ZeroOneProgram(source, model.Objective?.IsMaximized ?? false, columns, rows)
        {
            Notes = [.. unmet, .. Notes(model, reduction, columns, columns.Skip(given.Length))],
        };
    }

    private static IEnumerable<(int, double)> Ones(IEnumerable<int> positions) => positions.Select(position => (position, 1.0));

    private NamedRow Row(ChoiceRow row) => row switch
    {
        { Variable: { } variable } => new($"pick{variable + 1}", $"x[{variable + 1}] takes one value") { IsEquation = true },
        { Source.Row: { } index } =>
            new($"{(row.IsFault ? "limit" : "r")}{index.Constraint + 1}_{index.Row + 1}", model.Refer(index).Text),
        _ => new($"bound{row.Source!.Bound + 1}", model.Refer(row.Source).Text),
    };

    private NamedColumn Column(Choice choice)
    {
        string label = model.Labels?.Names[choice.Variable] is { Length: > 0 } name ? $" {Quoting.Quote(name)}" : "";
        return new NamedColumn(
            $"x{choice.Variable + 1}_{choice.Number}",
            $"x[{choice.Variable + 1}] = {Numeral.Exact(choice.Value)}{label}",
            choice.Cost,
            Ones(MemoryMarshal.ToEnumerable(choice.Rows)));
    }

    private static IEnumerable<string> Notes(
        Model model, Reduction reduction, IEnumerable<NamedColumn> columns, IEnumerable<NamedColumn> choices)
    {
        if (model.Objective is null)
        {
            yield return "the model has no objective, so every cost is 0";
        }

        if (reduction.Misfit is { } misfit)
        {
            yield return $"the program holds the width of `within least` at the misfit, {Numeral.Exact(misfit)}";
        }

        if (columns.Any(column => Math.Abs(column.Cost) > LargeCost))
        {
            yield return "a cost is over 1e14, where other solvers can fail: scale the objective down";
        }
        else if (choices.Any(choice => choice.Cost != 0) && choices.All(choice => Math.Abs(choice.Cost) < SmallCost))
        {
            yield return "every choice costs under 0.01, where other solvers can stop short: scale the objective up";
        }
    }
}
