using EmergencyDashboard.Allocation.Outlooks;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>The part of the program that keeps each store from sending more than it has had.</summary>
internal sealed class StockRows
{
    // Stock that comes later than this before midnight is left for the next day.
    private const double EveningHours = 6;

    private readonly Outlook _outlook;

    // By store, good and period.
    private readonly int[,,] _sent;
    private readonly double[,,] _coming;

    public StockRows(LinearProgram program, Outlook outlook)
    {
        _outlook = outlook;
        var (stores, goods, periods) = (outlook.Region.PointZones.Length, outlook.Region.Basket.Count, outlook.Periods.Length);
        _coming = new double[stores, goods, periods + 1];
        foreach (var stock in outlook.Stock)
        {
            var at = outlook.Periods.Count(period => period.End <= stock.Hour);
            var share = at == periods || outlook.IsBestCase ? 1 : ShareInTime(outlook.Periods[at], stock.Hour);
            _coming[stock.Point, stock.Good, at] += share * stock.Kg;
            _coming[stock.Point, stock.Good, Math.Min(periods, at + 1)] += (1 - share) * stock.Kg;
        }

        _sent = new int[stores, goods, periods];
        for (var store = 0; store < stores; store++)
        {
            for (var good = 0; good < goods; good++)
            {
                for (var period = periods - 1; period >= 0; period--)
                {
                    var row = _sent[store, good, period] = program.AddRow(_coming[store, good, period]);
                    if (period + 1 < periods)
                        program.AddColumn(0, double.PositiveInfinity, (row, 1), (_sent[store, good, period + 1], -1));
                }
            }
        }
    }

    public void AddUses(Lane lane, int good, int period, List<(int Row, double Amount)> uses)
    {
        uses.Add((_sent[lane.Store, good, period], 1));
        if (lane.Hub is not { } hub)
            return;
        var late = _outlook.IsBestCase ? 0 : Math.Clamp((Tune.Late * lane.LeadDays) - Tune.Late0, 0, 1) * Math.Min(1, 24 / _outlook.Periods[period].Hours);
        uses.Add((_sent[hub, good, period], late - 1));
        if (period + 1 < _outlook.Periods.Length)
            uses.Add((_sent[hub, good, period + 1], -late));
    }

    /// <summary>
    /// A good's stock at its prices, as far as that belongs to one period. Stock that runs out limits the days from its
    /// coming to then, so each lot's worth is spread evenly over the periods for which its price holds.
    /// </summary>
    public double WorthOfStock(LinearProgram program, int good, int period)
    {
        var periods = _outlook.Periods;
        var worth = 0.0;
        for (var store = 0; store < _sent.GetLength(0); store++)
        {
            var price = program.PriceOf(_sent[store, good, period]);
            int[] alike = [.. Enumerable.Range(0, periods.Length).Where(other => Math.Abs(program.PriceOf(_sent[store, good, other]) - price) <= 1e-6 * price)];
            worth += price * alike.Sum(other => _coming[store, good, other]) * periods[period].Hours / alike.Sum(other => periods[other].Hours);
        }

        return worth;
    }

    public double PriceOf(LinearProgram program, int store, int good, int period) => program.PriceOf(_sent[store, good, period]);

    private static double ShareInTime(Period period, double hour) =>
        hour <= period.FirstStartHour ? 1 : Math.Clamp((period.End - EveningHours - hour) / period.Hours, 0, 1);
}
