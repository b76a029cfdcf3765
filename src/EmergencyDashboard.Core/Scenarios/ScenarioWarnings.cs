namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Things that do not stop a mission, but that its author would want to know.</summary>
internal static class ScenarioWarnings
{
    public static void Add(Scenario scenario, Checks checks)
    {
        string[] starts =
        [
            .. TeamRoster.Everyone(scenario).Where(team => team.Kind == TeamKind.Supply).Select(team => team.Start),
        ];
        if (starts.Length == 0 && !scenario.Teams.IsEmpty)
            checks.Warn("teams", "there is no supply team, so nobody will be rescued.");

        // A mistyped start is an error already, and would make every zone look cut off.
        var startsAreKnown = starts.Length > 0 && !starts.Except(scenario.Zones.Select(zone => zone.Id)).Any();
        var reachable = Reachable(scenario, starts);
        var everyZoneHasStock =
            scenario.SupplyPoints.IsEmpty || scenario.SupplyPoints.Any(point => point.Serves is null);
        var stocked = scenario.SupplyPoints.SelectMany(point => point.Serves ?? []).ToHashSet();
        foreach (var (index, zone) in scenario.Zones.Index().Where(entry => entry.Item.NominalNeed > 0))
        {
            if (startsAreKnown && !reachable.Contains(zone.Id))
                checks.Warn(
                    $"zones[{index}]",
                    $"\"{zone.Id}\" is unreachable: no link connects it to a supply team, so it will stay unserved."
                );
            if (!everyZoneHasStock && !stocked.Contains(zone.Id))
                checks.Warn($"zones[{index}]", $"no supply point serves \"{zone.Id}\", so it will stay unserved.");
        }

        foreach (var (index, disruption) in scenario.Disruptions.Index())
        {
            if (scenario.HorizonHours > 0 && disruption.AtHour > scenario.HorizonHours)
                checks.Warn(
                    $"disruptions[{index}].atHour",
                    "is after horizonHours, so this disruption will never happen."
                );
        }
    }

    private static HashSet<string> Reachable(Scenario scenario, string[] starts)
    {
        var neighbours = scenario
            .Links.SelectMany(link => new[] { (link.From, link.To), (From: link.To, To: link.From) })
            .ToLookup(pair => pair.From, pair => pair.To);
        var reached = starts.ToHashSet();
        var unexplored = new Stack<string>(reached);
        while (unexplored.TryPop(out var zone))
        {
            foreach (var neighbour in neighbours[zone].Where(reached.Add))
                unexplored.Push(neighbour);
        }

        return reached;
    }
}
