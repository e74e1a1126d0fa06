using System.Globalization;
using System.Text;

namespace DombiFre.Tables.Tests;

/// <summary>Writes known tables in every combination of shape, labels and format, and reads them back.</summary>
public class LayoutTests
{
    private static readonly (int Height, int Width)[] Shapes = [(1, 1), (1, 2), (2, 1), (1, 5), (5, 1), (2, 2), (3, 4), (12, 2)];

    private static readonly double[][] Pools = [[0.25, 0.7, 0.125, 0.05], [0, 1, 0.5], [0, 1], [3, 17, -4, 250], [6.29, -1.5]];

    private static readonly bool[] Both = [false, true];

    [Theory]
    [InlineData(",", ".")]
    [InlineData(", ", ".")]
    [InlineData(";", ",")]
    [InlineData(";", ".")]
    [InlineData("\t", ".")]
    [InlineData("\t", ",")]
    [InlineData("   ", ".")]
    [InlineData("   ", ",")]
    [InlineData(null, ".")]
    public void ATableComesBackAsItWasWritten(string? separator, string mark)
    {
        var random = new Random(7);
        var wrong = new List<string>();
        foreach (Sample sample in Samples(random))
        {
            string[][] cells = sample.Cells(mark, padded: separator != "   ");
            string text = string.Join('\n', cells.Select(row => string.Join(separator ?? "|", row))) + "\n";
            string result;
            try
            {
                Table table = Scratch.Read(separator is null ? Xlsx.Of(Xlsx.Rows(cells)) : Encoding.UTF8.GetBytes(text));
                result = $"{Scratch.Entries(table)}/{Scratch.Joined(table.RowLabels)}/{Scratch.Joined(table.ColumnLabels)}";

                // A column of numbers like 0,5 has two honest readings, so there a warning is enough.
                if (table.Warnings.Count > 0 && cells.All(row => row.Length <= 2) && text.Contains(',') && !text.Contains('.'))
                {
                    continue;
                }
            }
            catch (TableException error)
            {
                result = error.Message;
            }

            if (result != sample.Expected)
            {
                wrong.Add($"{text.ReplaceLineEndings("\\n")} gave {result}");
            }
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} misread:\n{string.Join('\n', wrong.Take(25))}");
    }

    private static IEnumerable<Sample> Samples(Random random) =>
        from shape in Shapes
        from pool in Pools
        from corner in new[] { null, "", "name" }
        from rowNames in Both
        where rowNames || corner != "name"
        from title in Both
        let entries = random.GetItems(pool, shape.Height * shape.Width).Chunk(shape.Width).ToArray()
        select new Sample(entries, corner, rowNames, title);

    /// <summary>A table to write. A null corner stands for no header.</summary>
    private sealed record Sample(double[][] Entries, string? Corner, bool HasRowNames, bool HasTitle)
    {
        public string Expected =>
            $"{string.Join("; ", Entries.Select(row => string.Join(' ', Texts(row, "."))))}"
            + $"/{Scratch.Joined(RowNames)}/{Scratch.Joined(ColumnNames)}";

        private string[] RowNames => HasRowNames ? [.. Entries.Select((_, i) => $"s{i + 1}")] : [];

        private string[] ColumnNames => Corner is null ? [] : [.. Entries[0].Select((_, i) => $"x{i + 1}")];

        public string[][] Cells(string mark, bool padded)
        {
            List<string[]> rows = [.. Entries.Select((row, i) => RowNames.Skip(i).Take(1).Concat(Texts(row, mark)).ToArray())];
            if (Corner is not null)
            {
                rows.Insert(0, HasRowNames ? [Corner, .. ColumnNames] : ColumnNames);
            }

            if (HasTitle)
            {
                string[] blank = [.. rows[0].Select(_ => "").Take(padded ? int.MaxValue : 1)];
                rows.InsertRange(0, [["Results of the survey", .. blank[1..]], blank]);
            }

            return [.. rows];
        }

        private static IEnumerable<string> Texts(double[] row, string mark) =>
            row.Select(x => x.ToString(CultureInfo.InvariantCulture).Replace(".", mark, StringComparison.Ordinal));
    }
}
