using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>Says in one sentence what the conditions in which assessors win have in common.</summary>
internal static class AssessmentVerdict
{
    /// <param name="rivals">What the other teams are called, such as "extra trucks".</param>
    /// <param name="wins">Those of the conditions tried in which assessors are clearly ahead.</param>
    public static string Of(string rivals, IReadOnlyList<Conditions> tried, IReadOnlyList<Conditions> wins)
    {
        if (wins.Count == 0)
            return $"Assessors never clearly beat {rivals} here, in any of the {tried.Count} cases tried.";
        if (wins.Count == tried.Count)
            return $"Assessors beat {rivals} here in all {tried.Count} cases tried.";

        string?[] bounds =
        [
            Bound(each => each.Error, "the forecast error is", Exact),
            Bound(
                each => each.Damage,
                "each road's chance of being broken is raised by",
                damage => $"{Number(100 * damage)} points"
            ),
            Bound(each => each.SupplyTeams, "the supply teams already number", teams => Number(teams)),
        ];
        var share = $"{wins.Count} of the {tried.Count} cases tried";
        return bounds.OfType<string>().ToArray() is { Length: > 0 } shared
            ? $"Assessors beat {rivals} here only when {List(shared)}: in {share}."
            : $"Assessors beat {rivals} here in {share}, which no one condition sets apart.";

        string? Bound(Func<Conditions, double> level, string subject, Func<double, string> show)
        {
            var least = wins.Min(level);
            var most = wins.Max(level);
            return (least > tried.Min(level), most < tried.Max(level)) switch
            {
                (false, false) => null,
                (true, false) => $"{subject} {show(least)} or more",
                (false, true) => $"{subject} at most {show(most)}",
                _ => least == most ? $"{subject} {show(least)}" : $"{subject} {show(least)} to {show(most)}",
            };
        }
    }
}
