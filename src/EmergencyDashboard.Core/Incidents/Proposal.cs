using System.Collections.Immutable;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Incidents;

/// <param name="Idle">By team: why those that get no trip wait.</param>
internal sealed record Proposal(
    IncidentState State,
    ImmutableArray<Trip> Trips,
    ImmutableDictionary<string, IdleCause> Idle
)
{
    public const double HoursAhead = 24;
    private const int MostDaysLater = 3;

    /// <summary>
    /// The trips that leave in the next day, in order of leaving. Headquarters plays them as in a mission, in a world
    /// that is just as it believes, and with the issued orders taken as done.
    /// </summary>
    /// <param name="policyFor">Makes the policy, for the district as it now is.</param>
    /// <param name="notBefore">When that day starts, if later than now.</param>
    public static Proposal Of(
        IncidentState state,
        Func<PreparedScenario, IPolicy> policyFor,
        DateTimeOffset? notBefore = null,
        CancellationToken cancellation = default
    )
    {
        var policy = policyFor(new PreparedScenario(state.District.Scenario));
        if (policy.SeesTheWorld)
            throw new BadInputException("policy", "hindsight reads a simulated world, and a real incident has none.");
        var from = notBefore > state.At ? notBefore.Value : state.At;
        if (from > state.At.AddDays(MostDaysLater))
            throw new BadInputException("Earliest start", $"give a time within {MostDaysLater} days.");
        var commitments = new Commitments(state);
        commitments.HoldTeamsUntil(from);
        var knowledge = PlanningStart.After(state, commitments);
        var end = Math.Max(knowledge.Hour, state.District.HourOf(from)) + HoursAhead;
        var idle = ImmutableDictionary.CreateBuilder<string, IdleCause>();
        var repairs = Repairs(state, knowledge, policy, idle, from, end);
        var trips = SheetTrips
            .Of(state, commitments, Play(knowledge, policy, idle, end, cancellation))
            .Concat(repairs)
            .ToArray();
        idle.RemoveRange(trips.Select(trip => trip.Team).Concat(state.OpenOrders.Select(order => order.Trip.Team)));
        return new Proposal(
            state,
            [.. trips.OrderBy(trip => trip.LeavesAt).ThenBy(trip => state.District.Team(trip.Team))],
            idle.ToImmutable()
        );
    }

    /// <summary>Each crew gets one blockage, and then leaves the plan: no truck is sent down a road before it is reported open.</summary>
    private static List<Trip> Repairs(
        IncidentState state,
        HeadquartersState knowledge,
        IPolicy policy,
        ImmutableDictionary<string, IdleCause>.Builder idle,
        DateTimeOffset from,
        double end
    )
    {
        List<Trip> trips = [];
        int[] crews =
        [
            .. Enumerable.Range(0, knowledge.Teams.Length).Where(team => knowledge.Teams[team].Kind == TeamKind.Repair),
        ];
        foreach (
            var crew in crews.Where(crew =>
                knowledge.Teams[crew].Activity != TeamActivity.Lost
                && knowledge.Teams[crew].NextStart(knowledge.Hour) < end
            )
        )
        {
            var dispatcher = new Dispatcher(new Situation(new HeadquartersState(knowledge)), keepsReasons: false);
            var id = knowledge.Teams[crew].Team.Id;
            var hasOptions = dispatcher.Decision.Prepare(crew);
            knowledge.Teams[crew].Blockage = hasOptions ? dispatcher.Ask(policy).Option.Blockage : null;
            if (knowledge.Teams[crew].Blockage is { } link)
                trips.Add(
                    new TripWriter(state).Write(
                        id,
                        [new Stop(StopTask.Clear, "") { Link = state.Region.Links[link].Id }],
                        from
                    )
                );
            else
                idle[id] = IdleCauses.Of(dispatcher.Decision, hasOptions);
        }

        foreach (var crew in crews)
            (knowledge.Teams[crew].Activity, knowledge.Teams[crew].Blockage) = (TeamActivity.Lost, null);
        return trips;
    }

    private static OrderSheet[] Play(
        HeadquartersState knowledge,
        IPolicy policy,
        ImmutableDictionary<string, IdleCause>.Builder idle,
        double end,
        CancellationToken cancellation
    )
    {
        var mission = Mission.Expect(new Situation(knowledge));
        mission.Decision.Cancellation = cancellation;
        var sheets = Enumerable
            .Range(0, knowledge.Teams.Length)
            .ToDictionary(
                team => knowledge.Teams[team].Team.Id,
                team => new SheetBuilder(mission, team, mission.Journal?.Timeline)
            );
        while (mission.RunToDecision(end))
            mission.Decide(policy);
        foreach (var team in mission.Situation.Teams.ToArray().Where(team => team.Activity == TeamActivity.Waiting))
            idle[team.Team.Id] = team.IdleCause;
        FinishTrips(mission, policy);
        foreach (var entry in mission.Journal?.Events ?? [])
            sheets.GetValueOrDefault(entry.Team ?? "")?.Follow(entry.Hour, entry.Fact);
        return [.. sheets.Values.Select(sheet => sheet.Finish(mission.Situation))];
    }

    /// <summary>A team that has loaded goes on until it would load again or wait, so that its waybill is whole.</summary>
    private static void FinishTrips(Mission mission, IPolicy policy)
    {
        var goingOn = Enumerable
            .Range(0, mission.Situation.Teams.Length)
            .Where(team =>
                mission.Situation.Teams[team].IsAtWork
                || (
                    mission.Situation.Teams[team].Activity == TeamActivity.Free
                    && mission.Situation.OnBoard[team].Kg >= 1
                )
            )
            .ToHashSet();
        while (goingOn.Count > 0 && mission.RunToDecision())
        {
            mission.CheckLimits();
            var team = mission.Decision.TeamIndex;
            var option =
                goingOn.Contains(team) && mission.Situation.OnBoard[team].Kg >= 1
                    ? mission.Decision.OptionAt(policy.Choose(mission.Decision))
                    : Option.Wait;
            mission.Take(option.Loads ? Option.Wait : option);
            goingOn.RemoveWhere(other => mission.Situation.Teams[other].Activity == TeamActivity.Waiting);
        }
    }
}
