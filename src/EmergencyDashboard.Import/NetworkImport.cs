using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Links;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <summary>Gives zones their links: from a map of roads, from a table, or else by estimate.</summary>
internal sealed class NetworkImport(ImportRun run)
{
    private ImportFiles Files => run.Files;

    /// <param name="leftOut">The ids and names of places that the user did not want.</param>
    /// <param name="isShaken">The shaking will give the links their chances of failure.</param>
    public Scenario AddTo(Scenario scenario, IEnumerable<string> leftOut, bool isShaken)
    {
        if (run.Roads is { } roads)
        {
            run.NeedCoordinates(scenario.Zones, "a file of roads");
            scenario = roads.AddTo(scenario, run.Assumed);
        }
        else if (Files.Links is { } file)
        {
            var (links, closures) = run.Tables.ReadLinks(file, new ZoneLookup(scenario.Zones, leftOut));
            scenario = scenario with { Links = links, Disruptions = closures };
        }
        else
        {
            return scenario with { Links = Estimate(scenario.Zones, isShaken) };
        }

        if (!isShaken && run.Tables.Links?[Fields.Failure] is null)
            run.Assumed.Add(
                $"No {(scenario.Disruptions.IsEmpty ? "" : "other ")}road is broken, since the links give no "
                    + "chance of failure."
            );
        return scenario;
    }

    public void WarnOfCutOff(Scenario scenario)
    {
        var cutOff = run.CutOff = CutOffPlaces.Of(scenario);
        run.Notes.WarnOfZones(
            Files.Damage?.Name ?? Files.Roads?.File.Name ?? Files.Links?.Name ?? Files.MainName,
            cutOff,
            $"the closures cut off {Words.Count(cutOff.Length, "place", "places")} with "
                + $"{Words.People(cutOff.Sum(zone => zone.NominalNeed))} in need, "
                + "whom no truck can serve until a road is cleared"
        );
    }

    private ImmutableArray<Link> Estimate(ImmutableArray<Zone> zones, bool isShaken)
    {
        var options = run.Options;
        var links = EstimatedLinks.Between(zones, options);
        var risk = isShaken ? "" : $" Each is broken with a chance of {Words.Percent(EstimatedLinks.Risk)}.";
        if (!links.IsEmpty)
            run.Assumed.Add(
                $"The roads are estimated: they join neighbours, are {Words.Exact(options.Detour)} times the "
                    + $"straight line, and are driven at {Words.Exact(options.KmPerHour)} km/h.{risk}"
            );
        return links;
    }
}
