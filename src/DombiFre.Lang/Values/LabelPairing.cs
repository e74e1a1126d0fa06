using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>
/// The one rule for labels. Whatever pairs two sides by position asks it: the same label in two places is an error, different
/// labels in one place are a warning, and the result has the labels of both.
/// </summary>
internal static class LabelPairing
{
    private const int LongestHelp = 300;

    private static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;

    /// <summary>Pairs two values entry by entry. The labels lie as the first does, unless that is a single number.</summary>
    public static (Labels? Rows, Labels? Columns) OfEntries(
        MatrixValue a, MatrixValue b, SourceSpan span, Action<Diagnostic> warn)
    {
        if (a.IsScalar || b.IsScalar)
        {
            return b.IsScalar ? (a.RowLabels, a.ColumnLabels) : (b.RowLabels, b.ColumnLabels);
        }

        (Labels? rows, Labels? columns) = a.Rows == b.Rows ? (b.RowLabels, b.ColumnLabels) : (b.ColumnLabels, b.RowLabels);
        return (Along(a.RowLabels, rows, span, warn), Along(a.ColumnLabels, columns, span, warn));
    }

    /// <summary>Pairs a side of two operands. A side of length 1 is not checked, since its label may be a title.</summary>
    public static Labels? Along(Labels? left, Labels? right, SourceSpan span, Action<Diagnostic> warn) =>
        left?.Names is [var one] && right?.Names is [var other]
            ? Comparer.Equals(one, other) ? left : null
            : Labels.Pair(left, right, span, warn);

    /// <summary>Pairs lists of one length.</summary>
    public static Labels? Pair(Labels left, Labels right, SourceSpan span, Action<Diagnostic> warn)
    {
        if (left.Names == right.Names)
        {
            return left.Variables is null && right.Variables is not null ? right : left;
        }

        (Labels own, Labels other) = left.Variables is null ? (right, left) : (left, right);
        if (own.Variables is { } variables && other.Variables is null && other.Whole != own.Whole)
        {
            variables.Offer(other, other.Holder?.Span ?? span);
            return variables.Unknown.ColumnLabels;
        }

        bool Differs(int at) => !Comparer.Equals(left.Names[at], right.Names[at]);
        int[] differing = [.. Enumerable.Range(0, left.Names.Count).Where(Differs)];
        if (differing.Length == 0)
        {
            return left;
        }

        HashSet<string> displaced = new(differing.Select(at => left.Names[at]), Comparer);
        bool isPermutation = displaced.SetEquals(differing.Select(at => right.Names[at]));
        if (!isPermutation && (left.IsNumbering || right.IsNumbering))
        {
            return left.IsNumbering ? right : left;
        }

        // Different parts of one list are paired on purpose, as in x[2:n] - x[1:n-1], and the result belongs to neither.
        if (!isPermutation && left.Whole == right.Whole)
        {
            return null;
        }

        bool IsMoved(int at) => right.Names[at] != "" && displaced.Contains(right.Names[at]);
        bool Clashes(int at) => left.Names[at] != "" && right.Names[at] != "";
        string Contrast(int at) => $"number {at + 1} is {Describe(left, at)}, but {Describe(right, at)}";

        if (differing.Any(IsMoved) && (isPermutation || !left.Whole.SequenceEqual(right.Whole, Comparer)))
        {
            Diagnostic error = Codes.LabelOrder.At(
                span, $"the labels are in different orders: {Contrast(differing.First(IsMoved))}");
            error = WithRemedy(error, left, right);
            throw (left.Whole == right.Whole ? AllowingForIntent(error, left.Names.Count) : error).Exception();
        }

        if (differing.Any(Clashes))
        {
            warn(Codes.LabelsDiffer.At(
                span,
                $"the labels differ: {Contrast(differing.First(Clashes))}",
                "they are paired by position; check that they belong together"));
        }

        return differing.All(at => left.Names[at] != "") ? left
            : differing.All(at => left.Names[at] == "") ? right
            : new Labels([.. left.Names.Select((name, at) => name == "" ? right.Names[at] : name)], left.Owner);
    }

    private static string Describe(Labels labels, int position) =>
        $"{(labels.Names[position] is "" ? "unlabelled" : Quoting.Quote(labels.Names[position]))} in {labels.Owner}";

    /// <summary>In <c>b - b[[2 1]]</c> the model itself reordered the labels, so the fix is only a guess.</summary>
    private static Diagnostic AllowingForIntent(Diagnostic error, int count) => error with
    {
        Fix = error.Fix is { } fix ? fix with { IsGuess = true } : null,
        Help = $"{error.Help}. If they are meant to cross, `eye({count}) * v` is a vector `v` without its labels",
    };

    private static Diagnostic WithRemedy(Diagnostic error, Labels left, Labels right)
    {
        const string Rule = "entries are paired by position";
        foreach ((Labels moving, Labels goal) in new[] { (right, left), (left, right) })
        {
            if (moving.Holder is { } holder && goal.IsKey && goal.Names.All(name => moving.PositionsOf(name).Count() == 1))
            {
                string list = goal.Source?.List ?? $"[{string.Join(", ", goal.Names.Select(Quoting.Quote))}]";
                string fix = holder.Reordered(holder.Span.Text, list);
                string help = fix.Length <= LongestHelp && !fix.Contains('\n', StringComparison.Ordinal)
                    ? $"{Rule}; write `{fix}` to put them in the same order"
                    : $"{Rule}; reorder them with a list of the labels: `{holder.Reordered(holder.Span.Excerpt, "LIST")}`";
                return error.WithFix(holder.Span, fix) with { Help = help };
            }
        }

        string? lone = right.Names.FirstOrDefault(name => name != "" && !left.PositionsOf(name).Any());
        string caveat = lone is null ? "" : $"; {Quoting.Quote(lone)} is only in {right.Owner}";
        return error with { Help = $"{Rule}, so put both in the same order{caveat}" };
    }
}
