using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Units;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>How large a scenario that comes in may be. One that is already stored opens whatever its size.</summary>
internal static class ScenarioLimits
{
    public const int MostZones = 20_000;
    public const int MostLinks = 250_000;
    public const int MostTeams = 1_000;
    public const int MostSupplyPoints = 1_000;
    public const int MostDisruptions = 10_000;
    public const int MostDaysWithGoods = 90;
    public const int LongestName = 500;
    public const int LongestProse = 20_000;

    /// <summary>Orders given or changed in one mission. Each brings about four events.</summary>
    public const int MostOrders = 50_000;

    /// <summary>Decisions in one mission, those to go on waiting included.</summary>
    public const int MostDecisions = 1_000_000;

    public const string HowToShorten = "Use larger trucks, longer jobs or a shorter mission.";

    public static readonly ListLimit Zones = new(MostZones, "zones");
    public static readonly ListLimit Links = new(MostLinks, "links");
    public static readonly ListLimit Teams = new(MostTeams, "teams");
    public static readonly ListLimit SupplyPoints = new(MostSupplyPoints, "supply points");
    public static readonly ListLimit ServedZones = new(1_000_000, "served zones");
    public static readonly ListLimit Disruptions = new(MostDisruptions, "disruptions");
    public static readonly ListLimit Goods = new(12, "goods");
    public static readonly ListLimit Arrivals = new(10_000, "arrivals");
    public static readonly ListLimit ShakingEffects = new(1_000, "rows");
    public static readonly ListLimit BackdropLines = new(250_000, "lines");

    /// <summary>Quick enough to run before any other check.</summary>
    public static IReadOnlyList<Problem> CheckSize(Scenario scenario)
    {
        var checks = new Checks();
        checks.AtMost("zones", scenario.Zones.Length, Zones);
        checks.AtMost("links", scenario.Links.Length, Links);
        checks.AtMost("teams", TeamRoster.Everyone(scenario).Count(), Teams);
        checks.AtMost("supplyPoints", scenario.SupplyPoints.Length, SupplyPoints);
        checks.AtMost("supplyPoints", scenario.SupplyPoints.Sum(point => point.Serves?.Length ?? 0), ServedZones);
        checks.AtMost("disruptions", scenario.Disruptions.Length, Disruptions);
        checks.AtMost("goods", scenario.Goods.Length, Goods);
        if (scenario.HasGoods)
            CheckDays(checks, scenario);
        checks.AtMost("shakingEffects", scenario.ShakingEffects.Length, ShakingEffects);
        checks.AtMost("backdrop", scenario.Backdrop.Length, BackdropLines);
        checks.AtMost("name", scenario.Name.Length, LongestName, "characters");
        checks.AtMost("description", scenario.Description?.Length ?? 0, LongestProse, "characters");
        CheckNames(checks, "zones", "id", scenario.Zones.Select(zone => zone.Id));
        CheckNames(checks, "zones", "name", scenario.Zones.Select(zone => zone.Name));
        CheckNames(checks, "zones", "area", scenario.Zones.Select(zone => zone.Area));
        CheckNames(checks, "links", "name", scenario.Links.Select(link => link.Name), longest: 3 * LongestName);
        checks.AtMost("attribution", scenario.Attribution?.Length ?? 0, LongestName, "characters");
        CheckNames(checks, "goods", "id", scenario.Goods.Select(good => good.Id));
        CheckNames(checks, "goods", "name", scenario.Goods.Select(good => good.Name));
        CheckNames(checks, "goods", "unit", scenario.Goods.Select(good => good.Unit));
        CheckNames(checks, "teams", "id", scenario.Teams.Select(team => team.Id));
        CheckNames(checks, "supplyPoints", "id", scenario.SupplyPoints.Select(point => point.Id));
        CheckNames(checks, "disruptions", "newTeam.id", scenario.Disruptions.Select(NewTeamId));

        // A link's id is made from those of its ends unless one is given.
        CheckNames(checks, "links", "id", scenario.Links.Select(link => link.Id), longest: 3 * LongestName);
        return checks.Problems;

        static string? NewTeamId(Disruption disruption) => (disruption as AddTeam)?.NewTeam.Id;
    }

