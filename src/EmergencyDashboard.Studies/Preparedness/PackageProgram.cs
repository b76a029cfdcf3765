using EmergencyDashboard.Allocation.Programs;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>
/// The cheapest vehicles, stock, stores and hubs that cover a share of the need in every earthquake, as a mixed-integer
/// program. It chooses them together, so it finds those that help only together. It knows nothing of crews or safe roads.
/// </summary>
internal sealed class PackageProgram
{
    // Missing the target by a thousandth costs as much as the dearest thing.
    private const double MissPenalty = 1000;

    // Of the dearest thing, so that no stock is moved for nothing.
    private const double CostOfAMove = 1e-5;

    private readonly MixedProgram _program;
    private readonly Catalogue _catalogue;
    private readonly int[] _offerColumns;
    private readonly Dictionary<string, int> _depotColumns = [];

    private PackageProgram(MixedProgram program, Catalogue catalogue, Func<Offer, bool> isAllowed)
    {
        (_program, _catalogue) = (program, catalogue);
        var dearest = catalogue
            .Offers.Select((_, offer) => catalogue.UnitCost(offer))
            .Append(catalogue.CostOf(PurchaseOptions.Depot))
            .Append(1e-9)
            .Max();
        // Stock is cut so fine that it can be rounded afterwards.
        _offerColumns =
        [
            .. catalogue.Offers.Select(
                (offer, at) =>
                    program.AddColumn(
                        Math.Max(CostOfAMove, catalogue.UnitCost(at) / dearest),
                        isAllowed(offer) ? offer.Most : 0,
                        isWhole: !catalogue.IsStock(offer.Option)
                    )
            ),
        ];
        foreach (
            var site in catalogue.Sites.Where(site =>
                catalogue.LacksStore(site) && catalogue.CostOf(PurchaseOptions.Depot) > 0
            )
        )
            _depotColumns[site] = program.AddColumn(
                catalogue.CostOf(PurchaseOptions.Depot) / dearest,
                1,
                isWhole: true
            );
    }

    public MixedProgram Program => _program;

    /// <param name="stress">Needs are taken to be this many times the forecast, since real missions are not as tidy.</param>
    public static Package Solve(
        Catalogue catalogue,
        IEnumerable<(Threat Threat, SupplyMap Map)> cases,
        double share,
        double stress,
        Func<Offer, bool> isAllowed,
        CancellationToken cancellation
    )
    {
        using var program = new MixedProgram();
        var package = new PackageProgram(program, catalogue, isAllowed);
        foreach (var (threat, map) in cases)
            new SupplyRows(package, catalogue, threat, map, stress).Add(share, MissPenalty);
        var amounts = program.Solve(cancellation);
        return new([.. package._offerColumns.Select(column => (int)Math.Ceiling(amounts[column] - 0.05))]);
    }

    /// <summary>Gives a row so much for each team, tonne or building of an offer, if there is such an offer.</summary>
    public void Supply(string option, string? at, int row, double amount)
    {
        if (option == PurchaseOptions.Depot && at is not null && _depotColumns.TryGetValue(at, out var depot))
            _program.Use(depot, row, -amount);
        else if (_catalogue.IndexOf(option, at) is var offer and >= 0)
            _program.Use(_offerColumns[offer], row, -amount * _catalogue.Offers[offer].Step);
    }
}
