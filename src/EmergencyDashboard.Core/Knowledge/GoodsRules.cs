using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// The operational rules with goods. A load is fixed once it is on its way, and what is not needed stays on board,
/// so an order changes only when nobody at its place needs any of it.
/// </summary>
internal sealed class GoodsRules : OperationalRules
{
    public override void FitOrders(OrderBook orders, int zone) => CutOrdersOnTheWay(orders, zone);

    public override bool CutOrdersOnTheWay(OrderBook orders, int zone)
    {
        var situation = orders.Situation;
        var hasChanged = false;
        foreach (var index in TeamsOnTheirWay(situation.Teams, zone))
        {
            var team = situation.Teams[index];
            if (team.Goods is not { Cargo: { Kg: > 0 } cargo } order || IsAnyNeeded(situation, team, cargo))
                continue;
            orders.SetGoods(index, order with { Cargo = Load.None });
            orders.NoteResized(index, cargo);
            hasChanged = true;
        }

        return hasChanged;
    }

    private bool IsAnyNeeded(Situation situation, TeamStatus team, Load cargo) =>
        Enumerable
            .Range(0, situation.Region.Basket.Count)
            .Any(good =>
                cargo[good] > 0
                && situation.PeopleDue(team.Target, good, situation.ExpectedStartHour(team)) > SmallestOrder
            );
}
