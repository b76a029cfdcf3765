using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Things that do not stop a mission, but that its author would want to know.</summary>
internal static class ScenarioWarnings
{
    public static void Add(Scenario scenario, Checks checks)
    {
        Team[] suppliers = [.. TeamRoster.Everyone(scenario).Where(team => team.Kind == TeamKind.Supply)];
        string[] starts = [.. suppliers.Select(team => team.Start)];
        if (starts.Length == 0 && !scenario.Teams.IsEmpty)
            checks.Warn("teams", "there is no supply team, so nobody will be helped.");

        // A mistyped start is an error already, and would make every zone look cut off.
        var startsAreKnown = starts.Length > 0 && !starts.Except(scenario.Zones.Select(zone => zone.Id)).Any();
        var reachable = Reachable(scenario.Links, suppliers.Where(team => !team.IsHeavy), Travel.Road);
        reachable.UnionWith(Reachable(scenario.Links.Where(link => !link.IsLightOnly), suppliers, Travel.Road));
        reachable.UnionWith(Reachable(scenario.Links, suppliers, Travel.Foot));
        var linked = new Lazy<HashSet<string>>(() => Reachable(scenario.Links, suppliers, Travel.Road));
        var anyFlies = suppliers.Any(team => team.Travel == Travel.Air);
        var everyZoneHasStock =
            scenario.SupplyPoints.IsEmpty || scenario.SupplyPoints.Any(point => point.Serves is null);
        var stocked = scenario.SupplyPoints.SelectMany(point => point.Serves ?? []).ToHashSet();
        foreach (var (index, zone) in scenario.Zones.Index().Where(entry => entry.Item.NominalNeed > 0))
        {
            if (startsAreKnown && !(anyFlies && zone.AllowsLanding) && !reachable.Contains(zone.Id))
                checks.Warn(
                    $"zones[{index}]",
                    linked.Value.Contains(zone.Id)
                        ? $"\"{zone.Id}\" is unreachable: only light vehicles can get there, "
                            + "and the supply teams that could are heavy, so it will stay unserved."
                        : $"\"{zone.Id}\" is unreachable: no link connects it to a supply team, "
                            + "so it will stay unserved."
                );
            if (!everyZoneHasStock && !stocked.Contains(zone.Id))
                checks.Warn($"zones[{index}]", $"no supply point serves \"{zone.Id}\", so it will stay unserved.");
        }

        if (scenario.Demand.AreaSigma > 0 && scenario.Zones.All(zone => zone.Area is null))
            checks.Warn("demand.areaSigma", "has no effect, since no zone has an area.");
        if (scenario.Rules == RuleSet.Paper)
            AddForPaperRules(scenario, checks);

        foreach (var (index, disruption) in scenario.Disruptions.Index())
        {
            if (scenario.HorizonHours > 0 && disruption.AtHour > scenario.HorizonHours)
                checks.Warn(
                    $"disruptions[{index}].atHour",
                    "is after horizonHours, so this disruption will never happen."
                );
        }
    }

    private static void AddForPaperRules(Scenario scenario, Checks checks)
    {
        const string NoEffect = "has no effect under the paper rules, where";
        if (scenario.MaxJobHours is not null)
            checks.Warn("maxJobHours", $"{NoEffect} one order covers a whole zone.");
        if (scenario.Demand.SupplyReportSigma is not null)
            checks.Warn("demand.supplyReportSigma", $"{NoEffect} supply teams report nothing.");

        // The smallest order is for half of a zone's need, unless a truck's load cuts it.
        Team[] suppliers = [.. TeamRoster.Everyone(scenario).Where(team => team.Kind == TeamKind.Supply)];
        var bestPace = suppliers.Select(team => team.IsTruck ? 0 : team.HoursPerPerson).DefaultIfEmpty().Min();
        foreach (var (index, zone) in scenario.Zones.Index())
        {
            if (zone.MaxTeams > 1)
                checks.Warn($"zones[{index}].maxTeams", $"{NoEffect} a zone takes one supply team at a time.");
            if (scenario.HorizonHours > 0 && zone.NominalNeed / 2 * bestPace > scenario.HorizonHours)
                checks.Warn(
                    $"zones[{index}]",
                    $"\"{zone.Id}\" is too large for one team to finish in time, so under the paper rules it may get "
                        + "nothing. The operational rules let teams share it."
                );
        }
    }

    public static HashSet<string> Reachable(IEnumerable<Link> links, IEnumerable<Team> teams, Travel travel)
    {
        var reached = teams.Where(team => team.Travel == travel).Select(team => team.Start).ToHashSet();
        if (reached.Count == 0)
            return reached;
        var neighbours = links
            .Select(link => (link.From, link.To))
            .Concat(
                links
                    .Where(link => !link.IsOneWay || travel == Travel.Foot)
                    .Select(link => (From: link.To, To: link.From))
            )
            .ToLookup(pair => pair.From, pair => pair.To);
        var unexplored = new Stack<string>(reached);
        while (unexplored.TryPop(out var zone))
        {
            foreach (var neighbour in neighbours[zone].Where(reached.Add))
                unexplored.Push(neighbour);
        }

        return reached;
    }
}
