using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>
/// Builds a matrix from rows of blocks. Labels are paired along the side that blocks share, and set end to end along the other.
/// </summary>
internal sealed class Blocks(SourceSpan literal, Evaluator evaluator)
{
    // Each row of blocks, joined, with the number of its first row.
    private readonly List<(int Row, MatrixValue Value, SourceSpan Span)> bands = [];
    private int height;

    public void AddRow(Operand[] blocks, SourceSpan span)
    {
        // A single number's labels are dropped, since a one-cell table's header may be only a title.
        blocks = Array.ConvertAll(
            blocks, block => block.Value.IsScalar ? block with { Value = block.Value.Labelled(null, null) } : block);
        MatrixValue band = blocks is [var only] ? only.Value : SideBySide(blocks, span);
        MatrixValue.CheckSize(height + band.Rows, band.Columns, literal);
        bands.Add((height + 1, band, span));
        height += band.Rows;
    }

    /// <param name="places">The rows as written, or none if any of their items is more than a single number.</param>
    public MatrixValue ToValue(LiteralRow[] places)
    {
        int width = bands[0].Value.Columns;
        if (!bands.TrueForAll(band => band.Value.Columns == width))
        {
            throw Ragged().Exception();
        }

        MatrixValue[] parts = [.. bands.Select(band => band.Value)];
        Labels? columns = Shared(bands.Select(band => (band.Value.ColumnLabels, band.Span)));
        Labels? rows = Labels.Join(Array.ConvertAll(parts, part => (part.RowLabels, part.Rows)), literal);
        if (Array.TrueForAll(parts, part => part is Numbers))
        {
            var entries = Matrix.Own([.. parts.SelectMany(part => ((Numbers)part).Entries.ShareRows())]);
            return new Numbers(entries, new Origin.Bracketed(literal, places)).Labelled(rows, columns);
        }

        Formulas.CheckTerms((long)height * width, literal);
        FormulaEntry[] formulas = [.. parts.SelectMany(part => Enumerable.Range(0, part.Rows).SelectMany(part.FormulasIn))];
        return new Formulas(height, formulas).Labelled(rows, columns);
    }

    private MatrixValue SideBySide(Operand[] blocks, SourceSpan span)
    {
        MatrixValue[] parts = Array.ConvertAll(blocks, block => block.Value);
        if (Array.FindIndex(parts, part => part.Rows != parts[0].Rows) is >= 0 and int odd)
        {
            throw Codes.SizeMismatch.At(
                blocks[0].Span.Through(blocks[odd].Span),
                $"the sizes do not fit: {blocks[0]}, but {blocks[odd]}",
                "things side by side need the same number of rows; `'` turns a vector").Exception();
        }

        long width = parts.Sum(part => (long)part.Columns);
        MatrixValue.CheckSize(parts[0].Rows, width, span);
        Labels? rows = Shared(blocks.Select(block => (block.Value.RowLabels, block.Span)));
        Labels? columns = Labels.Join(Array.ConvertAll(parts, part => (part.ColumnLabels, part.Columns)), span);
        IEnumerable<int> indices = Enumerable.Range(0, parts[0].Rows);
        if (Array.TrueForAll(parts, part => part is Numbers))
        {
            double[] Joined(int row) => [.. parts.SelectMany(part => ((Numbers)part).Entries.Row(row).ToArray())];
            return new Numbers(Matrix.Own([.. indices.Select(Joined)]), new Origin.Computed(span)).Labelled(rows, columns);
        }

        Formulas.CheckTerms(parts[0].Rows * width, span);
        FormulaEntry[] formulas = [.. indices.SelectMany(row => parts.SelectMany(part => part.FormulasIn(row)))];
        return new Formulas(parts[0].Rows, formulas).Labelled(rows, columns);
    }

    private Labels? Shared(IEnumerable<(Labels? Labels, SourceSpan Span)> sides)
    {
        // Once two blocks' labels have paired to none, the side stays unlabelled whatever later blocks have.
        Labels? shared = null;
        bool isLost = false;
        foreach ((Labels? labels, SourceSpan span) in sides.Where(side => side.Labels is not null))
        {
            Labels? paired = LabelPairing.Along(shared, labels, span, evaluator.Warn);
            (shared, isLost) = (paired ?? shared, isLost || paired is null);
        }

        return isLost ? null : shared;
    }

    /// <summary>Points at the first row whose length is not the most common one.</summary>
    private Diagnostic Ragged()
    {
        var usual = bands.GroupBy(band => band.Value.Columns).MaxBy(group => group.Count())!.First();
        var odd = bands.First(band => band.Value.Columns != usual.Value.Columns);
        return Codes.RaggedRows.At(
            odd.Span,
            $"row {odd.Row} has {Numeral.Count(odd.Value.Columns, "entry")}, but row {usual.Row} has {usual.Value.Columns}",
            "a line break or `;` starts a new row; end a line with `...` to continue one");
    }
}
