using DombiFre.Cli.Terminals;
using PrettyPrompt.Consoles;

namespace DombiFre.Cli.Prompts;

/// <summary>
/// The console as PrettyPrompt needs it. PrettyPrompt takes keys that arrive together as one paste, and inserts even their Enter
/// as text, so this holds back a last Enter, and any key that is not text: a pasted model then runs, and fast typing acts as slow
/// typing does. It also draws only what it thinks has changed, so after a resize this has it draw the whole line again.
/// </summary>
internal sealed class PromptConsole(IConsole inner) : IConsole
{
    // A long paste comes in pieces, and redrawing after each would take far longer than this wait for the next.
    private const int LongPaste = 200;
    private static readonly TimeSpan PauseWithinPaste = TimeSpan.FromMilliseconds(25);

    // Some terminals report no size, and the prompt needs room for its own text.
    private const int LeastWidth = 8;
    private const int UsualHeight = 24;

    // Ctrl-L, on which PrettyPrompt calls Clear and draws everything.
    private static readonly ConsoleKeyInfo Redraw = new('\f', ConsoleKey.L, shift: false, alt: false, control: true);

    private readonly Queue<ConsoleKeyInfo> waiting = new();
    private bool lastWasText;
    private int drawnWidth;
    private bool isRedrawing;
    private bool isAbandoned;

    public event ConsoleCancelEventHandler CancelKeyPress
    {
        add => inner.CancelKeyPress += value;
        remove => inner.CancelKeyPress -= value;
    }

    /// <summary>A key that no keyboard sends, on which an abandoned <see cref="Line"/> is to be put back.</summary>
    public static ConsoleKeyInfo Restore { get; } = new('\0', ConsoleKey.F24, shift: false, alt: false, control: false);

    /// <summary>What is at the prompt, as noted before and after each key.</summary>
    public TypedLine Line { get; set; }

    public long KeysRead { get; private set; }

    public bool KeyAvailable => lastWasText && waiting.TryPeek(out ConsoleKeyInfo next) && IsText(next, waiting.Skip(1));

    public int CursorTop => inner.CursorTop;

    public int BufferWidth => inner.BufferWidth is > 0 and int width ? Math.Max(width, LeastWidth) : Terminal.UsualWidth;

    public int WindowHeight => inner.WindowHeight is > 0 and int height ? height : UsualHeight;

    public int WindowTop => inner.WindowTop;

    public bool IsErrorRedirected => inner.IsErrorRedirected;

    public bool CaptureControlC
    {
        get => inner.CaptureControlC;
        set => inner.CaptureControlC = value;
    }

    public void StartInput()
    {
        drawnWidth = BufferWidth;
        Line = isAbandoned ? Line : default;
    }

    /// <summary>Takes the line off the screen, to be put back at the next prompt.</summary>
    public void Abandon()
    {
        EraseLine();
        isAbandoned = true;
    }

    public ConsoleKeyInfo ReadKey(bool intercept)
    {
        if (isAbandoned)
        {
            (isAbandoned, lastWasText) = (false, false);
            return Restore;
        }

        bool isWithinPaste = KeyAvailable;
        if (waiting.Count == 0)
        {
            do
            {
                waiting.Enqueue(inner.ReadKey(intercept));
            }
            while (IsMoreComing());
        }

        if (!isWithinPaste && BufferWidth != drawnWidth && !isRedrawing)
        {
            (isRedrawing, lastWasText) = (true, false);
            return Redraw;
        }

        KeysRead++;
        ConsoleKeyInfo key = waiting.Dequeue();
        lastWasText = IsText(key, waiting);
        return key;
    }

    public void Write(string? value) => inner.Write(value);

    public void WriteLine(string? value) => inner.WriteLine(value);

    public void WriteError(string? value) => inner.WriteError(value);

    public void WriteErrorLine(string? value) => inner.WriteErrorLine(value);

    public void Write(ReadOnlySpan<char> value) => inner.Write(value);

    public void WriteLine(ReadOnlySpan<char> value) => inner.WriteLine(value);

    public void WriteError(ReadOnlySpan<char> value) => inner.WriteError(value);

    public void WriteErrorLine(ReadOnlySpan<char> value) => inner.WriteErrorLine(value);

    public void Clear()
    {
        if (isRedrawing)
        {
            EraseLine();
        }
        else
        {
            inner.Clear();
        }

        (isRedrawing, drawnWidth) = (false, BufferWidth);
    }

    public void ShowCursor() => inner.ShowCursor();

    public void HideCursor() => inner.HideCursor();

    public void InitVirtualTerminalProcessing() => inner.InitVirtualTerminalProcessing();

    public void SetNewlineAutoReturn(bool enabled) => inner.SetNewlineAutoReturn(enabled);

    public void SetModifyOtherKeys(bool enabled) => inner.SetModifyOtherKeys(enabled);

    /// <summary>A line break or a tab is text if more text follows. Escape starts a sequence that must be seen whole.</summary>
    private static bool IsText(ConsoleKeyInfo key, IEnumerable<ConsoleKeyInfo> following) => IsSpacing(key)
        ? following.SkipWhile(IsSpacing).FirstOrDefault().KeyChar >= ' '
        : key.KeyChar == '\e' || !char.IsControl(key.KeyChar);

    private static bool IsSpacing(ConsoleKeyInfo key) => key.KeyChar is '\r' or '\n' or '\t';

    private void EraseLine() =>
        Write(Line.RowsAboveCaret(drawnWidth, BufferWidth) is > 0 and int rows ? $"\r\e[{rows}A\e[J" : "\r\e[J");

    private bool IsMoreComing() =>
        inner.KeyAvailable || (waiting.Count > LongPaste && SpinWait.SpinUntil(() => inner.KeyAvailable, PauseWithinPaste));
}
