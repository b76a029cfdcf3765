using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Narration;

/// <summary>The message for each fact. Each sentence stands here whole, with only names and figures filled in.</summary>
internal readonly struct EventNarration(MissionEvent entry)
{
    private Region Region => entry.Region;
    private string? Team => entry.Team;

    public string Sentence() =>
        entry.Fact switch
        {
            Fact.Dispatched { HasTrip: true } fact => SetsOff(fact),
            Fact.Dispatched fact => StartsHere(fact),
            Fact.Loaded fact when Region.HasGoods && Kg(fact.Added) == Kg(fact.OnBoard) =>
                $"{Team} has loaded {Kg(fact.Added)} at {Point(fact.Point)}.",
            Fact.Loaded fact =>
                $"{Team} has loaded {Kg(fact.Added)} at {Point(fact.Point)} and carries {Kg(fact.OnBoard)}.",
            Fact.FliesHome fact => $"{Team} flies back to {Zone(fact.Zone)} ({Duration(fact.Hours)}).",
            Fact.Unloaded fact => $"{Team} has unloaded {Kg(fact.Load)} at {Point(fact.Point)}.",
            Fact.LimitFound { IsBlocked: true } fact => $"{Team} is too heavy for {Link(fact.Link)} and turns back.",
            Fact.LimitFound fact => $"{Team} finds {Link(fact.Link)} open to light vehicles only.",
            Fact.LinkLimited fact =>
                $"The road {Link(fact.Link)} now takes light vehicles only. {Told(fact.Announced)}",
            Fact.ArrivalChanged fact => ArrivalChanged(fact),
            Fact.AircraftGrounded fact => $"Aircraft are grounded until {Region.Calendar.Clock(fact.UntilHour)}.",
            Fact.Arrived fact => Arrived(fact),
            Fact.Waiting { ByChoice: true } fact => $"{Team} stands by at {Zone(fact.Zone)}.",
            Fact.Waiting fact => $"{Team} has nothing it can do and waits at {Zone(fact.Zone)}.",
            Fact.Assessed fact => Assessed(fact),
            Fact.DeliveredUnseen fact => DeliveredUnseen(fact),
            Fact.HandedOut { Count: { } count } fact => $"{HandedOut(fact)} {StillWaiting(count)}",
            Fact.HandedOut fact => HandedOut(fact),
            Fact.Counted fact => Counted(fact),
            Fact.AreaRevised fact => AreaRevised(fact),
            Fact.Resized fact when fact.After.Kg > fact.Before.Kg =>
                $"{Team} has its order for {Zone(fact.Zone)} raised from {Kg(fact.Before)} to {Kg(fact.After)}.",
            Fact.Resized fact =>
                $"{Team} has its order for {Zone(fact.Zone)} cut from {Kg(fact.Before)} to {Kg(fact.After)}.",
            Fact.Blocked fact => $"{Team} meets a blockage on {Link(fact.Link)} and turns back.",
            Fact.ClearingBegun fact =>
                $"{Team} starts to clear the blockage on {Link(fact.Link)} ({Duration(fact.Hours)}).",
            Fact.Cleared fact => $"{Team} has cleared {Link(fact.Link)}. The road is open again.",
            Fact.Rerouted fact => Rerouted(fact),
            Fact.GaveUp fact => GaveUp(fact),
            Fact.LinkFound { IsClosed: true } fact => $"{Team} finds {Link(fact.Link)} closed.",
            Fact.LinkFound fact => $"{Team} finds {Link(fact.Link)} open again.",
            Fact.SurgeNoticed { CanCount: true } fact =>
                $"{Team} sees that more people have come to {Zone(fact.Zone)}.",
            Fact.SurgeNoticed fact =>
                $"{Team} sees that more people have come to {Zone(fact.Zone)}. Only an assessment can count them.",
            Fact.ZoneReopened fact => $"{Zone(fact.Zone)} now needs supplies for {Words.People(fact.UnmetNeed)}.",
            Fact.LinkChanged { IsClosed: true } fact => $"The road {Link(fact.Link)} closes. {Told(fact.Announced)}",
            Fact.LinkChanged fact => $"The road {Link(fact.Link)} reopens. {Told(fact.Announced)}",
            Fact.Surged fact =>
                $"Need at {Zone(fact.Zone)} rises by {Words.People(fact.People)}. {Told(fact.Announced)}",
            Fact.Shaken fact =>
                $"An aftershock at {Zone(fact.Zone)} breaks {Count(fact.BrokenLinks, "road", "roads")}.",
            Fact.TeamLost { FreedZone: { } zone } => $"{Team} is out of action. {Zone(zone)} is free for another team.",
            Fact.TeamLost => $"{Team} is out of action.",
            Fact.TeamAdded fact => $"{Team} joins at {Zone(fact.Zone)} as {fact.Role.WithArticle()}.",
            Fact.StockChanged fact => StockChanged(fact),
            Fact.Message fact => $"A message reaches headquarters: {fact.Text}",
            Fact.OutOfTime { LosesUnfinishedJobs: true } => "Time is up. Work that is not finished counts for nothing.",
            Fact.OutOfTime => "Time is up.",
            var fact => throw new UnknownCaseException(fact),
        };

    /// <summary>Null where headquarters knows all of <see cref="Sentence"/>.</summary>
    public string? KnownSentence() =>
        entry.Fact switch
        {
            Fact.DeliveredUnseen fact => $"{Team} has handed out {Kg(fact.Delivery.Supplied)} at {Zone(fact.Zone)}.",
            Fact.Shaken fact => $"An aftershock has struck near {Zone(fact.Zone)}. Roads there may have broken.",
            _ => null,
        };

    private string Kg(Load load) => Region.AmountInBrief(load);

    private static string Told(bool announced) => announced ? "Headquarters is told." : "Headquarters does not know.";

    private string StartsHere(Fact.Dispatched fact)
    {
        var zone = Zone(fact.Target);
        return fact switch
        {
            { Blockage: { } link } => $"{Team} starts to clear {Link(link)}.",
            { TeamKind: TeamKind.Assessment } => $"{Team} starts to assess {zone}.",
            { UnloadPoint: { } hub } => $"{Team} starts to unload {Kg(fact.Order)} at {Point(hub)}.",
            { LoadPoint: { } point } =>
                $"{Team} starts to load at {Point(point)} and supply {zone} with {Kg(fact.Order)}.",
            _ => $"{Team} starts to supply {zone} with {Kg(fact.Order)}.",
        };
    }

    private string SetsOff(Fact.Dispatched fact)
    {
        var zone = Zone(fact.Target);
        var way = Region.Way(fact.From, fact.Route.AsSpan(), fact.Travel);
        var time = Duration(fact.DriveHours);
        return fact switch
        {
            { Blockage: { } link } => $"{Team} sets off to clear {Link(link)}, {way} ({time}).",
            { TeamKind: TeamKind.Assessment } => $"{Team} sets off to assess {zone}, {way} ({time}).",
            { UnloadPoint: { } hub, LoadPoint: { } point } =>
                $"{Team} sets off to take {Kg(fact.Order)} from {Point(point)} to {Point(hub)}, {way} ({time}).",
            { UnloadPoint: { } hub } => $"{Team} sets off to take {Kg(fact.Order)} to {Point(hub)}, {way} ({time}).",
            { LoadPoint: { } point } =>
                $"{Team} sets off to load at {Point(point)} and supply {zone} with {Kg(fact.Order)}, {way} ({time}).",
            _ => $"{Team} sets off to supply {zone} with {Kg(fact.Order)}, {way} ({time}).",
        };
    }

    private string Arrived(Fact.Arrived fact) =>
        fact.TeamKind switch
        {
            TeamKind.Assessment => $"{Team} reaches {Zone(fact.Zone)} and starts assessing.",
            TeamKind.Repair => $"{Team} reaches {Zone(fact.Zone)} and starts clearing.",
            TeamKind.Supply when fact.SetsUp => $"{Team} reaches {Zone(fact.Zone)} and starts setting up.",
            TeamKind.Supply => $"{Team} reaches {Zone(fact.Zone)} and starts handing out.",
        };

    private string Assessed(Fact.Assessed fact)
    {
        var people = Words.People(fact.Reported);
        var report = $"{Team} reports {people} in need at {Zone(fact.Zone)}; {Number(fact.Expected)} were expected.";
        var believed = Number(fact.Believed);
        return believed == Number(fact.Reported) ? report : $"{report} Headquarters now plans for {believed}.";
    }

    private string DeliveredUnseen(Fact.DeliveredUnseen fact)
    {
        var (zone, kg, wasted) = (Zone(fact.Zone), Kg(fact.Delivery.Supplied), Kg(fact.Wasted));
        var people = Words.People(Region.Terms.IsRelief ? fact.Delivery.Reached : fact.Delivery.Rescued);
        return (Region.Terms.IsRelief, IsWasteful: fact.Wasted.Kg >= 0.5) switch
        {
            (true, true) => $"{Team} has handed out {kg} at {zone}: {people} reached, {wasted} not needed.",
            (true, false) => $"{Team} has handed out {kg} at {zone}: {people} reached.",
            (false, true) => $"{Team} has handed out {kg} at {zone}: {people} rescued, {wasted} not needed.",
            (false, false) => $"{Team} has handed out {kg} at {zone}: {people} rescued.",
        };
    }

    private string HandedOut(Fact.HandedOut fact)
    {
        var job = fact.Delivery;
        return job.Supplied == Load.None
            ? $"{Team} has handed out nothing at {Zone(fact.Zone)}."
            : $"{Team} has handed out {Kg(job.Supplied)} to {Words.People(job.Reached)} at {Zone(fact.Zone)}.";
    }

    private string StillWaiting(CountReport count)
    {
        if (count.Waiting < Region.SmallestOrder)
            return Region.HasGoods ? "Everyone there has now had something." : "Nobody is left waiting.";
        var (counted, believed) = (Number(count.Waiting), Number(count.BelievedWaiting));
        // With goods, those whose rations have run out wait too, and the count leaves them out.
        var state = Region.HasGoods ? "who have had nothing yet" : "still waiting";
        return Journal.IsNotableChange(count.Waiting, count.BelievedWaiting)
            ? $"It counts about {counted} {state}; headquarters plans for {believed}."
            : $"It counts about {counted} {state}.";
    }

    private string Counted(Fact.Counted fact)
    {
        var (counted, believed) = (Number(fact.Count.Waiting), Number(fact.Count.BelievedWaiting));
        var state = Region.HasGoods ? "who have had nothing" : "waiting";
        return Journal.IsNotableChange(fact.Count.Waiting, fact.Count.BelievedWaiting)
            ? $"{Team} counts about {counted} {state} at {Zone(fact.Zone)}; headquarters plans for {believed}."
            : $"{Team} counts about {counted} {state} at {Zone(fact.Zone)}.";
    }

    private string AreaRevised(Fact.AreaRevised fact)
    {
        var (zone, area) = (Zone(fact.Zone), Region.Zones[fact.Zone].Area);
        var (before, after) = (Number(fact.NeedBefore), Words.People(fact.NeedAfter));
        return fact.NeedAfter > fact.NeedBefore
            ? $"After the news from {zone}, headquarters raises its estimate for the rest of {area} "
                + $"from {before} to {after}."
            : $"After the news from {zone}, headquarters lowers its estimate for the rest of {area} "
                + $"from {before} to {after}.";
    }

    private string Rerouted(Fact.Rerouted fact)
    {
        var way = Region.Way(fact.From, fact.Route.AsSpan());
        return fact.ExtraHours < 0
            ? $"{Team} goes to {Zone(fact.Target)} {way} instead: {Duration(-fact.ExtraHours)} less."
            : $"{Team} goes to {Zone(fact.Target)} {way} instead: {Duration(fact.ExtraHours)} more.";
    }

    private string GaveUp(Fact.GaveUp fact)
    {
        var (zone, time) = (Zone(fact.Target), Duration(fact.HoursDriven));
        return (HasDriven: fact.HoursDriven * 60 >= 0.5, fact.NewTarget) switch
        {
            (true, { } other) => $"{Team} gives up {zone} after {time} on the road and takes {Zone(other)} instead.",
            (true, null) => $"{Team} gives up {zone} after {time} on the road.",
            (false, { } other) => $"{Team} gives up {zone} and takes {Zone(other)} instead.",
            (false, null) => $"{Team} gives up {zone}.",
        };
    }

    private string StockChanged(Fact.StockChanged fact)
    {
        var (point, free, lost) = (Point(fact.Point), Kg(fact.Free), Kg(Load.None - fact.Changed));
        if (Region.HasGoods)
            free = Words.Kg(
                Enumerable
                    .Range(0, Region.Basket.Count)
                    .Where(good => fact.Asked[good] != 0)
                    .Sum(good => fact.Free[good])
            );
        if (fact.Asked.Kg >= 0)
            return $"Supply point {point} receives {Kg(fact.Changed)} and has {free} free.";
        return fact.Changed == fact.Asked
            ? $"Supply point {point} loses {lost} and has {free} free."
            : $"Supply point {point} loses {lost}, all that was not reserved, and has {free} free.";
    }

    private string ArrivalChanged(Fact.ArrivalChanged fact)
    {
        var (point, good) = (Point(fact.Point), LoadNarration.InSentence(Region.Basket[fact.Good].Name));
        return fact.Expected switch
        {
            null => $"No more {good} is expected at {point}, so nothing changes.",
            { Kg: 0 } => $"The next arrival of {good} at {point} is cancelled.",
            { } stock =>
                $"The next arrival of {good} at {point} is now {Words.Kg(stock.Kg)}, at {Region.Calendar.Clock(stock.Hour)}.",
        };
    }

    private string Zone(int zone) => Region.Zones[zone].DisplayName;

    private string Link(int link) => Region.LinkName(link);

    private string Point(int point) => Region.StoreName(point);
}
