using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>The stock that is there or due, less what orders are to load. Nothing overdue is counted on.</summary>
internal sealed class StockPromises
{
    private readonly IncidentState _state;
    private readonly Dictionary<(int Store, int Good), List<(double Hour, double Kg)>> _lots = [];

    public StockPromises(IncidentState state)
    {
        _state = state;
        foreach (var (store, held) in state.Stores.Index())
        {
            foreach (var (good, kg) in held.Kg.Index())
                _lots[(store, good)] = [(double.NegativeInfinity, kg)];
        }

        foreach (var due in state.Knowledge.Expected)
            Add(due.Point, due.Good, due.Hour, due.Kg);
    }

    /// <summary>What nobody has been promised, of what is to come.</summary>
    public IEnumerable<ExpectedStock> ToCome =>
        _lots
            .SelectMany(lots =>
                lots.Value.Skip(1)
                    .Where(lot => lot.Kg > 0)
                    .Select(lot => new ExpectedStock(lot.Hour, lots.Key.Store, lots.Key.Good, lot.Kg))
            )
            .OrderBy(lot => lot.Hour);

    /// <summary>What nobody has been promised, of what is there now.</summary>
    public double Free(int store, int good) => _lots[(store, good)][0].Kg;

    public void Add(int store, int good, double hour, double kg)
    {
        var lots = _lots[(store, good)];
        hour = Math.Max(hour, _state.Hour);
        lots.Insert(lots.FindLastIndex(lot => lot.Hour <= hour) + 1, (hour, kg));
    }

    public double Available(int store, int good, double hour) =>
        _lots[(store, good)].Where(lot => IsThere(lot.Hour, hour)).Sum(lot => lot.Kg);

    /// <summary>Takes the newest first, which leaves the most for orders that load sooner. Returns what was lacking.</summary>
    public double Take(int store, int good, double hour, double kg)
    {
        var lots = _lots[(store, good)];
        for (var index = lots.FindLastIndex(lot => IsThere(lot.Hour, hour)); index >= 0; index--)
        {
            var taken = Math.Min(kg, lots[index].Kg);
            lots[index] = (lots[index].Hour, lots[index].Kg - taken);
            kg -= taken;
        }

        return kg;
    }

    // Orders give times to the second.
    private bool IsThere(double lotHour, double hour) => lotHour <= Math.Max(hour, _state.Hour) + (1.0 / 60);
}
