namespace DombiFre.Solver.Support;

/// <summary>Marsaglia's xorshift generator, since the library's may change between versions.</summary>
internal sealed class Xorshift
{
    private ulong state = 0x9E3779B97F4A7C15;

    /// <summary>A number from 0 up to, and without, the limit.</summary>
    public int Next(int limit)
    {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        return (int)(((state >> 32) * (uint)limit) >> 32);
    }
}
