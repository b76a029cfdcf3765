using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Services.Playback;

/// <summary>The sides of a mission in one world and on one clock. It knows nothing of real time.</summary>
internal sealed class MissionPlayer
{
    private const string Input = "disruption";

    // The hours of the latest disruption that was to happen at once, and of the latest such that headquarters hears of.
    private double? _disruptedHour;
    private double _newsHour;

    /// <param name="record">By side: the answers that its decisions have already had.</param>
    public MissionPlayer(MissionSetup setup, IReadOnlyList<IReadOnlyList<RecordedDecision>>? record = null)
    {
        Setup = setup;
        var firstAdded = setup
            .Added.Select(disruption => disruption.AtHour)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        Sides =
        [
            .. setup
                .Responses()
                .Select(
                    (response, index) =>
                    {
                        var side = setup.Sides[index];
                        var given = record?[index] ?? [];
                        return new SideRunner(
                            response,
                            setup.Seed,
                            side.Policy.Name,
                            given.Concat(
                                side.Inherited.Skip(given.Count).TakeWhile(recorded => recorded.Hour < firstAdded)
                            )
                        );
                    }
                ),
        ];
    }

    public MissionSetup Setup { get; private set; }
    public ImmutableArray<SideRunner> Sides { get; }
    public IEnumerable<Mission> Missions => Sides.Select(side => side.Mission);
    public double Hour => Missions.Max(mission => mission.Hour);
    public bool HasMoved { get; private set; }

    /// <summary>If it is cancelled, a move stops at the decision being worked on, which stays open.</summary>
    public IThinker Thinker { get; set; } = new PlainThinker();

    public bool IsFinished => Missions.All(mission => mission.IsFinished);

    /// <summary>The decision that the mission is waiting for a person to take.</summary>
    public Decision? OpenDecision =>
        Sides[0] is { IsThinking: false, Mission: { AwaitsChoice: true } mission }
        && Setup.ByHand.Contains(mission.Decision.Team.Team.Kind)
            ? mission.Decision
            : null;

    private bool CanMove => !IsFinished && OpenDecision is null;
    private double NextEventHour => Missions.Min(mission => mission.NextEventHour);
    private double Now => Missions.Max(mission => mission.Field.EarliestDisruptionHour);

    /// <summary>A new mission, at its beginning or at the moment where it forks from another.</summary>
    public static MissionPlayer Open(MissionSetup setup)
    {
        var player = new MissionPlayer(setup);
        if (setup.Fork?.Hour is { } hour)
            player.MoveTo(hour);
        return player;
    }

    /// <summary>Goes as far as an hour by the record alone: no policy is asked.</summary>
    public void Retrace(double hour)
    {
        HasMoved = true;
        foreach (var side in Sides)
            side.Retrace(hour);
    }

    /// <summary>
    /// Stops early at the last event, so that a finished mission's clock shows when it ended.
    /// Returns whether it stopped for an event.
    /// </summary>
    public bool AdvanceBy(double hours, Func<MissionEvent, bool>? stopsAt = null)
    {
        var target = Hour + hours;
        while (CanMove && Hour < target)
        {
            int[] before = [.. Missions.Select(mission => mission.Journal?.Events.Count ?? 0)];
            MoveTo(Math.Min(target, NextEventHour));
            if (
                stopsAt is not null
                && Missions.Zip(before).Any(side => side.First.Journal?.Events.Skip(side.Second).Any(stopsAt) == true)
            )
                return true;
        }

        return false;
    }

    /// <summary>Goes to the next moment that adds a line to the log.</summary>
    public void Step() => AdvanceBy(double.PositiveInfinity, entry => !entry.IsHidden);

    public void Finish() => AdvanceBy(double.PositiveInfinity);

    /// <summary>
    /// Has the policies answer what is open at this moment. <see cref="Order"/>, <see cref="Command"/>,
    /// <see cref="Disrupt"/> and <see cref="Fire"/> leave that to this, so that they never wait for a policy.
    /// </summary>
    public void Settle()
    {
        if (HasMoved || _disruptedHour is not null)
            MoveTo(Hour);
    }

    /// <param name="number">
    /// Of the decision, so that an answer that comes twice or late cannot reach the next one.
    /// </param>
    public void Order(int number, int option)
    {
        var decision = Opened(number);
        if (option < Decision.NoOption || option >= decision.Options.Length)
            throw new BadInputException(
                "order",
                $"the options run from 0 to {decision.Options.Length - 1}, and -1 is to wait, but this is {option}."
            );
        Sides[0].Order(option);
        CatchUp();
    }

    /// <summary>The open decision, if it has that number.</summary>
    public Decision Opened(int number) =>
        OpenDecision is { } decision && number == Sides[0].Decisions.Count
            ? decision
            : throw new WrongStateException(
                "order",
                "that decision is not open. It may have been taken in another tab."
            );

    /// <summary>The policy directs every team until the day ends, or an event stops it.</summary>
    public void PassDay(Func<MissionEvent, bool> stopsAt)
    {
        var (byHand, calendar) = (Setup.ByHand, Sides[0].Mission.Region.Calendar);
        Command([]);
        try
        {
            AdvanceBy(calendar.EndOfDay(calendar.DayAt(Hour)) - Hour, stopsAt);
        }
        finally
        {
            Command(byHand);
        }
    }

