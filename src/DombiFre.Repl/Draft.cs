using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Saving;

namespace DombiFre.Repl;

/// <summary>A model being edited, and the file it was opened from.</summary>
internal sealed record Draft(Workspace Workspace, OpenedModel? Opened, DraftFile File)
{
    /// <summary>The opened file, whose untouched bytes every save keeps.</summary>
    public ReadOnlyMemory<byte> OpenedBytes { get; init; }

    public bool HasUnsavedEdits => !ReferenceEquals(Workspace, File.Saved);

    public static Draft Empty() => new(Workspace.Empty, null, new DraftFile { Saved = Workspace.Empty });
}

/// <summary>Where a model is saved. Undoing an edit does not undo a save, so all its drafts share this.</summary>
internal sealed class DraftFile
{
    public string? Path { get; set; }

    /// <summary>What the file loads to.</summary>
    public required Workspace Saved { get; set; }

    /// <summary>The file as it was last read or written, to tell whether something else has changed it.</summary>
    public ReadOnlyMemory<byte> Bytes { get; set; }
}
