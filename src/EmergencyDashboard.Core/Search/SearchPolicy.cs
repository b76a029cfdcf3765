using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Plans whole routes for all teams, follows that plan, and improves it from where it stands whenever there is news.
/// docs/search.md says when it rehearses an order, plays a mission out or gives way to <c>rate</c>.
/// </summary>
/// <param name="seesTheWorld">Makes it the hindsight yardstick.</param>
internal sealed class SearchPolicy(bool seesTheWorld = false) : IPolicy
{
    private static readonly SharedOpenings<(int Option, double Rescued)[]> FirstRaces = new(mostKept: 256);

    public bool SeesTheWorld => seesTheWorld;
    public bool ThinksLong => true;

    public ImmutableArray<StandIn> StandIns =>
        seesTheWorld
            ?
            [
                new("hindsight: rate, told the truth", new RatePolicy(seesTheWorld: true)),
                new("hindsight: search", new SearchPolicy()),
                new("hindsight: rate", new RatePolicy()),
                new("hindsight: myopic", new MyopicPolicy()),
            ]
            : [];

    public int Choose(Decision decision) => Deliberate(decision).Choice;

    public Option? Shortcut(Decision decision) => Think(decision).Option;

    public Appraisal Appraise(Decision decision) => Deliberate(decision).Appraise();

    public (int Choice, Func<Appraisal> Appraise) Deliberate(Decision decision)
    {
        var (option, appraise) = Think(decision);
        return (decision.IndexOf(option), appraise);
    }

    public double Forecast(Decision decision, int option) =>
        decision.Situation.Memory is SearchMemory memory && memory.NewsCount == decision.Situation.NewsCount
            ? memory.ExpectedRescued
            : RescueEstimate.StillToRescue(decision.Situation);

    private static Thought ByRule(Decision decision, Option? option = null) =>
        new(option ?? RatePolicy.BestOption(decision), () => new RatePolicy().Appraise(decision));

    /// <summary>Null if nothing is in doubt and the whole plan does as well as any rehearsal.</summary>
    private static Thought? Rehearsed(Decision decision, Plan plan, Option planned)
    {
        var choice = decision.IndexOf(planned);
        var race = FirstRaces.For(decision, choice, () => OptionRace.Race(decision, choice));
        if (
            decision.Situation.IsCertain
            && Rollouts.Score(Mission.Imagine(decision, 0), new PlanFollower(plan)) >= race[0].Rescued
        )
            return null;
        var values = new double?[decision.Options.Length];
        foreach (var (option, rescued) in race)
            values[option] = rescued;
        var measure = $"{decision.Situation.Region.Terms.Count} from here, rehearsed in imagined worlds";
        return new Thought(decision.Options[race[0].Option], () => new Appraisal(measure, values));
    }

    /// <summary>
    /// An order leaves the script only once it has been given, so that asking twice gives the same answer.
    /// </summary>
    private static Thought? Scripted(Decision decision)
    {
        var situation = decision.Situation;
        if (
            situation.Memory is OrderScript { Orders.IsEmpty: false } script
            && script.Decisions != situation.DecisionCount
        )
            situation.Memory = script with { Orders = script.Orders.Pop(), Decisions = situation.DecisionCount };
        if (OrderEnumeration.Follow(decision) is null && OrderEnumeration.Suits(situation))
            situation.Memory = OrderEnumeration.Search(decision);
        if (OrderEnumeration.Follow(decision) is not { } option)
            return null;
        return new Thought(option, () =>
        {
            var byRule = new RatePolicy().Appraise(decision);
            return byRule with { Measure = $"The best of whole missions played out. For comparison: {byRule.Measure}" };
        });
    }

    private Thought Think(Decision decision)
    {
        if (Scripted(decision) is { } scripted)
            return scripted;
        if (PlanFollower.IsLeftToTheRule(decision) || Planner.IsBeyondPlanning(decision.Situation))
            return ByRule(decision);
        if (PlanFollower.QueueAtHand(decision) is { } queue)
            return ByRule(decision, queue);

        // The rehearsals count on assessors who follow the rule, and it measures best when they do.
        var rehearses = OptionRace.Suits(decision);
        if (rehearses && decision.Team.Kind != TeamKind.Supply)
            return ByRule(decision);
        var memory = Planner.Current(decision, isShared: !seesTheWorld);
        if (!rehearses && memory.Trial is { PlanWon: false })
            return ByRule(decision);
        var planned = new PlanFollower(memory.Plan).Next(decision);
        var byPlan = new Thought(planned, () => PlanAppraisal.Of(decision, memory, decision.IndexOf(planned)));
        return (rehearses ? Rehearsed(decision, memory.Plan, planned) : null) ?? byPlan;
    }

    private readonly record struct Thought(Option Option, Func<Appraisal> Appraise);
}
