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
    /// <summary>No plan holds repair crews, and not every plan holds assessors.</summary>
    public static bool IsLeftToTheRule(Decision decision) =>
        decision.Team.Kind == TeamKind.Repair
        || (decision.Team.Kind == TeamKind.Assessment && !PlanningProblem.HoldsAssessors(decision.Situation.Region));

    /// <summary>Where everyone counts alike, nothing beats serving those who wait where the team has set up.</summary>
    public static Option? QueueAtHand(Decision decision)
    {
        var region = decision.Situation.Region;
        var mayStay =
            region.Rules.SharesZones
            && decision.Team is { Kind: TeamKind.Supply, IsSetUp: true }
            && region.CountsEveryoneAlike;
        return mayStay && decision.OptionsAt(decision.Team.Zone, TeamStatus.NoPoint) is [var full, ..] ? full : null;
    }

    public int Choose(Decision decision) => decision.IndexOf(Next(decision));

    public Option? Shortcut(Decision decision) => Next(decision);

    public Appraisal Appraise(Decision decision) => new RatePolicy().Appraise(decision);

    public Option Next(Decision decision)
    {
        if (IsLeftToTheRule(decision))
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

        // The plan is an estimate. The rule decides if it would end the mission with help undelivered, or leave a
        // team idle that could share the work.
        var sharesWork = decision.Situation.Region.Rules.SharesZones && !plan.Problem.IsCertain;
        if (decision.Team.Kind != TeamKind.Supply || !(sharesWork || IsLastToAct(decision)))
            return Option.Wait;
        var rule = RatePolicy.BestOption(decision);
        return RatePolicy.Rate(decision, rule) > 0 ? rule : Option.Wait;
    }

    /// <summary>
    /// The option nearest to what the plan says, by the route that is quickest once its risk is allowed for.
    /// </summary>
    public Option? OptionFor(Decision decision, int target, OrderChoice choice)
    {
        var problem = plan.Problem;
        var region = problem.Region;
        var planned = problem.Targets[target];
        ref readonly var belief = ref decision.Situation.Zones[planned.Zone];
        if (decision.Team.Kind == TeamKind.Supply ? !belief.IsOpen : !belief.IsFreeToAssess)
            return null;
        var team = problem.Teams[decision.TeamIndex];
        var wanted = choice.Share * Math.Min(planned.Unmet, belief.UnmetNeed);
        var load = decision.Situation.LoadPeople(decision.TeamIndex);
        var point = team.IsTruck
            ? problem.Trip(team, decision.Team.Zone, planned.Zone, load, wanted, choice.Loading).Point
            : TeamStatus.NoPoint;
        var hoursLeft = region.HorizonHours - decision.Situation.Hour;
        Option? best = null;
        var bestRank = (double.PositiveInfinity, 0.0);
        foreach (
            var option in decision.OptionsAt(planned.Zone, point) is { Length: > 0 } asPlanned
                ? asPlanned
                : decision.OptionsAt(planned.Zone)
        )
        {
            var hoursToCount = region.Rules.SharesZones
                ? 0
                : option.People * team.HoursPerPerson * planned.ServiceFactor;
            var rank = (Misfit(option), option.ExpectedHours);
            if (option.DriveHours + hoursToCount > hoursLeft || rank.CompareTo(bestRank) >= 0)
                continue;
            best = option;
            bestRank = rank;
        }

        return best;

        double Misfit(in Option option)
        {
            if (region.Rules.SharesZones && region.EquityWeight > 0)
                return Math.Abs(option.People - planned.Unmet);

            // A share that is missing was cut by stock to the same order as the full one.
            return option.Share == choice.Share ? 0 : 2 - option.Share;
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
            if (OptionFor(decision, target, plan.OrderChoices[target]) is not { } option)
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
