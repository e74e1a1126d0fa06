using DombiFre.Lang.Help;
using DombiFre.Lang.Syntax;
using DombiFre.Output.Wording;
using DombiFre.Repl;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace DombiFre.Cli.Prompts;

/// <summary>What the prompt does while the user types: colours, completions, and whether Enter ends the input.</summary>
internal sealed class PromptEditing(ReplSession session, PromptConsole console) : PromptCallbacks
{
    // A narrower terminal has no room for the menu, and a longer input would make each key slow.
    private const int LeastMenuWidth = 40;
    private const int MostHighlighted = 10_000;

    private static readonly KeyPress SoftEnter =
        new(new ConsoleKeyInfo('\r', ConsoleKey.Enter, shift: true, alt: false, control: false));

    private static readonly KeyPress OpenMenu =
        new(new ConsoleKeyInfo('\0', ConsoleKey.Spacebar, shift: false, alt: false, control: true));

    private bool isMenuOpen;

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [(new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) => Task.FromResult(QuitIfEmpty(text)))];

    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(
        string text, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyCollection<FormatSpan>>(text.Length > MostHighlighted ? [] : [.. Highlighting.Of(text)]);

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        if (keyPress.ConsoleKeyInfo != PromptConsole.Restore)
        {
            console.Line = new TypedLine(text, caret);
        }

        return Task.FromResult(keyPress.ConsoleKeyInfo switch
        {
            { Key: ConsoleKey.Enter, Modifiers: ConsoleModifiers.None } when NeedsMore(text) => SoftEnter,
            { Key: ConsoleKey.Tab, Modifiers: ConsoleModifiers.None } when !isMenuOpen || text == "" => OpenMenu,
            _ => keyPress,
        });
    }

    protected override Task<(string Text, int Caret)> FormatInput(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        if (keyPress.ConsoleKeyInfo != PromptConsole.Restore)
        {
            console.Line = new TypedLine(text, caret);
        }

        return Task.FromResult((console.Line.Text ?? "", console.Line.Caret));
    }

    protected override Task CompletionWindowOpenedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        isMenuOpen = true;
        return Task.CompletedTask;
    }

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        isMenuOpen = false;
        return Task.CompletedTask;
    }

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(
        string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(TextSpan.FromBounds(session.CompletionsAt(text, caret).Start, caret));

    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        char typed = keyPress.ConsoleKeyInfo.KeyChar;
        bool isInWordOrPath = keyPress.PastedText is null && (char.IsLetter(typed) || typed is '"' or '/');
        return Task.FromResult(isInWordOrPath && Matches(text, caret).Any());
    }

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>([.. Matches(text, caret).Select(MenuItem)]);

    private static KeyPressCallbackResult? QuitIfEmpty(string text) =>
        text == "" ? new KeyPressCallbackResult("quit", null) : null;

    private static CompletionItem MenuItem(Completion completion) => new(
        completion.Text, getExtendedDescription: _ => Task.FromResult(new FormattedString(PlainText.Safe(completion.Summary))));

    private static bool NeedsMore(string text)
    {
        var pending = new PendingInput();
        Array.ForEach(text.Split('\n'), pending.AddLine);
        return pending.NeedsMore;
    }

    private IEnumerable<Completion> Matches(string text, int caret)
    {
        if (console.BufferWidth < LeastMenuWidth)
        {
            return [];
        }

        Completions found = session.CompletionsAt(text, caret);
        string typed = text[found.Start..caret];
        return found.Items.Where(item => item.Text.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
    }
}
