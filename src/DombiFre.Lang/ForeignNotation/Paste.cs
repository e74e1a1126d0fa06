using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// A language in which text that is valid here may mean something else. MATLAB is not one: where it differs, as in <c>sum(A)</c>,
/// the evaluator refuses the text.
/// </summary>
internal enum ScriptLanguage
{
    None,
    NumPy,
    R,
}

/// <summary>Text that is being translated, and what the stages of the translation have found in it.</summary>
internal sealed class Paste(SourceSpan span, KnownNames names)
{
    public SourceSpan Span => span;

    public KnownNames Names => names;

    /// <summary>Whether it has any of LaTeX's commands or signs.</summary>
    public bool IsLatex { get; set; }

    /// <summary>Whether it has a formula's delimiters, within which a plain space means nothing.</summary>
    public bool IsFormula { get; set; }

    public ScriptLanguage Language { get; set; }

    /// <summary>Whether it has what only a script has, so that the lines around it are in its language too.</summary>
    public bool IsFromScript { get; set; }

    /// <summary>The comments and strings that have another language's signs, each with this language's.</summary>
    public List<Fix> Requoted { get; } = [];

    /// <summary>Every comment, starting with <c>#</c>.</summary>
    public Queue<Fix> Comments { get; } = [];

    /// <summary>The first thing in the text that a model spells otherwise.</summary>
    public Diagnostic? Mistake { get; private set; }

    /// <summary>The first place at which one of several readings was chosen. It makes the translation a guess.</summary>
    public Diagnostic? Doubt { get; private set; }

    /// <summary>Ends the translation, for a reason that the user is told.</summary>
    public static ModelException Refusal(SourceSpan at, string message, string help) =>
        Codes.ForeignSpelling.At(at, message, help).Exception();

    /// <summary>The error for MATLAB's and NumPy's <c>sum(x &gt; 0)</c>.</summary>
    public static Diagnostic ComparisonInBrackets(SourceSpan relation) => Codes.ForeignSpelling.At(
        relation,
        "a comparison has no value, so it cannot stand in brackets",
        "`nnz(x)` counts the entries of `x` that are not 0, and `subject to` states a comparison");

    /// <param name="at">The foreign text.</param>
    /// <param name="message">What is wrong, with <c>{}</c> for that text.</param>
    public void Note(SourceSpan at, string message)
    {
        if (Mistake is null || at.Start < Mistake.Span!.Value.Start)
        {
            Mistake = Codes.ForeignSpelling.At(at, message.Replace("{}", at.Excerpt, StringComparison.Ordinal));
        }
    }

    public void Guess(SourceSpan at, string message, string? help = null) =>
        Doubt ??= Codes.ForeignSpelling.At(at, message, help);
}
