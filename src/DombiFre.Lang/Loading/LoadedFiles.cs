using DombiFre.Lang.Files;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Tables;
using DombiFre.Tables.Reading;

namespace DombiFre.Lang.Loading;

/// <summary>The data files that <c>load</c> has opened. Their tables are kept for as long as the files do not change.</summary>
/// <param name="fileSystem">Where they are.</param>
/// <param name="threads">The most threads that reading one may use.</param>
public sealed class LoadedFiles(IFileSystem fileSystem, int threads = 1)
{
    // A loop over many large files must not keep them all.
    private const long MostEntriesKept = TableLimits.MatrixEntries / 4;

    private static readonly MemoryFiles NoFiles = new();

    private readonly Lock gate = new();
    private readonly Dictionary<string, FileStamp> stamps = [];
    private readonly Dictionary<(string Path, TableOptions Options), (FileStamp Stamp, Table Table)> tables = [];
    private long entriesKept;
    private int version;

    /// <summary>With no files to load.</summary>
    public LoadedFiles()
        : this(NoFiles)
    {
    }

    public IFileSystem FileSystem => fileSystem;

    /// <summary>The full path of every file that was read, or that could not be.</summary>
    public IReadOnlyCollection<string> Paths
    {
        get
        {
            lock (gate)
            {
                return [.. stamps.Keys];
            }
        }
    }

    /// <summary>The labels of the tables that are kept.</summary>
    public IReadOnlyCollection<string> Labels
    {
        get
        {
            lock (gate)
            {
                return [.. tables.Values.SelectMany(kept => (kept.Table.RowLabels ?? []).Concat(kept.Table.ColumnLabels ?? []))];
            }
        }
    }

    /// <summary>
    /// The paths that statements may load, found without running them. Where a path is not written in the call, as in
    /// <c>load(f)</c>, it may be any string in the statements, or any of <paramref name="otherStrings"/>. In a text with a
    /// syntax error the calls cannot be told, so anything in quotes may be a path.
    /// </summary>
    public static IEnumerable<string> NamedIn(IEnumerable<Statement> statements, IEnumerable<string>? otherStrings = null)
    {
        Expression[] arguments = [.. statements.SelectMany(LoadCalls.In).Select(call => call.Arguments[0])];
        IEnumerable<string> strings = statements.SelectMany(statement => statement.Expressions())
            .SelectMany(expression => expression.Descendants()).OfType<TextLiteral>().Select(text => text.Value)
            .Concat(otherStrings ?? []).Distinct();
        IEnumerable<(string Name, SourceText Source)> loaded =
            from argument in arguments.DistinctBy(each => (each.Span.Source.Folder, (each as TextLiteral)?.Value))
            from name in argument is TextLiteral written ? [written.Value] : strings
            select (name, argument.Span.Source);
        IEnumerable<(string Name, SourceText Source)> quoted =
            from source in statements.OfType<BrokenStatement>().Select(broken => broken.Span.Source).Distinct()
            from name in LoadCalls.QuotedIn(source)
            select (name, source);
        return loaded.Concat(quoted).Where(each => each.Name.Length > 0 && !each.Name.Contains('\0'))
            .SelectMany(each => LoadCalls.Spellings(each.Name, each.Source)).Distinct();
    }

    /// <summary>Looks at the files, and gives a number that rises whenever one of them has changed.</summary>
    public int CurrentVersion()
    {
        foreach (string path in Paths)
        {
            Look(path);
        }

        return Volatile.Read(ref version);
    }

    /// <exception cref="TableException">The file cannot be read, or is not a table of numbers.</exception>
    internal Table Read(string path, TableOptions options, CancellationToken stop)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new TableException(TableFault.Unreadable, "this is not a file name");
        }

        // The stamp is taken first, so that a change made during the reading is noticed next time.
        string fullPath = fileSystem.FullPath(path);
        FileStamp stamp = Look(fullPath);
        lock (gate)
        {
            if (tables.TryGetValue((fullPath, options), out var kept) && kept.Stamp == stamp)
            {
                return kept.Table;
            }

            if (entriesKept > MostEntriesKept)
            {
                tables.Clear();
                entriesKept = 0;
            }
        }

        Table table = ReadAfresh(path, options with { Threads = threads }, stop);
        lock (gate)
        {
            tables[(fullPath, options)] = (stamp, table);
            entriesKept += (long)table.Values.Length * table.Values[0].Length;
        }

        return table;
    }

    private Table ReadAfresh(string path, TableOptions options, CancellationToken stop)
    {
        // Pipes and devices have no length. They must be refused unopened, as opening a pipe waits for its writer.
        if (fileSystem.Find(path) is { } entry)
        {
            TableLimits.CheckFileLength(
                entry.IsFolder ? throw new TableException(TableFault.Unreadable, "this is a folder, not a file") : entry.Length);
        }

        try
        {
            using Stream file = fileSystem.OpenRead(path);
            return TableFile.Read(file, options, stop);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new TableException(TableFault.Unreadable, SourceFile.WhyUnreadable(error));
        }
    }

    private FileStamp Look(string path)
    {
        var stamp = FileStamp.Of(fileSystem, path);
        lock (gate)
        {
            version += stamps.TryGetValue(path, out FileStamp before) && before != stamp ? 1 : 0;
            return stamps[path] = stamp;
        }
    }
}
