using DombiFre.Lang.Diagnostics;

namespace DombiFre.Lang.Modelling;

/// <summary>Gathers the errors of steps that do not depend on each other, so that one run finds them all.</summary>
internal sealed class ErrorList
{
    private readonly List<Diagnostic> errors = [];

    /// <summary>A step may fail with no error of its own, if its cause has been reported already.</summary>
    public bool HasFailed { get; private set; }

    public void Attempt(Action step) => Attempt<object>(() =>
    {
        step();
        return null;
    });

    /// <returns>Null if the step fails.</returns>
    public T? Attempt<T>(Func<T?> step)
        where T : class
    {
        try
        {
            return errors.Count <= Limits.Diagnostics ? step() : null;
        }
        catch (ModelException error)
        {
            Add(error);
            return null;
        }
    }

    public void Add(ModelException error)
    {
        errors.AddRange(error.Diagnostics);
        HasFailed = true;
    }

    /// <exception cref="ModelException">A step has failed.</exception>
    public void ThrowIfFailed()
    {
        if (HasFailed)
        {
            throw Exception();
        }
    }

    /// <summary>Steps that overlap find the same mistake, which is reported once.</summary>
    public ModelException Exception() => new([.. errors.Distinct()]);
}
