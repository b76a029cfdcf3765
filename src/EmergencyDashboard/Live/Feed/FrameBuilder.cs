using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Live.Feed;

/// <summary>Takes pictures of a stage. Between events only the teams move, so the rest of the last picture is used again.</summary>
internal sealed class FrameBuilder(Stage stage, int run)
{
    private readonly MapView _map = MapLayout.Of(stage.Missions[0].Region);
    private readonly string[] _labels = SideLabels.Of(stage.Setup.Sides);
    private readonly (SideFrame? Frame, double EventHour, int Added)[] _last = new (SideFrame?, double, int)[stage.Missions.Length];

    public int Run => run;

    public LiveFrame Build(Pace pace) => new(stage.Setup)
    {
        Run = run,
        Hour = stage.Hour,
        Pace = pace,
        Map = _map,
        Sides = [.. stage.Missions.Select(Side)],
    };

    private static ImmutableList<TView> Extend<T, TView>(ImmutableList<TView>? known, IReadOnlyList<T>? all, Func<T, TView> view) =>
        (known ?? []).AddRange((all ?? []).Skip(known?.Count ?? 0).Select(view));

    private static ImmutableArray<T> Reuse<T>(ImmutableArray<T>? before, IEnumerable<T> items)
    {
        ImmutableArray<T> now = [.. items];
        return before is { } same && same.SequenceEqual(now) ? same : now;
    }

    private static IEnumerable<ZoneView> Zones(Mission mission) => UnservedReasons.Of(mission).Select((reason, zone) =>
    {
        var (belief, truth) = (mission.Situation.Zones[zone], mission.Truth.Zones[zone]);
        var believedSatisfaction = belief.Need > 0 ? Math.Min(1, belief.Served / belief.Need) : 1;
        return new ZoneView(
            mission.Region.Zones[zone].Id, belief.Reports > 0, belief.Need, believedSatisfaction, truth.Need, truth.Satisfaction, truth.DeliveredKg, truth.Rescued, reason);
    });

    private static ImmutableArray<TeamView> Teams(Mission mission) => [.. mission.Situation.Teams.ToArray().Select((team, index) =>
    {
        var region = mission.Region;
        return new TeamView(
            team.Team.Id,
            Wire.Name(team.Team.Kind),
            Wire.Name(Timeline.OccupationOf(team)),
            region.Zones[team.Zone].Id,
            team.IsDriving ? region.Links[team.Link].Id : null,
            team.IsDriving ? mission.ProgressOnLink(team) : 0,
            team.Target == TeamStatus.NoZone ? null : region.Zones[team.Target].Id,
            team.IsDriving && team.Activity != TeamActivity.DrivingBack ? [.. team.RemainingRoute.ToArray().Select(link => region.Links[link].Id)] : [],
            team.OrderPeople * region.KgPerPerson,
            Describe(region, team))
        {
            OnBoardKg = team.Team.IsTruck ? mission.Situation.OnBoardKg[index] : null,
            CapacityKg = team.Team.IsTruck ? team.Team.CapacityKg : null,
        };
    })];

    private static string Describe(Region region, TeamStatus team)
    {
        var (here, order) = (region.Zones[team.Zone].DisplayName, Words.Kg(team.OrderPeople * region.KgPerPerson));
        return team.Activity switch
        {
            TeamActivity.Lost => "Out of action",
            TeamActivity.DrivingBack => $"Turning back to {here} from a blockage",
            TeamActivity.Loading => $"Loading at {here} for {region.Zones[team.Target].DisplayName}",
            TeamActivity.Working => team.Supplies ? $"Handing out {order} at {here}" : $"Assessing {here}",
            _ when team.LoadPoint != TeamStatus.NoPoint => $"Driving to load at {region.SupplyPoints[team.LoadPoint].Id} for {region.Zones[team.Target].DisplayName}",
            _ when team.IsDriving => $"Driving to {region.Zones[team.Target].DisplayName}{(team.Supplies ? $" with {order}" : "")}, due at {Words.Clock(team.PlannedArrivalHour)}",
            _ => $"Waiting at {here}",
        };
    }

    private SideFrame Side(Mission mission, int index)
    {
        var (before, eventHour, added) = _last[index];
        if (before is not null && eventHour == mission.LastEventHour && added == stage.Setup.Added.Length) return before with { Teams = Teams(mission) };

        var (region, measures) = (mission.Region, mission.Measure());
        var side = new SideFrame
        {
            Label = _labels[index],
            IsFinished = mission.IsFinished,
            Figures = new FiguresView(
                measures.Rescued,
                mission.Truth.Zones.Sum(zone => zone.Need),
                measures.CompletionHours,
                measures.DeliveredKg,
                measures.WastedKg,
                measures.BlockedRate,
                measures.LowestSatisfaction,
                measures.SatisfactionGini),
            Zones = Reuse(before?.Zones, Zones(mission)),
            Links = Reuse(before?.Links, region.Links.Select((link, at) => new LinkView(link.Id, Wire.Name(mission.Situation.Link(at)), mission.Truth.Broken[at]))),
            Teams = Teams(mission),
            Stock = Reuse(before?.Stock, region.SupplyPoints.Select((point, at) => new StockView(point.Id, mission.Situation.FreeStockKg[at]))),
            Events = Extend(before?.Events, mission.Journal?.Events, EventView.Of),
            Visits = Extend(before?.Visits, mission.Journal?.Visits, visit => visit),
            Timeline = Extend(before?.Timeline, mission.Journal?.Timeline.Changes, change => change),
        };
        _last[index] = (side, mission.LastEventHour, stage.Setup.Added.Length);
        return side;
    }
}
