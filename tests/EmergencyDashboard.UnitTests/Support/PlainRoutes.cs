using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>Shortest routes by Bellman and Ford, which shares no code with the product's.</summary>
internal static class PlainRoutes
{
    public static Dictionary<T, double> From<T>(T start, IReadOnlyList<(T From, T To, double Cost)> arcs)
    {
        var costs = new Dictionary<T, double> { [start] = 0 };
        var isChanged = true;
        while (isChanged)
        {
            isChanged = false;
            foreach (var (from, to, cost) in arcs)
            {
                if (
                    !costs.TryGetValue(from, out var before)
                    || before + cost >= costs.GetValueOrDefault(to, double.MaxValue)
                )
                    continue;
                costs[to] = before + cost;
                isChanged = true;
            }
        }

        return costs;
    }

    public static (string From, string To, double Cost)[] Arcs(IEnumerable<Link> links, bool inKm = false) =>
        [
            .. links
                .Where(link => !link.IsFootOnly)
                .SelectMany(link =>
                    new[]
                    {
                        (link.From, link.To, inKm ? link.Km.Value : link.Minutes),
                        (
                            link.To,
                            link.From,
                            link.IsOneWay ? double.PositiveInfinity
                            : inKm ? link.Km.Value
                            : link.MinutesBack ?? link.Minutes
                        ),
                    }
                ),
        ];

    public static double Minutes(this Scenario scenario, string from, string to) =>
        From(from, Arcs(scenario.Links)).GetValueOrDefault(to, double.PositiveInfinity);

    public static IEnumerable<Link> OpenLinks(this Scenario scenario) =>
        scenario.Links.Where(link => !scenario.Disruptions.Contains(new CloseLink(link.Id, Announced: true)));

    public static double OpenMinutes(this Scenario scenario, string from, string to) =>
        From(from, Arcs(scenario.OpenLinks())).GetValueOrDefault(to, double.PositiveInfinity);

    public static double Km(this Scenario scenario, string from, string to) =>
        From(from, Arcs(scenario.Links, inKm: true))[to];
}
