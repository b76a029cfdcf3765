using EmergencyDashboard.Allocation.Outlooks;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>The part of the program that keeps each store from sending more than it has had.</summary>
internal sealed class StockRows
{
    // In working days on the way to a hub: up to the first all goes on that same day, and from the second none does.
    // That is cautious, since the teams on both legs seldom meet just in time.
    private const double SameDayLead = 1.0 / 12;
    private const double NextDayLead = 0.25;

    // Of all that has come: with less than this left, the stores count as empty.
    private const double EmptyShare = 0.1;

    // Stock that comes later than this before midnight is left for the next day.
    private const double EveningHours = 6;

    private readonly Outlook _outlook;

    // By store, good and period.
    private readonly int[,,] _sent;
    private readonly int[,,] _kept;
    private readonly double[,,] _coming;

    public StockRows(LinearProgram program, Outlook outlook)
    {
        _outlook = outlook;
        var (stores, goods, periods) = (
            outlook.Region.PointZones.Length,
            outlook.Region.Basket.Count,
            outlook.Periods.Length
        );
        _coming = new double[stores, goods, periods + 1];
        foreach (var stock in outlook.Stock)
        {
            var at = outlook.Periods.Count(period => period.End <= stock.Hour);
            var share = at == periods || outlook.IsBestCase ? 1 : ShareInTime(outlook.Periods[at], stock.Hour);
            _coming[stock.Point, stock.Good, at] += share * stock.Kg;
            _coming[stock.Point, stock.Good, Math.Min(periods, at + 1)] += (1 - share) * stock.Kg;
        }

        _sent = new int[stores, goods, periods];
        _kept = new int[stores, goods, periods];
        for (var store = 0; store < stores; store++)
        {
            for (var good = 0; good < goods; good++)
            {
                for (var period = periods - 1; period >= 0; period--)
                {
                    var row = _sent[store, good, period] = program.AddRow(_coming[store, good, period]);
                    if (period + 1 < periods)
                        _kept[store, good, period] = program.AddColumn(
                            0,
                            double.PositiveInfinity,
                            (row, 1),
                            (_sent[store, good, period + 1], -1)
                        );
                }
            }
        }
    }

    public void AddUses(Lane lane, int good, int period, List<(int Row, double Amount)> uses)
    {
        uses.Add((_sent[lane.Store, good, period], 1));
        if (lane.Hub is not { } hub)
            return;
        var lateShare = Math.Clamp((lane.LeadDays - SameDayLead) / (NextDayLead - SameDayLead), 0, 1);
        var late = _outlook.IsBestCase ? 0 : lateShare * Math.Min(1, 24 / _outlook.Periods[period].Hours);
        uses.Add((_sent[hub, good, period], late - 1));
        if (period + 1 < _outlook.Periods.Length)
            uses.Add((_sent[hub, good, period + 1], -late));
    }

    /// <summary>
    /// A good's stock at its prices, by period. A lot's worth is spread over the periods before the next lot that end with
    /// the stores empty and more wanted. If there are none, it passes to the next lot.
    /// </summary>
    public double[] WorthOfStock(LinearProgram program, int good)
    {
        var periods = _outlook.Periods;
        var stores = Enumerable.Range(0, _sent.GetLength(0)).ToArray();
        var worth = new double[periods.Length];
        var (pending, comeKg) = (0.0, 0.0);
        List<int> shortPeriods = [];
        for (var at = 0; at < periods.Length; at++)
        {
            pending += stores.Sum(store => PriceOf(program, store, good, at) * _coming[store, good, at]);
            comeKg += stores.Sum(store => _coming[store, good, at]);
            var isLast = at + 1 == periods.Length;
            var keptKg = isLast ? 0 : stores.Sum(store => program.AmountOf(_kept[store, good, at]));
            var isWanted = stores.Any(store =>
                !_outlook.Region.SupplyPoints[store].IsHub && PriceOf(program, store, good, at) > 1e-9
            );
            if (isWanted && keptKg <= EmptyShare * comeKg)
                shortPeriods.Add(at);
            if (shortPeriods.Count == 0 || !(isLast || stores.Any(store => _coming[store, good, at + 1] > 0)))
                continue;
            var hours = shortPeriods.Sum(period => periods[period].Hours);
            foreach (var period in shortPeriods)
                worth[period] = pending * periods[period].Hours / hours;
            (pending, shortPeriods) = (0, []);
        }

        return worth;
    }

    public double PriceOf(LinearProgram program, int store, int good, int period) =>
        program.PriceOf(_sent[store, good, period]);

    private static double ShareInTime(Period period, double hour) =>
        hour <= period.FirstStartHour ? 1 : Math.Clamp((period.End - EveningHours - hour) / period.Hours, 0, 1);
}
