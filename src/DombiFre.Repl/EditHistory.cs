namespace DombiFre.Repl;

/// <summary>The drafts that <c>undo</c> and <c>redo</c> move between. They share all that an edit left alone.</summary>
internal sealed class EditHistory
{
    private readonly Stack<(Draft Draft, string Statement)> past = new();
    private readonly Stack<(Draft Draft, string Statement)> future = new();

    public Draft Current { get; private set; } = Draft.Empty();

    public void Record(Draft next, string statement)
    {
        past.Push((Current, statement));
        future.Clear();
        Current = next;
    }

    public void Forget() => past.Clear();

    /// <returns>The statement that was undone, or null if there is none.</returns>
    public string? Undo() => Move(past, future);

    /// <returns>The statement that was redone, or null if there is none.</returns>
    public string? Redo() => Move(future, past);

    private string? Move(Stack<(Draft Draft, string Statement)> from, Stack<(Draft Draft, string Statement)> to)
    {
        if (!from.TryPop(out var step))
        {
            return null;
        }

        to.Push((Current, step.Statement));
        Current = step.Draft;
        return step.Statement;
    }
}
