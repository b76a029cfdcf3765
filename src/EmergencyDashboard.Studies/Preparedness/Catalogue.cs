using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>One thing that can be bought, at one place.</summary>
/// <param name="Step">The teams, tonnes or bridges in one unit.</param>
internal sealed record Offer(string Option, string? At, double Step, int Most)
{
    /// <summary>The program can weigh what carries or holds goods. All else is weighed by simulation alone.</summary>
    public bool IsInProgram { get; init; } = true;
}

/// <summary>So many units of each offer.</summary>
internal sealed record Package(ImmutableArray<int> Units)
{
    public int this[int offer] => Units[offer];

    public Package With(int offer, int units) => new(Units.SetItem(offer, units));

    public bool Equals(Package? other) => other is not null && Units.SequenceEqual(other.Units);

    public override int GetHashCode() => Units.Aggregate(0, HashCode.Combine);
}

/// <summary>All that has a cost, at each place where it might help.</summary>
internal sealed class Catalogue
{
    private const int MostOfAKind = 100;
    private const int MostRoads = 5;
    private const double StepsInANeed = 60;

    private readonly Scenario _scenario;
    private readonly IReadOnlyDictionary<string, double> _costs;
    private readonly HashSet<string?> _stores;

    public Catalogue(Scenario scenario, IReadOnlyList<Threat> threats, IReadOnlyDictionary<string, double> costs)
    {
        (_scenario, _costs) = (scenario, costs);
        var worst = scenario with
        {
            Zones =
            [
                .. scenario.Zones.Select(
                    (zone, at) => zone with { NominalNeed = threats.Max(threat => threat.Today.Zones[at].NominalNeed) }
                ),
            ],
            Links =
            [
                .. scenario.Links.Select(
                    (link, at) =>
                        link with
                        {
                            FailureProbability = threats.Max(threat => threat.Today.Links[at].FailureProbability),
                        }
                ),
            ],
        };
        string[] own = [.. scenario.SupplyPoints.Select(point => point.Zone).OfType<string>().Distinct()];
        _stores =
        [
            .. scenario.SupplyPoints.Where(point => !point.IsHub).Select(point => point.Zone),
            PurchaseOptions.MainStore(scenario).Zone,
        ];
        NewSites = Has(PurchaseOptions.Depot) || Has(PurchaseOptions.Hub) ? StoreSites.In(worst) : [];
        Sites = [.. own, .. NewSites];
        Offers =
        [
            .. TeamOffers(),
            .. scenario.Goods.SelectMany(good => StockOffers(good, worst)),
            .. NewSites.Where(_ => Has(PurchaseOptions.Hub)).Select(site => new Offer(PurchaseOptions.Hub, site, 1, 1)),
            .. RoadOffers(worst),
        ];
        Nothing = new([.. Offers.Select(_ => 0)]);
    }

    public ImmutableArray<Offer> Offers { get; }

    /// <summary>The ids of the zones that have a store or a hub, or could get one.</summary>
    public string[] Sites { get; }
    public string[] NewSites { get; }
    public Package Nothing { get; }

    public static double CostOf(IEnumerable<Purchase> purchases, IReadOnlyDictionary<string, double> costs) =>
        purchases.Sum(purchase => purchase.Amount * costs.GetValueOrDefault(purchase.Option));

    public double CostOf(Package package) => CostOf(Purchases(package), _costs);

    public double CostOf(string option) => _costs.GetValueOrDefault(option);

    public double UnitCost(int offer) => Offers[offer].Step * CostOf(Offers[offer].Option);

    public int IndexOf(string option, string? at) =>
        Offers
            .Index()
            .Where(offer => offer.Item.Option == option && offer.Item.At == at)
            .Select(offer => offer.Index)
            .FirstOrDefault(-1);

    public bool IsStock(string option) =>
        _scenario.Goods.Any(good => option == PurchaseOptions.Stock(good) || option == PurchaseOptions.Move(good));

    /// <summary>Stock can be kept there only if a store is built.</summary>
    public bool LacksStore(string? zone) => !_stores.Contains(zone);

    /// <summary>With a store wherever stock is to be kept, which then needs no hub.</summary>
    public Purchase[] Purchases(Package package)
    {
        Purchase[] bought =
        [
            .. Offers
                .Zip(package.Units, (offer, units) =>
                    new Purchase(offer.Option, offer.At, Math.Round(units * offer.Step, 6))
                )
                .Where(purchase => purchase.Amount > 0),
        ];
        string?[] depots =
        [
            .. bought
                .Where(purchase => IsStock(purchase.Option))
                .Select(purchase => purchase.At)
                .Where(LacksStore)
                .Distinct(),
        ];
        return
        [
            .. bought.Where(purchase => purchase.Option != PurchaseOptions.Hub || !depots.Contains(purchase.At)),
            .. depots.Select(zone => new Purchase(PurchaseOptions.Depot, zone, 1)),
        ];
    }

    private bool Has(string option) => _costs.ContainsKey(option);

    // Porters take days to walk from one store to another, so it matters where they start.
    private IEnumerable<Offer> TeamOffers() =>
        from kind in PurchaseOptions.Teams(_scenario)
        where Has(kind.Name)
        from site in kind.Role == TeamRole.Porters ? (string?[])[.. Sites] : [null]
        select new Offer(kind.Name, site, 1, MostOfAKind)
        {
            IsInProgram = PurchaseOptions.NewTeam(_scenario, kind).Kind == TeamKind.Supply,
        };

    private IEnumerable<Offer> StockOffers(Good good, Scenario worst)
    {
        var tonnes = worst.Zones.Sum(zone => zone.NominalNeed) * good.NeedShare * good.KgPerPerson / 1000;
        var step = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(0.001, tonnes / StepsInANeed))));
        var rounds = Math.Max(1, Math.Ceiling(_scenario.HorizonHours / good.RationHours));
        var own = (int)(PurchaseEdits.KgOf(PurchaseEdits.SourceOf(_scenario, good), good) / 1000 / step);
        foreach (var site in Sites.Where(site => !LacksStore(site) || Has(PurchaseOptions.Depot)))
        {
            if (Has(PurchaseOptions.Stock(good)))
                yield return new Offer(
                    PurchaseOptions.Stock(good),
                    site,
                    step,
                    (int)Math.Ceiling(4 * rounds * tonnes / step)
                );
            if (LacksStore(site) && own > 0)
                yield return new Offer(PurchaseOptions.Move(good), site, step, own);
        }
    }

    private IEnumerable<Offer> RoadOffers(Scenario worst)
    {
        var bridged = worst with
        {
            Links = [.. worst.Links.Select(link => link.Bridges > 0 ? link : link with { FailureProbability = 0 })],
        };
        var bridges = InvestmentSites
            .Roads(bridged)
            .Select(id => new Offer(PurchaseOptions.Bridge, id, worst.Links.First(link => link.Id == id).Bridges, 1));
        var roads = InvestmentSites.Roads(worst).Select(id => new Offer(PurchaseOptions.Road, id, 1, 1));
        return bridges
            .Take(MostRoads)
            .Concat(roads.Take(MostRoads))
            .Where(offer => Has(offer.Option))
            .Select(offer => offer with { IsInProgram = false });
    }
}
