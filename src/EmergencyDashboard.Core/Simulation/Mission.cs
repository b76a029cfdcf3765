using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// One response in one world. It joins the three parts: the field reports to headquarters, the dispatcher reads the
/// situation there, and its orders go back to the field.
/// </summary>
internal sealed class Mission
{
    private const double Never = FieldTeams.Never;

    private readonly Headquarters _headquarters;
    private readonly Dispatcher _dispatcher;

    // At each decision: rescued so far plus the policy's estimate of the rest.
    private List<double>? _forecasts;

    private Mission(Headquarters headquarters, FieldSimulator field, Recording recording)
    {
        _headquarters = headquarters;
        _dispatcher = new Dispatcher(Situation, Journal is not null, recording.HasFlag(Recording.Reasons));
        Field = field;
    }

    public FieldSimulator Field { get; }
    public GroundTruth Truth => Field.Teams.Truth;
    public Situation Situation => _headquarters.Situation;
    public Region Region => Situation.Region;
    public Journal? Journal => _headquarters.Journal;

    /// <summary>The open question, once <see cref="RunToDecision"/> has returned true.</summary>
    public Decision Decision => _dispatcher.Decision;
    public bool AwaitsChoice { get; private set; }
    public double Hour => Situation.Hour;

    /// <inheritdoc cref="FieldSimulator.NextEventHour"/>
    public double NextEventHour => AwaitsChoice ? Hour : Field.NextEventHour;
    public bool IsFinished => NextEventHour == Never;

    public static Mission Start(PreparedScenario prepared, World world, Recording recording)
    {
        var journal = recording.HasFlag(Recording.Journal) ? new Journal(prepared.Region) : null;
        var headquarters = new Headquarters(new HeadquartersState(prepared.Region, prepared.Teams), journal);
        var field = new FieldSimulator(new GroundTruth(world), headquarters, prepared.Script, prepared.WithAssessment);
        return new Mission(headquarters, field, recording)
        {
            _forecasts = recording.HasFlag(Recording.Forecasts) ? [] : null,
        };
    }

    /// <summary>
    /// A mission at the same open decision, in a world drawn from what headquarters believes. This is how a policy
    /// looks ahead. Its rescued count starts at zero, and it has no disruptions to come.
    /// </summary>
    /// <param name="draw">Numbers 2n and 2n + 1 are mirror images, so that the luck of one offsets the other's.</param>
    public static Mission Imagine(Decision decision, long draw)
    {
        var situation = decision.Situation;
        var headquarters = new Headquarters(situation.CopyState());
        var truth = GroundTruth.After(situation, World.Imagine(situation, draw));
        var field = new FieldSimulator(truth, headquarters, script: [], withAssessment: false);
        var mission = new Mission(headquarters, field, Recording.OutcomeOnly);
        mission.Decision.Cancellation = decision.Cancellation;
        mission.AwaitsChoice = mission.Decision.Prepare(decision.TeamIndex);
        return mission;
    }

    /// <summary>The rest of the mission, with its journal, if all goes just as headquarters believes.</summary>
    /// <param name="foreseen">Disruptions to count on, in order. Every team that they add takes part.</param>
    public static Mission Expect(Situation situation, IEnumerable<Disruption>? foreseen = null)
    {
        // A report that confirms a forecast must not move those of its neighbours.
        var state = situation.CopyState();
        foreach (ref var zone in state.Zones.AsSpan())
            zone.AreaSlope = 0;
        var headquarters = new Headquarters(state, new Journal(situation.Region));
        var truth = GroundTruth.After(situation, World.Expected(situation));
        var field = new FieldSimulator(truth, headquarters, [.. foreseen ?? []], withAssessment: true);
        return new Mission(headquarters, field, Recording.Journal);
    }

    /// <summary>An independent mission that goes on from here exactly as this one would.</summary>
    public Mission Copy(Recording recording = Recording.OutcomeOnly)
    {
        var headquarters = _headquarters.Copy(recording.HasFlag(Recording.Journal));
        var copy = new Mission(headquarters, new FieldSimulator(Field, headquarters), recording)
        {
            _forecasts = recording.HasFlag(Recording.Forecasts) ? _forecasts?.ToList() : null,
        };
        copy.Decision.Cancellation = Decision.Cancellation;
        copy.AwaitsChoice = AwaitsChoice;
        if (AwaitsChoice)
            copy.Decision.Prepare(Decision.TeamIndex);
        return copy;
    }

    public Measures Measure() => Measures.Of(Field.Teams, _forecasts);

    /// <summary>Call it before the first move, so that a policy that sees the world has it from the start.</summary>
    public void Brief(IPolicy policy)
    {
        if (!policy.SeesTheWorld || Situation.IsRevealed)
            return;
        new Disruptor(Field.Teams).Reveal();
        AwaitsChoice = AwaitsChoice && Decision.Prepare(Decision.TeamIndex);
    }

    public void RunToEnd(IPolicy policy) => RunUntil(Never, policy);

    /// <summary>Plays every event up to and including a finite hour, and leaves the clock there.</summary>
    public void AdvanceTo(double hour, IPolicy policy)
    {
        RunUntil(hour, policy);
        Field.Teams.MoveClockTo(Math.Clamp(hour, Hour, Region.HorizonHours));
    }

    /// <summary>Plays events until a team needs a choice (true), or none is left up to that hour (false).</summary>
    public bool RunToDecision(double untilHour = Never)
    {
        while (!AwaitsChoice && Field.RunToFreeTeam(untilHour) is { } team)
        {
            AwaitsChoice = Decision.Prepare(team);
            if (!AwaitsChoice)
                Field.Teams.Send(_dispatcher.LeaveIdle());
        }

        return AwaitsChoice;
    }

    /// <summary>Has a policy answer the open <see cref="Decision"/>.</summary>
    public void Decide(IPolicy policy)
    {
        CheckLimits();
        var answer = _dispatcher.Ask(policy);
        _forecasts?.Add(Truth.Rescued + policy.Forecast(Decision, answer.Choice));
        Take(answer.Option, answer.Rationale);
    }

    /// <summary>Call it before asking a policy. Decisions on record are not held to the limits.</summary>
    public void CheckLimits()
    {
        Decision.Cancellation.ThrowIfCancellationRequested();
        if (_headquarters.OrderCount >= ScenarioLimits.MostOrders)
            throw new MissionTooLongException(Hour, ScenarioLimits.MostOrders, "orders");
        if (Situation.DecisionCount >= ScenarioLimits.MostDecisions)
            throw new MissionTooLongException(Hour, ScenarioLimits.MostDecisions, "decisions");
    }

    /// <summary>Answers the open <see cref="Decision"/> with an option's index, or one of its constants.</summary>
    public void Choose(int choice, Rationale? rationale = null)
    {
        if (choice != Decision.AfterTheNews)
        {
            Take(Decision.OptionAt(choice), rationale);
            return;
        }

        AwaitsChoice = false;
        Field.Postpone(Decision.TeamIndex);
    }

    /// <param name="option">One that the open decision offers, or waiting.</param>
    public void Take(in Option option, Rationale? rationale = null)
    {
        if (!AwaitsChoice)
            throw new InvalidOperationException("No team is waiting for a decision.");
        AwaitsChoice = false;
        if (option.IsWait)
            Field.Teams.Send(_dispatcher.HoldBack(rationale));
        else
            Field.Teams.Send(_dispatcher.OrderFor(option, rationale));
    }

    private void RunUntil(double hour, IPolicy policy)
    {
        Brief(policy);
        while (RunToDecision(hour))
            Decide(policy);
    }
}
