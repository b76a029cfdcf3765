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

        var trips = plan.FleetOfTeam.TryGetValue(decision.TeamIndex, out var fleet) ? new TripBuilder(decision, options, plan, fleet).Trips() : [];
        foreach (var trip in trips.Where(trip => situation.Region.Basket.PeopleFor(trip.Goods.Cargo) > situation.Region.SmallestOrder))
        {
            if (trip.HasToWait)
                break;
            if (decision.Offer(trip.Zone, trip.LoadPoint, trip.Goods) is { } choice)
                return (choice, () => Appraise(decision, trips));
        }

        return plan.FleetOfTeam.ContainsKey(decision.TeamIndex) ? (Decision.NoOption, () => Appraise(decision, trips)) : (Rate.Choose(decision), () => Rate.Appraise(decision));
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
    public static readonly double Mu = Of("MU", 0.7), Late = Of("LATE", 6), Late0 = Of("LATE0", 0.5), Cap = Of("CAP", 1.05), Alpha = Of("ALPHA", 0.9), Kappa = Of("KAPPA", 0.03), Floor = Of("FLOOR", 0.03), HubAhead = Of("HUBAHEAD", 1), HubBonus = Of("HUBBONUS", 0.06), HubLater = Of("HUBLATER", 0), Sunk = Of("SUNK", 0), Back = Of("BACK", 0.5), Beta = Of("BETA", 0), Next = Of("NEXT", 0.5);
}
