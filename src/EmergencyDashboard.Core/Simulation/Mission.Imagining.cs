using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    /// <summary>
    /// A mission at the same open decision, in a world drawn from what headquarters believes.
    /// This is how a policy looks ahead.
    /// Its rescued count starts at zero, and it has no disruptions to come.
    /// </summary>
    /// <param name="draw">Numbers 2n and 2n + 1 are mirror images, so that the luck of one offsets the other's.</param>
    public static Mission Imagine(Decision decision, long draw)
    {
        var situation = decision.Situation;
        var world = World.Imagine(situation, draw);
        if (situation.KnowsPace && situation.Region.ServiceSigma > 0)
            world = world with
            {
                ServiceFactor = [.. Enumerable.Range(0, world.Need.Length).Select(situation.ServiceFactor)],
            };
        var mission = From(situation, world, Recording.OutcomeOnly);
        mission.Decision.Cancellation = decision.Cancellation;
        mission._awaitsChoice = mission.Decision.Prepare(decision.TeamIndex);
        return mission;
    }

    /// <summary>The rest of the mission, with its journal, if all goes just as headquarters believes.</summary>
    /// <param name="foreseen">Disruptions to count on, in order. Every team that they add takes part.</param>
    public static Mission Expect(Situation situation, IEnumerable<Disruption>? foreseen = null)
    {
        var mission = From(situation, World.Expected(situation), Recording.Journal);
        mission._script = [.. foreseen ?? []];
        mission._withAssessment = true;

        // A report that confirms a forecast must not move those of its neighbours.
        foreach (ref var zone in mission._headquarters.Zones.AsSpan())
            zone.AreaSlope = 0;
        return mission;
    }

    private static Mission From(Situation situation, World world, Recording recording)
    {
        var headquarters = situation.CopyHeadquarters();
        var truth = new GroundTruth(world);
        for (var zone = 0; zone < truth.Zones.Length; zone++)
        {
            var supplied = headquarters.Zones[zone].Served;
            var isKnownToBeUseful = situation.Region.Rules.SupplyTeamsSee;
            truth.Zones[zone].Served = isKnownToBeUseful ? supplied : Math.Min(supplied, truth.Zones[zone].Need);
        }

        var mission = new Mission(truth, headquarters, new MissionCounters(recording), recording)
        {
            Journal = recording.HasFlag(Recording.Journal) ? new Journal(situation.Region) : null,
            _hoursDrifted = (int)headquarters.Hour,
        };
        for (var team = 0; team < headquarters.Teams.Length; team++)
            mission._dueHours[team] = mission.DueHourOf(headquarters.Teams[team]);
        mission.RetimeAllHandingOut();
        return mission;
    }

    private double DueHourOf(in TeamStatus team) =>
        team.Activity switch
        {
            TeamActivity.Lost => Never,
            TeamActivity.Waiting when !team.HasNews => Never,
            TeamActivity.DrivingToMiddle => team.SinceHour + (team.HoursOnLink(Region) / 2),
            TeamActivity.DrivingFromMiddle => team.SinceHour + team.HoursOnLink(Region),
            TeamActivity.DrivingBack => team.SinceHour + team.HoursOnLink(Region, turnsBack: true),
            TeamActivity.Flying => team.SinceHour + team.FlightHours(Region),
            TeamActivity.Clearing => team.SinceHour + Region.ClearHours(team.Link),
            TeamActivity.Loading => team.SinceHour + Region.LoadHours(team.LoadPoint),
            TeamActivity.SettingUp => team.SinceHour + team.Team.HoursPerZone,
            TeamActivity.Working => Math.Max(Hour, WorkEndHour(team)),
            _ => Hour,
        };
}
