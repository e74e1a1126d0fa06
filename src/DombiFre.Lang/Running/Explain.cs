using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Explaining;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>The <c>explain</c> command: works out what is being asked about, and solves as much as that needs.</summary>
internal sealed class Explain(ExplainCommand command, Answers answers, Evaluator evaluator)
{
    private const int DefaultTreeNodes = 100;

    private readonly Model model = answers.Models.Of(evaluator, command.Span);

    /// <summary>The explanation, or the solve's own result if that left nothing to explain.</summary>
    public Result Run()
    {
        RowIndex? row = command.Topic == Topic.Row ? RowAskedAbout() : null;
        int argument = command.Topic switch
        {
            Topic.Variable => evaluator.PositionOf(command.Argument!, model.VariableAxis),
            Topic.Row => model.System.Rows.ToList().IndexOf(row!),
            Topic.Tree => TreeBudget(),
            _ => 0,
        };
        if (model.General is [_, ..] && command.Topic is Topic.Greatest or Topic.Reduction)
        {
            throw Codes.BadCommand.At(
                command.Span,
                $"{model.General[0].Name} is neither a relation nor a bound, so the model has no box and clauses to show",
                "`ranges` gives each variable's limits, and `explain` the method").Exception();
        }

        CheckSize();
        Solution solution = command.Topic is Topic.Steps or Topic.Variable or Topic.Row
            ? answers.Solve(model, evaluator)
            : answers.SolveForGreatest(model, evaluator);
        if (solution.X is null && (solution.Status.IsStopped() || command.Topic is Topic.Tree or Topic.Variable))
        {
            return answers.Describe(model, solution);
        }

        var deadline = new Deadline(answers.Options.Solve.TimeLimit, evaluator.Stop);
        try
        {
            Explanation explanation =
                OfGeneralRows(solution, row, deadline) ?? Explanation(new ModelFacts(model, deadline), solution, argument);
            return explanation with
            {
                Labels = model.Labels?.Names,
                ShowAll = command.All,
                HasGeneralRows = model.General is not [],
            };
        }
        catch (OperationCanceledException error)
        {
            SolveStatus stopped = error is NotProvedException ? SolveStatus.Unproved : Answers.StoppedBy(evaluator.Stop);
            answers.Outcome.Ended(stopped);
            return solution.Status.IsStopped() ? answers.Describe(model, solution) : new SolveResult(stopped);
        }
    }

    /// <summary>Null if the relations' box and clauses explain it.</summary>
    private Explanation? OfGeneralRows(Solution solution, RowIndex? row, Deadline stop) => command.Topic switch
    {
        _ when model.General is [] => null,
        Topic.Steps => GeneralExplainer.Steps(model, answers.Describe(model, solution)),
        Topic.Infeasible => GeneralExplainer.Infeasible(model, SolveResults.Of(model, solution), stop),
        Topic.Row when row!.Constraint >= model.Relations.Count => GeneralExplainer.Row(
            model, row, SolveResults.Of(model, solution), variant => SolveResults.Of(model, Solve(variant))),
        _ => null,
    };

    private Explanation Explanation(ModelFacts facts, Solution solution, int argument) => command.Topic switch
    {
        Topic.Steps => StepsExplainer.Explain(facts, answers.Describe(model, solution), command.All),
        Topic.Greatest => ReductionExplainer.Greatest(facts, command.All),
        Topic.Reduction => ReductionExplainer.Reduction(facts, command.All),
        Topic.Tree => SearchExplainer.Tree(facts, model.Objective!, argument),
        Topic.Variable => VariableExplainer.Explain(facts, argument, solution, Solve),
        Topic.Row => RowExplainer.Explain(facts, argument, solution),
        _ => InfeasibleExplainer.Explain(facts, SolveResults.LeastToleranceOf(solution)),
    };

    private Solution Solve(FuzzySystem variant)
    {
        Solution solution = variant.Solve(model.Objective, answers.Options.Solve, evaluator.Stop);
        answers.Outcome.Ended(solution.Status);
        return solution;
    }

    private void CheckSize()
    {
        if (command is { All: true, Topic: Topic.Steps or Topic.Greatest or Topic.Reduction }
            && (long)model.System.Rows.Count * model.System.VariableCount > Limits.ResultEntries)
        {
            throw Codes.PastLimit.At(
                command.Span,
                $"the model has more than the limit of {Numeral.Grouped(Limits.ResultEntries)} entries to show",
                "leave out `all`, or explain one row or variable").Exception();
        }
    }

    private int TreeBudget()
    {
        if (model.Objective is null)
        {
            throw evaluator.Workspace.Lacks(Codes.BadCommand.At(
                command.Span, "without an objective there is no search to show", "add one, such as `minimize c * x`"));
        }

        return command.Argument is { } limit
            ? (int)evaluator.WholeNumberOf(limit, 1, Limits.TreeNodes, "the limit", Codes.BadCommand)
            : DefaultTreeNodes;
    }

    /// <summary>With no constraint named, rows count on through the relations and then the general constraints.</summary>
    private RowIndex RowAskedAbout()
    {
        IEnumerable<RowIndex> RowsOf(int constraint) =>
            Enumerable.Range(0, model.RowCountOf(constraint)).Select(row => new RowIndex(constraint, row));

        IEnumerable<int> all = Enumerable.Range(0, model.Relations.Count + model.General.Count);
        RowIndex[] rows = [.. (command.Constraint is { } name ? [Named(name, all)] : all).SelectMany(RowsOf)];
        var labels = new Labels([.. rows.Select(row => model.SourceOf(row.Constraint).Labels?.Names[row.Row] ?? "")], "");
        var axis = Axis.OfRows(command.Constraint?.Name, rows.Length, labels);
        RowIndex wanted = rows[evaluator.PositionOf(command.Argument!, axis)];

        // With every relation dropped, the first stays in the model and none of its rows can be restored alone.
        DeclaredConstraint owner = model.SourceOf(wanted.Constraint).Declared;
        return owner.IsDropped || owner.DroppedRows.Contains(wanted.Row)
            ? throw Dropped(command.Argument!.Span, owner.IsDropped ? owner.Name : $"{owner.Name}[{wanted.Row + 1}]")
            : wanted;
    }

    private int Named(NameReference name, IEnumerable<int> constraints) =>
        Edits.FindConstraint(name, evaluator.Workspace) is var declared && declared.IsDropped
            ? throw Dropped(name.Span, name.Name)
        : constraints.FirstOrDefault(each => model.SourceOf(each).Name == name.Name, -1) is >= 0 and int index ? index
        : declared.DroppedRows.Count > 0 && !model.Bounds.Any(each => each.Name == name.Name)
            ? throw Dropped(name.Span, name.Name)
        : throw Codes.BadCommand
            .At(name.Span, $"{name.Name} is a bound, not a relation", "`explain x[3]` shows what a variable's bounds do")
            .Exception();

    private static ModelException Dropped(SourceSpan span, string what) =>
        Codes.BadCommand.At(span, $"{what} is dropped", $"`restore {what}` brings it back").Exception();
}
