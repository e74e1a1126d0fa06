using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>Reads and writes the part of a value that subscripts choose. Labels follow their entries.</summary>
internal static class Indexing
{
    public static Value Read(Indexed indexed, Evaluator evaluator)
    {
        Value whole = evaluator.Evaluate(indexed.Target);
        if (whole is Texts list)
        {
            Selection items = evaluator.SelectionOf(list, indexed.Target.Span, indexed.Subscripts, canAppend: false);
            return new Texts([.. Enumerable.Range(0, items.Count).Select(index => list.Items[items[index]])], !items.IsSingle);
        }

        var owner = new Operand((MatrixValue)whole, indexed.Target.Span);
        (Selection rows, Selection columns) = evaluator.SelectionsOf(owner, indexed.Subscripts, canAppend: false);
        MatrixValue.CheckSize(rows.Count, columns.Count, indexed.Span);
        MatrixValue part = owner.Value.Part(rows, columns, indexed.Span);
        if (part is Numbers { Rows: 1 } row && !owner.Value.IsVector)
        {
            part = row with { Origin = new Origin.Computed(indexed.Span) { IsRowOfMatrix = true } };
        }

        return rows.IsSingle && columns.IsSingle ? part : part.Labelled(rows.Labels, columns.Labels);
    }

    /// <summary>The target's whole value with a part replaced.</summary>
    public static Value Write(Assignment assignment, Evaluator evaluator) => evaluator.Read(assignment.Target.Name) is Texts list
        ? Write(list, assignment, evaluator)
        : Write(assignment.Target, evaluator.OperandOf(assignment.Value), evaluator);

    private static Numbers Write(Target target, Operand part, Evaluator evaluator)
    {
        Numbers old = evaluator.NumbersOf(target.Name);
        (Selection rows, Selection columns) =
            evaluator.SelectionsOf(new Operand(old, target.Name.Span), target.Subscripts, canAppend: true);
        MatrixValue.CheckSize(rows.Count, columns.Count, target.Span);
        MatrixValue.CheckSize(Math.Max(old.Rows, rows.Extent), Math.Max(old.Columns, columns.Extent), target.Span);

        var source = (Numbers)(!part.Value.IsVector ? part.Value : rows.Count == 1 ? part.Value.AsRow() : part.Value.AsColumn());
        if (!source.IsScalar && (source.Rows != rows.Count || source.Columns != columns.Count))
        {
            string size = rows.Count > 1 && columns.Count > 1
                ? $"is {rows.Count}×{columns.Count}"
                : $"has {Numeral.Count(rows.Count * columns.Count, "entry")}";
            throw Codes.SizeMismatch.At(part.Span, $"`{target.Span.Excerpt}` {size}, but {part}").Exception();
        }

        Labels? LabelsAfter(Labels? before, int size, Selection chosen, Labels? given)
        {
            // In A[i,:] = B[k,:], row i takes B's label only if it is appended. An existing row keeps its own.
            Labels? brought = source.IsScalar || (chosen.Count == 1 && chosen[0] < size) ? null : given;
            Labels? grown = before?.Extended(Math.Max(size, chosen.Extent));
            Labels? own = chosen.Labels is null ? null : chosen.Labels with { Holder = null };
            return brought is null ? grown : Placed(grown, size, chosen, Labels.Pair(own, brought, part.Span, evaluator.Warn));
        }

        return old with
        {
            RowLabels = LabelsAfter(old.RowLabels, old.Rows, rows, source.RowLabels),
            ColumnLabels = LabelsAfter(old.ColumnLabels, old.Columns, columns, source.ColumnLabels),
            Store = old.Store.With(rows, columns, (row, column) => source.IsScalar ? source[0] : source.Store[row, column]),
            Origin = new Origin.Edited(old.Origin, rows, columns, part.Span),
        };
    }

    private static Texts Write(Texts old, Assignment assignment, Evaluator evaluator)
    {
        (Target target, Expression value) = (assignment.Target, assignment.Value);
        Selection chosen = evaluator.SelectionOf(old, target.Name.Span, target.Subscripts, canAppend: true);
        MatrixValue.CheckSize(1, chosen.Extent, target.Span);
        Value given = evaluator.Evaluate(value);
        string[] strings = (given as Texts)?.Items ?? throw Evaluator.WrongKind(value, given, "a string or a list of them");
        if (strings.Length != 1 && strings.Length != chosen.Count)
        {
            string sizes = $"has {Numeral.Count(chosen.Count, "entry")}, but `{value.Span.Excerpt}` has {strings.Length}";
            throw Codes.SizeMismatch.At(value.Span, $"`{target.Span.Excerpt}` {sizes}").Exception();
        }

        var items = new string[Math.Max(old.Items.Length, chosen.Extent)];
        old.Items.CopyTo(items, 0);
        for (int index = 0; index < chosen.Count; index++)
        {
            items[chosen[index]] = strings[index % strings.Length];
        }

        return new Texts(items, IsList: true);
    }

    /// <summary>The labels of a side, where chosen positions that had none take those of the entries assigned to them.</summary>
    private static Labels? Placed(Labels? labels, int size, Selection chosen, Labels? part)
    {
        // A label that is already in use stays unique.
        bool TakesLabel(int index) =>
            labels is null || (labels.Names[chosen[index]] == "" && !labels.PositionsOf(part!.Names[index]).Any());
        if (part is null or { IsNumbering: true }
            || Enumerable.Range(0, chosen.Count).Where(TakesLabel).ToArray() is not [_, ..] unnamed)
        {
            return labels;
        }

        if (chosen.IsAll && labels is null)
        {
            return part;
        }

        string[] names = [.. labels?.Names ?? Enumerable.Repeat("", Math.Max(size, chosen.Extent))];
        Array.ForEach(unnamed, index => names[chosen[index]] = part.Names[index]);
        return new Labels(names, (labels ?? part).Owner);
    }
}
