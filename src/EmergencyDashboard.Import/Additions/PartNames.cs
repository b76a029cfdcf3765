using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Additions;

/// <summary>What the user calls the zones and links of a scenario, which may be a draft with loose ends.</summary>
internal sealed class PartNames(Scenario scenario)
{
    private readonly ILookup<string, Zone> _zones = scenario.Zones.ToLookup(zone => zone.Id);

    public string OfZone(string id) => _zones[id].FirstOrDefault()?.DisplayName ?? id;

    public string Of(Link link) => link.Name ?? $"{OfZone(link.From)}–{OfZone(link.To)}";
}
