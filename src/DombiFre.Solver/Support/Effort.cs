namespace DombiFre.Solver.Support;

/// <summary>
/// Work done, in rough processor cycles. The search shares out its time by this, since a clock would vary from run to run.
/// </summary>
internal sealed class Effort
{
    public long Spent { get; private set; }

    public void Add(long cycles) => Spent += cycles;
}
