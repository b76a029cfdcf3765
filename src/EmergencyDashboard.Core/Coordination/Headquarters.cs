using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Coordination;

/// <summary>Knows what it has been told, and nothing else. It changes only by applying reports.</summary>
internal sealed class Headquarters
{
    private readonly HeadquartersState _state;
    private readonly OrderBook _orders;
    private readonly TeamTracker _teams;
    private readonly Assignments _assignments;
    private readonly NeedTracker _needs;

    /// <param name="state">It takes this over.</param>
    public Headquarters(HeadquartersState state, Journal? journal = null)
    {
        _state = state;
        Journal = journal;
        _orders = new OrderBook(state, journal);
        _teams = new TeamTracker(state, journal, _orders);
        _assignments = new Assignments(state, journal, _orders, _teams);
        _needs = new NeedTracker(state, journal, _orders, _teams);
    }

    public Situation Situation => _orders.Situation;
    public Journal? Journal { get; }
    public int OrderCount => _orders.Count;

    public Headquarters Copy(bool keepsJournal)
    {
        var copy = new Headquarters(Situation.CopyState(), keepsJournal ? Journal?.Copy() : null);
        copy._orders.Count = _orders.Count;
        copy._assignments.Interrupted = _assignments.Interrupted;
        return copy;
    }

    /// <summary>Takes reports in the order of their times.</summary>
    /// <returns>The teams that have something else to do now. The next report overwrites the list.</returns>
    public ReadOnlySpan<int> Apply<TReport>(Hours at, TReport report)
        where TReport : IReport
    {
        _state.Hour = at.Value;
        _orders.ChangedTeams.Clear();
        switch (report)
        {
            case Report.TimePassed:
                break;
            case Order order:
                _assignments.Issue(order);
                break;
            case StandBy standBy:
                _assignments.Rest(standBy);
                break;
            case AskAgain order:
                _assignments.Postpone(order.Team);
                break;
            case Report.OrdersWanted wanted:
                _assignments.TakeBackTask(wanted.Team);
                break;
            case Report.TeamJoined joined:
                _assignments.Enlist(joined.Team);
                break;
            case Report.TeamLost lost:
                _assignments.Lose(lost.Team);
                break;
            case Report.LinkSeen seen:
                _teams.ReachMiddle(seen.Team, seen.IsClosed);
                break;
            case Report.ZoneReached reached:
                _teams.ReachZone(reached.Team);
                break;
            case Report.ClearingBegun begun:
                _teams.StartClearing(begun.Team);
                break;
            case Report.ClearingEnded ended:
                _teams.FinishClearing(ended.Team, ended.WasClosed);
                break;
            case Report.Loaded loaded:
                _teams.FinishLoading(loaded.Team);
                break;
            case Report.WorkBegun begun:
                _teams.StartWork(begun.Team);
                break;
            case Report.Progress progress:
                _state.Teams[progress.Team].HandedOut = progress.HandedOut;
                break;
            case Report.OrderStretched stretched:
                _orders.SetSize(stretched.Team, stretched.People);
                _orders.ChangedTeams.Add(stretched.Team);
                break;
            case Report.OrderHandedOut done:
                _needs.FinishOrder(done.Team);
                break;
            case Report.JobEnded job:
                _needs.FinishJob(job);
                break;
            case Report.QueueCounted counted:
                _needs.Count(counted);
                break;
            case Report.Assessed assessed:
                _needs.Assess(assessed);
                break;
            case Report.CrowdSeen crowd:
                _needs.NoteCrowd(crowd);
                break;
            case Report.SurgeAnnounced surge:
                _needs.AddNeed(surge);
                break;
            case Report.HourOfDriftPassed:
                _needs.AgeBeliefs();
                break;
            case Report.AllRevealed all:
                _needs.Reveal(all);
                break;
            case Report.RoadAnnounced road:
                Journal?.LinkChanged(at.Value, road.Link, road.IsClosed, announced: true);
                _state.KnownLinks.Learn(road.Link, road.IsClosed);
                _teams.SpreadNews();
                break;
            case Report.StockChanged stock:
                var changed = _state.Stock.Change(stock.Point, stock.Change);
                Journal?.StockChanged(at.Value, stock.Point, stock.Change, changed, _state.Stock.Free[stock.Point]);
                _teams.SpreadNews();
                break;
            case Report.Note note:
                Journal?.Message(at.Value, note.Text);
                break;
            default:
                throw new UnknownCaseException(report);
        }

        return CollectionsMarshal.AsSpan(_orders.ChangedTeams);
    }
}
