using System.Collections.Immutable;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>An incident's scenario with all that was added on the way, indexed for looking up what entries name.</summary>
internal sealed class IncidentDistrict
{
    /// <summary>The id of the one good of a scenario that has none.</summary>
    public const string Supplies = "supplies";

    // A real response has no last day, so plans always look at least this far ahead.
    private const int DaysAhead = 7;
    private const double LoadMinutes = 30;

    private readonly Dictionary<string, int> _teams;
    private readonly Dictionary<string, int> _goods;
    private readonly Dictionary<string, string> _refusedAdditions = [];

    /// <param name="scenario">As <see cref="Opening"/> gave it.</param>
    /// <param name="additions">In order.</param>
    public IncidentDistrict(Scenario scenario, IEnumerable<LogEntry> additions, DateTimeOffset at)
    {
        Start = scenario.StartsAt ?? throw new ArgumentException("An incident has a start.", nameof(scenario));
        foreach (var entry in additions.OrderBy(entry => entry.Kind))
        {
            if (Refusal(scenario, entry) is { } cause)
                _refusedAdditions[entry.Id] = cause;
            else
                (scenario, Additions) = (With(scenario, entry), Additions.Add(entry));
        }

        var calendar = MissionCalendar.Of(scenario);
        var ahead = calendar.EndOfDay(calendar.DayAt(Math.Max(0, HourOf(at))) + DaysAhead);
        Scenario = scenario with
        {
            HorizonHours = Math.Max(scenario.HorizonHours, ahead),
            Demand = scenario.Demand with { DriftSigma = 0 },
            Survival = StillFalling(scenario.Survival, Math.Max(0, HourOf(at))),
        };
        Region = new Region(Scenario);
        Goods = scenario.HasGoods
            ? scenario.Goods
            : [new Good(Supplies, "Supplies", scenario.Material.Ration.PerPerson.Kg)];
        _teams = scenario.Teams.Index().ToDictionary(team => team.Item.Id, team => team.Index);
        _goods = Goods.Index().ToDictionary(good => good.Item.Id, good => good.Index);
    }

    public Scenario Scenario { get; }
    public Region Region { get; }
    public DateTimeOffset Start { get; }

    /// <summary>The entries that added to it. Its map changes only when these do.</summary>
    public ImmutableArray<LogEntry> Additions { get; } = [];

    /// <summary>Never empty: a scenario without goods has <see cref="Supplies"/>.</summary>
    public ImmutableArray<Good> Goods { get; }

    public static bool IsAddition(LogEntry entry) =>
        entry.Kind is EntryKind.AddPlace or EntryKind.AddStore or EntryKind.AddTeam;

    /// <summary>The id of the link that is added with a place.</summary>
    public static string RoadTo(LogEntry place) => $"{place.NewPlace?.Near}-{place.Zone}";

    public double HourOf(DateTimeOffset time) => (time - Start).TotalHours;

    /// <summary>In local time.</summary>
    public DateTimeOffset TimeAt(double hour) => Region.Calendar.TimeAt(hour);

    public DateTimeOffset Local(DateTimeOffset time) => TimeAt(HourOf(time));

    public int Zone(string? id) => Region.ZoneIndex[id ?? ""];

    public int Link(string? id) => Region.LinkIndex[id ?? ""];

    public int Store(string? id) => Region.SupplyPointIndex[id ?? ""];

    public int Team(string? id) => _teams[id ?? ""];

    public int Good(string? id) => _goods[id ?? Supplies];

    /// <summary>By good, in kilograms.</summary>
    public double[] Amounts(IEnumerable<GoodStock> goods)
    {
        var kg = new double[Goods.Length];
        foreach (var item in goods)
            kg[Good(item.Good)] += item.Kg;
        return kg;
    }

    /// <summary>Leaves out the goods that there are none of.</summary>
    public ImmutableArray<GoodStock> Listed(IEnumerable<double> kgByGood) =>
        [.. Goods.Zip(kgByGood, (good, kg) => new GoodStock(good.Id, kg)).Where(item => item.Kg > 0)];

