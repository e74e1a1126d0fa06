using DombiFre.Lang.CanonicalLayout;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;
using DombiFre.LanguageServer.Protocol;

namespace DombiFre.LanguageServer.Features;

internal static class Reformatting
{
    public static TextEdit[] EditsFor(SourceText source) => TextEdits.Between(source, Format(source));

    /// <summary>Syntax errors are on screen already, and must not raise a message at each save with formatting on.</summary>
    private static string Format(SourceText source)
    {
        try
        {
            return ModelFormatter.Format(source);
        }
        catch (ModelException error) when (error.Diagnostics is [{ Span: not null }, ..])
        {
            return source.Text;
        }
    }
}
