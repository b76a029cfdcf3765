using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Field;

/// <summary>
/// Plays the world in place of a real field: its clock jumps from event to event, and headquarters gets the reports.
/// </summary>
internal sealed class FieldSimulator
{
    private const double Never = FieldTeams.Never;
    private const double Instant = 1e-10;

    private readonly bool _withAssessment;
    private ImmutableArray<Disruption> _script;
    private int _nextDisruption;
    private int _hoursDrifted;

    /// <summary>Takes up the teams' tasks wherever headquarters has them.</summary>
    /// <param name="script">In order.</param>
    public FieldSimulator(
        GroundTruth truth,
        Headquarters headquarters,
        ImmutableArray<Disruption> script,
        bool withAssessment
    )
    {
        Teams = FieldTeams.Of(truth, headquarters);
        _script = script;
        _withAssessment = withAssessment;
        _hoursDrifted = (int)Hour;
        for (var team = 0; team < Teams.DueHours.Length; team++)
            Teams.Follow(team);
    }

    /// <summary>A copy that reports to a copy of its headquarters.</summary>
    public FieldSimulator(FieldSimulator other, Headquarters headquarters)
    {
        Teams = FieldTeams.Of(new GroundTruth(other.Teams.Truth), headquarters);
        other.Teams.DueHours.CopyTo(Teams.DueHours);
        _script = other._script;
        _withAssessment = other._withAssessment;
        _nextDisruption = other._nextDisruption;
        _hoursDrifted = other._hoursDrifted;
        LastEventHour = other.LastEventHour;
        IsOutOfTime = other.IsOutOfTime;
    }

    private enum EventSource
    {
        Disruption,
        Drift,
        Team,
        Horizon,
    }

    public FieldTeams Teams { get; }
    public double LastEventHour { get; private set; } = double.NegativeInfinity;
    public bool IsOutOfTime { get; private set; }

    /// <summary>Infinite when nothing more can happen. Work that would end too late makes the horizon an event.</summary>
    public double NextEventHour => Next().Hour;

    /// <summary>
    /// The first hour at which a new disruption can happen. Disruptions win ties, so one that follows this instant's
    /// events belongs to the next instant; written into the scenario at that hour, it gives the same mission.
    /// </summary>
    public double EarliestDisruptionHour => LastEventHour < Hour ? Hour : Hour + Instant;

    private double Hour => Teams.Situation.Hour;

    public bool Admits(Team team) => team.TakesPart(_withAssessment);

    /// <summary>Adds a checked disruption to the script, after any others of the same hour.</summary>
    public void Schedule(Disruption disruption)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(disruption.AtHour, EarliestDisruptionHour);
        _script = _script.Insert(_script.Count(earlier => earlier.AtHour <= disruption.AtHour), disruption);
    }

    /// <summary>Takes a disruption that has not happened yet out of the script.</summary>
    public void Cancel(Disruption disruption) =>
        _script = _script.RemoveAt(_script.IndexOf(disruption, _nextDisruption));

    /// <summary>Plays events until a team wants orders. Null if none does, up to and including that hour.</summary>
    public int? RunToFreeTeam(double untilHour)
    {
        while (Next() is var (hour, source, team) && hour != Never && hour <= untilHour)
        {
            Teams.MoveClockTo(LastEventHour = hour);
            switch (source)
            {
                case EventSource.Team when Teams.Step(team):
                    Teams.Send(new Report.OrdersWanted(team));
                    return team;
                case EventSource.Disruption:
                    new Disruptor(Teams).Apply(_script[_nextDisruption++], _withAssessment);
                    break;
                case EventSource.Drift:
                    new Disruptor(Teams).Drift(++_hoursDrifted);
                    break;
                case EventSource.Horizon:
                    RunOutOfTime();
                    break;
            }
        }

        return null;
    }

    /// <summary>Has a team ask again just after all else that happens at this instant.</summary>
    public void Postpone(int team)
    {
        Teams.Send(new AskAgain(team));
        Teams.DueHours[team] = Hour + Instant;
    }

    // Ties go to disruptions, then drift, then teams in the order of TeamKind, then in listed order.
    private (double Hour, EventSource Source, int Team) Next()
    {
        if (IsOutOfTime)
            return (Never, default, 0);
        var teams = Teams.Situation.Teams;
        var dueHours = Teams.DueHours;
        var teamHour = Never;
        var first = 0;
        for (var team = 0; team < dueHours.Length; team++)
        {
            var due = dueHours[team];
            if (due < teamHour || (due == teamHour && teams[team].Kind < teams[first].Kind))
            {
                teamHour = due;
                first = team;
            }
        }

        var region = Teams.Situation.Region;
        var disruptionHour = _nextDisruption < _script.Length ? _script[_nextDisruption].AtHour : Never;
        var driftHour = region.Demand.DriftSigma > 0 ? _hoursDrifted + 1 : Never;
        var hour = Math.Min(teamHour, Math.Min(disruptionHour, driftHour));
        if (hour > region.HorizonHours)
            return (teamHour == Never ? Never : region.HorizonHours, EventSource.Horizon, 0);
        if (hour == disruptionHour)
            return (hour, EventSource.Disruption, 0);
        return (hour, hour == driftHour ? EventSource.Drift : EventSource.Team, first);
    }

    private void RunOutOfTime()
    {
        IsOutOfTime = true;
        for (var team = 0; team < Teams.DueHours.Length; team++)
            Teams.CutJobShort(team);
        Teams.Journal?.OutOfTime(Hour);
    }
}
