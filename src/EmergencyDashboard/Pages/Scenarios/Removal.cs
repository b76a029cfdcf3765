using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Things that the user wants gone, and what else that would change.</summary>
internal sealed record Removal(Scenario From, Part Part, int[] Indexes)
{
    public string Subject =>
        Indexes is [var only]
            ? new ScenarioNames(From).Of(new Thing(Part, only))
            : $"{Words.Number(Indexes.Length)} {Part.Noun()}s";

    /// <summary>The stores and teams at places that are to go, such as "1 store and 6 teams"; empty if none.</summary>
    public string Residents => Part == Part.Place ? Words.List(LostResidents(Result(movesResidents: false))) : "";

    public bool LeavesAPlace => Result(movesResidents: false).PlaceCount > 0;
    public bool NeedsAsking => Losses(movesResidents: false).Length > 0;

    public Scenario Result(bool movesResidents) =>
        Part switch
        {
            Part.Place => From.WithoutZones(Indexes, movesResidents),
            Part.Road => From.WithoutLinks(Indexes),
            Part.Team => From.WithoutTeams(Indexes),
            Part.Store => From.WithoutSupplyPoints(Indexes),
            Part.Good => From.WithoutGoods(Indexes),
            Part.Disruption => From.WithoutDisruptions(Indexes),
        };

    /// <summary>What goes besides, found by comparing the scenario with the result.</summary>
    public string[] Losses(bool movesResidents)
    {
        var left = Result(movesResidents);
        var kg = From.SupplyPoints.Sum(StockKg) - left.SupplyPoints.Sum(StockKg);
        var arrivals = From.SupplyPoints.Sum(Arrivals) - left.SupplyPoints.Sum(Arrivals);
        string?[] losses =
        [
            Lost(Part.Road, left),
            .. LostResidents(left),
            kg >= 1 ? $"{ReliefTexts.Weight(kg)} of stock" : null,
            arrivals > 0 ? Words.Count(arrivals, "expected delivery", "expected deliveries") : null,
            Lost(Part.Disruption, left),
        ];
        return [.. losses.OfType<string>()];

        static double StockKg(SupplyPoint point) => point.StockKg + point.Stock.Sum(stock => stock.Kg);

        static int Arrivals(SupplyPoint point) => point.Arrivals.Length;
    }

    /// <summary>Where the stores and teams would move to, if that is one place.</summary>
    public string? Refuge()
    {
        var left = Result(movesResidents: true);
        var refuges = Positions(left)
            .Zip(Positions(From))
            .Where(move => move.First != move.Second)
            .Select(move => move.First);
        return refuges.Distinct().ToArray() is [{ } only] ? new ScenarioNames(left).Places.LabelOf(only) : null;

        static IEnumerable<string?> Positions(Scenario scenario) =>
            scenario.SupplyPoints.Select(point => point.Zone).Concat(scenario.Teams.Select(team => team.Start));
    }

    private IEnumerable<string> LostResidents(Scenario left) =>
        new[] { Lost(Part.Store, left), Lost(Part.Team, left) }.OfType<string>();

    private string? Lost(Part part, Scenario left) =>
        part != Part && part.CountIn(From) - part.CountIn(left) is > 0 and var count
            ? Words.Count(count, part.Noun(), $"{part.Noun()}s")
            : null;
}
