using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>
/// Finds a label along an axis. What has no labels of its own, such as a typed b beside a loaded A, borrows others of its
/// length, but never those of the rows for the variables, or the other way round.
/// </summary>
internal static class LabelLookup
{
    public static int PositionOf(string label, SourceSpan span, Axis axis, Evaluator evaluator)
    {
        if (axis.Labels?.PositionsOf(label).ToArray() is [_, ..] own)
        {
            return Only(own, label, span);
        }

        if (evaluator.IsTracing)
        {
            return 0;
        }

        var axes = ModelAxes.Of(evaluator);
        IReadOnlyList<string> sides = axes.SidesOf(axis);
        Lender[] inScope = [.. LendersInScope(evaluator, axes)];
        Lender[] lenders = Array.FindAll(inScope, each => (axis.Size ?? each.Size) == each.Size);
        bool IsPaired(Lender lender) => lender.Sides.Overlaps(sides);
        bool IsOpposed(Lender lender) =>
            sides.Count > 0 && lender.Sides.Count > 0 && !IsPaired(lender)
            && (sides.Contains(ModelAxes.OfVariables) || lender.Sides.Contains(ModelAxes.OfVariables));
        bool IsUnnamed(int position) => axis.Labels?.Names.ElementAtOrDefault(position) is null or "";
        int[] PositionsIn(IEnumerable<Lender> some) => [.. some.SelectMany(each => each.Labels.PositionsOf(label)).Distinct()];

        if (PositionsIn(lenders.Where(IsPaired)) is [_, ..] paired)
        {
            // S["q", 1] of a matrix in both S o x = b and x * S * x goes by the constraint, and says so.
            Lender[] first = Array.FindAll(lenders, each => each.Sides.Contains(sides[0]));
            if (paired.Length > 1 && PositionsIn(first) is [int position])
            {
                evaluator.Warn(Codes.LabelsDiffer.At(
                    span,
                    $"{axis.Owner} is paired with several lists that have {Quoting.Quote(label)} in different places",
                    $"{axis.Noun} {position + 1} is taken, from {first[0].Labels.Owner}; use a number to be sure"));
                return position;
            }

            return Only(paired, label, span);
        }

        Lender[] others = Array.FindAll(lenders, each => !IsOpposed(each) && each.Labels.PositionsOf(label).Any(IsUnnamed));
        if (others is [var lender, ..])
        {
            int position = Only(PositionsIn(others), label, span);
            if (sides.Count > 0 && (lender.Sides.Count > 0 || axis.Owner == Axis.OfVariables(null, null).Owner))
            {
                evaluator.Warn(Codes.LabelsDiffer.At(
                    span,
                    $"{Quoting.Quote(label)} is number {position + 1} in {lender.Labels.Owner}, "
                        + $"which the model does not pair with {axis.Owner}",
                    $"{axis.Noun} {position + 1} is taken; check that they belong together"));
            }

            return position;
        }

        Diagnostic error = Codes.UnknownLabel.At(span, $"{axis.Owner} has no {axis.Noun} labelled {Quoting.Quote(label)}");
        if (Array.Find(inScope, each => each.Labels.PositionsOf(label).Any()) is { Labels: var elsewhere } holder)
        {
            string named = !IsOpposed(holder) ? $"number {elsewhere.PositionsOf(label).First() + 1}"
                : holder.Sides.Contains(ModelAxes.OfVariables) ? "a variable, but these are a constraint's rows"
                : "a constraint's row, but these are the variables";
            throw (error with { Help = $"in {elsewhere.Owner}, it labels {named}" }).Exception();
        }

        IEnumerable<Labels> usable = axis.Labels?.Names.Any(name => name != "") == true
            ? [axis.Labels]
            : lenders.Where(each => !IsOpposed(each)).Select(each => each.Labels);
        throw Misspelt(error, label, span, [.. usable.SelectMany(labels => labels.Names).Where(name => name != "")]).Exception();
    }

    private static int Only(int[] positions, string label, SourceSpan span) => positions is [int position]
        ? position
        : throw Codes.UnknownLabel.At(
            span,
            $"{Quoting.Quote(label)} labels both number {positions[0] + 1} and number {positions[1] + 1}",
            "use the number").Exception();

    private static Diagnostic Misspelt(Diagnostic error, string label, SourceSpan span, string[] known)
    {
        if (Spelling.Closest(label, known) is not { } meant)
        {
            return error with { Help = known.Length == 0 ? "`label` or a data file's headers give labels" : null };
        }

        // A fix is offered only for a string written here, and not for one that a name or a function gave.
        bool isWrittenHere = span.Characters.Length >= 2 && Quoting.Unquote(span.Text) == label;
        return isWrittenHere
            ? error.Suggesting(span, Quoting.Quote(meant))
            : error with { Help = $"the nearest label is {Quoting.Quote(meant)}" };
    }

    /// <summary>Every list of labels in the workspace. Values that share a list count as one, on all their sides.</summary>
    private static IEnumerable<Lender> LendersInScope(Evaluator evaluator, ModelAxes axes)
    {
        Workspace workspace = evaluator.Workspace;
        IEnumerable<Axis> declared =
            from declaration in evaluator.IsWithinLabels ? [] : workspace.Labels.Items
            let labels = evaluator.LabelsOf(declaration)
            let subject = declaration.Subject.Name
            select subject == "x" ? Axis.OfVariables(null, labels) : Axis.OfRows(subject, null, labels);
        IEnumerable<Axis> AxesOf(string name) => workspace.Values[name] is Numbers value
            ?
            [
                Axis.OfValue(name, "row", null, value.RowLabels),
                Axis.OfValue(name, "column", null, value.ColumnLabels),
                Axis.OfValue(name, "entry", null, value.VectorLabels),
            ]
            : [];

        return
            from axis in declared.Concat(workspace.LabelledNames.SelectMany(AxesOf))
            where axis.Labels is not null
            group axis by axis.Labels!.Names into sharing
            select new Lender(sharing.First().Labels!, [.. sharing.SelectMany(axes.SidesOf)]);
    }

    /// <summary>Labels that a value without its own may borrow, and the sides of the model that they lie along.</summary>
    private sealed record Lender(Labels Labels, HashSet<string> Sides)
    {
        public int Size => Labels.Names.Count;
    }
}
