using EmergencyDashboard.Allocation.Outlooks;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>The part of the program that holds a fleet to its hours.</summary>
internal sealed class FleetRows
{
    private readonly Outlook _outlook;
    private readonly FleetOutlook _fleet;

    // By budget and period.
    private readonly int[][] _hours;

    // By period and good. Each person comes once, so handing out takes as long as it does for the good that most get.
    private readonly int[][] _handingOut;

    public FleetRows(LinearProgram program, Outlook outlook, FleetOutlook fleet)
    {
        (_outlook, _fleet) = (outlook, fleet);
        _hours = [.. fleet.Budgets.Select(budget => budget.Hours.Select(program.AddRow).ToArray())];
        _handingOut =
        [
            .. outlook.Periods.Select(_ => outlook.Region.Basket.Goods.Select(_ => program.AddRow(0)).ToArray()),
        ];
        for (var period = 0; period < outlook.Periods.Length; period++)
        {
            var work = _hours.Where((_, budget) => fleet.Budgets[budget].IsWork).Select(rows => (rows[period], 1.0));
            program.AddColumn(0, double.PositiveInfinity, [.. work, .. _handingOut[period].Select(row => (row, -1.0))]);
            foreach (
                var (at, budget) in fleet.Budgets.Index().Where(each => each.Item.MostCarriedOver > 0 && period > 0)
            )
                program.AddColumn(0, budget.MostCarriedOver, (_hours[at][period - 1], 1), (_hours[at][period], -1));
        }
    }

    public bool WorksIn(int period) => _outlook.IsBestCase || _fleet.Budgets.All(budget => budget.Hours[period] > 0);

    public void AddUses(Lane lane, int good, int period, List<(int Row, double Amount)> uses)
    {
        for (var budget = 0; budget < _hours.Length; budget++)
            uses.Add((_hours[budget][period], lane.HoursPerKg[budget]));
        if (lane.Place is { } place)
            uses.Add(
                (
                    _handingOut[period][good],
                    _fleet.Fleet.Team.HoursPerPerson
                        * _outlook.Places[place].ServiceFactor
                        / _outlook.Region.Basket[good].KgPerPerson
                )
            );
    }

    public double[] PricesOf(LinearProgram program, int period) =>
        [.. _hours.Select(rows => program.PriceOf(rows[period]))];

    /// <summary>Its hours in a period, at their price.</summary>
    public double WorthOfHours(LinearProgram program, int period) =>
        _fleet.Budgets.Select((budget, at) => budget.Hours[period] * program.PriceOf(_hours[at][period])).Sum();
}
