using System.Globalization;
using System.Text;
using DombiFre.Tables.Reading;

namespace DombiFre.Tables.Tests;

/// <summary>Ways to read a table from bytes, and to spell out what was read.</summary>
internal static class Scratch
{
    public static Table Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static Table Read(byte[] bytes, string? sheet = null) => Read(bytes, new TableOptions { Sheet = sheet });

    public static Table Read(byte[] bytes, TableOptions options, CancellationToken stop = default) =>
        TableFile.Read(new MemoryStream(bytes), options, stop);

    /// <summary>One of the files in <c>Samples</c>, each of which stands for a way in which tables are saved.</summary>
    public static byte[] Sample(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Samples", name));

    /// <summary>The entries, the row labels and the column labels, as in <c>1 2; 3 4/a|b/u|v</c>.</summary>
    public static string Contents(Table table) => $"{Entries(table)}/{Joined(table.RowLabels)}/{Joined(table.ColumnLabels)}";

    public static TableException Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));

    public static TableException Refusal(byte[] bytes, string? sheet = null) =>
        Assert.Throws<TableException>(() => Read(bytes, sheet));

    /// <summary>The entries in the form <c>1 2; 3 4</c>.</summary>
    public static string Entries(Table table) =>
        string.Join("; ", Enumerable.Range(0, table.Values.Length).Select(
            row => string.Join(' ', table.Values[row].Select(x => x.ToString(CultureInfo.InvariantCulture)))));

    public static string Joined(IEnumerable<string>? labels) => string.Join('|', labels ?? []);
}
