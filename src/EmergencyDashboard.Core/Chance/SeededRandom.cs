namespace EmergencyDashboard.Core.Chance;

/// <summary>
/// A stream of random numbers that is the same on every machine and in every version, which
/// <see cref="Random"/> does not promise.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private readonly ulong _stream = KeyedRandom.Mix((ulong)seed);
    private ulong _count;

    public ulong NextBits() => KeyedRandom.Mix(KeyedRandom.Mix(_count++) ^ _stream);

    /// <summary>Strictly between 0 and 1.</summary>
    public double NextDouble() => KeyedRandom.ToUnit(NextBits());

    /// <summary>From 0 up to, but not including, the count.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);
}
