using DombiFre.Lang;
using DombiFre.Lang.Results;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Output.Answers;
using DombiFre.Output.Blocks;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;
using DombiFre.Solver;
using DombiFre.Tables.Encodings;

namespace DombiFre.LanguageServer.Features;

/// <summary>A value's shape, and as much of it as fits in a hover.</summary>
internal static class ValuePreview
{
    private const int Side = 8;
    private const int LabelLength = 24;
    private const int TextLength = 200;

    private static readonly NumberStyle Style = new(NumberStyle.DefaultDecimals);

    public static string[] Of(string name, Value value) => value switch
    {
        Numbers { IsScalar: true } number => [$"{name} = {Numeral.Exact(number[0])}"],
        Numbers { IsVector: true, VectorLabels: null } vector =>
            [$"{name} is {value.Description}", Style.Vector(vector.ToVector())],
        Numbers matrix =>
        [
            $"{name} is {value.Description}{(matrix is { Rows: <= Side, Columns: <= Side } ? "" : ", which starts")}",
            .. Corner(matrix),
        ],
        Texts { IsList: false, Items: [var text] } => [$"{name} = {Quoting.Quote(TextCut.Shortened(text, TextLength))}"],
        Texts { Items: var texts } =>
        [
            $"{name} is a list of {Numeral.Count(texts.Length, "string")}",
            Phrases.List(texts.Select(text => Quoting.Quote(TextCut.Shortened(text, LabelLength)))),
        ],
        _ => [name],
    };

    private static Labels? Cut(Labels? labels) =>
        labels is null
            ? null
            : labels with { Names = [.. labels.Names.Take(Side).Select(label => TextCut.Shortened(label, LabelLength))] };

    /// <summary>The table that <c>show</c> would print for the first rows and columns.</summary>
    private static string[] Corner(Numbers matrix)
    {
        var entries = Matrix.Generate(
            Math.Min(Side, matrix.Rows), Math.Min(Side, matrix.Columns), (row, column) => matrix.Entries[row, column]);
        Numbers corner =
            matrix with { Entries = entries, RowLabels = Cut(matrix.RowLabels), ColumnLabels = Cut(matrix.ColumnLabels) };
        using var laidOut = new StringWriter { NewLine = "\n" };
        new TextReport(laidOut, Style).Write(ValueBlocks.Of(new ValueResult("", corner), Style).OfType<Grid>());
        return laidOut.ToString().TrimEnd('\n').Split('\n');
    }
}
