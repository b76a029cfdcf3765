using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Services.Playback;

/// <summary>Shows and stores a mission between the decisions of a long move.</summary>
internal interface IMoveWatcher
{
    bool IsDue { get; }

    void Look();
}

/// <summary>The sides of a mission in one world and on one clock. It knows nothing of real time.</summary>
internal sealed class MissionPlayer
{
    private const string Input = "disruption";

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

    /// <summary>Stops a move at the decision that a policy is working on, which then stays open.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Hears of the progress of a long move.</summary>
    public IMoveWatcher? Watcher { get; set; }
    public bool IsFinished => Missions.All(mission => mission.IsFinished);

    /// <summary>The decision that the mission is waiting for a person to take.</summary>
    public Decision? OpenDecision =>
        Sides[0].Mission is { AwaitsChoice: true } mission && Setup.ByHand.Contains(mission.Decision.Team.Team.Kind)
            ? mission.Decision
            : null;

    private bool CanMove => !IsFinished && OpenDecision is null;
    private double NextEventHour => Missions.Min(mission => mission.NextEventHour);
    private double Now => Missions.Max(mission => mission.EarliestDisruptionHour);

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
            side.MoveTo(hour, _ => false);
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
            Cancellation.ThrowIfCancellationRequested();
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

    /// <param name="number">
    /// Of the decision, so that an answer that comes twice or late cannot reach the next one.
    /// </param>
    public void Order(int number, int option)
    {
        if (OpenDecision is not { } decision || number != Sides[0].Decisions.Count)
            throw new WrongStateException("order", "that decision is not open. It may have been taken in another tab.");
        if (option < Decision.NoOption || option >= decision.Options.Length)
            throw new BadInputException(
                "order",
                $"the options run from 0 to {decision.Options.Length - 1}, and -1 is to wait, but this is {option}."
            );
        Sides[0].Order(option);
        MoveTo(Hour);
    }

    /// <summary>Says which kinds of team a person directs from now on.</summary>
    public void Command(ImmutableHashSet<TeamKind> byHand)
    {
        Setup = Setup with { ByHand = byHand };
        if (HasMoved)
            MoveTo(Hour);
    }

    /// <summary>Hits every side now, or at the disruption's own hour if it has one.</summary>
    public void Disrupt(Disruption disruption) => Add(Setup, Admit(disruption));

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
        Add(without, early);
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

    private void Add(MissionSetup setup, Disruption disruption)
    {
        var isImmediate = disruption.AtHour == Now;
        Setup = setup with { Added = setup.Added.Add(disruption) };
        foreach (var side in Sides)
            side.Schedule(disruption);
        if (!isImmediate)
            return;
        MoveTo(disruption.AtHour);

        // A person who is deciding must hear of it first, and is then asked again.
        while (disruption.IsNoticedAtOnce && OpenDecision is not null && Hour < disruption.AtHour)
        {
            Sides[0].Postpone();
            MoveTo(disruption.AtHour);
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
            AddTeam added when !Missions.Any(mission => mission.Admits(added.NewTeam)) => new(
                "newTeam.kind",
                "this mission runs without assessment. Switch assessment on first."
            ),
            LoseTeam loss when disruption.AtHour == now && !Missions.Any(mission => IsInField(mission, loss.Team)) =>
                new("team", $"{loss.Team} is not in the field."),
            _ => null,
        };
    }

    private void MoveTo(double hour)
    {
        HasMoved = true;
        try
        {
            foreach (var side in Sides)
                side.MoveTo(hour, IsPolicys, Cancellation);
        }
        catch (Exception stop) when (stop is OperationCanceledException or MissionTooLongException)
        {
            Retrace(hour);
            throw;
        }

        bool IsPolicys(TeamKind kind)
        {
            if (Watcher?.IsDue == true)
            {
                // With every side as far as it gets without its policy, the mission is as a stored one comes back.
                Retrace(hour);
                Watcher.Look();
            }

            return !Setup.ByHand.Contains(kind);
        }
    }
}
