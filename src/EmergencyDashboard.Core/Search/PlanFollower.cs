using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Turns a plan into orders, without changing it. What the plan does not cover is left to <c>rate</c>.
/// </summary>
internal sealed class PlanFollower(Plan plan) : IPolicy
{
    /// <summary>
    /// No plan holds repair crews. Assessors are planned only where reports correct orders, and rehearsals count on
    /// their following <c>rate</c>.
    /// </summary>
    public static bool IsLeftToRate(Decision decision) =>
        decision.Team.Kind switch
        {
            TeamKind.Supply => false,
            TeamKind.Assessment => !PlanningRules.Of(decision.Situation.Region).OrdersAreBlind
                || Rehearsal.Suits(decision),
            TeamKind.Repair => true,
        };

    /// <summary>Where everyone counts alike, nothing beats serving those who wait where the team has set up.</summary>
    public static Option? QueueAtHand(Decision decision)
    {
        var region = decision.Situation.Region;
        var mayStay =
            PlanningRules.Of(region).HasPortions
            && decision.Team is { Kind: TeamKind.Supply, IsSetUp: true }
            && region.CountsEveryoneAlike;
        return mayStay && decision.OptionsAt(decision.Team.Zone, TeamStatus.NoPoint) is [var full, ..] ? full : null;
    }

    public int Choose(Decision decision) => decision.IndexOf(Next(decision));

    public Option? Shortcut(Decision decision) => Next(decision);

    public Appraisal Appraise(Decision decision) => new RatePolicy().Appraise(decision);

    public Option Next(Decision decision)
    {
        if (IsLeftToRate(decision))
            return RatePolicy.BestOption(decision);
        // In a large district, looking at every zone again after each piece of news would take longer than all else.
        var hasLooked =
            plan.Problem.IsLarge
            && decision.Team.Activity == TeamActivity.Waiting
            && plan.Problem.Hour < decision.Situation.Hour;
        if (hasLooked && !IsLastToAct(decision))
            return Option.Wait;
        if ((QueueAtHand(decision) ?? Planned(decision)) is { } planned)
            return planned;

        // The plan is an estimate. Rate decides if it would end the mission with help undelivered, or leave a
        // team idle that could share the work.
        var sharesWork = plan.Problem.Rules.HasPortions && !plan.Problem.IsCertain;
        if (decision.Team.Kind != TeamKind.Supply || !(sharesWork || IsLastToAct(decision)))
            return Option.Wait;
        var byRate = RatePolicy.BestOption(decision);
        return RatePolicy.Rate(decision, byRate) > 0 ? byRate : Option.Wait;
    }

    /// <summary>
    /// The option nearest to what the plan says, by the route that is quickest once its risk is allowed for.
    /// </summary>
    public Option? OptionFor(Decision decision, int index, double share)
    {
        var problem = plan.Problem;
        var situation = decision.Situation;
        var target = problem.Targets[index];
        var team = problem.Teams[decision.TeamIndex];
        ref readonly var belief = ref situation.Zones[target.Zone];
        if (team.IsSupplier ? !belief.IsOpen : !belief.IsFreeToAssess)
            return null;
        var loadPeople = team.Team.IsTruck ? situation.LoadPeople(decision.TeamIndex) : double.PositiveInfinity;
        var state = new TeamState(decision.Team.Zone, situation.Hour, loadPeople, decision.Team.IsSetUp);
        var point = problem
            .WayTo(team, state, target.Zone, share * Math.Min(target.UnmetPeople, belief.UnmetNeed))
            .LoadPoint;
        var asPlanned = decision.OptionsAt(target.Zone, point);
        var hoursLeft = problem.Region.HorizonHours - situation.Hour;
        return (asPlanned.Length > 0 ? asPlanned : decision.OptionsAt(target.Zone))
            .Where(option => option.DriveHours + (problem.Rules.CountsAtEnd ? option.HandingOutHours : 0) <= hoursLeft)
            .Cast<Option?>()
            .MinBy(option => (Misfit(option!.Value), option.Value.ExpectedHours));

        double Misfit(in Option option)
        {
            if (problem.Rules.HasPortions && problem.Region.EquityWeight > 0)
                return Math.Abs(option.People - target.UnmetPeople);

            // A share that is missing was cut by stock to the same order as the full one.
            return option.Share == share ? 0 : 2 - option.Share;
        }
    }

    private static bool IsLastToAct(Decision decision)
    {
        var teams = decision.Situation.Teams;
        for (var index = 0; index < teams.Length; index++)
        {
            if (
                index != decision.TeamIndex
                && (teams[index].IsAtWork || teams[index].Activity == TeamActivity.Free || teams[index].HasNews)
            )
                return false;
        }

        return true;
    }

    private Option? Planned(Decision decision)
    {
        var situation = decision.Situation;
        Option? longShot = null;
        var longShotPeople = -1.0;
        foreach (var target in plan.Routes[decision.TeamIndex])
        {
            if (OptionFor(decision, target, plan.Shares[target]) is not { } option)
                continue;
            if (
                situation.Hour + option.ExpectedHours <= situation.Region.HorizonHours
                || JobValue.Of(situation, option) > 0
            )
                return option;

            // The plan counts on no job that ends in time only if every road is open, so their order in it means
            // nothing.
            var people = option.People * (1 - option.Risk);
            if (people > longShotPeople)
            {
                longShot = option;
                longShotPeople = people;
            }
        }

        return longShot;
    }
}
