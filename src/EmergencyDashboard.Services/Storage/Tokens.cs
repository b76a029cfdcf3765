using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace EmergencyDashboard.Services.Storage;

/// <summary>The secrets in links.</summary>
internal static class Tokens
{
    public static string New() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    public static bool Match(string? known, string? given) =>
        known is not null
        && given is not null
        && CryptographicOperations.FixedTimeEquals(
            MemoryMarshal.AsBytes(known.AsSpan()),
            MemoryMarshal.AsBytes(given.AsSpan())
        );
}
