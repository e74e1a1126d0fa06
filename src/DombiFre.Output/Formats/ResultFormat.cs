using System.Text;
using DombiFre.Lang.Results;
using DombiFre.Output.Latex;
using DombiFre.Output.Presenting;
using DombiFre.Output.Sheets;

namespace DombiFre.Output.Formats;

/// <summary>A kind of file that results can be written to.</summary>
/// <param name="Extension">The ending of the file's name, which chooses it.</param>
/// <param name="Write">Writes one result or more, as a <see cref="ResultLog"/> keeps them.</param>
public sealed record ResultFormat(string Extension, Action<Stream, IReadOnlyList<Result>, NumberStyle> Write)
{
    public static IReadOnlyList<ResultFormat> All { get; } =
    [
        new(".csv", CsvWriter.Write),
        new(".xlsx", WorkbookWriter.Write),
        new(".tex", AsText(LatexResults.Write)),
        new(".md", AsText(MarkdownFormat.Write)),
    ];

    private static Action<Stream, IReadOnlyList<Result>, NumberStyle> AsText(
        Action<TextWriter, IEnumerable<Block>> write) => (stream, results, style) =>
    {
        using var output = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(output, results.SelectMany(result => ResultBlocks.PassOf(result).Concat(DocumentBlocks.Of(result, style))));
    };
}
