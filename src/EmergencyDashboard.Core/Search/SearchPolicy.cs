using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

/// <param name="NewsCount">The news that the plan was made with.</param>
internal sealed record SearchMemory(Plan Plan, PlanningProblem? Problem, int NewsCount, double ExpectedRescued)
    : PolicyMemory;

/// <summary>
/// Plans whole routes for all teams, follows that plan, and improves it from where it stands whenever there is news.
/// </summary>
/// <param name="seesTheWorld">Makes it the hindsight yardstick.</param>
internal sealed class SearchPolicy(bool seesTheWorld = false) : IPolicy
{
    private const int AppraisedZones = 12;

    public bool SeesTheWorld => seesTheWorld;

    public int Choose(Decision decision) => Deliberate(decision).Choice;

    public Appraisal Appraise(Decision decision) => Deliberate(decision).Appraise();

    public (int Choice, Func<Appraisal> Appraise) Deliberate(Decision decision)
    {
        if (decision.Situation.Region.Rules.SharesZones && IsLeftToTheRule(decision))
            return (RatePolicy.Best(decision), () => new RatePolicy().Appraise(decision));
        if (!OptionRace.Suits(decision))
            return (Planned(decision), () => AppraiseByPlan(decision));

        // The rehearsals count on assessors who follow the rule, and it measures best when they do.
        if (decision.Team.Kind != TeamKind.Supply)
            return (RatePolicy.Best(decision), () => new RatePolicy().Appraise(decision));
        var race = OptionRace.Race(decision, Planned(decision));
        var values = new double?[decision.Options.Length];
        foreach (var (option, rescued) in race)
            values[option] = rescued;
        return (race[0].Option, () =>
            new Appraisal($"{decision.Situation.Region.Terms.Count} from here, rehearsed in imagined worlds", values)
        );
    }

    public double Forecast(Decision decision, int option) =>
        decision.Situation.Memory is SearchMemory memory && memory.NewsCount == decision.Situation.NewsCount
            ? memory.ExpectedRescued
            : RescueEstimate.StillToRescue(decision.Situation);

    /// <summary>
    /// The plan holds no assessors. And where everyone counts alike, nothing beats serving a queue at hand.
    /// </summary>
    private static bool IsLeftToTheRule(Decision decision)
    {
        if (decision.Team.Kind != TeamKind.Supply)
            return true;
        ref readonly var best = ref decision.Options[RatePolicy.Best(decision)];
        var staysOn = best.Zone == decision.Team.Zone && !best.Loads && decision.Team.IsSetUp;
        return staysOn && decision.Situation.Region.CountsEveryoneAlike;
    }

    private static int Planned(Decision decision)
    {
        var (plan, problem) = Current(decision);
        var situation = decision.Situation;
        var options = decision.Options;
        var longShot = Decision.NoOption;
        var longShotPeople = -1.0;
        foreach (var zone in plan.Routes[decision.TeamIndex])
        {
            var index = OptionFor(decision, problem, zone, plan.OrderChoices[zone]);
            if (index == Decision.NoOption)
                continue;
            if (
                situation.Hour + options[index].ExpectedHours <= situation.Region.HorizonHours
                || JobValue.Of(situation, options[index]) > 0
            )
                return index;

            // The plan counts on no job that ends in time only if every road is open, so their
            // order in it means nothing.
            var people = options[index].People * (1 - options[index].Risk);
            if (people > longShotPeople)
            {
                longShot = index;
                longShotPeople = people;
            }
        }

        if (longShot != Decision.NoOption)
            return longShot;

        // The plan is an estimate. The rule decides if it would end the mission with help undelivered, or leave a
        // team idle that could share the work.
        var rule = RatePolicy.Best(decision);
        var mustAct = situation.Region.Rules.SharesZones || IsLastToAct(decision);
        if (decision.Team.Kind == TeamKind.Supply && mustAct && RatePolicy.Rate(decision, options[rule]) > 0)
            return rule;
        return options[^1].IsWait ? options.Length - 1 : Decision.NoOption;
    }

    private static bool IsLastToAct(Decision decision) =>
        !decision
            .Situation.Teams.ToArray()
            .Where((_, index) => index != decision.TeamIndex)
            .Any(team => team.IsAtWork || team.Activity == TeamActivity.Free || team.HasNews);

