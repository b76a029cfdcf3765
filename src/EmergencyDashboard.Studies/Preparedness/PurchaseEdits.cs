using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Adds purchases to a scenario.</summary>
/// <param name="ownKept">By zone id: the share of the scenario's own stock that is left there.</param>
/// <param name="addedKept">The same for stock that is bought or moved there.</param>
internal sealed class PurchaseEdits(Scenario scenario, Func<string?, double> ownKept, Func<string?, double> addedKept)
{
    /// <summary>As it stands before any earthquake, with all of its stock.</summary>
    public static Scenario Apply(Scenario scenario, IReadOnlyList<Purchase> purchases) =>
        new PurchaseEdits(scenario, _ => 1, _ => 1).With(purchases);

    public static double KgOf(SupplyPoint point, Good good) =>
        point.Stock.Where(stock => stock.Good == good.Id).Sum(stock => stock.Kg);

    /// <summary>Where stock that is moved comes from.</summary>
    public static SupplyPoint SourceOf(Scenario scenario, Good good) =>
        scenario.SupplyPoints.OrderByDescending(point => KgOf(point, good)).First();

    public Scenario With(IReadOnlyList<Purchase> purchases) =>
        scenario with
        {
            Teams = Teams(purchases),
            SupplyPoints = Stocked(Stores(purchases), purchases),
            Links = [.. scenario.Links.Select(link => MadeSafe(link, purchases))],
        };

    private ImmutableArray<Team> Teams(IReadOnlyList<Purchase> purchases)
    {
        var teams = scenario.Teams.ToBuilder();
        var ids = TeamRoster.Everyone(scenario).Select(team => team.Id).ToHashSet();
        foreach (var kind in TeamClass.All)
        {
            foreach (var purchase in purchases.Where(purchase => purchase.Option == kind.Name))
            {
                var team = PurchaseOptions.NewTeam(scenario, kind);
                var stem = team.Id.TrimEnd([.. "0123456789"]);
                for (var added = 0; added < purchase.Amount; added++)
                {
                    var id = Enumerable.Range(1, ids.Count + 1).Select(number => $"{stem}{number}").First(ids.Add);
                    teams.Add(team with { Id = id, Start = purchase.At ?? team.Start });
                }
            }
        }
        return teams.ToImmutable();
    }

    private List<SupplyPoint> Stores(IReadOnlyList<Purchase> purchases)
    {
        List<SupplyPoint> points = [.. scenario.SupplyPoints];
        foreach (
            var (option, zone, _) in purchases.Where(purchase =>
                purchase.Option is PurchaseOptions.Depot or PurchaseOptions.Hub
            )
        )
        {
            if (points.Exists(point => point.Zone == zone))
                continue;
            var place = Words.Capitalise(scenario.Zones.First(each => each.Id == zone).DisplayName);
            var name = $"{place} {(option == PurchaseOptions.Hub ? "hub" : "store")}";
            var id = points.Exists(point => point.Id == name)
                ? ScenarioEdits.FreeId($"{name} ", points.Select(point => point.Id))
                : name;
            points.Add(new SupplyPoint(id, 0, zone, LoadMinutes: PurchaseOptions.MainStore(scenario).LoadMinutes));
        }
        return points;
    }

    private ImmutableArray<SupplyPoint> Stocked(List<SupplyPoint> points, IReadOnlyList<Purchase> purchases)
    {
        var own = points.ConvertAll(point => scenario.Goods.Select(good => KgOf(point, good)).ToArray());
        var added = points.ConvertAll(_ => new double[scenario.Goods.Length]);
        foreach (var (at, good) in scenario.Goods.Index())
        {
            var source = own[points.IndexOf(SourceOf(scenario, good))];
            foreach (var (option, zone, tonnes) in purchases)
            {
                var isMoved = option == PurchaseOptions.Move(good);
                if (!isMoved && option != PurchaseOptions.Stock(good))
                    continue;
                var kg = isMoved ? Math.Min(source[at], 1000 * tonnes) : 1000 * tonnes;
                source[at] -= isMoved ? kg : 0;
                added[points.Index().Where(point => point.Item.Zone == zone).MinBy(point => point.Item.IsHub).Index][
                    at
                ] += kg;
            }
        }

        return
        [
            .. points.Select((point, index) => point with { Stock = StockOf(point.Zone, own[index], added[index]) }),
        ];
    }

    private ImmutableArray<GoodStock> StockOf(string? zone, double[] own, double[] added) =>
        [
            .. scenario
                .Goods.Select(
                    (good, at) =>
                        new GoodStock(good.Id, Math.Round((ownKept(zone) * own[at]) + (addedKept(zone) * added[at]), 3))
                )
                .Where(stock => stock.Kg > 0),
        ];

    private Link MadeSafe(Link link, IReadOnlyList<Purchase> purchases)
    {
        if (purchases.Any(purchase => purchase.Option == PurchaseOptions.Road && purchase.At == link.Id))
            return link with { FailureProbability = 0 };
        if (!purchases.Any(purchase => purchase.Option == PurchaseOptions.Bridge && purchase.At == link.Id))
            return link;

        // The road itself can still slide. Where the shaking is not known, all of the risk is taken to be the bridge's.
        var (from, to) = (
            scenario.Zones.First(zone => zone.Id == link.From),
            scenario.Zones.First(zone => zone.Id == link.To)
        );
        var damage = new ShakingDamage(scenario.ShakingEffects);
        var safe = link with { Bridges = 0 };
        var (before, after) = (
            damage.Shaken(link, from, to, null).FailureProbability,
            damage.Shaken(safe, from, to, null).FailureProbability
        );
        return safe with
        {
            FailureProbability = before > 0 ? Math.Round(link.FailureProbability * after / before, 6) : 0,
        };
    }
}
