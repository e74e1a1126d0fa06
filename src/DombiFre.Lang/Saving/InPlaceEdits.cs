using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Unparsing;
using DombiFre.Lang.Values;

namespace DombiFre.Lang.Saving;

/// <summary>
/// Decides, without running anything, which edits need not be added to the opened text. An edit is left out if a later one
/// replaces it unread. It is made in the statement that last set its part if no assignment between the two reads that part, or
/// sets what the edit reads. Commands between the two then see it, which is allowed only if none sees just some of the edits.
/// </summary>
internal sealed class InPlaceEdits
{
    private readonly Workspace start;
    private readonly Workspace target;
    private readonly Relocation relocation;
    private readonly bool passesCommands;

    // The opened statements above the edits, and then the edits. Every number below is an index into it.
    private readonly Effect[] effects;
    private readonly int firstEdit;
    private readonly ILookup<string?, int> setters;

    private readonly Dictionary<string, int> lastSetter = [];
    private readonly Dictionary<string, int> lastReader = [];
    private int lastReaderOfAll = -1;

    private readonly List<Fix> fixes = [];
    private readonly List<(string Part, int Position)> made = [];
    private readonly SortedSet<int> appended = [];

    private InPlaceEdits(SavedText text, Workspace target, Relocation relocation, bool passesCommands)
    {
        this.passesCommands = passesCommands;
        (start, this.target, this.relocation) = (text.Opened.Workspace, target, relocation);
        effects = [.. Effect.Of([.. text.Above, .. text.Edits])];
        firstEdit = effects.Length - text.Edits.Count;
        setters = Enumerable.Range(0, effects.Length).ToLookup(index => effects[index].Sets);
    }

    public static SavedText Apply(SavedText text, Workspace target, Relocation relocation)
    {
        SavedText placed = new InPlaceEdits(text, target, relocation, passesCommands: true).Place(text);
        return placed.Commands().Any(command => command.SeesAnEdit && command.MissesAnEdit)
            ? new InPlaceEdits(text, target, relocation, passesCommands: false).Place(text)
            : placed;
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

    private SavedText Place(SavedText text)
    {
        HashSet<int> replaced = ReplacedUnread();
        for (int index = 0; index < effects.Length; index++)
        {
            Place(index, replaced.Contains(index));
        }

        return text with
        {
            Edits = [.. appended.Select(index => (Edit)effects[index].Statement)],
            Fixes = [.. text.Fixes, .. fixes],
            MadeInPlace = made,
        };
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
            // No value passes a loop that assigns it, since the statements below could not read it there.
            IEnumerable<string>? reads = passesCommands && effect.Sets is null
                ? LoopNames.AssignedBy(effect.Statement).Select(ModelParts.Value)
                : effect.Reads;
            lastReaderOfAll = reads is null ? index : lastReaderOfAll;
            foreach (string read in reads ?? [])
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

        // A declaration is whole only where its names have values, which may be further down.
        made.Add((edit.Sets!, last));
        made.AddRange(edit.Statement.NamesRead()
            .Select(name => (edit.Sets!, Position: setters[ModelParts.Value(name.Name)].FirstOrDefault()))
            .Where(needed => needed.Position > last));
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
        made.AddRange([(part, first), (part, opened[^1])]);
        appended.ExceptWith(typed);
        return opened[^1];
    }
}
