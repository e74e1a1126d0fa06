using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Evaluation;

/// <summary>Turns numbers and labels into positions from 0.</summary>
internal static class Subscripts
{
    public static int PositionOf(this Evaluator evaluator, Expression subscript, Axis axis) =>
        (evaluator with { End = axis.Size }).Evaluate(subscript) switch
        {
            Texts { IsList: false } text => LabelLookup.PositionOf(text.Items[0], subscript.Span, axis, evaluator),
            Numbers { IsScalar: true } number => Numbered(number[0], subscript.Span, axis),
            var other => throw Evaluator.WrongKind(subscript, other, "one index"),
        };

    /// <summary>What an index, a range, a list or <c>:</c> chooses along an axis. The last needs the axis's size.</summary>
    public static Selection SelectionOf(this Evaluator evaluator, Expression subscript, Axis axis)
    {
        if (subscript is EveryIndex && axis.Size is { } size)
        {
            return new Selection(size, axis.Labels);
        }

        return (evaluator with { End = axis.Size }).Evaluate(subscript) switch
        {
            Texts texts => ByLabels(texts, subscript, axis, evaluator),
            Numbers { IsVector: true } numbers => ByNumbers(numbers, subscript, axis),
            var other => throw Evaluator.WrongKind(subscript, other, "an index or a list of them"),
        };
    }

    /// <summary>The rows and the columns that subscripts choose from a value.</summary>
    public static (Selection Rows, Selection Columns) SelectionsOf(
        this Evaluator evaluator, Operand owner, Expression[] subscripts, bool canAppend)
    {
        (MatrixValue value, string name) = (owner.Value, owner.Span.Excerpt);
        Selection Along(Expression subscript, string noun, int size, Labels? labels) =>
            evaluator.SelectionOf(subscript, Axis.OfValue(name, noun, size, labels) with { CanAppend = canAppend });

        return subscripts switch
        {
            [var row, var column] =>
                (Along(row, "row", value.Rows, value.RowLabels), Along(column, "column", value.Columns, value.ColumnLabels)),
            [var entry] when value.Rows == 1 =>
                (new Selection([0], value.RowLabels, isSingle: true), Along(entry, "entry", value.Columns, value.ColumnLabels)),
            [var entry] when value.Columns == 1 =>
                (Along(entry, "entry", value.Rows, value.RowLabels), new Selection([0], value.ColumnLabels, isSingle: true)),
            _ => throw Codes.BadIndex.At(
                subscripts[0].Span.Through(subscripts[^1].Span),
                $"`{name}` is {value.Description}, which takes {(value.IsVector ? "one index" : "a row and a column")}",
                value.IsVector ? null : $"write `{name}[2,1]` for an entry, or `{name}[2,:]` for a row").Exception(),
        };
    }

    /// <summary>The strings that subscripts choose from a list.</summary>
    public static Selection SelectionOf(
        this Evaluator evaluator, Texts list, SourceSpan owner, Expression[] subscripts, bool canAppend)
    {
        if (!list.IsList || subscripts is not [var subscript])
        {
            string takes = list.IsList ? "one index" : "no index";
            throw Codes.BadIndex.At(
                subscripts[0].Span.Through(subscripts[^1].Span),
                $"`{owner.Excerpt}` is {list.Description}, which takes {takes}").Exception();
        }

        return evaluator.SelectionOf(
            subscript, Axis.OfValue(owner.Excerpt, "entry", list.Items.Length, null) with { CanAppend = canAppend });
    }

    private static Selection ByLabels(Texts texts, Expression subscript, Axis axis, Evaluator evaluator)
    {
        // In a list that is written out, an error and its fix point at the one mistyped label.
        Expression[] written = subscript is MatrixLiteral list ? [.. list.Rows.SelectMany(row => row.Entries)] : [];
        bool isWrittenOut = written.Length > 0 && written.All(entry => entry is TextLiteral);
        int PositionOf(string label, int index) =>
            LabelLookup.PositionOf(label, (isWrittenOut ? written[index] : subscript).Span, axis, evaluator);

        int[] positions = [.. texts.Items.Select(PositionOf)];
        string NameOf(int position, int index) => axis.Labels?.Names[position] is { Length: > 0 } own ? own : texts.Items[index];
        string[] names = [.. positions.Select(NameOf)];
        Labels labels = axis.Labels?.Picked(names) ?? new Labels(names, $"`{subscript.Span.Excerpt}`");
        return new Selection(positions, labels, isSingle: !texts.IsList);
    }

    private static Selection ByNumbers(Numbers indices, Expression subscript, Axis axis)
    {
        var positions = new int[indices.Count];
        for (int index = 0; index < positions.Length; index++)
        {
            positions[index] = Numbered(indices[index], subscript.Span, axis);
            if (positions[index] == axis.Size)
            {
                axis = axis with { Size = axis.Size + 1 };
            }
        }

        Labels? labels = axis.Labels?.Picked(Array.ConvertAll(positions, at => axis.Labels.Names.ElementAtOrDefault(at) ?? ""));
        return new Selection(positions, labels, indices.IsScalar && subscript is not (RangeExpression or MatrixLiteral));
    }

    private static int Numbered(double index, SourceSpan span, Axis axis)
    {
        int last = (axis.Size ?? Limits.MatrixSide) + (axis.CanAppend ? 1 : 0);
        if (double.IsInteger(index) && index >= 1 && index <= last)
        {
            return (int)index - 1;
        }

        string number = Numeral.Exact(index);
        string range = axis.Size is { } size
            ? $"it has {Numeral.Count(size, axis.Noun)}, numbered 1 to {size}"
            : "they are numbered from 1";
        string? help = index switch
        {
            0 => "indices start at 1",
            _ when axis.Labels?.PositionsOf(number).Any() == true => $"a label goes in quotes: `{Quoting.Quote(number)}`",
            _ when axis.CanAppend && index > last => $"assigning to {axis.Noun} {last} appends one",
            _ => null,
        };
        throw Codes.BadIndex.At(span, $"{axis.Owner} has no {axis.Noun} {number}: {range}", help).Exception();
    }
}
