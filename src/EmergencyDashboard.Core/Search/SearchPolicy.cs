using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Plans whole routes for all teams, follows that plan, and improves it from where it stands whenever there is news.
/// docs/search.md says when it rehearses an order, plays a mission out or gives way to <c>rate</c>.
/// </summary>
/// <param name="seesTheWorld">Makes it the hindsight yardstick.</param>
internal sealed class SearchPolicy(bool seesTheWorld = false) : IPolicy
{
    public bool SeesTheWorld => seesTheWorld;
    public bool ThinksLong => true;

    public ImmutableArray<StandIn> StandIns => seesTheWorld ? StandInsWith(new SearchPolicy()) : [];

    /// <summary>The policies that hindsight may not fall below.</summary>
    public static ImmutableArray<StandIn> StandInsWith(IPolicy search) =>
        [
            new("hindsight: rate, told the truth", new RatePolicy(seesTheWorld: true)),
            new("hindsight: search", search),
            new("hindsight: rate", new RatePolicy()),
            new("hindsight: myopic", new MyopicPolicy()),
        ];

    public int Choose(Decision decision) => Deliberate(decision).Choice;

    public Option? Shortcut(Decision decision) => Decide(decision).Option;

    public Appraisal Appraise(Decision decision) => Deliberate(decision).Appraise();

    public (int Choice, Func<Appraisal> Appraise) Deliberate(Decision decision)
    {
        var (option, appraise) = Decide(decision);
        return (decision.IndexOf(option), appraise);
    }

    public double Forecast(Decision decision, int option) =>
        decision.Situation.Memory is SearchMemory memory && memory.NewsCount == decision.Situation.NewsCount
            ? memory.ExpectedRescued
            : RescueEstimate.StillToRescue(decision.Situation);

    private Verdict Decide(Decision decision)
    {
        if (OrderEnumeration.Next(decision) is { } enumerated)
            return new Verdict(enumerated, () => AppraiseEnumerated(decision));
        if (PlanFollower.IsLeftToRate(decision) || Planner.IsBeyondPlanning(decision.Situation))
            return ByRate(decision, RatePolicy.BestOption(decision));
        if (PlanFollower.QueueAtHand(decision) is { } queue)
            return ByRate(decision, queue);

        var memory = Planner.Current(decision, isShared: !seesTheWorld);
        if (Rehearsal.Suits(decision))
            return Rehearsed(decision, memory);
        var planned = new PlanFollower(memory.Plan).Next(decision);
        return new Verdict(planned, () => PlanAppraisal.Of(decision, memory, decision.IndexOf(planned)));
    }

    private static Verdict ByRate(Decision decision, Option option) =>
        new(option, () => new RatePolicy().Appraise(decision));

    private static Verdict Rehearsed(Decision decision, SearchMemory memory)
    {
        var ranked = memory.Rehearsals.For(decision, () => Rehearsal.Hold(decision, memory.Plan));
        var values = new double?[decision.Options.Length];
        foreach (var (option, score) in ranked.Where(each => each.Option != Decision.NoOption))
            values[option] = score;
        var region = decision.Situation.Region;
        var measure = region.CountsEveryoneAlike
            ? $"{region.Terms.Count} from here, rehearsed in imagined worlds"
            : "People from here, weighted for priority, rehearsed in imagined worlds";
        return new Verdict(decision.OptionAt(ranked[0].Option), () => new Appraisal(measure, values));
    }

    private static Appraisal AppraiseEnumerated(Decision decision)
    {
        var byRate = new RatePolicy().Appraise(decision);
        return byRate with { Measure = $"The best of whole missions played out. For comparison: {byRate.Measure}" };
    }

    private readonly record struct Verdict(Option Option, Func<Appraisal> Appraise);
}
