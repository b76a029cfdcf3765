using System.Collections.Immutable;
using EmergencyDashboard.Allocation.Trips;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation;

/// <summary>
/// <c>search</c> for a scenario with goods: it allocates by a linear program, and builds trips from that.
/// Assessors and repair crews follow <c>rate</c>.
/// </summary>
/// <param name="seesTheWorld">Makes it the hindsight yardstick.</param>
internal sealed class AllocationPolicy(bool seesTheWorld = false) : IPolicy
{
    private static readonly RatePolicy Rate = new();

    public bool SeesTheWorld => seesTheWorld;

    public bool ThinksLong => true;

    public ImmutableArray<StandIn> StandIns => seesTheWorld ? Core.Search.SearchPolicy.StandInsWith(new AllocationPolicy()) : [];

    public int Choose(Decision decision) => Deliberate(decision).Choice;

    public Appraisal Appraise(Decision decision) => Deliberate(decision).Appraise();

    public (int Choice, Func<Appraisal> Appraise) Deliberate(Decision decision)
    {
        var situation = decision.Situation;
        if (decision.Goods is not { } options || situation.HoursLeft <= 0)
            return (Rate.Choose(decision), () => Rate.Appraise(decision));
        if (situation.Memory is not AllocationPlan plan || plan.IsOutOfDate(situation))
            situation.Memory = plan = new AllocationPlan(situation, decision.Cancellation);

        var trips = new TripBuilder(decision, options, plan).Trips();
        foreach (var trip in trips.Where(trip => situation.Region.Basket.PeopleFor(trip.Goods.Cargo) > situation.Region.SmallestOrder))
        {
            if (decision.Offer(trip.Zone, trip.LoadPoint, trip.Goods) is { } choice)
                return (choice, () => Appraise(decision, trips));
        }

        return (SpareTrip(decision, plan), () => Rate.Appraise(decision));
    }

    /// <summary>A team that the plan has no use for takes the best job that draws only on plentiful stock.</summary>
    private static int SpareTrip(Decision decision, AllocationPlan plan)
    {
        var (best, bestRate) = (Decision.NoOption, 0.0);
        var goods = Enumerable.Range(0, decision.Situation.Region.Basket.Count);
        for (var index = 0; index < decision.Options.Length; index++)
        {
            var option = decision.Options[index];
            if (option.Goods is not { UnloadPoint: null } order || option.ExpectedHours - option.RestHours > Tune.A)
                continue;
            var isSpare = !option.Loads || goods.All(good => order.Cargo[good] == 0 || plan.IsPlentiful[option.LoadPoint][good]);
            if (isSpare && RatePolicy.Rate(decision, option) is var rate && rate > bestRate)
                (best, bestRate) = (index, rate);
        }

        return best;
    }

    private static Appraisal Appraise(Decision decision, PlannedTrip[] trips) =>
        new(
            "Score for each hour of the whole trip, among the trips that the allocation calls for",
            [
                .. decision.Options.ToArray().Select(option =>
                    Array.Find(trips, trip => (trip.Zone, trip.LoadPoint, trip.Goods.UnloadPoint) == (option.Zone, option.LoadPoint, option.Goods?.UnloadPoint))?.Merit
                ),
            ]
        );
}

internal static class Tune
{
    public static double Of(string name, double usual) => double.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : usual;
    public static readonly double A = Of("A", 8);
}
