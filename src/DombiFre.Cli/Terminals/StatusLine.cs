using DombiFre.Output.Wording;
using DombiFre.Tables.Encodings;

namespace DombiFre.Cli.Terminals;

/// <summary>One line on standard error that is drawn over again.</summary>
internal sealed class StatusLine(Terminal terminal)
{
    private bool isShown;

    public void Draw(string text)
    {
        // A line that wraps could not be redrawn.
        for (int room = Math.Max(0, terminal.Width() - 1); PlainText.Width(text) > room;)
        {
            text = text[..TextCut.PrefixLength(text, Math.Min(room, text.Length - 1))];
        }

        Write(text);
    }

    public void Clear()
    {
        if (isShown)
        {
            Write("");
        }
    }

    private void Write(string text)
    {
        isShown = text != "";
        terminal.Error.Write($"\r{text}\e[K");
        terminal.Error.Flush();
    }
}
