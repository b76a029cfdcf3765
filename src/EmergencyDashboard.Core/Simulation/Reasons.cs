namespace EmergencyDashboard.Core.Simulation;

internal sealed record WeighedOption(string Text, double? Value, bool IsChosen);

/// <summary>Zones that were not on offer, for one cause.</summary>
internal sealed record RuledOut(string Cause, IReadOnlyList<string> Zones);

/// <summary>Why a decision went as it did.</summary>
/// <param name="Options">The one taken, then the runners-up from the best.</param>
internal sealed record Reasons(
    string Measure,
    IReadOnlyList<WeighedOption> Options,
    int OptionCount,
    IReadOnlyList<RuledOut> RuledOut
)
{
    private const int MostOptions = 12;

    public static Reasons For(Decision decision, int choice, Appraisal appraisal)
    {
        var options = decision.Options.ToArray();
        var shown = Enumerable
            .Range(0, options.Length)
            .OrderBy(index => index != choice)
            .ThenByDescending(index => appraisal.Values[index] ?? double.NegativeInfinity)
            .Take(MostOptions);
        var offered = options.Select(option => option.Zone).ToHashSet();
        var masked = Enumerable
            .Range(0, decision.Situation.Zones.Length)
            .Where(zone => !offered.Contains(zone) && decision.Situation.Zones[zone].Need > 0);
        return new Reasons(
            appraisal.Measure,
            [
                .. shown.Select(index => new WeighedOption(
                    Describe(decision, options[index]),
                    appraisal.Values[index],
                    index == choice
                )),
            ],
            options.Length,
            [
                .. masked
                    .GroupBy(zone => Cause(decision, zone), zone => decision.Situation.Region.Zones[zone].DisplayName)
                    .Select(group => new RuledOut(group.Key, [.. group])),
            ]
        );
    }

    public static string Describe(Decision decision, Option option)
    {
        if (option.IsWait)
            return "Wait for news";
        var (region, route) = (decision.Situation.Region, decision.LinksOf(option));
        var order = decision.Team.Supplies
            ? $", {Words.Kg(option.People * region.KgPerPerson)}{(option.Share < 1 ? $" ({Words.Percent(option.Share)})" : "")}"
            : "";
        var risk = option.Risk >= 0.005 ? $", {Words.Percent(option.Risk)} risk" : "";
        var way =
            route.Length == 0
                ? "here"
                : $"{region.Way(decision.Team.Zone, route)} ({Words.Duration(option.DriveHours)}{risk})";
        var loading = option.Loads ? $", loading at {region.SupplyPoints[option.LoadPoint].Id}" : "";
        return $"{region.Zones[option.Zone].DisplayName}{order}{loading}, {way}";
    }

    private static string Cause(Decision decision, int zone)
    {
        var (situation, supplies) = (decision.Situation, decision.Team.Supplies);
        var belief = situation.Zones[zone];
        if (supplies && situation.Region.Rules.SharesZones && belief.IsOpen && !belief.IsFreeToSupply)
            return belief.HasRoom ? "Other teams' orders cover its need" : "It has as many teams as it can take";
        if (supplies ? !belief.HasRoom : belief.AssessmentTeam != ZoneBelief.Nobody)
            return "Taken by another team";
        if (supplies && !belief.IsOpen)
            return "Already served";
        if (!supplies && !belief.IsDueForAssessment)
            return belief.Reports > 0 ? "Already assessed" : "Counted by a supply team";
        return decision.CanReach(zone)
            ? decision.Team.Team.IsTruck
                ? "Nothing on board, and nowhere to load for it"
                : "No stock for it"
            : "No known route";
    }
}
