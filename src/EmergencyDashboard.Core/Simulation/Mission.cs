using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// One response in one world. This part is the clock, which jumps from event to event;
/// the other parts hold the rules for orders, driving, work and disruptions.
/// </summary>
internal sealed partial class Mission
{
    private const double Never = double.PositiveInfinity;

    private readonly Headquarters _headquarters;
    private readonly MissionCounters _counters;
    private readonly Recording _recording;

    // When each team's next event is due. It depends on the world, so headquarters does not hold it.
    private double[] _dueHours;
    private ImmutableArray<Disruption> _script = [];
    private bool _withAssessment;
    private int _nextDisruption;
    private int _hoursDrifted;
    private bool _awaitsChoice;
    private bool _isOutOfTime;

    public Mission(PreparedScenario prepared, World world, Recording recording)
        : this(
            new GroundTruth(world),
            new Headquarters(prepared.Region, prepared.Teams, prepared.UnexploredLinks),
            new MissionCounters(recording),
            recording
        )
    {
        _script = prepared.Script;
        _withAssessment = prepared.WithAssessment;
        Journal = recording.HasFlag(Recording.Journal) ? new Journal(Region) : null;
    }

    private Mission(GroundTruth truth, Headquarters headquarters, MissionCounters counters, Recording recording)
    {
        Region = headquarters.Region;
        Truth = truth;
        _headquarters = headquarters;
        _counters = counters;
        _recording = recording;
        _dueHours = new double[headquarters.Teams.Length];
        Situation = new Situation(headquarters);
        Decision = new Decision(Situation);
    }

    public Region Region { get; }
    public GroundTruth Truth { get; }
    public Situation Situation { get; }

    /// <summary>The open question, once <see cref="RunToDecision"/> has returned true.</summary>
    public Decision Decision { get; }

    public Journal? Journal { get; private init; }

