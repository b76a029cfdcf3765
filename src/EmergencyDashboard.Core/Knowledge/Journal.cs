using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>Records the facts of a mission in order.</summary>
internal sealed class Journal(Region region)
{
    // A smaller change in a belief is not worth a record.
    private const double NotableChange = 0.1;

    private readonly List<MissionEvent> _events = [];
    private readonly List<Visit> _visits = [];

    public IReadOnlyList<MissionEvent> Events => _events;
    public IReadOnlyList<Visit> Visits => _visits;
    public Timeline Timeline { get; } = new();

    public static bool IsNotableChange(double people, double changed) =>
        Math.Abs(changed - people) > Math.Max(1, NotableChange * people);

    public Journal Copy()
    {
        var copy = new Journal(region);
        copy._events.AddRange(_events);
        copy._visits.AddRange(_visits);
        foreach (var change in Timeline.Changes)
            copy.Timeline.Add(change);
        return copy;
    }

    public void Dispatched(double hour, in TeamStatus team, Rationale? rationale)
    {
        if (team.IsFlyingHome)
        {
            var flight = new Fact.FliesHome(team.Zone, team.Target, team.PlannedArrivalHour - hour);
            _events.Add(OfTeam(hour, flight, team, team.Target) with { Route = [], Rationale = rationale });
            return;
        }

        var fact = new Fact.Dispatched(
            team.Kind,
            team.Zone,
            team.Target,
            [.. team.RemainingRoute],
            team.PlannedArrivalHour - hour,
            team.OrderLoad(region),
            team.LoadPoint == TeamStatus.NoPoint ? null : team.LoadPoint
        )
        {
            Travel = team.Team.Travel,
            HasTrip = team.HasTrip,
            Blockage = team.Blockage,
            UnloadPoint = team.Goods?.UnloadPoint,
        };
        var entry = OfTeam(hour, fact, team, team.Target);
        _events.Add(
            entry with
            {
                Route = Ids(team.RemainingRoute),
                Rationale = rationale,
                Link = team.Blockage is { } link ? region.Links[link].Id : null,
            }
        );
    }

    public void Loaded(double hour, in TeamStatus team, Load added, Load onBoard) =>
        _events.Add(OfTeam(hour, new Fact.Loaded(team.LoadPoint, added, onBoard), team, team.Zone));

    public void Unloaded(double hour, in TeamStatus team, int point, Load load) =>
        _events.Add(OfTeam(hour, new Fact.Unloaded(point, load), team, team.Zone));

    public void Arrived(double hour, in TeamStatus team)
    {
        var fact = new Fact.Arrived(team.Kind, team.Zone, SetsUp: team.Activity == TeamActivity.SettingUp);
        _events.Add(OfTeam(hour, fact, team, team.Zone));
    }

    public void Rests(double hour, in TeamStatus team, bool byChoice, IdleCause cause, Rationale? rationale) =>
        _events.Add(
            OfTeam(hour, new Fact.Waiting(team.Zone, byChoice, cause), team, team.Zone) with
            {
                Rationale = rationale,
            }
        );

    public void Assessed(double hour, in TeamStatus team, double reported, double expected, double believed)
    {
        _events.Add(OfTeam(hour, new Fact.Assessed(team.Zone, reported, expected, believed), team, team.Zone));
        _visits.Add(new Visit(team.Team.Id, region.Zones[team.Zone].Id, team.SinceHour, hour, 0, 0));
    }

    public void DeliveredUnseen(in TeamStatus team, in Delivery delivery, Load wasted)
    {
        var fact = new Fact.DeliveredUnseen(team.Zone, delivery, wasted);
        _events.Add(OfTeam(delivery.EndHour, fact, team, team.Zone));
        _visits.Add(Visit.Of(region, team, delivery));
    }

    public void HandedOut(in TeamStatus team, in Delivery delivery, CountReport? count) =>
        _events.Add(OfTeam(delivery.EndHour, new Fact.HandedOut(team.Zone, delivery, count), team, team.Zone));

    /// <summary>What a job really came to.</summary>
    public void Visited(in TeamStatus team, in Delivery delivery) => _visits.Add(Visit.Of(region, team, delivery));

    public void Counted(double hour, in TeamStatus team, in CountReport count) =>
        _events.Add(OfTeam(hour, new Fact.Counted(team.Zone, count), team, team.Zone));

    public void AreaRevised(double hour, int zone, double needBefore, double needAfter)
    {
        if (IsNotableChange(needBefore, needAfter))
            _events.Add(OfZone(hour, new Fact.AreaRevised(zone, needBefore, needAfter), zone));
    }

    public void Resized(double hour, in TeamStatus team, Load before)
    {
        var fact = new Fact.Resized(team.Target, before, team.OrderLoad(region));

        // A change too small to show would read "from 20 kg to 20 kg".
        if (Words.Kg(fact.Before.Kg) != Words.Kg(fact.After.Kg))
            _events.Add(OfTeam(hour, fact, team, team.Target));
    }

    public void ClearingBegun(double hour, in TeamStatus team) =>
        OnLink(hour, new Fact.ClearingBegun(team.Link, region.ClearHours(team.Link)), team);

    public void Cleared(double hour, in TeamStatus team) => OnLink(hour, new Fact.Cleared(team.Link), team);

