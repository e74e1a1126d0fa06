using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Saving;

/// <summary>
/// Shortens the edits that follow the opened text, without running anything. An edit is left out if a later one replaces it
/// unread. It is made in the statement that last set its part if nothing between the two reads that part, or sets what the edit
/// reads. A command that solves reads every part, so no edit moves above one.
/// </summary>
internal sealed class InPlaceEdits
{
    private readonly Workspace start;
    private readonly Workspace target;
    private readonly Relocation relocation;

    // The opened statements above the edits, and then the edits. Every number below is an index into it.
    private readonly Effect[] effects;
    private readonly int firstEdit;
    private readonly ILookup<string?, int> setters;

    private readonly Dictionary<string, int> lastSetter = [];
    private readonly Dictionary<string, int> lastReader = [];
    private int lastReaderOfAll = -1;

    private readonly List<Fix> fixes = [];
    private readonly SortedSet<int> appended = [];

    private InPlaceEdits(SavedText text, Workspace target, Relocation relocation)
    {
        (start, this.target, this.relocation) = (text.Opened.Workspace, target, relocation);
        effects = [.. Effect.Of([.. text.Above, .. text.Edits])];
        firstEdit = effects.Length - text.Edits.Count;
        setters = Enumerable.Range(0, effects.Length).ToLookup(index => effects[index].Sets);
    }

    public static SavedText Apply(SavedText text, Workspace target, Relocation relocation)
    {
        var edits = new InPlaceEdits(text, target, relocation);
        HashSet<int> replaced = edits.ReplacedUnread();
        for (int index = 0; index < edits.effects.Length; index++)
        {
            edits.Place(index, replaced.Contains(index));
        }

        return text with
        {
            Edits = [.. edits.appended.Select(index => (Edit)edits.effects[index].Statement)],
            Fixes = [.. text.Fixes, .. edits.fixes],
        };
    }

    private static bool HasComment(SourceSpan span) => span.Characters.Contains('#')
        && Lexeme.Scan(span.Text).Any(lexeme => lexeme.Kind is LexemeKind.Comment or LexemeKind.Continuation);

    /// <summary>The part of a statement that another of its kind replaces.</summary>
    private static SourceSpan Content(Statement statement) => statement switch
    {
        Assignment assignment => assignment.Value.Span,
        ConstraintDeclaration constraint => constraint.Body,
        _ => statement.Span,
    };

    private static bool HasNoDrops(DeclaredConstraint? constraint) =>
        constraint is null or { IsDropped: false, DroppedRows.IsEmpty: true };

    /// <summary>The statements whose effect nothing sees, found from the last to the first.</summary>
    private HashSet<int> ReplacedUnread()
    {
        const string Whole = "", Drops = "drops";

        // For each part, what is set again further down before it is read: all of it, or an entry such as `A[1,2]`.
        // Drops that were all restored in the end count as set again.
        Dictionary<string, HashSet<string>> setLater = target.Constraints.Items
            .Where(constraint => HasNoDrops(constraint) && HasNoDrops(start.Constraints[constraint.Name]))
            .ToDictionary(constraint => ModelParts.Constraint(constraint.Name), _ => new HashSet<string> { Drops });
        HashSet<int> replaced = [];
        for (int index = effects.Length - 1; index >= 0; index--)
        {
            Effect effect = effects[index];
            if (effect.Sets is { } part)
            {
                HashSet<string> later = setLater[part] = setLater.GetValueOrDefault(part) ?? [];
                bool isReplaced = later.Contains(Whole) || effect.Statement switch
                {
                    DropStatement => later.Contains(Drops),
                    Assignment { Target: { Subscripts: [_, ..] } entry }
                        when Array.TrueForAll(entry.Subscripts, each => each is NumberLiteral or TextLiteral or EveryIndex) =>
                        !later.Add(entry.Span.Text),
                    _ => effect.SetsWhole && !later.Add(Whole),
                };
                if (isReplaced)
                {
                    replaced.Add(index);
                    continue;
                }
            }

            foreach (string read in effect.Reads ?? [.. setLater.Keys])
            {
                setLater.Remove(read);
            }
        }

        return replaced;
    }

    private void Place(int index, bool isReplaced)
    {
        Effect effect = effects[index];
        int position = index;
        if (index >= firstEdit)
        {
            // A constraint's first declaration stays, as it settles the order of the constraints.
            if (isReplaced && (effect.Statement is not ConstraintDeclaration || lastSetter.ContainsKey(effect.Sets!)))
            {
                return;
            }

            if ((ChangeEntries(index) ?? ReplaceLastSetter(effect)) is { } earlier)
            {
                position = earlier;
            }
            else
            {
                appended.Add(index);
            }
        }

        if (effect.Sets is { } part)
        {
            lastSetter[part] = position;
        }

        if (!isReplaced)
        {
            lastReaderOfAll = effect.Reads is null ? index : lastReaderOfAll;
            foreach (string read in effect.Reads ?? [])
            {
                lastReader[read] = Math.Max(position, lastReader.GetValueOrDefault(read));
            }
        }
    }

    private bool IsUnreadAfter(int position, string part) =>
        lastReaderOfAll <= position && lastReader.GetValueOrDefault(part) <= position;

    /// <returns>The statement that now holds the edit, or null if it cannot.</returns>
    private int? ReplaceLastSetter(Effect edit)
    {
        if (!edit.SetsWhole || !lastSetter.TryGetValue(edit.Sets!, out int last) || !effects[last].SetsWhole
            || !IsUnreadAfter(last, edit.Sets!) || HasComment(Content(effects[last].Statement))
            || edit.Reads?.All(read => lastSetter.GetValueOrDefault(read, -1) < last) != true)
        {
            return null;
        }

        fixes.Add(new Fix(Content(effects[last].Statement), relocation.TextOf(edit.Statement, Content(edit.Statement))));
        return last;
    }

    /// <summary>At the last edit of a matrix whose edits were all plain numbers, writes those into the opened text.</summary>
    /// <returns>The last opened statement that sets the matrix, or null if its entries cannot be changed there.</returns>
    private int? ChangeEntries(int index)
    {
        if (effects[index] is not { Statement: Assignment { Target.Name.Name: var name }, Sets: { } part }
            || setters[part].Last() != index
            || (start.Values[name], target.Values[name]) is not (Numbers { IsScalar: false } old, Numbers now)
            || !ModelDifferences.HaveSameLayout(old, now))
        {
            return null;
        }

        Assignment At(int setter) => (Assignment)effects[setter].Statement;
        int[] opened = [.. setters[part].Where(setter => setter < firstEdit)];
        int[] typed = [.. setters[part].Where(setter => setter >= firstEdit)];
        if (!ModelParts.InForce([.. typed.Select(At)]).All(SessionEdits.IsPlainNumbers)
            || EntryFixes.Between(old, now, [.. opened.Select(At)]) is not { } entries
            || entries.Exists(entry => HasComment(entry.Span)))
        {
            return null;
        }

        int first = opened.FirstOrDefault(setter => entries.Exists(entry => At(setter).Span.Contains(entry.Span)), opened[^1]);
        if (!IsUnreadAfter(first, part))
        {
            return null;
        }

        fixes.AddRange(entries);
        appended.ExceptWith(typed);
        return opened[^1];
    }
}
