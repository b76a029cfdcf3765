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

    /// <summary>For hindsight to try as well: policies that this project cannot name.</summary>
    public ImmutableArray<StandIn> FurtherStandIns { get; init; } = [];

    public ImmutableArray<StandIn> StandIns =>
        seesTheWorld ? [.. Core.Search.SearchPolicy.StandInsWith(new AllocationPolicy()), .. FurtherStandIns] : [];

    public int Choose(Decision decision) => Deliberate(decision).Choice;

    public Appraisal Appraise(Decision decision) => Deliberate(decision).Appraise();

    public (int Choice, Func<Appraisal> Appraise) Deliberate(Decision decision)
    {
        var situation = decision.Situation;
        if (decision.Goods is not { } options || situation.HoursLeft <= 0)
            return (Rate.Choose(decision), () => Rate.Appraise(decision));
        if (situation.Memory is not AllocationPlan plan || plan.IsOutOfDate(situation))
            situation.Memory = plan = new AllocationPlan(situation, decision.Cancellation);

        if (!plan.FleetOfTeam.TryGetValue(decision.TeamIndex, out var fleet))
            return (Rate.Choose(decision), () => Rate.Appraise(decision));
        var trips = new TripBuilder(decision, options, plan, fleet).Trips();
        var choice = trips
            .TakeWhile(trip => !trip.HasToWait)
            .Select(trip => decision.Offer(trip.Zone, trip.LoadPoint, trip.Goods))
            .FirstOrDefault(index => index is not null);
        return (choice ?? Decision.NoOption, () => Appraise(decision, trips));
    }

    private static Appraisal Appraise(Decision decision, PlannedTrip[] trips) =>
        new(
            "Score for each hour of the whole trip, less what its load could add elsewhere",
            [
                .. decision
                    .Options.ToArray()
                    .Select(option =>
                        Array
                            .Find(trips, trip =>
                                (trip.Zone, trip.LoadPoint, trip.Goods.UnloadPoint)
                                == (option.Zone, option.LoadPoint, option.Goods?.UnloadPoint)
                            )
                            ?.Merit
                    ),
            ]
        );
}