    /// <summary>Scores the plan with each of the likeliest options put first and nothing else replanned.</summary>
    private static Appraisal AppraiseByPlan(Decision decision)
    {
        var situation = decision.Situation;
        var plannedOption = Planned(decision);
        var (current, earlier) = Current(decision);
        var problem = new PlanningProblem(situation, earlier.Travel);
        var plan = new WorkingPlan(problem, FirstDraft.For(problem, current, decision.Cancellation));
        var values = new double?[decision.Options.Length];
        var zones = decision
            .Options.ToArray()
            .Where(option => !option.IsWait)
            .OrderByDescending(option => RatePolicy.Rate(decision, option))
            .Select(option => option.Zone);
        var hasShares = decision.Team.Kind == TeamKind.Supply && !situation.Region.Rules.SharesZones;
        foreach (var place in zones.Distinct().Take(AppraisedZones))
        {
            if (problem.SupplyTargetsAt(place) is not [var zone, ..])
                continue;
            for (byte share = 0; share < (hasShares ? Decision.Shares.Length : 1); share++)
            {
                var choice = plan.OrderChoiceOf(zone) with { ShareIndex = share };
                if (OptionFor(decision, problem, zone, choice) is >= 0 and var option)
                    values[option] ??= plan.Rescued + GainIfFirst(plan, decision.TeamIndex, zone, choice);
            }
        }

        if (plannedOption != Decision.NoOption)
            values[plannedOption] = plan.Rescued;
        return new Appraisal(
            situation.Region.CountsEveryoneAlike
                ? $"{situation.Region.Terms.Count} from here, as the whole plan expects"
                : "Score of the whole plan: people, weighted for priority and fairness",
            values
        );
    }

    /// <summary>In stops worked out. The first plan gets the most, since later ones start from it.</summary>
    private static long Budget(PlanningProblem problem, bool isFirst)
    {
        long zones = Math.Max(problem.ToSupply.Length, problem.ToAssess.Length);

        // Teams that see bring news several times as often, and soon undo a plan that was made on forecasts.
        var thrift = problem.Region.Rules.SupplyTeamsSee && !(isFirst && problem.IsCertain) ? 3 : 1;
        if (!isFirst)
            return Math.Min(3000 * zones, 450_000) / thrift;

        // With nothing in doubt, a stop is quicker to work out and the first plan is the one that is carried out.
        var effort = problem is { IsCertain: true, HasTrucks: false } && zones > 20 ? 4 : 1;
        return effort
            * Math.Clamp(100 * zones * zones * zones, Math.Min(200_000, 4000 * zones * zones), 24_000_000)
            / thrift;
    }

    private static (Plan Plan, PlanningProblem Problem) Current(Decision decision)
    {
        var situation = decision.Situation;
        var memory = situation.Memory as SearchMemory;
        if (memory is { Problem: { } known } && memory.NewsCount == situation.NewsCount)
            return (memory.Plan, known);

        var problem = new PlanningProblem(situation, TravelTimes.For(situation, memory?.Problem?.Travel));
        var plan = new WorkingPlan(problem, FirstDraft.For(problem, memory?.Plan, decision.Cancellation));
        var isFirst = memory?.Problem is null;
        Annealing.Improve(
            plan,
            Budget(problem, isFirst),
            isFirst,
            new SeededRandom(situation.NewsCount),
            decision.Cancellation
        );
        var improved = plan.Snapshot();
        situation.Memory = new SearchMemory(improved, problem, situation.NewsCount, plan.Rescued);
        return (improved, problem);
    }

    /// <summary>
    /// The option nearest to what the plan says, by the route that is quickest once its risk is allowed for.
    /// </summary>
    private static int OptionFor(Decision decision, PlanningProblem problem, int target, OrderChoice choice)
    {
        var team = problem.Teams[decision.TeamIndex];
        var planned = problem.Targets[target];
        var region = problem.Region;
        var hoursLeft = region.HorizonHours - decision.Situation.Hour;
        var point = team.IsTruck
            ? problem
                .Trip(team, decision.Team.Zone, planned.Zone, team.Load, choice.Share * planned.Unmet, choice.Loading)
                .Point
            : TeamStatus.NoPoint;
        var best = Decision.NoOption;
        var bestRank = (true, double.PositiveInfinity, 0.0);
        for (var index = 0; index < decision.Options.Length; index++)
        {
            ref readonly var option = ref decision.Options[index];
            var hoursToCount = region.Rules.CountsAsHandedOut
                ? 0
                : option.People * team.HoursPerPerson * planned.ServiceFactor;
            if (option.Zone != planned.Zone || option.DriveHours + hoursToCount > hoursLeft)
                continue;
            var rank = (option.LoadPoint != point, Misfit(option), option.ExpectedHours);
            if (rank.CompareTo(bestRank) < 0)
            {
                best = index;
                bestRank = rank;
            }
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

    private static double GainIfFirst(WorkingPlan plan, int team, int zone, OrderChoice choice)
    {
        var kind = plan.Problem.Teams[team].Kind;
        var from = plan.Find(zone, kind);
        Moves.Relocate(plan, from, 1, (team, 0));
        var best = Probe();
        if (from.Team != team && !plan.Route(team).IsEmpty)
        {
            Moves.Exchange(plan, from, 1, (team, 0), 1);
            best = Math.Max(best, Probe());
        }

        return best - plan.Score;

        double Probe()
        {
            if (kind == TeamKind.Supply)
                plan.ChangeOrderChoice(zone, choice);
            return plan.Probe();
        }
    }
}
