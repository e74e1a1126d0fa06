using System.Collections.Immutable;
using System.Diagnostics;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Modelling;

/// <summary>
/// Assignments and declarations. A declaration is checked now as far as it can be without reading a name, and the rest when the
/// model is built.
/// </summary>
public static class Edits
{
    public static Workspace Apply(Edit edit, Evaluator evaluator) =>
        Change(edit, evaluator) with { History = evaluator.Workspace.History.Push(edit) };

    private static Workspace Change(Edit edit, Evaluator evaluator)
    {
        Workspace workspace = evaluator.Workspace;
        switch (edit)
        {
            case Assignment { Target: { Subscripts: [] } target } assignment:
                return workspace.With(target.Name.Name, evaluator.Evaluate(assignment.Value));
            case Assignment assignment:
                return workspace.With(assignment.Target.Name.Name, Indexing.Write(assignment, evaluator));
            case TNormDeclaration tNorm:
                CompositionCalls.Check(tNorm.Composition, evaluator);
                return workspace with { TNorm = tNorm };
            case ToleranceDeclaration tolerance:
                if (tolerance.Value.IsClosed())
                {
                    ModelBuilder.ToleranceOf(tolerance, evaluator);
                }

                return workspace with { Tolerance = tolerance };
            case ObjectiveDeclaration objective:
                ObjectiveReader.Check(objective, workspace);
                return workspace with { Objective = objective };
            case ConstraintDeclaration constraint:
                CompositionCalls.Check(constraint.Composition, evaluator);
                ConstraintReader.Check(constraint);
                return workspace.With(constraint);
            case LabelDeclaration label:
                if (label.Labels.IsClosed())
                {
                    evaluator.LabelsOf(label);
                }

                return workspace with { Labels = workspace.Labels.With(label.Subject.Name, label) };
            case DropStatement drop:
                return workspace.With(Drop(drop, evaluator));
            default:
                throw new UnreachableException($"{edit.GetType().Name} is not handled.");
        }
    }

    public static DeclaredConstraint FindConstraint(NameReference name, Workspace workspace)
    {
        if (workspace.Constraints[name.Name] is { } constraint)
        {
            return constraint;
        }

        IReadOnlyList<string> known = workspace.Constraints.Names;
        string help = known.Count == 0
            ? "declare one first, with `subject to`"
            : $"the constraints are {string.Join(", ", known.Take(10))}{(known.Count > 10 ? ", ..." : "")}";
        Diagnostic error = Codes.UnknownConstraint.At(name.Span, $"there is no constraint `{name.Span.Excerpt}`", help);
        throw workspace.Lacks(error.Suggesting(name.Span, Spelling.Closest(name.Name, known)));
    }

    private static DeclaredConstraint Drop(DropStatement drop, Evaluator evaluator)
    {
        DeclaredConstraint constraint = FindConstraint(drop.Target.Name, evaluator.Workspace);
        if (drop.Target.Subscripts is [] or [EveryIndex])
        {
            return constraint with { IsDropped = !drop.IsRestore, DroppedRows = drop.IsRestore ? [] : constraint.DroppedRows };
        }

        (SourceSpan span, string name) = (drop.Target.Span, constraint.Name);
        if (drop.Target.Subscripts is not [var subscript])
        {
            throw Codes.BadIndex.At(span, "a constraint takes one index, the row", $"write it like `{name}[2]`").Exception();
        }

        if (drop.IsRestore && constraint.IsDropped)
        {
            throw Codes.BadCommand.At(span, $"all of {name} is dropped", $"write `restore {name}`")
                .WithGuess(drop.Span, $"restore {name}").Exception();
        }

        // How many rows a plain bound has may depend on the size of x, so a row's number is checked when the model is built.
        Expression[] varying = Array.FindAll(constraint.Syntax.Sides, side => side.MentionsUnknown());
        bool isOneVariable = varying is [Indexed { Target: Unknown, Subscripts: [NumberLiteral or TextLiteral] }];
        Axis axis = Axis.OfRows(name, isOneVariable ? 1 : null, null);
        if (varying is not [Unknown or Indexed { Target: Unknown }]
            || (evaluator with { Warn = _ => { } }).TryEvaluate(subscript) is null)
        {
            constraint = constraint.KnownRows?.HoldsIn(evaluator.Workspace) == true
                ? constraint
                : constraint with { KnownRows = new KnownRows(RowsOf(constraint, axis, evaluator), evaluator.Workspace) };
            axis = constraint.KnownRows!.Axis;
        }

        Selection chosen = evaluator.SelectionOf(subscript, axis);
        int[] rows = [.. Enumerable.Range(0, chosen.Count).Select(index => chosen[index])];
        ImmutableSortedSet<int> dropped = constraint.DroppedRows;
        return constraint with { DroppedRows = drop.IsRestore ? dropped.Except(rows) : dropped.Union(rows) };
    }

    /// <summary>Adds what is known so far about a constraint's rows. Any fault is reported when the model is built.</summary>
    private static Axis RowsOf(DeclaredConstraint constraint, Axis axis, Evaluator evaluator)
    {
        (Variables variables, Recognised? read) =
            constraint.ComposesUnknown && constraint.Syntax.Sides.Count(side => side.MentionsUnknown()) == 1
                ? (new Variables(null, _ => { }), null)
                : ModelBuilder.SoFar(constraint, evaluator);
        if (read is { General: { } general })
        {
            return axis with { Size = general.Rows.Count, Labels = read.Source.Labels };
        }

        Evaluator scoped = (evaluator with { Warn = _ => { } }).For(constraint, variables);
        MatrixValue[] sides = [.. constraint.Syntax.Sides.Select(scoped.TryEvaluate).OfType<MatrixValue>()];
        MatrixValue? rows = sides.OfType<Formulas>().MaxBy(side => side.Count);

        // Of a bipolar relation, only the first matrix may have been given yet.
        ComposedRows? term = scoped.Constraint!.Compositions.FirstOrDefault();
        Labels? labels = evaluator.Workspace.Labels[constraint.Name] is { } declared
            ? new ErrorList().Attempt(() => evaluator.LabelsOf(declared))
            : sides.Select(side => side.VectorLabels).Prepend(rows is null ? term?.Labels : rows.EntryLabels)
                .FirstOrDefault(each => each?.Names.Any(label => label != "") == true);

        // A dropped row must stay restorable after its matrix has shrunk.
        return (rows?.Count ?? term?.Matrix.RowCount) is { } count
            ? axis with { Size = Math.Max(count, constraint.DroppedRows.Max + 1), Labels = labels }
            : axis with { Labels = labels };
    }
}
