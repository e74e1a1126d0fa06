using DombiFre.Cli.Files;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Commands;

/// <summary>Safeguards for the commands that rewrite files, as a shell's <c>*</c> may hand them any file at all.</summary>
internal static class RewrittenFiles
{
    private const string CopyExtension = ".bak";

    /// <summary>
    /// A table parses as numbers by themselves, and a script, a paper or a README may hold a model's lines among others. So a
    /// file whose name does not say that it is a model must already have a model's keywords, and must parse whole afterwards.
    /// </summary>
    /// <exception cref="ModelException">It is not a model.</exception>
    public static void RequireModel(string path, SourceText before, SourceText after)
    {
        static bool IsOwn(Statement statement) => statement is not (BrokenStatement or ShowCommand { IsBare: true });

        List<Statement> statements = ModelParser.Parse(after);
        bool isModel = SourceFile.IsModelName(path)
            ? statements is []
                || statements.Exists(statement => IsOwn(statement) || statement is BrokenStatement { Names: [_, ..] })
            : !path.EndsWith(CopyExtension, StringComparison.OrdinalIgnoreCase) && statements.TrueForAll(IsOwn)
                && ModelParser.Parse(before).Exists(statement => IsOwn(statement) && statement is not Assignment);
        if (!isModel || Disk.Files.Find(path) is not { Length: > 0 })
        {
            throw Codes.UnwritableFile.InFile(
                path,
                "this file does not look like a model, so it is left as it is",
                SourceFile.IsModelName(path) ? "a table is read with `load`" : "a model's name ends in .fre").Exception();
        }
    }

    /// <summary>Copies a file, with its permissions, to a name beside it that is not taken.</summary>
    /// <returns>The copy's path.</returns>
    /// <exception cref="ModelException">The file or its copy cannot be written.</exception>
    public static string KeepCopy(string path)
    {
        AtomicFile.RequireWritable(path);
        string copy = path + CopyExtension;
        for (int number = 2; Path.Exists(copy); number++)
        {
            copy = $"{path}.{number}{CopyExtension}";
        }

        try
        {
            File.Copy(path, copy);
            return copy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Codes.UnwritableFile.InFile(
                path, $"a copy of it cannot be kept: {error.Message.TrimEnd('.')}", "nothing was changed").Exception();
        }
    }
}