    public double Hour => _headquarters.Hour;
    public double LastEventHour { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// Infinite when nothing more can happen. Work that would end too late makes the horizon an event.
    /// </summary>
    public double NextEventHour => _awaitsChoice ? Hour : Next().Hour;
    public bool AwaitsChoice => _awaitsChoice;
    public bool IsOutOfTime => _isOutOfTime;
    public bool IsFinished => NextEventHour == Never;

    private double NextDriftHour => Region.Demand.DriftSigma > 0 ? _hoursDrifted + 1 : Never;

    private enum EventSource
    {
        Disruption,
        Drift,
        Team,
        Horizon,
    }

    public Measures Measure()
    {
        var deliveredKg = _headquarters.Stock.DeliveredKg;
        foreach (ref readonly var team in Situation.Teams)
            deliveredKg += HandedOut(team) * Region.KgPerPerson;
        return Measures.Of(TruthSoFar(), deliveredKg, _counters);
    }

    /// <summary>An independent mission that goes on from here exactly as this one would.</summary>
    public Mission Copy(Recording recording = Recording.OutcomeOnly)
    {
        var copy = new Mission(
            new GroundTruth(Truth),
            new Headquarters(_headquarters),
            _counters.Copy(recording),
            recording
        )
        {
            Journal = recording.HasFlag(Recording.Journal) ? Journal?.Copy() : null,
            _withAssessment = _withAssessment,
            LastEventHour = LastEventHour,
            _dueHours = [.. _dueHours],
            _script = _script,
            _nextDisruption = _nextDisruption,
            _hoursDrifted = _hoursDrifted,
            _awaitsChoice = _awaitsChoice,
            _isOutOfTime = _isOutOfTime,
            _interrupted = _interrupted,
        };
        copy.Decision.Cancellation = Decision.Cancellation;
        if (_awaitsChoice)
            copy.Decision.Prepare(Decision.TeamIndex);
        return copy;
    }

    public void RunToEnd(IPolicy policy) => RunUntil(Never, policy);

    /// <summary>Plays every event up to and including a finite hour, and leaves the clock there.</summary>
    public void AdvanceTo(double hour, IPolicy policy)
    {
        RunUntil(hour, policy);
        _headquarters.Hour = Math.Clamp(hour, Hour, Region.HorizonHours);
    }

    /// <summary>
    /// Plays events until a team needs a choice (true), or none is left up to the given hour (false).
    /// </summary>
    public bool RunToDecision(double untilHour = Never)
    {
        while (!_awaitsChoice)
        {
            var (hour, source, team) = Next();
            if (hour == Never || hour > untilHour)
                return false;
            _headquarters.Hour = LastEventHour = hour;
            switch (source)
            {
                case EventSource.Disruption:
                    Apply(_script[_nextDisruption++]);
                    break;
                case EventSource.Drift:
                    Drift();
                    break;
                case EventSource.Team:
                    Step(team);
                    break;
                case EventSource.Horizon:
                    RunOutOfTime();
                    break;
            }
        }

        return true;
    }

    private void RunUntil(double hour, IPolicy policy)
    {
        Brief(policy);
        while (RunToDecision(hour))
            Decide(policy);
    }

    // Ties go to disruptions, then drift, then teams in the order of TeamKind, then in listed order.
    private (double Hour, EventSource Source, int Team) Next()
    {
        if (_isOutOfTime)
            return (Never, default, 0);
        var teams = _headquarters.Teams;
        var teamHour = Never;
        var first = 0;
        for (var team = 0; team < teams.Length; team++)
        {
            var due = _dueHours[team];
            if (due < teamHour || (due == teamHour && teams[team].Kind < teams[first].Kind))
            {
                teamHour = due;
                first = team;
            }
        }

        var disruptionHour = _nextDisruption < _script.Length ? _script[_nextDisruption].AtHour : Never;
        var driftHour = NextDriftHour;
        var hour = Math.Min(teamHour, Math.Min(disruptionHour, driftHour));
        if (hour > Region.HorizonHours)
            return (teamHour == Never ? Never : Region.HorizonHours, EventSource.Horizon, 0);
        return (
            hour,
            hour == disruptionHour ? EventSource.Disruption
            : hour == driftHour ? EventSource.Drift
            : EventSource.Team,
            first
        );
    }

    private void Step(int team)
    {
        switch (_headquarters.Teams[team].Activity)
        {
            case TeamActivity.Free or TeamActivity.Waiting:
                AskForOrders(team);
                break;
            case TeamActivity.DrivingToMiddle:
                ReachMiddle(team);
                break;
            case TeamActivity.DrivingFromMiddle:
                ReachFarEnd(team);
                break;
            case TeamActivity.DrivingBack:
                SetActivity(team, TeamActivity.Free, Hour);
                break;
            case TeamActivity.Flying:
                Land(team);
                break;
            case TeamActivity.Clearing:
                FinishClearing(team);
                break;
            case TeamActivity.Loading:
                FinishLoading(team);
                break;
            case TeamActivity.SettingUp:
                StartWork(team);
                break;
            case TeamActivity.Working:
                FinishWork(team);
                break;
        }
    }

    private void SetActivity(int team, TeamActivity activity, double dueHour)
    {
        _headquarters.Teams[team].Activity = activity;
        _headquarters.Teams[team].HasNews = false;
        _dueHours[team] = dueHour;
        Journal?.Timeline.Record(Hour, _headquarters.Teams[team]);
    }

    /// <summary>
    /// Called whenever the situation changes:
    /// wakes waiting teams, and stops any that were just setting off on a closed route.
    /// </summary>
    private void SpreadNews()
    {
        const double JustNow = 1e-6;
        _headquarters.NewsCount++;
        var teams = _headquarters.Teams;
        for (var index = 0; index < teams.Length; index++)
        {
            ref var team = ref teams[index];
            if (team.Activity == TeamActivity.Waiting)
            {
                _dueHours[index] = Hour;
                team.HasNews = true;
            }
            else if (
                team.Activity == TeamActivity.DrivingToMiddle
                && Hour - team.SinceHour < JustNow
                && !CanCarryOn(team)
            )
                SetActivity(index, TeamActivity.Free, Hour);
        }
    }

    private void Drift()
    {
        Truth.Drift(Region, ++_hoursDrifted);
        RetimeAllHandingOut();
        if (IsRevealed)
        {
            Reveal();
            return;
        }

        var anyDueAgain = false;
        foreach (ref var zone in _headquarters.Zones.AsSpan())
            anyDueAgain |= zone.RecordAnHourOfDrift(Region.Demand.DriftSigma);
        if (anyDueAgain)
            SpreadNews();
    }

    private void RunOutOfTime()
    {
        _isOutOfTime = true;
        for (var team = 0; team < _dueHours.Length; team++)
            CutJobShort(team);
        Journal?.OutOfTime(Hour);
    }
}
