using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Chance;

/// <summary>What a draw is for. The numbers are part of every seed's meaning and must never change.</summary>
internal enum DrawPurpose
{
    Need = 1,
    LinkFailure = 2,
    Service = 3,
    Drift = 4,
    Report = 5,
    Aftershock = 6,
    Area = 7,
    WaitingCount = 8,
}

/// <summary>Random draws that depend on a seed, a purpose and an id, and never on the order of calls.</summary>
/// <param name="IsMirrored">Every draw falls on the other side of its median.</param>
internal readonly record struct KeyedRandom(long Seed, bool IsMirrored = false)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    /// <summary>Every normal draw is 0 and every factor 1.</summary>
    public static KeyedRandom WithoutLuck => new(0) { HasNoLuck = true };

    public bool HasNoLuck { get; private init; }

    /// <summary>FNV-1a, because <see cref="string.GetHashCode()"/> differs from process to process.</summary>
    public static ulong KeyOf(string id)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var character in id)
            hash = (hash ^ character) * 0x100000001B3;
        return hash;
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform(DrawPurpose purpose, ulong key, ulong occasion = 0) =>
        ToUnit(IsMirrored ? ~Bits(purpose, key, occasion) : Bits(purpose, key, occasion));

    /// <summary>Standard normal, by the Box–Muller transform.</summary>
    public double Normal(DrawPurpose purpose, ulong key, ulong occasion = 0)
    {
        if (HasNoLuck)
            return 0;
        var bits = Bits(purpose, key, occasion);
        return (IsMirrored ? -1 : 1)
            * Math.Sqrt(-2 * Math.Log(ToUnit(bits)))
            * Math.Cos(2 * Math.PI * ToUnit(Mix(bits)));
    }

    /// <summary>Lognormal with mean 1.</summary>
    public double Factor(double logSpread, DrawPurpose purpose, ulong key, ulong occasion = 0) =>
        logSpread == 0 || HasNoLuck
            ? 1
            : Math.Exp((logSpread * Normal(purpose, key, occasion)) - (logSpread * logSpread / 2));

    private ulong Bits(DrawPurpose purpose, ulong key, ulong occasion) =>
        Mix(Mix(Mix(Mix((ulong)Seed) ^ (ulong)purpose) ^ key) ^ occasion);

    public static double ToUnit(ulong bits) => ((bits >> 12) + 0.5) / (1UL << 52);

    // One step of SplitMix64.
    public static ulong Mix(ulong value)
    {
        value += GoldenGamma;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
