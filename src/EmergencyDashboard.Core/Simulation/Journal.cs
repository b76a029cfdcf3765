using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>The story of a mission, in plain sentences.</summary>
internal sealed class Journal(Region region)
{
    // A smaller change in a belief is not worth a mention.
    private const double NotableChange = 0.1;

    private readonly List<MissionEvent> _events = [];
    private readonly List<Visit> _visits = [];

    public IReadOnlyList<MissionEvent> Events => _events;
    public IReadOnlyList<Visit> Visits => _visits;
    public Timeline Timeline { get; } = new();

    public Journal Copy()
    {
        var copy = new Journal(region);
        copy._events.AddRange(_events);
        copy._visits.AddRange(_visits);
        foreach (var change in Timeline.Changes)
            copy.Timeline.Add(change);
        return copy;
    }

    public void Dispatched(double hour, in TeamStatus team, Reasons? reasons)
    {
        var task = team.Supplies
            ? $"supply {Name(team.Target)} with {KgFor(team.OrderPeople)}"
            : $"assess {Name(team.Target)}";
        if (team.LoadPoint != TeamStatus.NoPoint)
            task = $"load at {region.SupplyPoints[team.LoadPoint].Id} and {task}";
        var text = team.Route.IsEmpty
            ? $"starts to {task}."
            : $"sets off to {task}, {Way(team)} ({Duration(team.PlannedArrivalHour - hour)}).";
        _events.Add(
            By(team, hour, EventKind.Dispatched, text, team.Target) with
            {
                Route = Ids(team.RemainingRoute),
                Reasons = reasons,
                Order = Order.Of(region, team),
            }
        );
    }

    public void Loaded(double hour, in TeamStatus team, double loadedKg, double onBoardKg) =>
        _events.Add(
            By(
                team,
                hour,
                EventKind.Loaded,
                $"has loaded {Kg(loadedKg)} at {region.SupplyPoints[team.LoadPoint].Id} and carries {Kg(onBoardKg)}.",
                team.Zone
            )
        );

    public void Arrived(double hour, in TeamStatus team) =>
        _events.Add(
            By(team, hour, EventKind.Arrived, $"reaches {Name(team.Zone)} and starts {WorkOf(team)}.", team.Zone)
        );

    public void Rests(double hour, in TeamStatus team, bool byChoice, Reasons? reasons)
    {
        var text = byChoice
            ? $"stands by at {Name(team.Zone)}."
            : $"has nothing it can do and waits at {Name(team.Zone)}.";
        _events.Add(By(team, hour, EventKind.Waiting, text, team.Zone) with { Reasons = reasons });
    }

    public void Assessed(double hour, in TeamStatus team, double reported, double expected, double believed)
    {
        var text = $"reports {People(reported)} in need at {Name(team.Zone)}; {Number(expected)} were expected.";
        if (Number(believed) != Number(reported))
            text += $" Headquarters now plans for {Number(believed)}.";
        _events.Add(By(team, hour, EventKind.Assessed, text, team.Zone));
        _visits.Add(new Visit(team.Team.Id, Id(team.Zone), team.SinceHour, hour, 0, 0));
    }

    public void Delivered(in TeamStatus team, in Delivery delivery, double wastedPeople)
    {
        var waste = wastedPeople * region.KgPerPerson >= 0.5 ? $", {KgFor(wastedPeople)} not needed" : "";
        var helped = region.Terms.IsRelief
            ? $"{People(delivery.Reached)} reached"
            : $"{People(delivery.Rescued)} rescued";
        var handedOut = $"has handed out {KgFor(delivery.Supplied)} at {Name(team.Zone)}";
        var known = By(team, delivery.EndHour, EventKind.Delivered, handedOut, team.Zone);
        _events.Add(known with { Text = $"{known.Text}: {helped}{waste}.", KnownText = $"{known.Text}." });
        _visits.Add(Visit.Of(region, team, delivery));
    }