    public void Blocked(double hour, in TeamStatus team, LinkState state) =>
        OnLink(
            hour,
            state == LinkState.Closed ? new Fact.Blocked(team.Link) : new Fact.LimitFound(team.Link, IsBlocked: true),
            team
        );

    public void Replanned(double hour, in TeamStatus before, in TeamStatus after)
    {
        var keepsTarget =
            after.Target == before.Target && after.Blockage == before.Blockage && after.Team.Travel != Travel.Air;
        var (from, to) = keepsTarget
            ? (before.PlannedArrivalHour, after.PlannedArrivalHour)
            : (before.DispatchHour, hour);
        var lostHours = before.Timetable is { } timetable
            ? timetable.WorkHoursBetween(from, to) - timetable.WorkHoursBetween(to, from)
            : to - from;
        int? newTarget = after.Target == TeamStatus.NoZone ? null : after.Target;
        Fact fact = keepsTarget
            ? new Fact.Rerouted(after.Zone, after.Target, [.. after.RemainingRoute], lostHours)
            : new Fact.GaveUp(before.Target, lostHours, newTarget);
        var entry = OfTeam(hour, fact, after, newTarget ?? before.Target) with
        {
            Route = newTarget is null ? [] : Ids(after.RemainingRoute),
            OldRoute = Ids(before.RemainingRoute),
            LostHours = lostHours,
        };
        _events.Add(entry);
    }

    public void LinkReported(double hour, in TeamStatus team, int link, LinkState state)
    {
        Fact fact =
            state == LinkState.Light
                ? new Fact.LimitFound(link, IsBlocked: false)
                : new Fact.LinkFound(link, state == LinkState.Closed);
        var entry = OfTeam(hour, fact, team, team.Zone);
        _events.Add(entry with { Link = region.Links[link].Id });
    }

    public void SurgeNoticed(double hour, in TeamStatus team, bool canCount) =>
        _events.Add(OfTeam(hour, new Fact.SurgeNoticed(team.Zone, canCount), team, team.Zone));

    public void ZoneReopened(double hour, int zone, double unmetNeed) =>
        _events.Add(OfZone(hour, new Fact.ZoneReopened(zone, unmetNeed), zone));

    public void LinkChanged(double hour, int link, LinkState state, bool announced)
    {
        Fact fact =
            state == LinkState.Light
                ? new Fact.LinkLimited(link, announced)
                : new Fact.LinkChanged(link, state == LinkState.Closed, announced);
        _events.Add(new MissionEvent(region, hour, fact) { Link = region.Links[link].Id, IsHidden = !announced });
    }

    public void Surged(double hour, int zone, double people, bool announced) =>
        _events.Add(OfZone(hour, new Fact.Surged(zone, people, announced), zone) with { IsHidden = !announced });

    public void Shaken(double hour, int zone, List<int> failed)
    {
        _events.Add(OfZone(hour, new Fact.Shaken(zone, failed.Count), zone) with { IsHidden = true });
        foreach (var link in failed)
            LinkChanged(hour, link, LinkState.Closed, announced: false);
    }

    public void TeamLost(double hour, in TeamStatus team)
    {
        var fact = new Fact.TeamLost(
            team.Target == TeamStatus.NoZone
            || !(team.IsDelivering || team is { Kind: TeamKind.Assessment, IsFlyingHome: false })
                ? null
                : team.Target
        );
        _events.Add(OfTeam(hour, fact, team, team.Zone));
    }

    public void TeamAdded(double hour, in TeamStatus team) =>
        _events.Add(OfTeam(hour, new Fact.TeamAdded(team.Team.Role, team.Zone), team, team.Zone));

    public void Message(double hour, string text) =>
        _events.Add(new MissionEvent(region, hour, new Fact.Message(text)));

    public void StockChanged(double hour, int point, Load asked, Load changed, Load free)
    {
        var fact = new Fact.StockChanged(point, asked, changed, free);
        _events.Add(new MissionEvent(region, hour, fact) { Zone = region.SupplyPoints[point].Zone });
    }

    public void ArrivalChanged(double hour, int point, int good, ExpectedStock? expected) =>
        _events.Add(OfZone(hour, new Fact.ArrivalChanged(point, good, expected), region.PointZones[point]));

    public void AircraftGrounded(double hour, double untilHour) =>
        _events.Add(new MissionEvent(region, hour, new Fact.AircraftGrounded(untilHour)));

    public void OutOfTime(double hour) =>
        _events.Add(new MissionEvent(region, hour, new Fact.OutOfTime(region.Rules.CountsOnlyFinishedJobs)));

    private void OnLink(double hour, Fact fact, in TeamStatus team) =>
        _events.Add(OfTeam(hour, fact, team, team.Target) with { Link = region.Links[team.Link].Id });

    private MissionEvent OfZone(double hour, Fact fact, int zone) =>
        new(region, hour, fact) { Zone = region.Zones[zone].Id };

    private MissionEvent OfTeam(double hour, Fact fact, in TeamStatus team, int zone) =>
        new(region, hour, fact) { Zone = region.Zones[zone].Id, Team = team.Team.Id };

    private string[] Ids(ReadOnlySpan<int> links) => Array.ConvertAll(links.ToArray(), link => region.Links[link].Id);
}