    /// <summary>Finds a valid scenario whose mission is bound to be stopped for its number of orders.</summary>
    public static IReadOnlyList<Problem> CheckOrders(Scenario scenario)
    {
        Team[] suppliers = [.. scenario.Teams.Where(team => team.Kind == TeamKind.Supply)];
        if (suppliers.Length == 0 || !suppliers.All(team => team.IsTruck))
            return [];

        if (scenario.HasGoods)
        {
            Team[] vehicles = [.. suppliers.Where(team => team.Travel == Travel.Road).OrderBy(team => team.CapacityKg)];

            // The estimate has to find routes, which an editor should not wait for when the stock alone settles it.
            var stockKg = scenario.SupplyPoints.Sum(point => point.KgBy(scenario.HorizonHours));
            return vehicles.Length == 0 || stockKg / vehicles[0].CapacityKg <= MostOrders
                ? []
                : CheckTrips(scenario, vehicles[0], TripEstimate.Of(scenario, vehicles));
        }

        // Only need beside a supply point is certain to be in reach of such quick trips.
        var depots = scenario.SupplyPoints.Select(point => point.Zone).ToHashSet();
        var ration = scenario.RationOver(scenario.HorizonHours);
        var neededKg = scenario
            .Zones.Where(zone => depots.Contains(zone.Id))
            .Sum(zone => ration.LoadFor(new People(zone.NominalNeed)).Kg);
        var loadKg = suppliers.Max(team => team.CapacityKg.GetValueOrDefault());
        var loads = Math.Min(neededKg, scenario.SupplyPoints.Sum(point => point.KgBy(scenario.HorizonHours))) / loadKg;
        var loadHours = scenario.SupplyPoints.Select(point => point.LoadMinutes / 60).DefaultIfEmpty().Max();
        var loadsInTime = suppliers.Sum(team =>
            scenario.HorizonHours / (loadHours + (ration.PeopleFor(new Load(loadKg)) * team.HoursPerPerson))
        );
        return CheckTrips(scenario, suppliers.First(team => team.CapacityKg == loadKg), Math.Min(loads, loadsInTime));
    }

    private static IReadOnlyList<Problem> CheckTrips(Scenario scenario, Team truck, double trips)
    {
        if (!(trips > MostOrders))
            return [];
        var cause =
            $"trucks of {Exact(truck.CapacityKg.GetValueOrDefault())} kg would make about {Number(trips)} trips, "
            + $"and a mission may have {Number(MostOrders)} orders. {HowToShorten}";
        return [new Problem($"teams[{scenario.Teams.IndexOf(truck)}].capacityKg", cause)];
    }

    private static void CheckDays(Checks checks, Scenario scenario)
    {
        if (scenario.HorizonHours > 24 * MostDaysWithGoods)
            checks.Error(
                "horizonHours",
                $"is {Number(scenario.HorizonHours / 24, 1)} days, and the limit with goods is "
                    + $"{MostDaysWithGoods} days, or {Number(24 * MostDaysWithGoods)} hours."
            );
        var arrivals = scenario
            .SupplyPoints.SelectMany(point => point.Arrivals)
            .Where(arrival => arrival.EveryHours is not < 1);
        checks.AtMost(
            "supplyPoints",
            (int)Math.Min(int.MaxValue, arrivals.Sum(arrival => arrival.CountBy(scenario.HorizonHours))),
            Arrivals
        );
    }

    private static void CheckNames(
        Checks checks,
        string list,
        string field,
        IEnumerable<string?> names,
        int longest = LongestName
    )
    {
        foreach (var (index, name) in names.Index())
        {
            if (name?.Length > longest)
                checks.AtMost($"{list}[{index}].{field}", name.Length, longest, "characters");
        }
    }
}