    /// <param name="count">Null if its job was cut short.</param>
    public void HandedOut(in TeamStatus team, in Delivery delivery, CountReport? count)
    {
        var queue =
            count is not { } report ? ""
            : report.Waiting < region.SmallestOrder ? " Nobody is left waiting."
            : $" It counts about {Number(report.Waiting)} still waiting{PlansFor(report)}.";
        var text =
            delivery.Supplied > 0
                ? $"has handed out {KgFor(delivery.Supplied)} to {People(delivery.Reached)} at {Name(team.Zone)}."
                : $"has handed out nothing at {Name(team.Zone)}.";
        _events.Add(By(team, delivery.EndHour, EventKind.Delivered, text + queue, team.Zone));
        _visits.Add(Visit.Of(region, team, delivery));
    }

    public void Counted(double hour, in TeamStatus team, in CountReport count) =>
        _events.Add(
            By(
                team,
                hour,
                EventKind.Counted,
                $"counts about {Number(count.Waiting)} waiting at {Name(team.Zone)}{PlansFor(count)}.",
                team.Zone
            )
        );

    /// <summary>The two needs are those still unmet in the area's other zones.</summary>
    public void AreaRevised(double hour, int zone, double needBefore, double needAfter)
    {
        if (Math.Abs(needAfter - needBefore) <= Math.Max(1, NotableChange * needBefore))
            return;
        var text =
            $"After the news from {Name(zone)}, headquarters {(needAfter > needBefore ? "raises" : "lowers")} its "
            + $"estimate for the rest of {region.Zones[zone].Area} from {Number(needBefore)} to {People(needAfter)}.";
        _events.Add(new MissionEvent(hour, EventKind.AreaRevised, text) { Zone = Id(zone) });
    }

    public void Resized(double hour, in TeamStatus team, double peopleBefore)
    {
        var (before, after) = (KgFor(peopleBefore), KgFor(team.OrderPeople));
        if (before == after)
            return;
        var verb = team.OrderPeople > peopleBefore ? "raised" : "cut";
        _events.Add(
            By(
                team,
                hour,
                EventKind.Resized,
                $"has its order for {Name(team.Target)} {verb} from {before} to {after}.",
                team.Target
            )
        );
    }

    public void Blocked(double hour, in TeamStatus team) =>
        _events.Add(
            By(
                team,
                hour,
                EventKind.Blocked,
                $"meets a blockage on {region.LinkName(team.Link)} and turns back.",
                team.Target
            ) with
            {
                Link = region.Links[team.Link].Id,
            }
        );

    public void Replanned(double hour, in TeamStatus before, in TeamStatus after)
    {
        var sameZone = after.Target == before.Target;
        var lost = sameZone ? after.PlannedArrivalHour - before.PlannedArrivalHour : hour - before.DispatchHour;
        var givesUp =
            $"gives up {Name(before.Target)}{(lost * 60 < 0.5 ? "" : $" after {Duration(lost)} on the road")}";
        var rests = after.Target == TeamStatus.NoZone;
        var text =
            sameZone
                ? $"goes to {Name(after.Target)} {Way(after)} instead: {Duration(Math.Abs(lost))} {(lost < 0 ? "less" : "more")}."
            : rests ? $"{givesUp}."
            : $"{givesUp} and takes {Name(after.Target)} instead.";
        _events.Add(
            By(after, hour, EventKind.Replanned, text, rests ? before.Target : after.Target) with
            {
                Route = rests ? [] : Ids(after.RemainingRoute),
                OldRoute = Ids(before.RemainingRoute),
                LostHours = lost,
            }
        );
    }

    public void LinkReported(double hour, in TeamStatus team, int link, bool isClosed)
    {
        var (kind, state) = isClosed ? (EventKind.LinkFoundClosed, "closed") : (EventKind.LinkFoundOpen, "open again");
        _events.Add(
            By(team, hour, kind, $"finds {region.LinkName(link)} {state}.", team.Zone) with
            {
                Link = region.Links[link].Id,
            }
        );
    }

    public void SurgeNoticed(double hour, in TeamStatus team) =>
        _events.Add(
            By(
                team,
                hour,
                EventKind.SurgeNoticed,
                $"sees that more people have come to {Name(team.Zone)}."
                    + (region.Rules.SupplyTeamsSee ? "" : " Only an assessment can count them."),
                team.Zone
            )
        );

