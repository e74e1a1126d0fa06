using System.Text;
using DombiFre.Output.Wording;

namespace DombiFre.Cli.Prompts;

/// <summary>What is at the prompt. The default has no text.</summary>
internal readonly record struct TypedLine(string? Text, int Caret)
{
    /// <summary>
    /// How many rows of the screen lie between the prompt and the cursor. The prompt breaks its text into rows for one width,
    /// and a terminal that is then made narrower breaks each of those again.
    /// </summary>
    public int RowsAboveCaret(int drawnWidth, int width)
    {
        int indent = PromptLoop.PromptText.Length;
        (int rows, int column) = (0, indent);
        foreach (Rune character in Text.AsSpan(0, Caret).EnumerateRunes())
        {
            column += character.Value == '\n' ? 0 : PlainText.Width(character.ToString());
            if (character.Value == '\n' || column >= drawnWidth)
            {
                (rows, column) = (rows + 1 + ((column - 1) / width), indent);
            }
        }

        return rows + (column / width);
    }
}
