using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// The pass over a text's statements that gives each one in another notation its translation, as the fix of its error.
/// </summary>
/// <param name="names">The names that have values so far.</param>
/// <param name="parse">Parses a model's text, without translating it.</param>
internal sealed class Translator(KnownNames names, Func<string, List<Statement>> parse)
{
    // Once a script's own lines are translated, nothing shows that its other lines, which are valid here, came from it. So if
    // one of those means something else here, the translations are only guesses.
    private readonly HashSet<Diagnostic> ofScript = new(ReferenceEqualityComparer.Instance);
    private ScriptLanguage language;
    private Diagnostic? difference;

    // The end of the last run of lines that could not be read as one statement. It is not tried again from each of them.
    private int triedUntil;

    /// <summary>The statement, or a broken one in its place, which may take in the lines after it.</summary>
    /// <param name="statement">What the model's parser made of the text.</param>
    /// <param name="isVague">Whether its error says only where that parser stopped, and not why.</param>
    public Statement Review(Statement statement, bool isVague)
    {
        statement = statement switch
        {
            BrokenStatement broken => Translated(broken, isVague),

            // These parse, but only as calls of functions that a model lacks, or as a keyword without its line.
            Assignment assignment when assignment.Value.Descendants().Any(
                part => part is FunctionCall { Function.Name: "c" or "matrix" or "array" }) => IfForeign(statement),
            ShowCommand { IsBare: true, Value: FunctionCall { Function.Name: "library" } } => IfForeign(statement),
            ShowCommand { IsBare: true, Value: FunctionCall { Function.Name: "print" } } when language != ScriptLanguage.None =>
                IfForeign(statement),
            ShowCommand { IsBare: true, Value: NameReference word }
                when PastePunctuation.GoalOf(word.Name) is not null && !names.IsAssigned(word.Name) => IfForeign(statement),
            _ => statement,
        };
        Watch(statement);
        names.Add(statement);
        return statement;
    }

    /// <summary>A reviewed statement, in the light of all that followed it.</summary>
    public Statement Reconsider(Statement statement) =>
        difference is { Span: { } place } && statement is BrokenStatement { Error: { Fix: { } fix } error } broken
        && ofScript.Contains(error)
            ? broken with
            {
                Error = error with
                {
                    Message = $"this is {language}, so `{place.Excerpt}` on line {place.Line} may change its meaning in a model",
                    Note = difference.Message,
                    Help = $"{difference.Help}; then rewrite this statement by hand, or with an editor's quick fix",
                    Fix = fix with { IsGuess = true },
                },
            }
            : statement;

    /// <summary>The error for a constraint as papers define it, row by row: <c>max_j T(a_ij, x_j) = b_i</c>.</summary>
    private static Diagnostic? RowByRow(SourceSpan statement)
    {
        string text = string.Concat(statement.Excerpt.Where(each => each is not ('{' or '}' or ',' or ' ')))
            .Replace(@"\limits", "", StringComparison.Ordinal);
        string[] signs = ["max_", "min_", "sup_", "inf_", "bigvee_", "bigwedge_", "⋁_", "⋀_", "∨_", "∧_"];
        bool Has(params string[] parts) => parts.Any(part => text.Contains(part, StringComparison.Ordinal));

        int sum = Math.Max(text.IndexOf("sum_", StringComparison.Ordinal), text.IndexOf('∑', StringComparison.Ordinal));
        bool isAddition = sum >= 0 && (Has("wedge", "land", "∧") || text.LastIndexOf("min", StringComparison.Ordinal) > sum);
        string declaration = isAddition ? "`composition addition-min`" : "`tnorm min` or `tnorm product` for the inner operator";
        return Has("_ij") && (isAddition || Has(signs))
            ? Codes.ForeignSpelling.At(
                statement,
                "this writes a composition row by row, but a constraint takes the whole matrix",
                $"write it like `subject to A o x = b`, with a line such as {declaration}")
            : null;
    }

