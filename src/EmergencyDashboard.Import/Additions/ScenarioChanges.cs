using EmergencyDashboard.Core.Scenarios;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Import.Additions;

/// <summary>What adding files to a scenario does to it, in sentences.</summary>
internal sealed record ScenarioChanges(IReadOnlyList<string> Changed, string Kept)
{
    private const int MostExamples = 3;

    /// <param name="details">What was moved, dropped or closed, which a comparison cannot tell.</param>
    public static ScenarioChanges Between(
        Scenario before,
        Scenario after,
        bool hasNewRoads,
        IEnumerable<string> details
    )
    {
        var old = before.Zones.Where(zone => !zone.IsJunction).ToLookup(zone => zone.Id);
        (Zone Before, Zone After)[] places =
        [
            .. after
                .Zones.Where(zone => !zone.IsJunction && old.Contains(zone.Id))
                .Select(zone => (old[zone.Id].First(), zone)),
        ];
        string?[] changed =
        [
            after.PlaceCount > before.PlaceCount
                ? $"It gains {Count(after.PlaceCount - before.PlaceCount, "place", "places")}."
                : null,
            Figures("The population", places, zone => zone.Population),
            Shaking(places),
            Figures("The need", places, zone => zone.NominalNeed),
            hasNewRoads ? Roads(before, after) : null,
            Risk(before, after),
        ];
        return new ScenarioChanges(
            [.. changed.OfType<string>(), .. details],
            Unchanged(before, after, places, hasNewRoads)
        );
    }

    private static string? Figures(string subject, (Zone Before, Zone After)[] places, Func<Zone, double?> figure)
    {
        var changed = places
            .Where(place => figure(place.Before) != figure(place.After))
            .OrderByDescending(place => Math.Abs((figure(place.After) ?? 0) - (figure(place.Before) ?? 0)))
            .ToArray();
        if (changed.Length == 0)
            return null;
        var examples = changed
            .Take(MostExamples)
            .Select(place => $"{place.After.DisplayName} from {Shown(place.Before)} to {Shown(place.After)}");
        return $"{subject} changes in {Count(changed.Length, "place", "places")}, and goes from "
            + $"{Number(places.Sum(place => figure(place.Before) ?? 0))} to "
            + $"{People(places.Sum(place => figure(place.After) ?? 0))} in all: "
            + $"{(changed.Length > MostExamples ? "most of all " : "")}{List(examples)}.";

        string Shown(Zone zone) => figure(zone) is { } value ? Number(value) : "none";
    }

    private static string? Shaking((Zone Before, Zone After)[] places)
    {
        double[] levels = [.. places.Select(place => place.After.Mmi).OfType<double>()];
        return levels.Length == 0 || places.All(place => place.Before.Mmi == place.After.Mmi)
            ? null
            : $"The shaking at its places is now from MMI {Number(levels.Min(), 1)} to {Number(levels.Max(), 1)}.";
    }

    private static string Roads(Scenario before, Scenario after) =>
        before.Links.IsEmpty
            ? $"It gains {Network(after)}."
            : $"Its roads are replaced, with any edits to them: {Network(after)} in place of {Network(before)}.";

    private static string Network(Scenario scenario) =>
        Count(scenario.Links.Length, "road", "roads")
        + (
            scenario.Zones.Length - scenario.PlaceCount is > 0 and var junctions
                ? $" with {Count(junctions, "junction", "junctions")}"
                : ""
        );

    private static string? Risk(Scenario before, Scenario after)
    {
        var (was, now) = (Chances(before), Chances(after));
        return was.SequenceEqual(now)
            ? null
            : $"Each road has a new chance of being broken. About {Number(now.Sum(), 1)} roads will be, "
                + $"against {Number(was.Sum(), 1)} before.";

        static double[] Chances(Scenario scenario) =>
            [.. scenario.Links.Select(link => link.FailureProbability).Where(chance => chance > 0)];
    }

    private static string Unchanged(
        Scenario before,
        Scenario after,
        (Zone Before, Zone After)[] places,
        bool hasNewRoads
    )
    {
        var counted = places.Count(place =>
            place.After.NeedSource == NeedSource.Counted && place.Before.NominalNeed == place.After.NominalNeed
        );
        var script = Math.Min(before.Disruptions.Length, after.Disruptions.Length);
        (int Count, string Text)[] parts =
        [
            (places.Length, Count(places.Length, "place", "places")),
            (counted, Count(counted, "counted need", "counted needs")),
            (hasNewRoads ? 0 : before.Links.Length, Network(before)),
            (before.Teams.Length, Count(before.Teams.Length, "team", "teams")),
            (
                before.SupplyPoints.Length,
                Count(before.SupplyPoints.Length, "store with its stock", "stores with their stock")
            ),
            (before.Goods.Length, Count(before.Goods.Length, "good", "goods")),
            (
                script,
                hasNewRoads
                    ? "the disruptions that are not named as dropped"
                    : Count(script, "disruption", "disruptions")
            ),
            (1, "every setting"),
        ];
        return $"{Capitalise(List(parts.Where(part => part.Count > 0).Select(part => part.Text)))}.";
    }
}
