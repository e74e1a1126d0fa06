namespace DombiFre.Solver.Support;

/// <summary>Union-find with path halving. A set is known by its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int LeastWith(int member)
    {
        while (parents[member] != member)
        {
            member = parents[member] = parents[parents[member]];
        }

        return member;
    }

    public void Join(int one, int other)
    {
        (one, other) = (LeastWith(one), LeastWith(other));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }
}
