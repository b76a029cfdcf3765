using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>A district's layout and names, which are slow to make and change only when something is added to it.</summary>
internal sealed class DistrictIndex(IncidentDistrict district)
{
    public ScenarioNames Names { get; } = new(district.Scenario);
    public MapGeometry Geometry => field ??= new MapGeometry(MapLayout.Of(district.Region));

    /// <summary>All that can be reported on, by <see cref="Subject.Key"/>.</summary>
    public NameIndex Subjects =>
        field ??= new NameIndex(
            "place, road, team or store",
            [
                .. district.Scenario.Zones.Where(zone => !zone.IsJunction).Select(zone => Named(IdKind.Zone, zone.Id)),
                .. district.Scenario.Teams.Select(team => Named(IdKind.Team, team.Id)),
                .. district.Scenario.SupplyPoints.Select(store => Named(IdKind.SupplyPoint, store.Id)),
                .. district.Scenario.Links.Select(link => Named(IdKind.Link, link.Id)),
            ]
        );

    public bool Fits(IncidentDistrict other) =>
        other.Additions.Select(entry => entry.Id).SequenceEqual(district.Additions.Select(entry => entry.Id));

    public bool Has(Subject subject) => Names.Of(subject.Kind).IndexOf(subject.Id) is not null;

    public string NameOf(Subject subject) =>
        Names.Of(subject.Kind).LabelOf(subject.Id)
        + subject.Kind switch
        {
            IdKind.Link => " (road)",
            IdKind.SupplyPoint => " (store)",
            _ => "",
        };

    private NameIndex.Named Named(IdKind kind, string id) =>
        new(new Subject(kind, id).Key(), NameOf(new Subject(kind, id)), IsMinor: kind == IdKind.Link);
}
