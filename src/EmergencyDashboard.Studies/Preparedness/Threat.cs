using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>A district in one of the earthquakes that are feared, with or without what has been bought for it.</summary>
internal sealed class Threat
{
    // An assumption, which docs/preparedness.md states.
    private static readonly (double Mmi, double Share)[] StockLost =
    [
        (6, 0),
        (7, 0.05),
        (8, 0.15),
        (9, 0.35),
        (10, 0.6),
    ];

    private readonly Scenario _struck;
    private readonly bool _isOwn;

    private Threat(string name, Scenario struck, bool isOwn) => (Name, _struck, _isOwn) = (name, struck, isOwn);

    public string Name { get; }

    public Scenario Today => field ??= Prepared([]);

    public static Threat[] AllOf(Scenario scenario, PreparednessQuestion question) =>
        question.Earthquakes.IsEmpty
            ? [new("The scenario's own needs", scenario, isOwn: true)]
            : [.. question.Earthquakes.Select(quake => new Threat(quake.Name, quake.Strike(scenario), isOwn: false))];

    /// <summary>Of stock that is kept at a zone, the share that outlasts the shaking there.</summary>
    public double StockKept(string? zone)
    {
        var mmi = _struck.Zones.FirstOrDefault(each => each.Id == zone)?.Mmi ?? 0;
        var above = Array.FindIndex(StockLost, row => row.Mmi > mmi);
        if (above <= 0)
            return above == 0 ? 1 : 1 - StockLost[^1].Share;
        var (low, high) = (StockLost[above - 1], StockLost[above]);
        return 1 - double.Lerp(low.Share, high.Share, (mmi - low.Mmi) / (high.Mmi - low.Mmi));
    }

    /// <summary>A scenario's own stock is what it has after its own earthquake, so none of that is lost again.</summary>
    public double OwnStockKept(string? zone) => _isOwn ? 1 : StockKept(zone);

    public Scenario Prepared(IReadOnlyList<Purchase> purchases) =>
        new PurchaseEdits(_struck, OwnStockKept, StockKept).With(purchases);
}
