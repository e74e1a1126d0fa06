using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Experiments;

/// <summary>The <c>record</c> statement.</summary>
internal static class Recording
{
    public static string OneLine(SourceSpan span) => span.Characters.ContainsAny('\r', '\n')
        ? string.Join(' ', span.Text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        : span.Text;

    /// <summary>The name that a loop's table is averaged over, if any.</summary>
    /// <exception cref="ModelException">It is not one of the loop's, or the <c>record</c> statements disagree.</exception>
    public static string? AveragedName(ForCommand loop)
    {
        RecordCommand[] records = [.. loop.WithNested().OfType<RecordCommand>()];
        if (Array.Find(records, record => record.AveragedOver is not null)?.AveragedOver is not { } over)
        {
            return null;
        }

        if (Array.Find(records, record => record.AveragedOver?.Name != over.Name) is { } other)
        {
            throw Codes.BadCommand.At(
                other.Span,
                $"a loop has one table, and line {over.Span.Line} averages it over `{over.Name}`",
                "average every `record` of the loop over the same name, or none").Exception();
        }

        string[] names =
        [
            .. loop.WithNested().OfType<ForCommand>().SelectMany(each => each.Variables)
                .Select(variable => variable.Values is null ? variable.Name.Name.ToLowerInvariant() : variable.Name.Name)
                .Distinct(),
        ];
        return names.Contains(over.Name)
            ? over.Name
            : throw Codes.BadCommand
                .At(over.Span, $"`{over.Span.Excerpt}` is not one of the loop's names", $"they are {string.Join(", ", names)}")
                .Suggesting(over.Span, Spelling.Closest(over.Name, names)).Exception();
    }

    /// <summary>Evaluates what is recorded. What needs an answer that the pass lacks has no cells.</summary>
    public static RecordedItem[] Items(RecordCommand record, Binding[] pass, Evaluator evaluator)
    {
        List<RecordedItem> items = [];
        List<Diagnostic> errors = [];
        foreach (RecordItem item in record.Items)
        {
            string heading = item.Name?.Name ?? OneLine(item.Value.Span);
            try
            {
                if (item.Name is not null && items.Exists(earlier => earlier.Heading == heading))
                {
                    throw Codes.BadCommand.At(item.Span, $"two columns are named `{heading}`", "give one another name")
                        .Exception();
                }

                RecordedItem found = ItemOf(item.Value, heading, record.AveragedOver is not null, evaluator);

                // A loop's name has its column already.
                if (found.Cells is not [var only] || !pass.Contains(new Binding(heading, only)))
                {
                    items.Add(found);
                }
            }
            catch (ModelException error)
            {
                errors.AddRange(error.Diagnostics);
                items.Add(new RecordedItem(heading, []));
            }
        }

        return errors.Count == 0 ? [.. items] : throw new ModelException(errors);
    }

    private static RecordedItem ItemOf(Expression expression, string heading, bool isAveraged, Evaluator evaluator) =>
        evaluator.Evaluate(expression) switch
        {
            Numbers { IsVector: true } vector =>
                new(heading, Array.ConvertAll(vector.ToVector(), entry => (Cell)entry), vector.VectorLabels?.Names),
            Texts texts when !isAveraged => new(heading, Array.ConvertAll(texts.Items, text => (Cell)text)),
            Texts texts => throw Evaluator.WrongKind(expression, texts, "a number to average"),
            var other => throw Evaluator.WrongKind(
                expression, other, "a number or a vector", "record its rows or columns one by one"),
        };
}
