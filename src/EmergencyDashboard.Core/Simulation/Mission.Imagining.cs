namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    /// <summary>
    /// A mission at the same open decision, in a world drawn from what headquarters believes. This is how a policy looks ahead.
    /// Its rescued count starts at zero, and it has no disruptions to come.
    /// </summary>
    /// <param name="draw">Numbers 2n and 2n + 1 are mirror images, so that the luck of one offsets the other's.</param>
    public static Mission Imagine(Decision decision, long draw)
    {
        var mission = From(decision.Situation, World.Imagine(decision.Situation, draw), Keep.OutcomeOnly);
        mission._awaitsChoice = mission.Decision.Prepare(decision.TeamIndex);
        return mission;
    }

    /// <summary>The rest of the mission, with its journal, if all goes just as headquarters believes.</summary>
    public static Mission Expect(Situation situation) => From(situation, World.Expected(situation), Keep.Journal);

    private static Mission From(Situation situation, World world, Keep keep)
    {
        var (headquarters, truth) = (situation.CopyHeadquarters(), new GroundTruth(world));
        for (var zone = 0; zone < truth.Zones.Length; zone++)
            truth.Zones[zone].Served = Math.Min(headquarters.Zones[zone].Served, truth.Zones[zone].Need);

        var mission = new Mission(truth, headquarters, new Tally(keep), keep)
        {
            Journal = keep.HasFlag(Keep.Journal) ? new Journal(situation.Region) : null,
            _hoursDrifted = (int)headquarters.Hour,
        };
        for (var team = 0; team < headquarters.Teams.Length; team++)
            mission._dueHours[team] = mission.DueHourOf(headquarters.Teams[team]);
        return mission;
    }

    private double DueHourOf(in TeamStatus team) =>
        team.Activity switch
        {
            TeamActivity.Lost => Never,
            TeamActivity.Waiting when !team.HasNews => Never,
            TeamActivity.DrivingToMiddle => team.SinceHour + (Region.Roads[team.Link].Hours / 2),
            TeamActivity.DrivingFromMiddle or TeamActivity.DrivingBack => team.SinceHour
                + Region.Roads[team.Link].Hours,
            TeamActivity.Loading => team.SinceHour + Region.LoadHours(team.LoadPoint),
            TeamActivity.Working => Math.Max(
                Hour,
                team.SinceHour + (Situation.PeopleToWorkThrough(team) * HoursPerPersonAtTarget(team))
            ),
            _ => Hour,
        };
}
