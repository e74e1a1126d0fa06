using DombiFre.Lang.AutoFix;
using DombiFre.Lang.Running;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Tests.ForeignNotation;

internal static class Pasted
{
    public static FixedModel Fix(string text) =>
        ModelFixer.Fix(new SourceText("m.fre", text), new RunOptions(), CancellationToken.None);
}
