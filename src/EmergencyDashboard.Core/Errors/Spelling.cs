namespace EmergencyDashboard.Core.Errors;

/// <summary>Finds what a mistyped name was probably meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>A sentence to append to an error, or nothing when there is no name to offer.</summary>
    public static string Suggest(string typed, IEnumerable<string> known) =>
        known.MinBy(name => Distance(Fold(typed), Fold(name))) is { } nearest ? $" Did you mean \"{nearest}\"?" : "";

    private static string Fold(string name) => name[..Math.Min(name.Length, LongestCompared)].Trim().ToUpperInvariant();

    // Counts insertions and deletions only, so that "need" is nearer to "nominalNeed" than to "id".
    private static double Distance(string a, string b)
    {
        Span<int> common = stackalloc int[b.Length + 1];
        foreach (var letter in a)
        {
            var diagonal = 0;
            for (var j = 1; j <= b.Length; j++)
            {
                var above = common[j];
                common[j] = letter == b[j - 1] ? diagonal + 1 : Math.Max(above, common[j - 1]);
                diagonal = above;
            }
        }

        return 1 - (2.0 * common[b.Length] / Math.Max(1, a.Length + b.Length));
    }
}
