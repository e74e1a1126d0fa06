using DombiFre.Lang.Results;

namespace DombiFre.Lang.Experiments;

/// <summary>
/// The columns that some recorded rows need. They are the union over the rows, since x may have another length in each.
/// An entry with a label goes by that label, and any other by its position.
/// </summary>
internal sealed class TableColumns
{
    private readonly OrderedDictionary<string, Item> items = [];
    private readonly List<string> loopNames = [];

    public IReadOnlyList<string> LoopNames => loopNames;

    /// <summary>The number of columns for what is recorded.</summary>
    public int Count => items.Values.Sum(item => item.Width);

    public void Include(RecordedRow row)
    {
        loopNames.AddRange(row.Pass.Select(binding => binding.Name).Where(name => !loopNames.Contains(name)));
        foreach (RecordedItem recorded in row.Items)
        {
            if (!items.TryGetValue(recorded.Heading, out Item? item))
            {
                items[recorded.Heading] = item = new Item();
            }

            foreach (EntryKey entry in EntriesOf(recorded))
            {
                item.Places.TryAdd(entry, item.Places.Count);
            }
        }
    }

    /// <summary>The headings of what is recorded. A label that would head two columns is put after its vector's name.</summary>
    /// <param name="taken">The table's other headings.</param>
    public string[] Headings(IEnumerable<string> taken)
    {
        (string Short, string Full)[] all = [.. items.SelectMany(item => HeadingsOf(item.Key, item.Value))];
        HashSet<string> used = [.. taken];
        var uses = all.Select(heading => heading.Short).Concat(used).CountBy(heading => heading).ToDictionary();
        return Array.ConvertAll(all, heading =>
        {
            string wanted = uses[heading.Short] > 1 ? heading.Full : heading.Short;
            string unique = wanted;
            for (int copy = 2; !used.Add(unique); copy++)
            {
                unique = $"{wanted} {copy}";
            }

            return unique;
        });
    }

    public static Cell ValueOf(string loopName, RecordedRow row) => Array.FindLast(row.Pass, each => each.Name == loopName).Value;

    /// <summary>A row's recorded cells, each in its column.</summary>
    public Cell[] CellsOf(RecordedRow row)
    {
        var cells = new Cell[Count];
        foreach (RecordedItem recorded in row.Items)
        {
            int start = items.TakeWhile(item => item.Key != recorded.Heading).Sum(item => item.Value.Width);
            foreach ((EntryKey entry, Cell cell) in EntriesOf(recorded).Zip(recorded.Cells))
            {
                cells[start + items[recorded.Heading].Places[entry]] = cell;
            }
        }

        return cells;
    }

    private static IEnumerable<EntryKey> EntriesOf(RecordedItem item)
    {
        Dictionary<string, int> repeats = [];
        for (int index = 0; index < item.Cells.Length; index++)
        {
            yield return item.Labels?[index] is { Length: > 0 } label
                ? new EntryKey(label, repeats[label] = repeats.GetValueOrDefault(label) + 1)
                : new EntryKey(null, index + 1);
        }
    }

    private static IEnumerable<(string Short, string Full)> HeadingsOf(string heading, Item item)
    {
        if (item.Width == 1 && item.Places.Keys.All(entry => entry.Label is null))
        {
            return [(heading, heading)];
        }

        string vector = heading.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? heading : $"({heading})";
        return item.Places.Keys.Select(entry => entry.Label is { } label
            ? (label, $"{heading} ({label})")
            : ($"{vector}[{entry.Number}]", $"{vector}[{entry.Number}]"));
    }

    /// <summary>A label and which of its repeats this is, or else a position from 1.</summary>
    private readonly record struct EntryKey(string? Label, int Number);

    private sealed class Item
    {
        public OrderedDictionary<EntryKey, int> Places { get; } = [];

        /// <summary>What no pass could give still has its column.</summary>
        public int Width => Math.Max(1, Places.Count);
    }
}
