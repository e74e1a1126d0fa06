using System.Text.Json.Serialization;

namespace DombiFre.Lang.Results;

/// <summary>What a <c>for</c> recorded.</summary>
/// <param name="Table">Its headings are all different.</param>
/// <param name="Complete">False if the loop was interrupted. The rows are then those of the passes that had finished.</param>
public sealed record TableResult([property: JsonIgnore] DataTable Table, bool Complete) : Result("table")
{
    [JsonPropertyOrder(-1)]
    public IEnumerable<string> Columns => Table.Columns.Select(column => column.Heading);

    [JsonPropertyOrder(-1)]
    public IEnumerable<Cell[]> Rows => Table.Rows;
}
