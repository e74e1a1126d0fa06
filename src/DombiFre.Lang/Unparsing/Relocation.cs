using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Loading;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Unparsing;

/// <summary>Rewrites statements for a model in <paramref name="folder"/>, so that each <c>load</c> reads the same file.</summary>
internal sealed class Relocation(IFileSystem files, string folder)
{
    /// <summary>The <c>load</c> calls that were written to look in some other folder.</summary>
    public IEnumerable<FunctionCall> MovedLoads(Statement statement) =>
        LoadCalls.In(statement).Where(call => FullPath(call.Span.Source.Folder) != FullPath(folder));

    /// <summary>The new paths for those written as strings.</summary>
    public IEnumerable<Fix> FixesFor(Statement statement) =>
        from path in MovedLoads(statement).Select(call => call.Arguments[0]).OfType<TextLiteral>()
        where !Path.IsPathRooted(path.Value)
        select Move(path.Span, path.Value);

    /// <summary>Puts the new path of a file in place of the argument that gave its old one.</summary>
    public Fix Move(SourceSpan argument, string file)
    {
        string moved = Path.GetRelativePath(FullPath(folder), files.FullPath(LoadCalls.Resolve(files, file, argument.Source)));
        return new Fix(argument, Quoting.Quote(moved.Replace(Path.DirectorySeparatorChar, '/')));
    }

    /// <summary>A statement, or a part of it, with <c>\n</c> for each line break.</summary>
    public string TextOf(Statement statement, SourceSpan? part = null) =>
        LineBreaks.Replace(TextPatch.Apply(part ?? statement.Span, FixesFor(statement)), "\n");

    private string FullPath(string someFolder) => files.FullPath(Path.Combine(someFolder, "."));
}