    /// <summary>Why an entry cannot be used here. Null if it can.</summary>
    public string? Objection(LogEntry entry)
    {
        if (IsAddition(entry))
            return _refusedAdditions.GetValueOrDefault(entry.Id);
        if (entry.Kg is not null && entry.Good is null && Scenario.HasGoods)
            return $"it must name its good: {Words.List(_goods.Keys, "or")}.";
        return Unknown("place", entry.Zone, Region.ZoneIndex)
            ?? Unknown("road", entry.Link, Region.LinkIndex)
            ?? Unknown("store", entry.SupplyPoint, Region.SupplyPointIndex)
            ?? Unknown("team", entry.Team, _teams)
            ?? Unknown("good", entry.Good, _goods)
            ?? (entry.Load is { } load ? UnknownGood(load) : null)
            ?? (entry.Trip is { } trip ? Objection(trip) : null);
    }

    /// <summary>After some weeks a scenario's curve is worth nothing at all, and no trip would be better than another.</summary>
    private static SurvivalCurve StillFalling(SurvivalCurve curve, double hour)
    {
        const double LeastShare = 0.01;
        const double HoursAhead = 48;
        return curve with { B = Math.Max(curve.B, Math.Log(LeastShare) / Math.Pow(hour + HoursAhead, curve.C)) };
    }

    private static string? Unknown(string what, string? id, IReadOnlyDictionary<string, int> known) =>
        id is null || known.ContainsKey(id) ? null : $"there is no {what} \"{Excerpt.Of(id)}\".";

    private static string? Refusal(Scenario scenario, LogEntry entry)
    {
        var (what, id, isTaken, at) = entry switch
        {
            { NewPlace: { } place } => (
                "place",
                entry.Zone,
                scenario.Zones.Any(zone => zone.Id == entry.Zone)
                    || scenario.Links.Any(link => link.Id == RoadTo(entry)),
                place.Near
            ),
            { NewTeam: { } team } => ("team", team.Id, scenario.Teams.Any(other => other.Id == team.Id), team.Start),
            _ => (
                "store",
                entry.SupplyPoint,
                scenario.SupplyPoints.Any(point => point.Id == entry.SupplyPoint),
                entry.Zone
            ),
        };
        if (isTaken)
            return $"there is a {what} \"{Excerpt.Of(id ?? "")}\" already.";
        if (!scenario.Zones.Any(zone => zone.Id == at))
            return $"there is no place \"{Excerpt.Of(at ?? "")}\".";
        return entry.NewTeam is { } added
            ? ScenarioValidator
                .Check(scenario, new AddTeam(added))
                .FirstOrDefault(problem => !problem.IsWarning)
                ?.ToString()
            : null;
    }

    private static Scenario With(Scenario scenario, LogEntry entry) =>
        entry switch
        {
            { NewPlace: { } place, Zone: { } id } => scenario with
            {
                Zones = scenario.Zones.Add(
                    new Zone(id, entry.People ?? 0)
                    {
                        Name = place.Name,
                        Lat = place.Location?.Lat,
                        Lon = place.Location?.Lon,
                    }
                ),
                Links = scenario.Links.Add(new Link(RoadTo(entry), place.Near, id, place.Minutes, IsEstimated: true)),

                // Whichever stores serve its neighbour serve it too.
                SupplyPoints =
                [
                    .. scenario.SupplyPoints.Select(point =>
                        point.Serves is { } served && served.Contains(place.Near)
                            ? point with
                            {
                                Serves = served.Add(id),
                            }
                            : point
                    ),
                ],
            },
            { NewTeam: { } team } => scenario with { Teams = scenario.Teams.Add(team) },
            _ => scenario with
            {
                SupplyPoints = scenario.SupplyPoints.Add(
                    new SupplyPoint(entry.SupplyPoint ?? "", 0, entry.Zone, LoadMinutes: LoadMinutes)
                ),
            },
        };

    private string? UnknownGood(ImmutableArray<GoodStock> goods) =>
        goods.Select(item => Unknown("good", item.Good, _goods)).FirstOrDefault(cause => cause is not null);

    private string? Objection(Trip trip) =>
        Unknown("team", trip.Team, _teams)
        ?? Unknown("place", trip.From, Region.ZoneIndex)
        ?? trip.Route.Select(link => Unknown("road", link, Region.LinkIndex))
            .Concat(
                trip.Stops.Select(stop =>
                    Unknown("place", stop.Zone, Region.ZoneIndex)
                    ?? Unknown("store", stop.SupplyPoint, Region.SupplyPointIndex)
                    ?? Unknown("road", stop.Link, Region.LinkIndex)
                    ?? UnknownGood(stop.Goods)
                )
            )
            .FirstOrDefault(cause => cause is not null);
}
