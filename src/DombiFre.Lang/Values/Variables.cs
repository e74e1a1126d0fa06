using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.Values;

/// <summary>How many variables a model has, and what they are called, gathered from everything that is paired with x.</summary>
/// <param name="declared">The labels that <c>label x</c> gives.</param>
/// <param name="warn">Takes warnings about labels.</param>
internal sealed class Variables(Labels? declared, Action<Diagnostic> warn)
{
    private readonly List<Labels> offered = [];
    private FormulaEntry[] entries = [];
    private Formulas? unknown;

    /// <summary>It is 0 until a constraint fixes it.</summary>
    public int Count => entries.Length;

    /// <summary>The constraint whose composition fixed their number, if one did.</summary>
    public string? SetBy { get; private set; }

    /// <summary>While a size is on trial: the one that the first value not to fit x would need.</summary>
    public int? SizeNeeded { get; set; }

    public Labels? Declared => declared;

    public Labels? Labels { get; private set; }

    /// <summary>While the declarations are traced: the axes of named values that have been paired with x.</summary>
    public HashSet<Axis> Traced { get; } = [];

    /// <summary>The value of <c>x</c> in a declaration. It is a row, as it is in the answer.</summary>
    /// <exception cref="UnknownSizeException">Nothing has fixed the number of variables.</exception>
    public Formulas Unknown => unknown ??= Count == 0 ? throw new UnknownSizeException() : new Formulas(1, entries)
    {
        ColumnLabels = (Labels ?? Labels.Blank(Count, "`x`")) with { Variables = this, Holder = null },
    };

    /// <summary>Starts again with so many variables, or with 0 for a number that is not known.</summary>
    public void Resize(int count, string? setBy, SourceSpan span)
    {
        (entries, SetBy) = ([.. Enumerable.Range(0, count).Select(index => new VariableEntry(index))], setBy);
        (Labels, unknown) = (null, null);
        offered.Clear();
        Offer(declared, span);
    }

    /// <exception cref="ModelException">These labels are in another order than some offered before.</exception>
    public void Offer(Labels? labels, SourceSpan span)
    {
        if (labels?.Names.Count != Count)
        {
            return;
        }

        Traced.UnionWith(labels.Traced);
        if (labels.Traced.IsEmpty
            && !offered.Exists(earlier => earlier.Names == labels.Names || earlier.Names.SequenceEqual(labels.Names)))
        {
            offered.ForEach(earlier => Labels.Pair(earlier, labels, span, warn));
            offered.Add(labels);
            Labels = Labels.Pair(Labels, labels, span, _ => { }) ?? Labels;
            unknown = null;
        }
    }
}

/// <summary>A declaration used x before anything had fixed its size, so it must wait for the others.</summary>
internal sealed class UnknownSizeException : Exception;