    public void ZoneReopened(double hour, int zone, double unmetNeed) =>
        _events.Add(
            new MissionEvent(hour, EventKind.ZoneReopened, $"{Name(zone)} now needs supplies for {People(unmetNeed)}.")
            {
                Zone = Id(zone),
            }
        );

    public void LinkChanged(double hour, int link, bool isClosed, bool announced)
    {
        var (kind, verb) = isClosed ? (EventKind.LinkClosed, "closes") : (EventKind.LinkReopened, "reopens");
        _events.Add(
            new MissionEvent(hour, kind, $"The road {region.LinkName(link)} {verb}. {Told(announced)}")
            {
                Link = region.Links[link].Id,
                IsHidden = !announced,
            }
        );
    }

    public void Surged(double hour, int zone, double people, bool announced) =>
        _events.Add(
            new MissionEvent(
                hour,
                EventKind.Surge,
                $"Need at {Name(zone)} rises by {People(people)}. {Told(announced)}"
            )
            {
                Zone = Id(zone),
                IsHidden = !announced,
            }
        );

    public void Shaken(double hour, int zone, List<int> failed)
    {
        var text = $"An aftershock at {Name(zone)} breaks {Count(failed.Count, "road", "roads")}.";
        _events.Add(new MissionEvent(hour, EventKind.Aftershock, text) { Zone = Id(zone), IsHidden = true });
        foreach (var link in failed)
            LinkChanged(hour, link, isClosed: true, announced: false);
    }

    public void TeamLost(double hour, in TeamStatus team)
    {
        var freed = team.Target == TeamStatus.NoZone ? "" : $" {Name(team.Target)} is free for another team.";
        _events.Add(By(team, hour, EventKind.TeamLost, $"is out of action.{freed}", team.Zone));
    }

    public void TeamAdded(double hour, in TeamStatus team) =>
        _events.Add(
            By(
                team,
                hour,
                EventKind.TeamAdded,
                $"joins at {Name(team.Zone)} as {(team.Supplies ? "a supply" : "an assessment")} team.",
                team.Zone
            )
        );

    public void StockChanged(double hour, int point, double askedKg, double changedKg, double freeKg)
    {
        var change =
            askedKg >= 0
                ? $"receives {Kg(changedKg)}"
                : $"loses {Kg(-changedKg)}{(changedKg > askedKg ? ", all that was not reserved," : "")}";
        var supplyPoint = region.SupplyPoints[point];
        _events.Add(
            new MissionEvent(
                hour,
                EventKind.StockChanged,
                $"Supply point {supplyPoint.Id} {change} and has {Kg(freeKg)} free."
            )
            {
                Zone = supplyPoint.Zone,
            }
        );
    }

    public void OutOfTime(double hour) =>
        _events.Add(
            new MissionEvent(
                hour,
                EventKind.OutOfTime,
                region.Rules.CountsAsHandedOut
                    ? "Time is up."
                    : "Time is up. Work that is not finished counts for nothing."
            )
        );

    private static string WorkOf(in TeamStatus team) =>
        !team.Supplies ? "assessing"
        : team.Activity == TeamActivity.SettingUp ? "setting up"
        : "handing out";

    private static string PlansFor(in CountReport count) =>
        Math.Abs(count.BelievedWaiting - count.Waiting) > Math.Max(1, NotableChange * count.Waiting)
            ? $"; headquarters plans for {Number(count.BelievedWaiting)}"
            : "";

    private static string Told(bool announced) => announced ? "Headquarters is told." : "Headquarters does not know.";

    private MissionEvent By(in TeamStatus team, double hour, EventKind kind, string predicate, int zone) =>
        new(hour, kind, $"{team.Team.Id} {predicate}") { Team = team.Team.Id, Zone = Id(zone) };

    private string Way(in TeamStatus team) => region.Way(team.Zone, team.RemainingRoute);

    private string Name(int zone) => region.Zones[zone].DisplayName;

    private string Id(int zone) => region.Zones[zone].Id;

    private string KgFor(double people) => Kg(people * region.KgPerPerson);

    private string[] Ids(ReadOnlySpan<int> links) => Array.ConvertAll(links.ToArray(), link => region.Links[link].Id);
}
