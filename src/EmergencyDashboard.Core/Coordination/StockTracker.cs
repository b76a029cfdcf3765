using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Coordination;

/// <summary>Books what comes to and goes from the supply points, and keeps the list of what is yet to come.</summary>
internal sealed class StockTracker(HeadquartersState state, Journal? journal, OrderBook orders, TeamTracker teams)
{
    public void Change(int point, Load change)
    {
        var changed = state.Stock.Change(point, change);
        journal?.StockChanged(state.Hour, point, change, changed, state.Stock.Free[point]);
        teams.SpreadNews();
    }

    public void Receive(ExpectedStock stock)
    {
        state.Expected = state.Expected.Remove(stock);
        Change(
            stock.Point,
            state.Region.HasGoods ? state.Region.Basket.Only(stock.Good, stock.Kg) : new Load(stock.Kg)
        );
    }

    public void ChangeArrival(Report.ArrivalChanged change)
    {
        ExpectedStock? changed = null;
        if (
            state.Expected.Where(stock => (stock.Point, stock.Good) == (change.Point, change.Good)).Take(1).ToArray()
            is [var next]
        )
        {
            changed = next with { Hour = next.Hour + change.Delay.Value, Kg = change.Instead?.Kg ?? next.Kg };
            var all = state.Expected.Replace(next, changed.Value);
            state.Expected = [.. all.Where(stock => stock.Kg > 0).OrderBy(stock => stock.Hour)];
        }

        journal?.ArrivalChanged(state.Hour, change.Point, change.Good, changed);
        teams.SpreadNews();
    }

    public void FinishLoading(int index)
    {
        ref var team = ref state.Teams[index];
        if (team.Goods?.Carry is { } carry)
            Unload(index, team.LoadPoint, state.Stock.OnBoard[index] - carry);
        var loaded = state.Stock.PutOnBoard(index);
        journal?.Loaded(state.Hour, team, loaded, state.Stock.OnBoard[index]);
        team.LoadPoint = TeamStatus.NoPoint;
        teams.CarryOnOrStop(index);
    }

    public void FinishUnloading(int index)
    {
        ref var team = ref state.Teams[index];
        if (team.Goods is { UnloadPoint: { } point } order)
        {
            Unload(index, point, order.Cargo);
            state.Stock.NoteBrought(point, order.Cargo);
            team.FilledHubs = team.FilledHubs.Push(point);
        }

        orders.Release(index);
        teams.SetActivity(index, TeamActivity.Free);
    }

    private void Unload(int index, int point, Load load)
    {
        var unloaded = state.Stock.Unload(index, point, load);
        if (unloaded.Kg <= ZoneBelief.Negligible)
            return;
        journal?.Unloaded(state.Hour, state.Teams[index], point, unloaded);
        teams.SpreadNews();
    }
}
