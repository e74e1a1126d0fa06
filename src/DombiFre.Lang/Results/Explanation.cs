using System.Text.Json.Serialization;

namespace DombiFre.Lang.Results;

public abstract record Explanation([property: JsonPropertyOrder(-1)] string Topic) : Result("explain")
{
    /// <summary>Whether the user asked for everything, so that text must not summarise.</summary>
    [JsonIgnore]
    public bool ShowAll { get; init; }

    /// <summary>Whether the model has general constraints, which the relations' box and clauses leave out.</summary>
    [JsonIgnore]
    public bool HasGeneralRows { get; init; }
}
