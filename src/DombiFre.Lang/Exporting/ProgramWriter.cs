using DombiFre.Tables.Encodings;

namespace DombiFre.Lang.Exporting;

/// <summary>What the formats share: a heading, and comments, which are the only place for users' text.</summary>
/// <param name="output">Takes the file as it is made.</param>
/// <param name="commentMark">Starts a comment that runs to the end of its line.</param>
/// <param name="escape">Spells out line breaks and other control characters.</param>
/// <param name="stop">The user's interruption.</param>
public abstract class ProgramWriter(TextWriter output, char commentMark, Func<string, string> escape, CancellationToken stop)
{
    public const string Heading = "A 0-1 program from fre export";

    // At 3 bytes a character, this fits CPLEX's lines of 560. CBC reads the rest of a long MPS comment as data.
    private const int LongestComment = 120;

    protected TextWriter Output => output;

    /// <returns>The notes that the file's heading holds.</returns>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public IReadOnlyList<string> Write(ZeroOneProgram program)
    {
        program = Adapt(program);
        Comment($"{Heading}, for {program.Source}");
        Comment(program.Reading);
        foreach (string note in program.Notes)
        {
            Comment($"Note: {note}.");
        }

        WriteSections(program);
        return program.Notes;
    }

    /// <summary>The nearest program that the format can hold.</summary>
    protected virtual ZeroOneProgram Adapt(ZeroOneProgram program) => program;

    protected abstract void WriteSections(ZeroOneProgram program);

    /// <summary>Ends the line with a comment. Every row and column has one, so this is also where writing is stopped.</summary>
    protected void Comment(string text)
    {
        stop.ThrowIfCancellationRequested();
        output.WriteLine($"{commentMark} {TextCut.Shortened(escape(text), LongestComment)}");
    }
}
