using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>Removes things by their index, and leaves nothing that refers to them.</summary>
internal static class Removals
{
    /// <summary>Their roads go with them.</summary>
    /// <param name="movesResidents">Their stores and teams move to the nearest place that is left, and do not go too.</param>
    public static Scenario WithoutZones(this Scenario scenario, IReadOnlyCollection<int> indexes, bool movesResidents)
    {
        var zones = Without(scenario.Zones, indexes);
        var gone = scenario
            .Zones.ExceptBy(zones.Select(zone => zone.Id), zone => zone.Id)
            .ToDictionary(zone => zone.Id);
        Zone[] places = [.. zones.Where(zone => !zone.IsJunction)];
        Dictionary<string, string> refuges = [];
        var moves = movesResidents && places.Length > 0;
        var changed = scenario with
        {
            Zones = zones,
            Links = scenario.Links.RemoveAll(link => gone.ContainsKey(link.From) || gone.ContainsKey(link.To)),
            Teams = [.. scenario.Teams.Where(team => Stays(team.Start)).Select(Moved)],
            SupplyPoints =
            [
                .. scenario
                    .SupplyPoints.Where(point => Stays(point.Zone))
                    .Select(point =>
                        point with
                        {
                            Zone = point.Zone is null ? null : Refuge(point.Zone),
                            Serves = point.Serves?.RemoveAll(gone.ContainsKey),
                        }
                    ),
            ],
            Disruptions =
            [
                .. scenario
                    .Disruptions.Where(disruption => Stays((disruption as AddTeam)?.NewTeam.Start))
                    .Select(disruption =>
                        disruption is AddTeam added ? added with { NewTeam = Moved(added.NewTeam) } : disruption
                    ),
            ],
        };
        return changed.WithoutOrphans(scenario);

        bool Stays(string? zone) => moves || zone is null || !gone.ContainsKey(zone);

        Team Moved(Team team) => team with { Start = Refuge(team.Start) };

        string Refuge(string id)
        {
            if (!gone.TryGetValue(id, out var zone))
                return id;
            if (!refuges.TryGetValue(id, out var refuge))
                refuges[id] = refuge = (places.NearestTo(zone.Location) ?? places[0]).Id;
            return refuge;
        }
    }

    public static Scenario WithoutLinks(this Scenario scenario, IReadOnlyCollection<int> indexes) =>
        (scenario with { Links = Without(scenario.Links, indexes) }).WithoutOrphans(scenario);

    public static Scenario WithoutTeams(this Scenario scenario, IReadOnlyCollection<int> indexes) =>
        (scenario with { Teams = Without(scenario.Teams, indexes) }).WithoutOrphans(scenario);

    public static Scenario WithoutSupplyPoints(this Scenario scenario, IReadOnlyCollection<int> indexes) =>
        (scenario with { SupplyPoints = Without(scenario.SupplyPoints, indexes) }).WithoutOrphans(scenario);

    public static Scenario WithoutDisruptions(this Scenario scenario, IReadOnlyCollection<int> indexes) =>
        (scenario with { Disruptions = Without(scenario.Disruptions, indexes) }).WithoutOrphans(scenario);

    public static Scenario WithoutGoods(this Scenario scenario, IReadOnlyCollection<int> indexes) =>
        indexes.OrderDescending().Aggregate(scenario, (left, index) => left.WithoutGood(index));

    private static ImmutableArray<T> Without<T>(ImmutableArray<T> items, IReadOnlyCollection<int> indexes)
    {
        var removed = indexes.ToHashSet();
        return [.. items.Where((_, index) => !removed.Contains(index))];
    }

    /// <summary>Drops the disruptions of whatever has gone since <paramref name="before"/>.</summary>
    private static Scenario WithoutOrphans(this Scenario scenario, Scenario before)
    {
        if (scenario.Disruptions.IsEmpty)
            return scenario;
        var gone = Ids(before).Except(Ids(scenario)).ToHashSet();
        return scenario with
        {
            Disruptions = scenario.Disruptions.RemoveAll(disruption =>
                disruption.Fields().OfType<IdField>().Any(field => gone.Contains((field.Of, field.Value)))
            ),
        };
    }

    private static IEnumerable<(IdKind, string)> Ids(Scenario scenario) =>
        [
            .. scenario.Zones.Select(zone => (IdKind.Zone, zone.Id)),
            .. scenario.Links.Select(link => (IdKind.Link, link.Id)),
            .. TeamRoster.Everyone(scenario).Select(team => (IdKind.Team, team.Id)),
            .. scenario.SupplyPoints.Select(point => (IdKind.SupplyPoint, point.Id)),
        ];
}
