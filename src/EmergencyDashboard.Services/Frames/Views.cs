using System.Text.Json.Serialization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Services.Frames;

// These records are what the hub sends, so docs/hub.md describes them and their names must last.

/// <param name="X">Map units, growing to the east.</param>
/// <param name="Y">Map units, growing to the south.</param>
public sealed record MapZone(
    string Id,
    string Name,
    double NominalNeed,
    double? Lat,
    double? Lon,
    double X,
    double Y,
    bool HasDepot
)
{
    public string? Area { get; init; }
    public int? MaxTeams { get; init; }
    public bool Junction { get; init; }
    public double? Mmi { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoLanding { get; init; }
}

public sealed record MapLink(
    string Id,
    string Name,
    string From,
    string To,
    double Hours,
    double FailureProbability,
    bool Estimated
)
{
    public bool OneWay { get; init; }
    public bool FootOnly { get; init; }
    public double? Km { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool LightOnly { get; init; }

    /// <summary>Null where it is the same as <see cref="Hours"/>.</summary>
    public double? HoursBack { get; init; }

    /// <summary>Its course in map units, both ends included; null for a straight line.</summary>
    public IReadOnlyList<MapPoint>? Course { get; init; }
}

/// <param name="LastsHours">Null if a ration lasts to the end.</param>
public sealed record MapGood(string Id, string Name, double KgPerPerson, double? LastsHours);

public readonly record struct MapPoint(double X, double Y);

/// <param name="KmPerUnit">Null when the zones are laid out from travel times.</param>
public sealed record MapView(ImmutableArray<MapZone> Zones, ImmutableArray<MapLink> Links, double? KmPerUnit)
{
    public required string Rules { get; init; }
    public required string Aim { get; init; }
    public string? Attribution { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<MapGood>? Goods { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StartsAt { get; init; }

    internal MissionCalendar Calendar { get; init; } = new(null, null);

    /// <summary>What sentences call each supply point, by its id.</summary>
    internal ImmutableDictionary<string, string> StoreNames { get; init; } = [];

    /// <summary>Set when the second side of a comparison has a scenario of its own.</summary>
    internal (MapView Map, Region Region)? SecondSide { get; init; }

    /// <summary>The first good stands in for an id that is null, or is from another scenario.</summary>
    internal int IndexOfGood(string? id) => (Goods ?? []).Index().FirstOrDefault(good => good.Item.Id == id).Index;

    // The hub sends neither: a backdrop is large, and only our own pages draw it.
    internal MapBackdrop Backdrop { get; init; } = MapBackdrop.None;
    internal MapGrid? Grid { get; init; }
}

public sealed record ZoneView(
    string Id,
    bool Assessed,
    double BelievedNeed,
    double BelievedSatisfaction,
    double ActualNeed,
    double Satisfaction,
    double DeliveredKg,
    double Rescued,
    string? UnservedReason
)
{
    public double Reached { get; init; }

    /// <summary>A supply team has counted those who wait.</summary>
    public bool Counted { get; init; }

    /// <summary>Blockages that headquarters knows of keep every vehicle from it.</summary>
    public bool CutOff { get; init; }

    /// <summary>The share of those who need each good who hold it now.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? Cover { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? BelievedCover { get; init; }

    /// <inheritdoc cref="FiguresView.Helped"/>
    internal double Helped(Terms terms) => terms.IsRelief ? Reached : Rescued;
}

/// <param name="Known">What headquarters has heard: unknown, open, closed or light.</param>
/// <param name="Closed">The ground truth.</param>
public sealed record LinkView(string Id, string Known, bool Closed)
{
    /// <summary>The ground truth: a disruption has left it to light vehicles.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Limited { get; init; }

    internal LinkState KnownState => EnumNames.Parse<LinkState>(Known);
}

/// <param name="Zone">Where it is, or the zone that it last left.</param>
/// <param name="Progress">How far along <paramref name="Link"/> it is from that zone, from 0 to 1.</param>
/// <param name="Route">The links still to drive, the current one included.</param>
public sealed record TeamView(
    string Id,
    string Kind,
    string Activity,
    string Zone,
    string? Link,
    double Progress,
    string? Target,
    ImmutableArray<string> Route,
    double OrderKg,
    string Text
)
{
    /// <summary>Null unless it is a truck, as is its capacity.</summary>
    public double? OnBoardKg { get; init; }

    public double? CapacityKg { get; init; }

    public string Travel { get; init; } = EnumNames.Of(Core.Scenarios.Travel.Road);

    /// <summary>In flight: where it lands next. <see cref="Progress"/> is then along that line.</summary>
    public string? FlyingTo { get; init; }

    /// <summary>Kilograms on board.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? Goods { get; init; }

    /// <summary>It has yet to join, or its shift is over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OffDuty { get; init; }

    internal bool IsLightCarrier { get; init; }
    internal bool IsYetToJoin { get; init; }
    internal string Noun => IsLightCarrier ? "light vehicle" : Role.Noun();

    internal TeamRole Role => TeamRoles.Of(TeamKind, EnumNames.Parse<Travel>(Travel));

    internal TeamKind TeamKind => EnumNames.Parse<TeamKind>(Kind);
    internal Occupation Occupation => EnumNames.Parse<Occupation>(Activity);
}

public sealed record StockView(string Id, double FreeKg)
{
    /// <summary>Kilograms that are free.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? Goods { get; init; }
}

public sealed record FiguresView(
    double Rescued,
    double ActualNeed,
    double CompletionHours,
    double DeliveredKg,
    double WastedKg,
    double BlockedRate,
    double LowestSatisfaction,
    double SatisfactionGini
)
{
    public double Reached { get; init; }
    public ReachedByView ReachedBy { get; init; } = new(0, 0, 0);

    /// <summary>Null while nobody has been reached.</summary>
    public double? MeanHoursToHelp { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<GoodView>? Goods { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? PlacesWithNothing { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<DayCoverView>? CoverByDay { get; init; }

    /// <summary>The count that pages lead with.</summary>
    internal double Helped(Terms terms) => terms.IsRelief ? Reached : Rescued;
}

/// <summary>The people reached within so many hours.</summary>
public sealed record ReachedByView(
    [property: JsonPropertyName("24")] double Hour24,
    [property: JsonPropertyName("48")] double Hour48,
    [property: JsonPropertyName("72")] double Hour72
)
{
    internal static ReachedByView Of(Reach reach) => new(reach.By24, reach.By48, reach.By72);
}

public sealed record EventView(
    double Hour,
    string Kind,
    string Text,
    string? Team,
    string? Zone,
    string? Link,
    IReadOnlyList<string>? Route,
    IReadOnlyList<string>? OldRoute,
    double? LostHours,
    bool Hidden
)
{
    /// <summary>Of a team that begins to wait: why.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cause { get; init; }

    /// <summary>Kilograms ordered, loaded, unloaded or handed out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? Goods { get; init; }

    /// <summary>Its hour as the mission's clock shows it.</summary>
    internal string Clock { get; init; } = Words.Clock(Hour);

    /// <inheritdoc cref="Captions.IsEveryday"/>
    internal bool IsEveryday { get; init; }

    internal string TextWithCause => Cause is null ? Text : $"{Text} {Cause}";

    /// <summary>What <see cref="Text"/> was made from. Null if an older version stored the text alone.</summary>
    internal Fact? Fact { get; init; }

    /// <summary>The event itself, if it is a decision that has kept its reasons.</summary>
    internal MissionEvent? Decision { get; init; }
    internal Reasons? Reasons => Decision?.Reasons;
    internal bool HadOptions => Decision?.Rationale?.OptionCount > 0;
    internal string? KnownText { get; init; }

    /// <summary>A report or a count that is far from what was believed.</summary>
    internal bool IsSurprise { get; init; }

    internal bool IsReplan => OldRoute is not null;
    internal EventKind EventKind => EnumNames.Parse<EventKind>(Kind);
    internal bool IsSetback => EventKind.Weight() == EventWeight.Setback;

    internal static EventView Of(MissionEvent entry) =>
        new(
            entry.Hour,
            EnumNames.Of(entry.Kind),
            entry.Text,
            entry.Team,
            entry.Zone,
            entry.Link,
            entry.Route,
            entry.OldRoute,
            entry.LostHours,
            entry.IsHidden
        )
        {
            Cause = entry.Cause,
            Fact = entry.Fact,
            Clock = entry.Region.Calendar.Clock(entry.Hour),
            Goods = LoadIn(entry.Fact) is { } load ? ByGood.KgOf(entry.Region, load) : null,
        };

    private static Load? LoadIn(Fact fact) =>
        fact switch
        {
            Fact.Dispatched { TeamKind: TeamKind.Supply } order => order.Order,
            Fact.Loaded loaded => loaded.Added,
            Fact.Unloaded unloaded => unloaded.Load,
            Fact.HandedOut job => job.Delivery.Supplied,
            _ => null,
        };
}
