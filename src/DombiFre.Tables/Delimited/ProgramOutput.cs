namespace DombiFre.Tables.Delimited;

/// <summary>Recognises text from MATLAB and Octave whose lines of numbers are not the rows of one matrix.</summary>
internal sealed class ProgramOutput(TableOptions options)
{
    private const string SaveHelp = "save one matrix to a file, as in csvwrite(\"A.csv\", full(A))";

    private static readonly string[] PlainTypes = ["matrix", "float matrix", "bool matrix", "scalar", "float scalar", "bool"];
    private static readonly string[] TypeEndings = ["matrix", "range", "scalar", "string", "cell", "struct", "bool"];

    private (string Name, int Row)? named;
    private string? variable;

    /// <summary>Whether a line is the <c>A =</c> or the prompt that a console prints above a matrix.</summary>
    public static bool IsEcho(ReadOnlySpan<char> line) =>
        line.StartsWith(">> ")
        || (line is [var first, .., '='] && char.IsAsciiLetter(first)
            && !line[..^1].TrimEnd().ContainsAny(TextSample.Separators));

    /// <summary>Refuses a line with which a console wraps or scales a matrix.</summary>
    public static void CheckLine(ReadOnlySpan<char> line, int row)
    {
        // This runs for every labelled row, so most must pass without being split.
        string? what = !line.StartsWith("Columns ") && !line.EndsWith(" *") ? null : TextSample.Split(line.ToString(), ' ') switch
        {
            ["Columns", _, "through" or "and", _] => "that MATLAB or Octave wrapped to fit the screen",
            [var factor, "*"] when factor.Contains('e') && CellText.Parse(factor) > 0 => "printed with a common factor",
            _ => null,
        };
        if (what is not null)
        {
            throw new TableException(
                TableFault.BadShape, $"row {row}, {CellText.Quote(line.ToString())}, heads a matrix {what}", SaveHelp);
        }
    }

    /// <summary>Follows the comments in which Octave's <c>save</c> describes each variable.</summary>
    public void CheckComment(ReadOnlySpan<char> comment, int row)
    {
        if (comment.StartsWith("# name: "))
        {
            named = (comment["# name: ".Length..].ToString(), row);
        }
        else if (named is var (name, at) && at == row - 1 && comment.StartsWith("# type: "))
        {
            string type = comment["# type: ".Length..].ToString().Replace("global ", "", StringComparison.Ordinal);
            if (TypeEndings.Any(ending => type.EndsWith(ending, StringComparison.Ordinal)))
            {
                Begin(name, type, at);
            }
        }
        else if (variable is not null && comment.StartsWith("# ndims: "))
        {
            throw NotRowByRow(variable, "array");
        }
    }

    private static TableException NotRowByRow(string name, string type) => new(
        TableFault.BadShape,
        $"the variable {CellText.Quote(name)} is an Octave {CellText.Quote(type.Replace('_', ' '))}, "
        + "which is not saved row by row",
        SaveHelp);

    private void Begin(string name, string type, int row)
    {
        if (variable is not null)
        {
            throw new TableException(
                TableFault.BadShape,
                $"this Octave file holds more than one variable: {CellText.Quote(variable)}, "
                + $"and {CellText.Quote(name)} from row {row}")
            {
                Remedies = [new("to read the first", options with { Range = options.Range with { LastRow = row - 1 } })],
            };
        }

        variable = PlainTypes.Contains(type) ? name : throw NotRowByRow(name, type);
    }
}
