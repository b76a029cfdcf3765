using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>An option with its route, so that it outlasts its decision.</summary>
internal sealed record OfferedTask(TeamKind TeamKind, int From, Option Option, ImmutableArray<int> Route)
{
    public Travel Travel { get; init; }
    public RepairGain? Gain { get; init; }

    /// <summary>It takes the team away from where it stands.</summary>
    public bool HasTrip { get; init; }

    public static OfferedTask Of(Decision decision, Option option) =>
        new(decision.Team.Kind, decision.Team.Zone, option, option.IsWait ? [] : [.. decision.LinksOf(option)])
        {
            Travel = decision.Team.Team.Travel,
            Gain = option.Blockage is null ? null : decision.RepairGains.Of(option),
            HasTrip = option.Blockage is not null || decision.Leaves(option),
        };
}

internal sealed record WeighedTask(OfferedTask Task, double? Value, bool IsChosen);

/// <summary>Why a zone was not on offer to a team.</summary>
internal enum Exclusion
{
    NeedIsCovered,
    HasMostTeams,
    TakenByAnother,
    Served,
    Assessed,
    CountedBySupplyTeam,
    NowhereToLoad,
    NoStock,
    NoRoute,
}

internal sealed record ExcludedZones(Exclusion Cause, ImmutableArray<int> Zones);

/// <summary>What a decision weighed, and what it could not. Stored missions hold it under these names.</summary>
/// <param name="Tasks">The one taken, then the runners-up from the best.</param>
internal sealed record Weighing(
    string Measure,
    ImmutableArray<WeighedTask> Tasks,
    int OptionCount,
    ImmutableArray<ExcludedZones> Excluded
) : Rationale(OptionCount)
{
    private const int MostTasks = 12;

    public static Weighing Of(Decision decision, int choice, Appraisal appraisal)
    {
        var options = decision.Options.ToArray();
        var best = Enumerable
            .Range(0, options.Length)
            .OrderBy(index => index != choice)
            .ThenByDescending(index => appraisal.Values[index] ?? double.NegativeInfinity)
            .Take(MostTasks)
            .Select(Weighed);
        var offered = options.Select(option => option.Zone).ToHashSet();
        var excluded = Enumerable
            .Range(0, decision.Situation.Zones.Length)
            .Where(zone =>
                decision.Team.Kind != TeamKind.Repair
                && !offered.Contains(zone)
                && decision.Situation.Zones[zone].Need > 0
            )
            .GroupBy(zone => Cause(decision, zone))
            .Select(zones => new ExcludedZones(zones.Key, [.. zones]));
        return new Weighing(appraisal.Measure, [.. best], options.Length, [.. excluded]);

        WeighedTask Weighed(int index) =>
            new(OfferedTask.Of(decision, options[index]), appraisal.Values[index], index == choice);
    }

    private static Exclusion Cause(Decision decision, int zone)
    {
        var belief = decision.Situation.Zones[zone];
        var ofTheZone = decision.Team.Kind switch
        {
            TeamKind.Supply => WhyNotSupplied(belief, decision.Situation.Region.Rules),
            TeamKind.Assessment => WhyNotAssessed(belief),
            TeamKind.Repair => null,
        };
        if (ofTheZone is { } cause)
            return cause;
        if (!decision.CanReach(zone))
            return Exclusion.NoRoute;
        return decision.Team.Team.IsTruck ? Exclusion.NowhereToLoad : Exclusion.NoStock;
    }

    private static Exclusion? WhyNotSupplied(in ZoneBelief belief, Rules rules)
    {
        if (rules.SharesZones && belief.IsOpen && !belief.IsFreeToSupply)
            return belief.HasRoom ? Exclusion.NeedIsCovered : Exclusion.HasMostTeams;
        if (!belief.HasRoom)
            return Exclusion.TakenByAnother;
        return belief.IsOpen ? null : Exclusion.Served;
    }

    private static Exclusion? WhyNotAssessed(in ZoneBelief belief)
    {
        if (belief.AssessmentTeam != ZoneBelief.Nobody)
            return Exclusion.TakenByAnother;
        if (belief.IsDueForAssessment)
            return null;
        return belief.Reports > 0 ? Exclusion.Assessed : Exclusion.CountedBySupplyTeam;
    }
}
