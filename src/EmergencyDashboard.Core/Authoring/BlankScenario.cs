using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>A district that is drawn from nothing: relief with goods, over days.</summary>
internal static class BlankScenario
{
    // Lower than an import's, since someone who draws a district knows it.
    private const double ForecastError = 0.3;

    public static Scenario Create(string name)
    {
        var terms = new ReliefTerms(ReliefBasket.FoodAndShelter);
        var empty = new Scenario
        {
            Name = name,
            Zones = [],
            Links = [],
            Teams = [],
            Demand = new Demand(NeedDistribution.Lognormal, ForecastError),
        };
        return ReliefBasket
            .FoodAndShelter.WithGoods(terms.WithPeriod(empty), assumed: [])
            .WithAssumed(
                AssumedTopic.NoPopulation,
                AssumedTopic.NeedRatio,
                AssumedTopic.RoadRisk,
                AssumedTopic.Goods,
                AssumedTopic.Fairness,
                AssumedTopic.ForecastError,
                AssumedTopic.Period
            );
    }

    public static bool CanSuggestResponse(this Scenario scenario) =>
        scenario.HasGoods
        && scenario.Zones.Any(zone => zone.NominalNeed > 0)
        && !ScenarioValidator
            .Check(scenario)
            .Any(problem => !problem.IsWarning && problem.Place is not ("teams" or "supplyPoints"));

    /// <summary>
    /// Gives it stores with stock if it has no stock, and a fleet if it has no supply team, each sized to its need.
    /// Its goods, and whatever else it has, stay.
    /// </summary>
    public static Scenario WithSuggestedResponse(this Scenario scenario)
    {
        var suggested = ReliefBasket.Of(scenario.Goods).WithResponse(scenario, assumed: []);
        if (scenario.SupplyPoints.All(point => point.IsHub))
            scenario = (scenario with { SupplyPoints = [.. Stocked(scenario, suggested)] }).WithAssumed(
                AssumedTopic.Stock
            );
        if (scenario.Teams.Any(team => team.Kind == TeamKind.Supply))
            return scenario;
        var added = suggested.Teams.Where(team =>
            !scenario.Teams.Any(own => own.Kind == team.Kind || own.Id == team.Id)
        );
        return (scenario with { Teams = scenario.Teams.AddRange(added) }).WithAssumed(AssumedTopic.Teams);
    }

    /// <summary>The user's own stores keep their names, and take the stock that is suggested for their places.</summary>
    private static List<SupplyPoint> Stocked(Scenario scenario, Scenario suggested)
    {
        List<SupplyPoint> points = [.. scenario.SupplyPoints];
        foreach (var point in suggested.SupplyPoints)
        {
            if (points.FindIndex(own => own.Zone == point.Zone) is >= 0 and var at)
                points[at] = points[at] with { Stock = point.Stock, Arrivals = point.Arrivals };
            else if (points.TrueForAll(own => own.Id != point.Id))
                points.Add(point);
        }

        return points;
    }
}
