using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Narration;

/// <summary>The sentence for each fact that the engine reports.</summary>
internal readonly struct EventNarration(MissionEvent entry)
{
    private Region Region => entry.Region;
    private string? Team => entry.Team;

    public string Sentence() =>
        entry.Fact switch
        {
            Fact.Dispatched fact => Dispatched(fact),
            Fact.Loaded fact =>
                $"{Team} has loaded {Kg(fact.LoadedKg)} at {Point(fact.Point)} and carries {Kg(fact.OnBoardKg)}.",
            Fact.Arrived fact => $"{Team} reaches {Zone(fact.Zone)} and starts {Work(fact)}.",
            Fact.Waiting { ByChoice: true } fact => $"{Team} stands by at {Zone(fact.Zone)}.",
            Fact.Waiting fact => $"{Team} has nothing it can do and waits at {Zone(fact.Zone)}.",
            Fact.Assessed fact => Assessed(fact),
            Fact.DeliveredUnseen fact => DeliveredUnseen(fact),
            Fact.HandedOut fact => HandedOut(fact),
            Fact.Counted fact =>
                $"{Team} counts about {Number(fact.Count.Waiting)} waiting at {Zone(fact.Zone)}{PlansFor(fact.Count)}.",
            Fact.AreaRevised fact => AreaRevised(fact),
            Fact.Resized fact => Resized(fact),
            Fact.Blocked fact => $"{Team} meets a blockage on {Region.LinkName(fact.Link)} and turns back.",
            Fact.ClearingBegun fact =>
                $"{Team} starts to clear the blockage on {Region.LinkName(fact.Link)} ({Duration(fact.Hours)}).",
            Fact.Cleared fact => $"{Team} has cleared {Region.LinkName(fact.Link)}. The road is open again.",
            Fact.Rerouted fact => Rerouted(fact),
            Fact.GaveUp fact => GaveUp(fact),
            Fact.LinkFound fact =>
                $"{Team} finds {Region.LinkName(fact.Link)} {(fact.IsClosed ? "closed" : "open again")}.",
            Fact.SurgeNoticed fact => SurgeNoticed(fact),
            Fact.ZoneReopened fact => $"{Zone(fact.Zone)} now needs supplies for {People(fact.UnmetNeed)}.",
            Fact.LinkChanged fact => LinkChanged(fact),
            Fact.Surged fact => $"Need at {Zone(fact.Zone)} rises by {People(fact.People)}. {Told(fact.Announced)}",
            Fact.Shaken fact =>
                $"An aftershock at {Zone(fact.Zone)} breaks {Count(fact.BrokenLinks, "road", "roads")}.",
            Fact.TeamLost { FreedZone: { } zone } => $"{Team} is out of action. {Zone(zone)} is free for another team.",
            Fact.TeamLost => $"{Team} is out of action.",
            Fact.TeamAdded fact => $"{Team} joins at {Zone(fact.Zone)} as {fact.Role.WithArticle()}.",
            Fact.StockChanged fact => StockChanged(fact),
            Fact.Message fact => $"A message reaches headquarters: {fact.Text}",
            Fact.OutOfTime when Region.Rules.CountsAsHandedOut => "Time is up.",
            Fact.OutOfTime => "Time is up. Work that is not finished counts for nothing.",
            var fact => throw new UnknownCaseException(fact),
        };

    /// <summary>Null where headquarters knows all of <see cref="Sentence"/>.</summary>
    public string? KnownSentence() =>
        entry.Fact switch
        {
            Fact.DeliveredUnseen fact => $"{KnownOf(fact)}.",
            Fact.Shaken fact => $"An aftershock has struck near {Zone(fact.Zone)}. Roads there may have broken.",
            _ => null,
        };

    private static string Told(bool announced) => announced ? "Headquarters is told." : "Headquarters does not know.";

    private static string Work(Fact.Arrived fact) =>
        fact.TeamKind switch
        {
            TeamKind.Assessment => "assessing",
            TeamKind.Repair => "clearing",
            TeamKind.Supply => fact.SetsUp ? "setting up" : "handing out",
        };

    private static string PlansFor(CountReport count) =>
        Journal.IsNotableChange(count.Waiting, count.BelievedWaiting)
            ? $"; headquarters plans for {Number(count.BelievedWaiting)}"
            : "";

    private string Dispatched(Fact.Dispatched fact)
    {
        var task = fact.TeamKind switch
        {
            TeamKind.Assessment => $"assess {Zone(fact.Target)}",
            TeamKind.Repair => $"clear {Region.LinkName(fact.Blockage.GetValueOrDefault())}",
            TeamKind.Supply => $"supply {Zone(fact.Target)} with {KgFor(fact.People)}",
        };
        if (fact.LoadPoint is { } point)
            task = $"load at {Point(point)} and {task}";
        if (!fact.HasTrip)
            return $"{Team} starts to {task}.";
        var way = Region.Way(fact.From, fact.Route.AsSpan(), fact.Travel);
        return $"{Team} sets off to {task}, {way} ({Duration(fact.DriveHours)}).";
    }

    private string Assessed(Fact.Assessed fact)
    {
        var report = $"{Team} reports {People(fact.Reported)} in need at {Zone(fact.Zone)}";
        var believed = Number(fact.Believed);
        var plan = believed == Number(fact.Reported) ? "" : $" Headquarters now plans for {believed}.";
        return $"{report}; {Number(fact.Expected)} were expected.{plan}";
    }

    private string KnownOf(Fact.DeliveredUnseen fact) =>
        $"{Team} has handed out {KgFor(fact.Delivery.Supplied)} at {Zone(fact.Zone)}";

    private string DeliveredUnseen(Fact.DeliveredUnseen fact)
    {
        var helped = Region.Terms.IsRelief
            ? $"{People(fact.Delivery.Reached)} reached"
            : $"{People(fact.Delivery.Rescued)} rescued";
        var waste = fact.WastedPeople * Region.KgPerPerson >= 0.5 ? $", {KgFor(fact.WastedPeople)} not needed" : "";
        return $"{KnownOf(fact)}: {helped}{waste}.";
    }

    private string HandedOut(Fact.HandedOut fact)
    {
        var delivery = fact.Delivery;
        var amount = delivery.Supplied > 0 ? $"{KgFor(delivery.Supplied)} to {People(delivery.Reached)}" : "nothing";
        var queue = fact.Count switch
        {
            null => "",
            { } count when count.Waiting < Region.SmallestOrder => " Nobody is left waiting.",
            { } count => $" It counts about {Number(count.Waiting)} still waiting{PlansFor(count)}.",
        };
        return $"{Team} has handed out {amount} at {Zone(fact.Zone)}.{queue}";
    }

    private string AreaRevised(Fact.AreaRevised fact)
    {
        var verb = fact.NeedAfter > fact.NeedBefore ? "raises" : "lowers";
        return $"After the news from {Zone(fact.Zone)}, headquarters {verb} its estimate for the rest of "
            + $"{Region.Zones[fact.Zone].Area} from {Number(fact.NeedBefore)} to {People(fact.NeedAfter)}.";
    }

    private string Resized(Fact.Resized fact)
    {
        var verb = fact.PeopleAfter > fact.PeopleBefore ? "raised" : "cut";
        var change = $"from {KgFor(fact.PeopleBefore)} to {KgFor(fact.PeopleAfter)}";
        return $"{Team} has its order for {Zone(fact.Zone)} {verb} {change}.";
    }

    private string Rerouted(Fact.Rerouted fact)
    {
        var way = Region.Way(fact.From, fact.Route.AsSpan());
        var change = $"{Duration(Math.Abs(fact.ExtraHours))} {(fact.ExtraHours < 0 ? "less" : "more")}";
        return $"{Team} goes to {Zone(fact.Target)} {way} instead: {change}.";
    }

    private string GaveUp(Fact.GaveUp fact)
    {
        var driven = fact.HoursDriven * 60 < 0.5 ? "" : $" after {Duration(fact.HoursDriven)} on the road";
        var instead = fact.NewTarget is { } zone ? $" and takes {Zone(zone)} instead" : "";
        return $"{Team} gives up {Zone(fact.Target)}{driven}{instead}.";
    }

    private string SurgeNoticed(Fact.SurgeNoticed fact)
    {
        var limit = Region.Rules.SupplyTeamsSee ? "" : " Only an assessment can count them.";
        return $"{Team} sees that more people have come to {Zone(fact.Zone)}.{limit}";
    }

    private string LinkChanged(Fact.LinkChanged fact) =>
        $"The road {Region.LinkName(fact.Link)} {(fact.IsClosed ? "closes" : "reopens")}. {Told(fact.Announced)}";

    private string StockChanged(Fact.StockChanged fact)
    {
        var limit = fact.ChangedKg > fact.AskedKg ? ", all that was not reserved," : "";
        var change = fact.AskedKg >= 0 ? $"receives {Kg(fact.ChangedKg)}" : $"loses {Kg(-fact.ChangedKg)}{limit}";
        return $"Supply point {Point(fact.Point)} {change} and has {Kg(fact.FreeKg)} free.";
    }

    private string Zone(int zone) => Region.Zones[zone].DisplayName;

    private string Point(int point) => Region.SupplyPoints[point].Id;

    private string KgFor(double people) => Kg(people * Region.KgPerPerson);
}
