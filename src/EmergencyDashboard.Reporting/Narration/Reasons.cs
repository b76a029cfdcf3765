using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Narration;

internal sealed record WeighedOption(string Text, double? Value, bool IsChosen);

/// <summary>Zones that were not on offer, for one cause.</summary>
internal sealed record RuledOut(string Cause, IReadOnlyList<string> Zones);

/// <summary>
/// A <see cref="Weighing"/> in words: why a decision went as it did. Missions of format 1 hold it so.
/// </summary>
internal sealed record Reasons(
    string Measure,
    IReadOnlyList<WeighedOption> Options,
    int OptionCount,
    IReadOnlyList<RuledOut> RuledOut
) : Rationale(OptionCount)
{
    private const double NotableRisk = 0.005;

    public static Reasons? Of(Region region, Rationale? rationale)
    {
        if (rationale is not Weighing weighing)
            return rationale as Reasons;
        var options = weighing.Tasks.Select(task => new WeighedOption(
            Describe(region, task.Task),
            task.Value,
            task.IsChosen
        ));
        var ruledOut = weighing.Excluded.Select(group => new RuledOut(
            Describe(region, group.Cause),
            Names(group.Zones)
        ));
        return new Reasons(weighing.Measure, [.. options], weighing.OptionCount, [.. ruledOut]);

        string[] Names(ImmutableArray<int> zones) => [.. zones.Select(zone => region.Zones[zone].DisplayName)];
    }

    /// <summary>The option that was taken, without the work of wording the others.</summary>
    public static string? Chosen(Region region, Rationale? rationale) =>
        rationale switch
        {
            Weighing { Tasks: [{ IsChosen: true } taken, ..] } => Describe(region, taken.Task),
            Reasons worded => worded.Options.FirstOrDefault(option => option.IsChosen)?.Text,
            _ => null,
        };

    public static string Describe(Decision decision, Option option) =>
        Describe(decision.Situation.Region, OfferedTask.Of(decision, option));

    private static string Describe(Region region, OfferedTask task)
    {
        var option = task.Option;
        if (option.IsWait)
            return "Wait for news";

        var share = option.Share < 1 ? $" ({Words.Percent(option.Share)})" : "";
        var order = task.TeamKind switch
        {
            TeamKind.Supply => $", {region.Amount(option.LoadIn(region))}{share}",
            TeamKind.Assessment or TeamKind.Repair => "",
        };
        var loading = option.Loads ? $", loading at {region.StoreName(option.LoadPoint)}" : "";
        var risk = option.Risk >= NotableRisk ? $", {Words.Percent(option.Risk)} risk" : "";
        var way = !task.HasTrip
            ? "here"
            : $"{region.Way(task.From, task.Route.AsSpan(), task.Travel)} ({Words.Duration(option.DriveHours)}{risk})";
        if (option.Blockage is { } link && task.Gain is { } gain)
            return $"Clear {region.LinkName(link)}, {way}: {Describe(gain)}";
        if (option.Goods?.UnloadPoint is { } hub)
            return $"Fill the store at {region.StoreName(hub)}{order}{loading}, {way}";
        return $"{region.Zones[option.Zone].DisplayName}{order}{loading}, {way}";
    }

    private static string Describe(RepairGain gain)
    {
        if (gain.People < 0.5)
            return "it speeds help to nobody";
        var cutOff =
            gain.CutOff < 0.5 ? ""
            : gain.People - gain.CutOff < 0.5 ? ", who are cut off now"
            : $", {Words.Number(gain.CutOff)} of them cut off now";
        var further =
            gain.FurtherHours > 0 ? $", after {Words.Duration(gain.FurtherHours)} more of clearing beyond it" : "";
        return $"help reaches {Words.People(gain.People)} sooner{cutOff}{further}";
    }

    private static string Describe(Region region, Exclusion cause) =>
        cause switch
        {
            Exclusion.NeedIsCovered => "Other teams' orders cover its need",
            Exclusion.HasMostTeams => "It has as many teams as it can take",
            Exclusion.TakenByAnother => "Taken by another team",
            Exclusion.Served when region.HasGoods => "Its rations last for now",
            Exclusion.Served => "Already served",
            Exclusion.Assessed => "Already assessed",
            Exclusion.CountedBySupplyTeam => "Counted by a supply team",
            Exclusion.NowhereToLoad when region.HasGoods => "What it needs is neither on board nor at a store in reach",
            Exclusion.NowhereToLoad => "Nothing on board, and nowhere to load for it",
            Exclusion.NoStock => "No stock for it",
            Exclusion.BeyondTodaysFlying => "No stock for it, or too far for what is left of the flying day",
            Exclusion.NoRoute when region.HasGoods => "No known route that this team can take",
            Exclusion.NoRoute => "No known route",
        };
}
