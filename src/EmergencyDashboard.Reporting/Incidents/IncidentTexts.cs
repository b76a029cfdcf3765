using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Incidents;

/// <summary>Words an incident's entries, stops and troubles, by name. Pages, papers and commands all use these.</summary>
internal sealed class IncidentTexts(IncidentState state)
{
    private IncidentDistrict District => state.District;

    public static string OrderName(OrderState order) => $"Order {order.Number}";

    public static string RoadStatus(LinkState status) =>
        status switch
        {
            LinkState.Open => "open",
            LinkState.Light => "light vehicles only",
            LinkState.Closed => "closed",
            LinkState.Unknown => "not reported",
        };

    /// <summary>Such as "Tue 28 Apr 06:30", in the district's own time.</summary>
    public string Time(DateTimeOffset time) =>
        District.Local(time).ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture);

    /// <summary>Such as "3 h ago".</summary>
    public string Age(DateTimeOffset time) =>
        (state.At - time) switch
        {
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } age => $"{age.Minutes} min ago",
            { TotalHours: < 48 } age => $"{(int)age.TotalHours} h ago",
            var age => $"{age.Days} days ago",
        };

    /// <summary>An id that the district lacks is shown as it was given.</summary>
    public string Place(string? id) =>
        state.Region.ZoneIndex.TryGetValue(id ?? "", out var zone) ? state.Region.Zones[zone].DisplayName : id ?? "";

    public string Road(string? id) =>
        state.Region.LinkIndex.TryGetValue(id ?? "", out var link) ? state.Region.LinkName(link) : id ?? "";

    /// <summary>Such as "1,000 kg of food (40 sacks)".</summary>
    public string Amount(string? goodId, double kg)
    {
        var good = state.Goods.FirstOrDefault(each => each.Id == (goodId ?? IncidentDistrict.Supplies));
        var packs = kg / good?.KgPerUnit;
        var counted =
            packs is { } count and > 0 && Math.Abs(count - Math.Round(count)) < 1e-6
                ? $" ({Packs(good?.Unit ?? "", Math.Round(count))})"
                : "";
        return $"{Words.Kg(kg)} of {good?.Name.ToLowerInvariant() ?? goodId ?? "goods"}{counted}";
    }

    public string Amounts(IEnumerable<GoodStock> goods) =>
        goods.Where(item => item.Kg > 0).ToArray() is { Length: > 0 } some
            ? Words.List(some.Select(item => Amount(item.Good, item.Kg)))
            : "nothing";

    public string Of(Stop stop) =>
        stop.Task switch
        {
            StopTask.Load => $"Load {Amounts(stop.Goods)} at {stop.SupplyPoint}",
            StopTask.HandOut => $"Hand out {Amounts(stop.Goods)} at {Place(stop.Zone)}",
            StopTask.Unload => $"Unload {Amounts(stop.Goods)} at {stop.SupplyPoint}",
            StopTask.Assess => $"Count the people in need at {Place(stop.Zone)}",
            StopTask.Clear => $"Clear {TheRoad(stop.Link)}",
            StopTask.Go => $"Go to {Place(stop.Zone)}",
        };

    /// <summary>Without its time, its author and its own text, but for a note.</summary>
    public string Of(LogEntry entry)
    {
        var amount = Amount(entry.Good, entry.Kg ?? 0);
        return entry.Kind switch
        {
            EntryKind.Need => $"{Place(entry.Zone)} has {Words.People(entry.People ?? 0)} in need.",
            EntryKind.Road =>
                $"{TheRoad(entry.Link, "The")} is {(entry.Road == LinkState.Light ? "for " : "")}{RoadStatus(entry.Road ?? default)}.",
            EntryKind.Delivery => $"{entry.Team ?? entry.Agency} delivered {amount} at {Place(entry.Zone)}.",
            EntryKind.Loaded => $"{entry.Team} loaded {amount} at {entry.SupplyPoint}.",
            EntryKind.Unloaded => $"{entry.Team} unloaded {amount} at {entry.SupplyPoint}.",
            EntryKind.Team => OfTeam(entry),
            EntryKind.Stock => $"{entry.SupplyPoint} counted {amount}.",
            EntryKind.Expected =>
                $"{entry.SupplyPoint} expects {amount} on {Time(entry.ExpectedAt ?? entry.ObservedAt)}.",
            EntryKind.Received => $"{entry.SupplyPoint} received {amount}.",
            EntryKind.Note => entry.Text ?? "",
            EntryKind.Withdrawal => OrderOf(entry) is { } order
                ? $"{OrderName(order)} was cancelled."
                : "An earlier report was withdrawn.",
            EntryKind.Order => $"{(OrderOf(entry) is { } order ? OrderName(order) : "An order")} was "
                + $"{(entry.Replaces is null ? "issued to" : "changed for")} {entry.Trip?.Team}. {string.Join(". ", entry.Trip?.Stops.Select(Of) ?? [])}.",
            EntryKind.AddPlace =>
                $"{entry.NewPlace?.Name} was added, {Words.Number(entry.NewPlace?.Minutes ?? 0)} minutes from {Place(entry.NewPlace?.Near)}.",
            EntryKind.AddStore => $"The store {entry.SupplyPoint} was added at {Place(entry.Zone)}.",
            EntryKind.AddTeam => $"The team {entry.NewTeam?.Id} joined at {Place(entry.NewTeam?.Start)}.",
        };
    }

    public static string Of(Flag flag) =>
        flag.Kind switch
        {
            FlagKind.MoreThanLoad => $"That is {Words.Kg(flag.Excess)} more than the team was known to have on board.",
            FlagKind.MoreThanStock => $"That is {Words.Kg(flag.Excess)} more than was known to be in store.",
            FlagKind.MoreThanCapacity => $"That leaves the team with {Words.Kg(flag.Excess)} more than it can carry.",
            FlagKind.MoreThanNeed => $"That is {Words.Kg(flag.Excess)} more than the place was due.",
            FlagKind.MoreThanPopulation => $"That is {Words.Number(flag.Excess)} more than are known to live there.",
            FlagKind.OutsideOrder => "The order that it names does not exist, was cancelled, or has no such stop.",
            FlagKind.NamesUnknownEntry => "The report that it replaces or fulfils has not come in.",
        };

    public string Of(Concern concern)
    {
        var (team, amount) = (concern.Order.Trip.Team, Amount(state.Goods[concern.Good].Id, Math.Round(concern.Kg)));
        return concern.Kind switch
        {
            ConcernKind.RoadBarred => $"{team} cannot take {TheRoad(state.Region.Links[concern.Subject].Id)}, which is "
                + $"{(state.Road(concern.Subject) == LinkState.Closed ? "closed" : "not open to its vehicle")}.",
            ConcernKind.StockShort =>
                $"{state.Stores[concern.Subject].Store.Id} is {amount} short, once earlier orders have theirs.",
            ConcernKind.LoadShort =>
                $"{team} would be {amount} short at {state.Region.Zones[concern.Subject].DisplayName}.",
            ConcernKind.Overloaded => $"{team} would carry {Words.Kg(concern.Kg)} too much.{OnBoard(team)}",
            ConcernKind.TeamOut => $"{team} is out of action.",
            ConcernKind.TeamBusy => $"{team} has another order at that time.",
            ConcernKind.StartsElsewhere =>
                $"It sets off from {Place(concern.Order.Trip.From)}, but {team} will be at {state.Region.Zones[concern.Subject].DisplayName}.",
            ConcernKind.NotNeeded => $"{state.Region.Zones[concern.Subject].DisplayName} is now due only {amount}.",
        };
    }

    /// <summary>Null where a stop's reports hold all that was ordered, or it has none.</summary>
    public string? Shortfall(OrderState order, int stop) =>
        order.Shortfall(stop) is { IsEmpty: false } goods ? $"{Amounts(goods)} less than ordered" : null;

    /// <summary>A sentence for each place that an order was to serve and its change does not, which is easy to miss.</summary>
    public IEnumerable<string> LeftOut(OrderState order, Trip changed)
    {
        var kept = changed.Stops.Skip(order.StopsDone).Select(stop => (stop.Task, stop.Zone));
        var outOfReach = new TripWriter(state).OutOfReach(order);
        return order
            .Pending.Where(stop => stop.Task is StopTask.HandOut or StopTask.Assess or StopTask.Unload)
            .Where(stop => !kept.Contains((stop.Task, stop.Zone)))
            .Select(stop =>
                $"That leaves out {Place(stop.Zone)}{(outOfReach.Contains(stop) ? $", which {order.Trip.Team} cannot get to" : "")}."
            )
            .Distinct();
    }

    private static string Packs(string unit, double count) => Words.Count(count, unit, Words.Plural(unit));

    // A name such as "Valley road" says what it is.
    private string TheRoad(string? id, string the = "the") =>
        Road(id) is var name && name.Contains(" road", StringComparison.OrdinalIgnoreCase)
            ? name
            : $"{the} road {name}";

    private string OnBoard(string team) =>
        state.Teams[District.Team(team)].Load is var load && load.Sum() >= 1
            ? $" By the reports it still has {Amounts(District.Listed(load))} on board."
            : "";

    private OrderState? OrderOf(LogEntry entry) =>
        state.Orders.FirstOrDefault(order => order.Id == state.Corrections.RootOf(entry.Id));

    private string OfTeam(LogEntry entry)
    {
        string?[] parts =
        [
            entry.IsAvailable is { } isAvailable ? (isAvailable ? "is available" : "is out of action") : null,
            entry.Zone is null ? null : $"is at {Place(entry.Zone)}",
            entry.Load is { } load ? $"has {Amounts(load)} on board" : null,
            entry.Order is null ? null : "has ended its order",
        ];
        return $"{entry.Team} {Words.List(parts.OfType<string>().DefaultIfEmpty("reported in"))}.";
    }
}
