using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Tables.Encodings;

namespace DombiFre.Cli.Files;

/// <summary>A kind of file that <c>-o</c> writes, and the checks that keep it from replacing the model or its data.</summary>
/// <param name="Name">What the kind is called: "a web page".</param>
/// <param name="Signature">Text in the first line of every such file that we write.</param>
/// <param name="Extensions">The usual endings of its name.</param>
internal sealed record OutputFile(string Name, string Signature, params string[] Extensions)
{
    /// <summary>Finds before a run, which may be long, what would keep its output from being written.</summary>
    /// <exception cref="ModelException">The path holds the model or its data, or cannot be written.</exception>
    public static void RequireUsable(string path, SourceText model, IEnumerable<Statement> statements)
    {
        RequireApartFrom(path, model);

        // `--set` may have taken out the statement that names the model's own data, so its text is parsed again.
        bool mayNameIt = Occupant(path) is not null && model.Text.Contains('"');
        RequireApartFrom(path, LoadedFiles.NamedIn([.. statements, .. mayNameIt ? ModelParser.Parse(model) : []]));
        AtomicFile.RequireWritable(path);
    }

    /// <exception cref="ModelException">The path leads to one of the files that a model is read from.</exception>
    public static void RequireApartFrom(string path, IEnumerable<string> inputs) =>
        InputGuard.RequireApart(Disk.Files, path, inputs);

    /// <exception cref="ModelException">The path holds the model.</exception>
    private static void RequireApartFrom(string path, SourceText model)
    {
        // By content, since it may have come through a pipe. No encoding takes over four bytes a character.
        if (Occupant(path)?.Length <= 4L * (model.Text.Length + 1)
            && TextEncoding.Decode(SourceFile.ReadBytes(Disk.Files, path).Span) == model.Text)
        {
            throw InputGuard.Refusal(path, "the model itself");
        }
    }

    /// <exception cref="ModelException">The path holds the model, or something else that is not of this kind.</exception>
    public void RequireReplaceable(string path, SourceText model)
    {
        RequireApartFrom(path, model);
        if (Occupant(path) is { } file
            && !Extensions.Contains(Path.GetExtension(file.FullPath), StringComparer.OrdinalIgnoreCase) && !HasSignature(file))
        {
            throw InputGuard.Refusal(path, $"a file that is not {Name}");
        }
    }

    /// <summary>The file that a path leads to, if it has anything to lose.</summary>
    private static FileEntry? Occupant(string path) => Disk.Files.Find(path) is { Length: > 0 } file ? file : null;

    private bool HasSignature(FileEntry file)
    {
        using var reader = new StreamReader(Disk.Files.OpenRead(file.FullPath));
        var start = new char[Signature.Length + 8];
        return start.AsSpan(0, reader.ReadBlock(start)).Contains(Signature, StringComparison.OrdinalIgnoreCase);
    }
}