    /// <summary>Says which kinds of team a person directs from now on.</summary>
    public void Command(ImmutableHashSet<TeamKind> byHand)
    {
        Setup = Setup with { ByHand = byHand };
        if (HasMoved)
            CatchUp();
    }

    /// <summary>Each hits every side now, or at its own hour if it has one.</summary>
    public void Disrupt(params Disruption[] disruptions) => Add(Setup, [.. disruptions.Select(Admit)]);

    /// <summary>At their hour, or now if that has passed. It does not start a mission that has not started.</summary>
    public void DisruptNoSooner(params Disruption[] disruptions)
    {
        if (HasMoved)
            Disrupt([.. disruptions.Select(each => each with { AtHour = Math.Max(each.AtHour, Hour) })]);
        else
            Schedule(Setup, [.. disruptions.Select(Admit)]);
    }

    /// <summary>Makes one of the exercise's cues happen now and not at its hour.</summary>
    public void Fire(int cue)
    {
        if (
            Setup.Script?.Cues.ElementAtOrDefault(cue) is not { FiredAtHour: null } waiting
            || waiting.Disruption.AtHour < Now
        )
            throw new WrongStateException(Input, "it has already happened.");
        var without = Setup with
        {
            Script = Setup.Script with { Cues = Setup.Script.Cues.SetItem(cue, waiting with { FiredAtHour = Now }) },
        };
        var early = Admit(without, waiting.Disruption with { AtHour = 0 });
        foreach (var side in Sides)
            side.Cancel(waiting.Disruption);
        Add(without, [early]);
    }

    /// <summary>Checks a disruption against the mission as it stands, and gives it this hour if it has none.</summary>
    public Disruption Admit(Disruption disruption) => Admit(Setup, disruption);

    private static bool IsInField(Mission mission, string id) =>
        mission.Situation.Teams.ToArray().Any(team => team.Team.Id == id && team.Activity != TeamActivity.Lost);

    private Disruption Admit(MissionSetup setup, Disruption disruption)
    {
        if (disruption.AtHour == 0 || disruption.AtHour == Hour)
            disruption = disruption with { AtHour = Now };
        BadInputException.ThrowIfErrors(Input, ScenarioValidator.Check(setup.Combined, disruption));
        return Objection(disruption, Now) is { } objection
            ? throw new BadInputException(Input, [objection])
            : disruption;
    }

    private void Add(MissionSetup setup, Disruption[] disruptions)
    {
        var now = Now;
        var immediate = Array.FindAll(disruptions, disruption => disruption.AtHour == now);
        Schedule(setup, disruptions);
        if (immediate.Length == 0)
            return;
        _disruptedHour = now;
        if (immediate.Any(disruption => disruption.IsNoticedAtOnce))
            _newsHour = now;
        CatchUp();
    }

    private void Schedule(MissionSetup setup, Disruption[] disruptions)
    {
        Setup = setup with { Added = setup.Added.AddRange(disruptions) };
        foreach (var (runner, side) in Sides.Zip(setup.Sides))
        {
            foreach (var disruption in disruptions.Where(disruption => setup.Reaches(disruption, side)))
                runner.Schedule(disruption);
        }
    }

    private Problem? Objection(Disruption disruption, double now)
    {
        var horizon = Setup.Loaded.Scenario.HorizonHours;
        return disruption switch
        {
            _ when now > horizon => new("", $"the mission's {Words.Duration(horizon)} are over. Restart it first."),
            _ when disruption.AtHour < now => new(
                "atHour",
                $"has passed: the mission is at hour {Words.Number(Hour, 2)}. Leave it out to act now."
            ),
            _ when disruption.AtHour > horizon => new(
                "atHour",
                $"is after the mission's end at hour {Words.Exact(horizon)}."
            ),
            AddTeam added when !Missions.Any(mission => mission.Field.Admits(added.NewTeam)) => new(
                "newTeam.kind",
                "this mission runs without assessment. Switch assessment on first."
            ),
            LoseTeam loss when disruption.AtHour == now && !Missions.Any(mission => IsInField(mission, loss.Team)) =>
                new("team", $"{loss.Team} is not in the field."),
            _ => null,
        };
    }

    /// <summary>Goes as far into this moment as it can without a policy.</summary>
    private void CatchUp()
    {
        if (Sides.Any(side => side.AwaitsStandIn))
            return;
        do Retrace(Math.Max(Hour, _disruptedHour ?? 0));
        while (AnswerForPerson());
    }

    private void MoveTo(double hour)
    {
        foreach (var side in Sides)
            side.PickStandIn(Thinker);
        do
        {
            // While a policy thinks, every side is as far as it gets without one, as a stored mission comes back.
            hour = Math.Max(hour, _disruptedHour ?? 0);
            Retrace(hour);
            foreach (var side in Sides)
                side.MoveTo(hour, kind => !Setup.ByHand.Contains(kind), Thinker);
        } while (AnswerForPerson());
    }

    /// <summary>Takes the open decision if a person should not be asked it, and returns whether it did.</summary>
    private bool AnswerForPerson()
    {
        if (OpenDecision is not { } decision)
            return false;

        // A person who is deciding must hear of a disruption first, and is then asked again.
        if (Hour < _newsHour)
            Sides[0].Postpone();
        else if (TopUps.OptionIn(decision) is { } option)
            Sides[0].TopUp(option);
        else
            return false;
        return true;
    }
}
