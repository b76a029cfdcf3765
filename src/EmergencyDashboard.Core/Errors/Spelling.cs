namespace EmergencyDashboard.Core.Errors;

/// <summary>Finds what a mistyped name was probably meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>A sentence to append to an error, or nothing when no name is near.</summary>
    /// <param name="farthest">From 0 for the same letters to 1 for none in common.</param>
    public static string Suggest(string typed, IEnumerable<string> known, double farthest = 0.55)
    {
        var folded = Fold(typed);
        var nearest = known.MinBy(name => Distance(folded, Fold(name)));
        return nearest is not null && Distance(folded, Fold(nearest)) <= farthest
            ? $" Did you mean \"{nearest}\"?"
            : "";
    }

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
