using System.Text;
using DombiFre.Lang.Diagnostics;
using DombiFre.Output.Text;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Terminals;

/// <summary>All that commands know of the outside, so that tests can run them in memory.</summary>
/// <param name="input">Standard input.</param>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    /// <summary>The width that is assumed where none is reported.</summary>
    public const int UsualWidth = 80;

    /// <summary>What diagnostics call standard input.</summary>
    public const string InputName = "<stdin>";

    public Stream Input { get; } = input;

    /// <summary>Typed input as the terminal itself edits it, where Ctrl-C discards the unfinished line.</summary>
    public Stream Keyboard { get; init; } = input;

    /// <summary>Buffered: flush it when a result is whole, and before writing to the stream under it.</summary>
    public StreamWriter Out { get; } = WriterOn(output);

    public StreamWriter Error { get; } = WriterOn(error);

    /// <summary>Whether input and output are both a terminal that can move its cursor.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Whether a person is typing, even on a dumb terminal.</summary>
    public bool IsInputTyped { get; init; }

    /// <summary>Whether standard output is a terminal, so that results should fit its width.</summary>
    public bool IsOutShown { get; init; }

    /// <summary>Whether a line of standard error can be redrawn.</summary>
    public bool ShowsProgress { get; init; }

    public bool OutHasColour { get; init; }

    public bool ErrorHasColour { get; init; }

    public Func<int> Width { get; init; } = () => UsualWidth;

    /// <summary>Has Ctrl-C cancel a source, in place of ending the process, until the result is disposed.</summary>
    public Func<CancellationTokenSource, IDisposable?> CatchInterrupt { get; init; } = _ => null;

    public TextReport TextReport(NumberStyle style) => new(Out, style, OutHasColour, IsOutShown ? Width : null);

    /// <summary>Prints diagnostics after the results that came before them.</summary>
    public void Write(IReadOnlyList<Diagnostic> diagnostics)
    {
        Out.Flush();
        DiagnosticText.Write(Error, diagnostics, ErrorHasColour);
    }

    /// <summary>Does some work that Ctrl-C stops.</summary>
    public T Interruptibly<T>(Func<CancellationToken, T> work)
    {
        // Not disposed: it has no timer, and a late signal may still cancel it.
        var source = new CancellationTokenSource();
        using (CatchInterrupt(source))
        {
            return work(source.Token);
        }
    }

    public void Interruptibly(Action<CancellationToken> work) => Interruptibly(stop =>
    {
        work(stop);
        return 0;
    });

    private static StreamWriter WriterOn(Stream stream) =>
        new(stream, new UTF8Encoding(false), bufferSize: 8192) { NewLine = "\n" };
}
