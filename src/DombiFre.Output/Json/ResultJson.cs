using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using DombiFre.Lang.Results;
using DombiFre.Lang.Values;
using DombiFre.Solver;
using DombiFre.Solver.Analysis;

namespace DombiFre.Output.Json;

/// <summary>How results become JSON. A new kind of result needs a line here.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SolveResult))]
[JsonSerializable(typeof(SolutionsResult))]
[JsonSerializable(typeof(RangesResult))]
[JsonSerializable(typeof(TableResult))]
[JsonSerializable(typeof(SweepResult))]
[JsonSerializable(typeof(ParetoResult))]
[JsonSerializable(typeof(ValueResult))]
[JsonSerializable(typeof(SourceResult))]
[JsonSerializable(typeof(ExpectResult))]
[JsonSerializable(typeof(StepsExplanation))]
[JsonSerializable(typeof(GeneralExplanation))]
[JsonSerializable(typeof(GreatestExplanation))]
[JsonSerializable(typeof(ReductionExplanation))]
[JsonSerializable(typeof(TreeExplanation))]
[JsonSerializable(typeof(VariableExplanation))]
[JsonSerializable(typeof(RowExplanation))]
[JsonSerializable(typeof(InfeasibleExplanation))]
[JsonSerializable(typeof(DiagnosticJson))]
internal sealed partial class ResultJson : JsonSerializerContext
{
    public static ResultJson Readable { get; } = new(new JsonSerializerOptions
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters =
        {
            new JsonStringEnumConverter<SolveStatus>(JsonNamingPolicy.SnakeCaseLower),
            new JsonStringEnumConverter<NodeOutcome>(JsonNamingPolicy.SnakeCaseLower),
            new WriteOnly<string>(WriteText),
            new WriteOnly<double>(WriteNumber),
            new WriteOnly<BigInteger>((json, count) => json.WriteRawValue(count.ToString(CultureInfo.InvariantCulture))),
            new WriteOnly<Value>(WriteValue),
            new WriteOnly<Cell>(WriteCell),
            new WriteOnly<IReadOnlyDictionary<string, Cell>>(WritePass),
        },
    });

    /// <summary>JSON has no infinity, which a stopped search may have as its bound. Adding 0 turns -0 into 0.</summary>
    private static void WriteNumber(Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
        {
            json.WriteNumberValue(number + 0);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    /// <summary>
    /// In ASCII, which survives a shell that decodes pipes in its own code page, as PowerShell does. The default encoder
    /// would also escape what only matters inside HTML, such as the sign of an inequality.
    /// </summary>
    private static void WriteText(Utf8JsonWriter json, string? text)
    {
        if (text is null)
        {
            json.WriteNullValue();
            return;
        }

        string escaped = JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text);
        string ascii = Ascii.IsValid(escaped)
            ? escaped
            : string.Concat(escaped.Select(each => char.IsAscii(each) ? $"{each}" : $"\\u{(int)each:X4}"));
        json.WriteRawValue($"\"{ascii}\"", skipInputValidation: true);
    }

    private static void WritePass(Utf8JsonWriter json, IReadOnlyDictionary<string, Cell> pass)
    {
        json.WriteStartObject();
        foreach ((string name, Cell value) in pass)
        {
            json.WritePropertyName(name);
            WriteCell(json, value);
        }

        json.WriteEndObject();
    }

    private static void WriteCell(Utf8JsonWriter json, Cell cell)
    {
        if (cell.Number is { } number)
        {
            WriteNumber(json, number);
        }
        else
        {
            WriteText(json, cell.Text);
        }
    }

    /// <summary>A number or a string as itself, a vector as an array, and a matrix as an array of rows.</summary>
    private static void WriteValue(Utf8JsonWriter json, Value value)
    {
        void WriteArray<T>(IEnumerable<T> items, Action<T> write)
        {
            json.WriteStartArray();
            foreach (T item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }

        void WriteNumbers(IEnumerable<double> numbers) => WriteArray(numbers, number => WriteNumber(json, number));

        switch (value)
        {
            case Texts { IsList: false } text:
                WriteText(json, text.Items[0]);
                break;
            case Texts list:
                WriteArray(list.Items, item => WriteText(json, item));
                break;
            case Numbers { IsScalar: true } number:
                WriteNumber(json, number[0]);
                break;
            case Numbers { IsVector: true } vector:
                WriteNumbers(vector.ToVector());
                break;
            case Numbers matrix:
                WriteArray(Enumerable.Range(0, matrix.Rows), row => WriteNumbers(matrix.Entries.Row(row).ToArray()));
                break;
        }
    }

    private sealed class WriteOnly<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
