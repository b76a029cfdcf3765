using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's entries for a place.</summary>
internal static class PlaceFields
{
    private static readonly (NeedSource, string)[] Sources =
    [
        (NeedSource.Counted, "Counted"),
        (NeedSource.Share, "Share of population"),
        (NeedSource.Shaking, "Shaking"),
    ];

    public static Entry[] Of(Scenario scenario, int at)
    {
        var zone = scenario.Zones[at];
        var source = zone.NeedSource ?? NeedSource.Counted;
        var canShake = !scenario.ShakingEffects.IsEmpty || source == NeedSource.Shaking;
        var path = new Thing(Part.Place, at).Path;
        var plain = new RowFields<Zone>(path, changed => scenario.WithZone(at, changed));
        var need = new RowFields<Zone>(path, changed => scenario.WithZone(at, scenario.WithNeedWorkedOut(changed)));
        var name = new RowFields<string>(path, text => scenario.WithZoneName(at, text));
        return
        [
            name.Key("name", zone.DisplayName, taken: [], text => text),
            need.OptionalNumber("population", zone.Population, NumberSize.Count, people =>
                zone with
                {
                    Population = people,
                }
            ),
            plain.Number("nominalNeed", zone.NominalNeed, NumberSize.Count, people =>
                zone.WithSource(NeedSource.Counted).WithCountedNeed(people)
            ),
            need.Choice("needFrom", source, canShake ? Sources : Sources[..^1], WithSource),
            need.Text("needRatio", EntryTexts.ShowPercent(zone.NeedRatio), WithShare),
            plain.OptionalText("area", zone.Area, area => zone with { Area = area }),
            need.OptionalNumber("lat", zone.Lat, NumberSize.Small, lat => zone with { Lat = lat }).WhenLeft().Expert(),
            need.OptionalNumber("lon", zone.Lon, NumberSize.Small, lon => zone with { Lon = lon }).WhenLeft().Expert(),
            plain.Number("priority", zone.Priority, NumberSize.Small, value => zone with { Priority = value }).Expert(),
            plain
                .YesOrNo("landing", zone.AllowsLanding, allows => zone with { AllowsLanding = allows })
                .OnlyIf(scenario.Rules == RuleSet.Operational || !zone.AllowsLanding)
                .Expert(),
            plain
                .Text("maxTeams", EntryTexts.Show(zone.MaxTeams), text =>
                    zone with
                    {
                        MaxTeams = EntryTexts.OptionalTeams(text),
                    }
                )
                .Expert(),
            plain
                .OptionalNumber("sigma", zone.Sigma, NumberSize.Measure, sigma => zone with { Sigma = sigma })
                .Expert(),
            plain.Key("id", zone.Id, scenario.Zones.Select(other => other.Id), WithId).Expert(),
        ];

        // The need stays as it is where a share can give it.
        Zone WithSource(NeedSource chosen) =>
            zone.WithSource(chosen) with
            {
                NeedRatio = zone.NeedRatio
                    ?? (zone.NominalNeed / zone.Population is > 0 and <= 1 and var share ? Math.Round(share, 4) : null),
            };

        Zone WithShare(string text) =>
            text.Length == 0 && source != NeedSource.Share
                ? zone
                : zone.WithSource(NeedSource.Share) with
                {
                    NeedRatio = EntryTexts.Percent(text),
                };

        // Its id may have been its only name.
        Zone WithId(string id) => zone with { Id = id, Name = zone.DisplayName };
    }
}
