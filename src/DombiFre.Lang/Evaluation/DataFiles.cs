using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;
using DombiFre.Tables;

namespace DombiFre.Lang.Evaluation;

/// <summary><c>load</c>: finds a data file, and turns its table into a value and its faults into diagnostics.</summary>
internal static class DataFiles
{
    public static Numbers Load(FunctionCall call, Evaluator evaluator)
    {
        Expression name = call.Arguments[0];
        string file = evaluator.TextOf(name);
        TableOptions options = OptionsOf(call, evaluator);
        string title = options.Sheet is null ? file : $"{file}, sheet {options.Sheet}";
        string path = LoadCalls.Resolve(evaluator.Files.FileSystem, file, call.Span.Source);
        string? Help(string? advice, IReadOnlyList<Remedy> remedies) => remedies.Count == 0 ? advice : string.Join(
            "; ",
            remedies.Select(remedy => $"{remedy.Purpose}, write `{LoadCalls.Rewrite(call, options, remedy.Options)}`")
                .Prepend(advice).OfType<string>());

        try
        {
            Table table = evaluator.Files.Read(path, options, evaluator.Stop);
            foreach (TableWarning warning in table.Warnings)
            {
                string? help = Help(warning.Help, warning.Remedies);
                evaluator.Warn(Codes.DoubtfulTable.At(name.Span, $"{title}: {warning.Message}", help));
            }

            (int rows, int columns) = (table.Values.Length, table.Values[0].Length);
            Func<int, int, string> place = table.Place;

            // Entries appended later were never in the file.
            string? Cell(int row, int column) => row < rows && column < columns ? $"{title}, {place(row, column)}" : null;
            return new Numbers(Matrix.Own(table.Values), new Origin.Loaded(call.Span, Cell))
            {
                RowLabels = table.RowLabels is null ? null : new Labels(table.RowLabels, $"the rows of {title}"),
                ColumnLabels = table.ColumnLabels is null ? null : new Labels(table.ColumnLabels, $"the columns of {title}"),
            };
        }
        catch (TableException error)
        {
            DiagnosticCode code = error.Fault switch
            {
                TableFault.BadCell => Codes.BadCell,
                TableFault.BadShape => Codes.BadTable,
                TableFault.TooLarge => Codes.PastLimit,
                _ => Codes.UnreadableData,
            };
            string? help = Help(error.Help, error.Remedies)
                ?? (evaluator.Files.FileSystem.Find(path) is null ? "the path is relative to the model file's folder" : null);
            throw code.At(name.Span, $"{title}: {error.Message}", help).Exception();
        }
    }

    private static TableOptions OptionsOf(FunctionCall call, Evaluator evaluator)
    {
        var options = new TableOptions { Sheet = call.Arguments is [_, var sheet] ? evaluator.TextOf(sheet) : null };
        foreach (NamedArgument option in call.Options)
        {
            options = option.Name.Name.ToLowerInvariant() switch
            {
                "range" => options with { Range = RangeOf(option.Value, evaluator) },
                "columns" => options with { Columns = ColumnsOf(option.Value, evaluator) },
                "empty" => options with { Empty = evaluator.ScalarOf(option.Value) },
                _ => throw LoadCalls.UnknownOption(call, option).Exception(),
            };
        }

        return options;
    }

    private static CellRange RangeOf(Expression expression, Evaluator evaluator)
    {
        string text = evaluator.TextOf(expression);
        return CellRange.Parse(text) ?? throw Codes.BadCall.At(
            expression.Span,
            $"{CellText.Quote(text)} is not a range of cells",
            "give two corners, as in \"A1:G5\"; or columns, as in \"B:G\"; or rows, as in \"3:8\"").Exception();
    }

    private static string[] ColumnsOf(Expression expression, Evaluator evaluator)
    {
        Value value = evaluator.Evaluate(expression);
        if (value is not Texts { Items: [_, ..] names })
        {
            throw Evaluator.WrongKind(
                expression, value, "a list of names", "name them as in [\"Noise\", \"Leak\"], or give a range such as \"B:D\"");
        }

        return names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw Codes.BadCall.At(expression.Span, $"the column {CellText.Quote(repeated)} is named twice").Exception()
            : names;
    }
}