    private void Watch(Statement statement)
    {
        if (difference is not null || language == ScriptLanguage.None)
        {
            return;
        }

        IEnumerable<Expression> parts = statement is Assignment { Target: { Subscripts: [_, ..] } target }
            ? [new Indexed(target.Span, target.Name, target.Subscripts), .. statement.OwnExpressions()]
            : statement.OwnExpressions();
        difference = parts
            .Select(part => statement is Assignment or ForCommand
                ? ScriptCalls.Difference(part, language, names, StatementRole.Assignment)
                : language == ScriptLanguage.NumPy && statement is not ShowCommand { IsBare: true }
                    ? ScriptCalls.SubscriptOfData(part)
                    : null)
            .FirstOrDefault(found => found is not null);
    }

    private Translation Translate(SourceSpan text)
    {
        bool prints = text.Characters.StartsWith("print(");
        return Translation.Of(new Paste(text, names) { Language = prints ? language : ScriptLanguage.None }, parse);
    }

    private Statement IfForeign(Statement statement) =>
        Translate(statement is Assignment ? statement.Span : PasteExtent.Of(statement.Span)) is { Error: not null } found
        && (statement is not Assignment || found.Paste.IsFromScript)
            ? Adopt(found, found.Error, [.. statement.NamesSet()])
            : statement;

    private BrokenStatement Translated(BrokenStatement broken, bool isVague)
    {
        if (broken.Error.Code == Codes.PastLimit || broken.Error.Fix is { IsGuess: false })
        {
            return Left(broken);
        }

        SourceSpan longer = broken.Span.Start < triedUntil ? broken.Span : PasteExtent.Of(broken.Span);
        Translation found = Translate(longer);
        if (longer != broken.Span && found.Statements is null && found.Error is null)
        {
            triedUntil = longer.End;
            found = Translate(broken.Span);
        }

        if (found.Statements is not null)
        {
            return Adopt(found, found.Error!, broken.Names);
        }

        // A reason is of more use than the parser's error, unless the parser knows the mistake.
        bool isBetter = isVague || found.Paste.IsLatex;
        Diagnostic? error = RowByRow(broken.Span) ?? (isBetter ? found.Error : null) ?? (isVague && found.Paste.IsLatex
            ? Codes.ForeignSpelling.At(
                found.Paste.Span,
                "this LaTeX is not an assignment, an objective or a constraint with one reading",
                "write it in a model's notation, with each `*` and a line for each statement")
            : null);
        return Left(Adopt(found, error ?? broken.Error, broken.Names));
    }

    private BrokenStatement Adopt(Translation found, Diagnostic error, string[] mayAssign)
    {
        if (found.Paste.IsFromScript)
        {
            language = found.Paste.Language;
            ofScript.Add(error);
        }

        if (names.HasTwoDimensionalVectors && found.Paste.Language == ScriptLanguage.NumPy
            && error.Fix is not { IsGuess: false })
        {
            // If the arrays were translated, the next pass would take this statement for one about plain vectors.
            difference ??= error;
        }

        foreach (Statement statement in found.Statements ?? [])
        {
            if (found.Paste.Language == ScriptLanguage.None)
            {
                Watch(statement);
            }

            names.Add(statement);
        }

        if (found.Paste.Language == ScriptLanguage.None && difference?.Span is { } place
            && place.Source != found.Paste.Span.Source)
        {
            // It was found in the translation, whose text has no place in the file.
            difference = difference with { Span = found.Paste.Span };
        }

        IEnumerable<string> assigned = found.Statements?.SelectMany(statement => statement.NamesSet()) ?? [];
        return new BrokenStatement(found.Paste.Span, error, [.. mayAssign.Union(assigned)]);
    }

    /// <summary>A statement that stays wrong may still show which name it assigns.</summary>
    private BrokenStatement Left(BrokenStatement broken)
    {
        if (broken.Names is [var name, ..] && broken.Span.Characters.StartsWith(name)
            && broken.Span.Characters[name.Length..].TrimStart() is ['=', ..] or ['<', '-', ..])
        {
            names.Assign(name, null);
        }

        return broken;
    }
}
