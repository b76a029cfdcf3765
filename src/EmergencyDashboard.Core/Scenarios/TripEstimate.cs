using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>
/// About how many loads of goods a valid scenario's vehicles would carry, serving the nearest places first.
/// </summary>
internal static class TripEstimate
{
    /// <param name="vehicles">The supply teams that drive; at least one.</param>
    public static double Of(Scenario scenario, Team[] vehicles)
    {
        var ration = scenario.RationOver(scenario.HorizonHours);
        var loadKg = vehicles.Average(team => team.CapacityKg.GetValueOrDefault());
        var people = scenario.RationOver(hours: 0).PeopleFor(new Load(loadKg));
        var standingHours =
            (scenario.SupplyPoints.Max(point => point.LoadMinutes) / 60)
            + vehicles.Average(team => team.HoursPerZone + (people * team.HoursPerPerson));
        var slowness = scenario.TravelTimeFactor * vehicles.Average(team => 1 / team.Pace);
        var needs = scenario.Zones.ToDictionary(zone => zone.Id, zone => zone.NominalNeed);

        var hoursLeft = vehicles.Sum(team =>
            Math.Max(0, scenario.HorizonHours - team.FromHour) * (team.Shift?.Length.TotalDays ?? 1)
        );
        var trips = 0.0;
        foreach (var (zone, minutes) in NearestFirst(scenario, isHeavy: vehicles.All(team => team.IsHeavy)))
        {
            var tripHours = standingHours + (2 * slowness * minutes / 60);
            var loads = ration.LoadFor(new People(needs[zone])).Kg / loadKg;
            if (loads * tripHours > hoursLeft)
            {
                trips += hoursLeft / tripHours;
                break;
            }

            trips += loads;
            hoursLeft -= loads * tripHours;
        }

        return Math.Min(trips, scenario.SupplyPoints.Sum(point => point.KgBy(scenario.HorizonHours)) / loadKg);
    }

    /// <summary>With the minutes from the nearest store or hub.</summary>
    private static IEnumerable<(string Zone, double Minutes)> NearestFirst(Scenario scenario, bool isHeavy)
    {
        var exits = scenario
            .Links.Where(link => !link.IsFootOnly && !(link.IsLightOnly && isHeavy))
            .SelectMany(link =>
                new[] { (link.From, link.To, link.Minutes), (From: link.To, To: link.From, link.Minutes) }
            )
            .ToLookup(exit => exit.From);
        var queue = new PriorityQueue<string, double>(
            scenario.SupplyPoints.Select(point => point.Zone).OfType<string>().Select(zone => (zone, 0.0))
        );
        HashSet<string> seen = [];
        while (queue.TryDequeue(out var zone, out var minutes))
        {
            if (!seen.Add(zone))
                continue;
            yield return (zone, minutes);
            foreach (var exit in exits[zone])
                queue.Enqueue(exit.To, minutes + exit.Minutes);
        }
    }
}
