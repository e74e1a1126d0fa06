using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Results;
using DombiFre.Output.Blocks;

namespace DombiFre.Repl;

/// <summary>Where a <see cref="ReplSession"/> shows what it has to say: a terminal, or a web page.</summary>
public interface IReplView
{
    /// <summary>Whether a person is typing, who can be asked to repeat a statement that would lose something.</summary>
    bool IsTyped { get; }

    /// <summary>Whether a fault means that nothing more can be shown, as when the reader of a pipe has left.</summary>
    bool IsFatal(Exception fault);

    /// <summary>The output of something typed at a prompt is about to start.</summary>
    void StartInput();

    /// <summary>A statement starts or ends, so any display of progress is out of date.</summary>
    void ClearProgress();

    /// <summary>A listing is made as it is read, so it must be read before this returns.</summary>
    void Show(Result result);

    /// <summary>Help, or news such as "Saved m.fre."</summary>
    void Say(params IEnumerable<Block> blocks);

    void Report(IReadOnlyList<Diagnostic> diagnostics);
}
