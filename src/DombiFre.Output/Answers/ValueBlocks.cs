using DombiFre.Lang.Results;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Output.Answers;

/// <summary><c>show</c>.</summary>
public static class ValueBlocks
{
    // A larger matrix shows only its top left corner.
    private const int MostEntries = 10_000;
    private const int Corner = 10;

    public static IEnumerable<Block> Of(ValueResult shown, NumberStyle style, bool all = false) => shown.Value switch
    {
        Numbers { VectorLabels: { } labels } vector => LabelledVector(shown.Expression, vector, labels, style),
        Numbers { IsVector: false } matrix => Matrix(shown.Expression, matrix, style, all),
        _ => [new Paragraph($"{shown.Expression} = {Inline(shown.Value, style, all: true)}")],
    };

    /// <summary>A value within a sentence. A matrix is only described.</summary>
    internal static string Inline(Value value, NumberStyle style, bool all) => value switch
    {
        Numbers { IsScalar: true } number => style.Of(number[0]),
        Numbers { IsVector: true } vector => style.Vector(vector.ToVector(), all),
        Numbers matrix => matrix.Description,
        _ => ValueWriter.Literal(value),
    };

    private static IEnumerable<Block> LabelledVector(string name, Numbers vector, Labels labels, NumberStyle style)
    {
        Cell[] Cells(string label, int index) => [index + 1, label, vector[index]];

        yield return new Paragraph($"{name} =");
        yield return new Grid(new DataTable([new("", ColumnRole.Count), "", ""], labels.Names.Select(Cells)), style);
    }

    private static IEnumerable<Block> Matrix(string name, Numbers matrix, NumberStyle style, bool all)
    {
        bool isCut = !all && matrix.Count > MostEntries;
        int[] Shown(int count) => [.. Enumerable.Range(0, isCut ? Math.Min(Corner, count) : count)];

        int[] columns = Shown(matrix.Columns);
        Column[] headings = ["", .. columns.Select(column => Title(matrix.ColumnLabels, column))];
        Cell[] Cells(int row) => [Title(matrix.RowLabels, row), .. columns.Select(column => matrix.Entries[row, column])];

        string caveat = isCut ? $", of which this is a corner. `show {name}[2,:]` prints a row" : "";
        yield return new Paragraph($"{name} is {matrix.Description}{caveat}:");
        yield return new Grid(new DataTable(headings, Shown(matrix.Rows).Select(Cells)), style);
    }

    private static string Title(Labels? labels, int index) =>
        labels?.Names[index] is { Length: > 0 } label ? label : $"{index + 1}";
}
