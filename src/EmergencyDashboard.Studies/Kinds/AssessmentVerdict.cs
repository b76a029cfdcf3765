using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>Says in one sentence where assessors win. A case that is unclear counts neither for nor against.</summary>
internal static class AssessmentVerdict
{
    /// <param name="rivals">What the other teams are called, such as "extra trucks".</param>
    /// <param name="tried">Each with the lead of the assessors in it.</param>
    public static string Of(string rivals, IReadOnlyList<(Conditions Conditions, Summary Lead)> tried)
    {
        var wins = tried.Count(each => each.Lead.IsClearlyPositive);
        if (wins == tried.Count)
            return $"Assessors beat {rivals} here in all {tried.Count} cases tried.";

        Conditions[] possible = [.. tried.Where(each => each.Lead.MayBePositive).Select(each => each.Conditions)];
        var unclear = possible.Length - wins;
        var doubt = unclear > 0 ? $", and {Count(unclear, "case is", "cases are")} unclear" : "";
        if (wins == 0)
            return $"Assessors clearly beat {rivals} here in none of the {tried.Count} cases tried{doubt}.";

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
        var share = $"{wins} of the {tried.Count} cases tried{doubt}";
        return bounds.OfType<string>().ToArray() is { Length: > 0 } shared
            ? $"Assessors beat {rivals} here only when {List(shared)}: clearly in {share}."
            : $"Assessors clearly beat {rivals} here in {share}; no one condition rules out a lead.";

        // Beyond a bound, every case is clearly without a lead.
        string? Bound(Func<Conditions, double> level, string subject, Func<double, string> show)
        {
            var least = possible.Min(level);
            var most = possible.Max(level);
            double[] levels = [.. tried.Select(each => level(each.Conditions))];
            return (least > levels.Min(), most < levels.Max()) switch
            {
                (false, false) => null,
                (true, false) => $"{subject} {show(least)} or more",
                (false, true) => $"{subject} at most {show(most)}",
                _ => least == most ? $"{subject} {show(least)}" : $"{subject} {show(least)} to {show(most)}",
            };
        }
    }
}
