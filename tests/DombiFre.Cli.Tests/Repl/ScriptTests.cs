using System.Text;
using DombiFre.Cli.Commands;
using DombiFre.Cli.Prompts;
using DombiFre.Cli.Terminals;

namespace DombiFre.Cli.Tests.Repl;

/// <summary>The REPL with its input piped.</summary>
public class ScriptTests
{
    [Theory]
    [InlineData("", 0, "")]
    [InlineData("1 + 1\n\n[1\n2]'\r\n", 0, "1 + 1 = 2\n[1 ... = [1 2]\n")]
    [InlineData("\uFEFFa = 1\nb\na\n", 2, "a = 1\n")]
    [InlineData("a = [1 2\nb = 2\nb", 2, "b = 2\n")]
    [InlineData("a = 1\0", 2, "")]
    [InlineData("1\nquit\n2\n", 0, "1 = 1\n")]
    [InlineData("a = 1\nquit\na\n", 0, "The model's edits were not saved.\n")]
    [InlineData("expect 1 = 2", 1, "FAILED on line 1: expect 1 = 2\n  expected 2\n  actual   1\n  off by 1, with 1e-6 allowed\n")]
    public void AScriptPrintsOnlyItsResults(string script, int exitCode, string output)
    {
        FreRun run = Fre.Pipe(script);
        Assert.Equal((exitCode, output), (run.ExitCode, run.Out));
    }

    [Fact]
    public void AModelRunsAsAFileDoes() =>
        Assert.Equal(Fre.Run(Repository.PaperExample), Fre.Pipe(File.ReadAllText(Repository.PaperExample)));

    [Fact]
    public void AnErrorNamesItsLineOfTheScript() =>
        Assert.Contains("<stdin>:5:5", Fre.Pipe("a = [1\r\n2]\r\n\r\nb = a\rc = d\n").Error, StringComparison.Ordinal);

    [Fact]
    public void CtrlCDuringAnEditEndsTheScriptWithoutItsImpliedSolve()
    {
        using MemoryStream input = new("tnorm product; subject to 1 o x = 1\nshow 1\nshow 2\n"u8.ToArray()), output = new();
        int inputs = 0;
        var terminal = new Terminal(input, output, output)
        {
            CatchInterrupt = source =>
            {
                if (++inputs == 2)
                {
                    source.Cancel();
                }

                return null;
            },
        };
        Assert.Equal(130, FreCommandLine.Run([], terminal));
        Assert.Empty(output.ToArray());
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void ALineIsGivenBeforeTheNextArrives(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] first = [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes("a = 1 # café\n")];
        using var pipe = new SlowPipe([.. first, .. encoding.GetBytes("é = 2\r\n\r\né")]);
        var reader = new LineReader(pipe);
        Assert.Equal(("a = 1 # café", first.Length), (reader.ReadLine(), pipe.Position));
        Assert.Equal(["é = 2", "", "é", null], Enumerable.Range(0, 4).Select(_ => reader.ReadLine()));
    }

    /// <summary>Gives one byte for each read.</summary>
    private sealed class SlowPipe(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
