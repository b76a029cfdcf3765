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
        var headquarters = decision.Situation.CopyHeadquarters();
        var truth = new GroundTruth(World.Imagine(decision.Situation, draw));
        for (var zone = 0; zone < truth.Zones.Length; zone++) truth.Zones[zone].Served = Math.Min(headquarters.Zones[zone].Served, truth.Zones[zone].Need);

        var mission = new Mission(truth, headquarters, new Tally(Keep.OutcomeOnly), Keep.OutcomeOnly) { _hoursDrifted = (int)headquarters.Hour, _awaitsChoice = true };
        for (var team = 0; team < headquarters.Teams.Length; team++) mission._dueHours[team] = mission.DueHourOf(headquarters.Teams[team]);
        mission.Decision.Prepare(decision.TeamIndex);
        return mission;
    }

    private double DueHourOf(in TeamStatus team) => team.Activity switch
    {
        TeamActivity.Lost => Never,
        TeamActivity.Waiting when !team.HasNews => Never,
        TeamActivity.DrivingToMiddle => team.SinceHour + (Region.Roads[team.Link].Hours / 2),
        TeamActivity.DrivingFromMiddle or TeamActivity.DrivingBack => team.SinceHour + Region.Roads[team.Link].Hours,
        TeamActivity.Working => Math.Max(Hour, team.SinceHour + (Situation.PeopleToWorkThrough(team) * HoursPerPersonAtTarget(team))),
        _ => Hour,
    };
}
