using System.Security.Cryptography;

namespace EmergencyDashboard.Services.Storage;

internal static class Ids
{
    /// <summary>Short enough for an address, and too long to guess.</summary>
    public static string New() => RandomNumberGenerator.GetHexString(20, lowercase: true);
}
