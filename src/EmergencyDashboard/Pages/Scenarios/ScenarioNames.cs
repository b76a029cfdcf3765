using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What the editor calls each thing in a scenario.</summary>
internal sealed class ScenarioNames(Scenario scenario)
{
    // Most edits leave the zones as they are, and a paste makes thousands of edits.
    private static readonly ConditionalWeakTable<Zone[], NameIndex> OfZones = [];

    /// <summary>Junctions too.</summary>
    public NameIndex Places =>
        OfZones.GetValue(ImmutableCollectionsMarshal.AsArray(scenario.Zones) ?? [], zones =>
            new("place", zones.Select(Named))
        );

    public NameIndex Roads =>
        field ??= new("road", scenario.Links.Select(link => new NameIndex.Named(link.Id, RoadName(link))));

    public NameIndex Teams =>
        field ??= new("team", TeamRoster.Everyone(scenario).Select(team => new NameIndex.Named(team.Id, team.Id)));

    public NameIndex Stores =>
        field ??= new("store", scenario.SupplyPoints.Select(point => new NameIndex.Named(point.Id, point.Id)));

    public NameIndex Goods =>
        field ??= new("good", scenario.Goods.Select(good => new NameIndex.Named(good.Id, good.Name)));

    public NameIndex Of(IdKind kind) =>
        kind switch
        {
            IdKind.Link => Roads,
            IdKind.Zone => Places,
            IdKind.Team => Teams,
            IdKind.SupplyPoint => Stores,
            IdKind.Good => Goods,
        };

    public string Of(Thing thing) =>
        thing.Part switch
        {
            Part.Place => Places[thing.Index],
            Part.Road => RoadName(scenario.Links[thing.Index]),
            Part.Team => scenario.Teams[thing.Index].Id,
            Part.Store => scenario.SupplyPoints[thing.Index].Id,
            Part.Good => scenario.Goods[thing.Index].Name,
            Part.Disruption => DisruptionName(scenario.Disruptions[thing.Index]),
        };

    private static NameIndex.Named Named(Zone zone) =>
        new(zone.Id, zone.IsJunction ? JunctionName(zone) : zone.DisplayName, zone.Area, IsMinor: zone.IsJunction);

    // An import names one for the middle of a sentence: "a junction near Khoplang".
    private static string JunctionName(Zone zone) =>
        zone.DisplayName.StartsWith("a junction", StringComparison.Ordinal) ? Words.Capitalise(zone.DisplayName[2..])
        : zone.Name is null ? $"Junction {zone.Id}"
        : zone.DisplayName;

    private static string DisruptionName(Disruption disruption) =>
        $"{Words.Capitalise(DisruptionKind.Of(disruption).Phrase)} at hour {Words.Exact(disruption.AtHour)}";

    private string RoadName(Link link) => link.Name ?? $"{Places.LabelOf(link.From)}–{Places.LabelOf(link.To)}";
}
