using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Live;

/// <summary>The sides of a mission in one world and on one clock. It knows nothing of real time.</summary>
internal sealed class Stage
{
    private const string Input = "disruption";

    private readonly ImmutableArray<Response> _responses;

    public Stage(MissionSetup setup)
    {
        Setup = setup;
        _responses = setup.Responses();
        Missions = [.. _responses.Select(response => response.Operation.Start(setup.Seed, Keep.Reasons))];
    }

    public MissionSetup Setup { get; private set; }
    public ImmutableArray<Mission> Missions { get; }
    public double Hour => Missions[0].Hour;
    public bool IsFinished => Missions.All(mission => mission.IsFinished);

    private double NextEventHour => Missions.Min(mission => mission.NextEventHour);
    private int EventCount => Missions.Sum(mission => mission.Journal?.Events.Count(entry => !entry.IsHidden) ?? 0);

    /// <summary>A side's mission as it stands, for another thread to work on.</summary>
    public (Mission Mission, IPolicy Policy) Copy(int side) => (Missions[side].Copy(), _responses[side].Policy);

    /// <summary>Stops early at the last event, so that a finished mission's clock shows when it ended.</summary>
    public void AdvanceBy(double hours)
    {
        var target = Hour + hours;
        while (!IsFinished && Hour < target) MoveTo(Math.Min(target, NextEventHour));
    }

    /// <summary>Goes to the next moment that adds a line to the log.</summary>
    public void Step()
    {
        var before = EventCount;
        while (!IsFinished && EventCount == before) MoveTo(NextEventHour);
    }

    /// <summary>Hits every side now, or at the disruption's own hour if it has one.</summary>
    public void Disrupt(Disruption disruption)
    {
        var now = Missions.Max(mission => mission.EarliestDisruptionHour);
        var isImmediate = disruption.AtHour == 0 || disruption.AtHour == Hour;
        if (isImmediate) disruption = disruption with { AtHour = now };
        BadInputException.ThrowIfErrors(Input, ScenarioValidator.Check(Setup.Combined, disruption));
        if (Objection(disruption, now) is { } objection) throw new BadInputException(Input, [objection]);

        Setup = Setup with { Added = Setup.Added.Add(disruption) };
        foreach (var mission in Missions) mission.Schedule(disruption);
        if (isImmediate) MoveTo(now);
    }

    private Problem? Objection(Disruption disruption, double now)
    {
        var horizon = Setup.Loaded.Scenario.HorizonHours;
        return disruption switch
        {
            _ when now > horizon => new("", $"the mission's {Words.Duration(horizon)} are over. Restart it first."),
            _ when disruption.AtHour < now => new("atHour", $"has passed: the mission is at hour {Words.Number(Hour, 2)}. Leave it out to act now."),
            _ when disruption.AtHour > horizon => new("atHour", $"is after the mission's end at hour {Words.Exact(horizon)}."),
            AddTeam added when !Missions.Any(mission => mission.Admits(added.NewTeam)) =>
                new("newTeam.kind", "this mission runs without assessment. Switch assessment on first."),
            LoseTeam loss when disruption.AtHour == now && !Missions.Any(mission => IsInField(mission, loss.Team)) =>
                new("team", $"{loss.Team} is not in the field."),
            _ => null,
        };
    }

    private static bool IsInField(Mission mission, string id) =>
        mission.Situation.Teams.ToArray().Any(team => team.Team.Id == id && team.Activity != TeamActivity.Lost);

    private void MoveTo(double hour)
    {
        foreach (var (mission, response) in Missions.Zip(_responses)) mission.AdvanceTo(hour, response.Policy);
    }
}
