using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>
/// Takes pictures of a mission.
/// Between events only teams move and hand out, so the rest of the last picture is used again.
/// </summary>
/// <param name="recorded">By side: events that are already on record, which are shown as they were recorded.</param>
internal sealed class FrameBuilder(
    MissionPlayer player,
    int run,
    MapView? map = null,
    IReadOnlyList<IReadOnlyList<EventView>>? recorded = null
)
{
    private readonly MapView _map = map ?? MapOf(player);
    private readonly string[] _labels = SideLabels.Of(player.Setup);
    private readonly (SideFrame? Frame, (double EventHour, int Added, int Decisions, bool HasMoved) State)[] _last =
        new (SideFrame?, (double, int, int, bool))[player.Sides.Length];
    private readonly double[] _nextQuietChange = new double[player.Sides.Length];
    private DecisionView? _decision;

    public int Run => run;

    public LiveFrame Build(Pace pace) =>
        new(player.Setup, player.Sides[0].Mission.Region)
        {
            Run = run,
            Hour = player.Hour,
            Pace = pace,
            Map = _map,
            HasStarted = player.HasMoved,
            Sides = [.. player.Missions.Select(Side)],
            Decision = OpenDecision(),
            RestsUntil = Nights.RestsUntil(player.Missions),
        };

    private static MapView MapOf(MissionPlayer player)
    {
        var first = MapLayout.Of(player.Sides[0].Mission.Region);
        if (!player.Setup.ComparesScenarios)
            return first;

        // A disruption may name a store of either side.
        var region = player.Sides[1].Mission.Region;
        var second = MapLayout.Of(region);
        return first with { StoreNames = second.StoreNames.SetItems(first.StoreNames), SecondSide = (second, region) };
    }

    private static ImmutableList<TView> Extend<T, TView>(
        ImmutableList<TView>? known,
        IReadOnlyList<T>? all,
        Func<T, int, TView> view
    ) =>
        (known ??= []).AddRange(
            all is null
                ? []
                : Enumerable.Range(known.Count, all.Count - known.Count).Select(index => view(all[index], index))
        );

    private static ImmutableArray<T> Reuse<T>(ImmutableArray<T>? before, IEnumerable<T> items)
    {
        ImmutableArray<T> now = [.. items];
        return before is { } same && same.SequenceEqual(now) ? same : now;
    }

    private static IEnumerable<ZoneView> Zones(Mission mission, IEnumerable<string?> unservedReasons)
    {
        var truths = mission.Field.Teams.TruthSoFar().Zones;
        var cutOff = UnservedZones.CutOff(mission.Situation);
        return unservedReasons.Select(
            (reason, zone) =>
            {
                var belief = mission.Situation.Zones[zone];
                var truth = truths[zone];

                // Teams know how many they have served in a job under way.
                var served = belief.Served + truth.Served - mission.Truth.Zones[zone].Served;
                var view = new ZoneView(
                    mission.Region.Zones[zone].Id,
                    belief.Reports > 0,
                    belief.Need,
                    belief.Need > 0 ? Math.Min(1, served / belief.Need) : 1,
                    truth.Need,
                    truth.Satisfaction,
                    truth.Delivered.Kg,
                    truth.Rescued,
                    reason
                )
                {
                    Reached = truth.Served,
                    Counted = belief.Counts > 0,
                    CutOff = cutOff[zone],
                };
                return mission.Truth.Goods is { } ledger ? view.WithGoods(mission, ledger, zone) : view;
            }
        );
    }

    private static FiguresView Figures(Mission mission)
    {
        var measures = mission.Measure();
        return new FiguresView(
            measures.Rescued,
            mission.Field.Teams.TruthSoFar().Zones.Sum(zone => zone.Need),
            measures.CompletionHours,
            measures.DeliveredKg,
            measures.WastedKg,
            measures.BlockedRate,
            measures.LowestSatisfaction,
            measures.SatisfactionGini
        )
        {
            Reached = measures.Reach.People,
            ReachedBy = ReachedByView.Of(measures.Reach),
            MeanHoursToHelp = measures.Reach.MeanHoursToHelp,
        };
    }

    private static SideFrame WithProgress(SideFrame before, Mission mission)
    {
        var moved = before with { Teams = TeamViews.Of(mission) };
        if (!mission.Field.Teams.IsCountingJobsUnderWay)
            return moved;
        return moved with
        {
            Figures = Figures(mission),
            Zones = Reuse(before.Zones, Zones(mission, before.Zones.Select(zone => zone.UnservedReason))),
            VisitsUnderWay = [.. mission.Field.Teams.VisitsUnderWay()],
        };
    }

    private IEnumerable<LinkView> Links(Mission mission)
    {
        // What the scenario announces for hour 0 is known before anyone presses Play.
        var known = player.HasMoved
            ? []
            : player
                .Setup.Loaded.Scenario.Disruptions.OfType<CloseLink>()
                .Where(closure => closure is { AtHour: 0, Announced: true })
                .Select(closure => closure.Link)
                .ToHashSet();
        return mission.Region.Links.Select(
            (link, at) =>
                known.Contains(link.Id)
                    ? new LinkView(link.Id, EnumNames.Of(LinkState.Closed), true)
                    : new LinkView(link.Id, EnumNames.Of(mission.Situation.Link(at)), mission.Truth.Broken[at])
                    {
                        Limited = mission.Truth.StateOf(at) == LinkState.Light,
                    }
        );
    }

    private DecisionView? OpenDecision()
    {
        var number = player.Sides[0].Decisions.Count;
        return _decision =
            player.OpenDecision is not { } open ? null
            : _decision?.Number == number ? _decision
            : DecisionView.Of(open, number);
    }

    private EventView Event(int side, MissionEvent entry, int index) =>
        (recorded?[side].ElementAtOrDefault(index) ?? EventView.Of(entry)) with
        {
            Cause = entry.Cause,
            Decision = entry.Rationale is null ? null : entry,
            KnownText = entry.KnownText,
            IsSurprise = Captions.IsSurprise(entry),
            IsEveryday = Captions.IsEveryday(entry),
        };

    private SideFrame Side(Mission mission, int index)
    {
        var before = _last[index].Frame;
        var decisions = player.Sides[index].Decisions;
        var state = (mission.Field.LastEventHour, player.Setup.Added.Length, decisions.Count, player.HasMoved);
        if (before is not null && state == _last[index].State && mission.Hour <= _nextQuietChange[index])
            return WithProgress(before, mission);

        var region = mission.Region;
        var relief = ReliefProgress.Of(mission);
        var side = new SideFrame
        {
            Label = _labels[index],
            IsFinished = mission.IsFinished,
            Figures = relief is null ? Figures(mission) : Figures(mission).WithGoods(relief.Results),
            Relief = relief,
            Known = region.HasGoods ? new Situation(mission.Situation.CopyState()) : null,
            Zones = Reuse(before?.Zones, Zones(mission, UnservedReasons.Of(mission))),
            Links = Reuse(before?.Links, Links(mission)),
            Teams = TeamViews.Of(mission),
            Stock = Reuse(
                before?.Stock,
                region.SupplyPoints.Select(
                    (point, at) =>
                        new StockView(point.Id, mission.Situation.FreeStock[at].Kg)
                        {
                            Goods = ByGood.KgOf(region, mission.Situation.FreeStock[at]),
                        }
                )
            ),
            Events = Extend(before?.Events, mission.Journal?.Events, (entry, at) => Event(index, entry, at)),
            Decisions = decisions,
            VisitsUnderWay = [.. mission.Field.Teams.VisitsUnderWay()],
            Visits = Extend(before?.Visits, mission.Journal?.Visits, (visit, _) => visit),
            Timeline = Extend(before?.Timeline, mission.Journal?.Timeline.Changes, (change, _) => change),
        };
        _last[index] = (side, state);
        _nextQuietChange[index] = CoverViews.NextQuietChange(mission);
        return side;
    }
}
