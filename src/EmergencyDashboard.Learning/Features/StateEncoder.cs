using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Features;

/// <summary>Writes the <see cref="StateFeature"/> values of one decision.</summary>
internal sealed class StateEncoder(Decision decision, Workload work, float[] state)
{
    /// <param name="survival">What help is worth now; never 0.</param>
    /// <param name="ceiling">The most that could still be rescued.</param>
    public void Describe(double survival, double ceiling)
    {
        var situation = decision.Situation;
        var region = situation.Region;
        var team = decision.Team.Team;
        var hoursToHorizon = Math.Max(1e-9, region.HorizonHours - situation.Hour);
        var atDepots = region.HasUnlimitedStock ? double.PositiveInfinity : 0;
        foreach (var load in situation.FreeStock)
            atDepots += region.Ration.PeopleFor(load);

        Set(StateFeature.Assesses, team.Kind == TeamKind.Assessment ? 1 : 0);
        Set(StateFeature.Repairs, team.Kind == TeamKind.Repair ? 1 : 0);
        Set(StateFeature.LeavesTheRoad, team.Travel == Travel.Road ? 0 : 1);
        Set(StateFeature.TeamsSee, region.RuleSet == RuleSet.Operational ? 1 : 0);
        Set(StateFeature.Survival, survival / Math.Max(survival, region.Survival.At(0)));
        Set(
            StateFeature.SurvivalLossAhead,
            2 * (1 - (region.WorthAt(situation.Hour + work.HoursLeft + work.JobHours) / survival))
        );
        Set(StateFeature.EstimatedShare, Math.Min(2, RescueEstimate.StillToRescue(situation) / ceiling));
        Set(StateFeature.NeedStillOpen, Math.Min(2, work.OpenNeed / work.Scales.TotalNeed));
        Set(StateFeature.StockCover, 2 * (Cover(work.FreeStock) - 1));
        Set(StateFeature.DepotCover, Cover(atDepots));
        Set(StateFeature.JobsLeft, Math.Min(3, Math.Log(1 + work.JobsLeft) / 2));
        Set(StateFeature.JobsLeftPerTeam, Squash.Of(work.JobsLeft / work.Suppliers / 2));
        Set(StateFeature.OpenZonesAreFew, 2.0 / (1 + work.OpenZones.Count));
        Set(StateFeature.WorkAgainstTimeLeft, Math.Min(2, work.HoursLeft / hoursToHorizon));
        Set(StateFeature.TravelShare, 2 * work.Scales.HopHours / work.JobHours);
        Set(StateFeature.RoadRisk, Squash.Of(8 * work.Scales.BlockagesPerHop));
        Set(StateFeature.Uncertainty, 4 * work.DoubtfulNeed / Math.Max(work.OpenNeed, 1e-9));
        Set(StateFeature.AssessorsPerSupplier, Math.Min(2, (double)work.Assessors / work.Suppliers));
        Set(
            StateFeature.DueZonesPerTeam,
            work.Assessors == 0 ? 0 : Squash.Of(work.DueZones.Count / 2.0 / work.Assessors)
        );
        DescribeReach();
        if (team.IsTruck)
        {
            Set(StateFeature.OwnLoad, Squash.Of(situation.LoadPeople(decision.TeamIndex) / work.JobPeople / 2));
            Set(
                StateFeature.OwnCapacity,
                Squash.Of(region.Ration.PeopleFor(team.Capacity.GetValueOrDefault()) / work.JobPeople / 2)
            );
        }

        if (team.Kind == TeamKind.Supply)
            DescribeSupplyGates(team);
    }

    // Each gate is near 0 in a usual case.
    private void DescribeSupplyGates(Team team)
    {
        Set(StateFeature.Supplies, 1);
        Set(StateFeature.Flies, team.Travel == Travel.Air ? 1 : 0);
        Set(StateFeature.Walks, team.Travel == Travel.Foot ? 1 : 0);
        Set(StateFeature.IsBlind, 1 - Get(StateFeature.TeamsSee));
        Set(StateFeature.StockGate, 0.5 * Get(StateFeature.StockCover));
        Set(StateFeature.WorkGate, 0.7 * (Get(StateFeature.JobsLeftPerTeam) - 1));
        Set(StateFeature.TravelGate, Get(StateFeature.TravelShare) - 0.6);
        Set(StateFeature.UrgencyGate, 0.7 * (Get(StateFeature.SurvivalLossAhead) - 0.6));
        Set(StateFeature.LoadGate, 0.7 * (Get(StateFeature.OwnLoad) - 0.7));
        Set(StateFeature.DepotGate, Get(StateFeature.DepotCover) - 0.5);
    }

    /// <summary>What decides how much of the need can be reached and met at all.</summary>
    private void DescribeReach()
    {
        var scales = work.Scales;
        Set(StateFeature.SharedUncertainty, Math.Min(2, work.SharedDoubt / Math.Max(work.OpenNeed, 1e-9)));
        Set(StateFeature.OffRoadSuppliers, Squash.Of(3.0 * work.OffRoadSuppliers / work.Suppliers));
        Set(StateFeature.CrewsPerSupplier, Squash.Of(3.0 * work.Crews / work.Suppliers));
        Set(StateFeature.RoadlessNeed, Squash.Of(5 * scales.RoadlessShare));
        Set(StateFeature.Haul, Squash.Of(2 * scales.HaulHours / work.JobHours));
        Set(StateFeature.HaulRisk, Squash.Of(2 * scales.BlockagesPerHop * scales.HaulHours / scales.HopHours));
    }

    private float Get(StateFeature feature) => state[(int)feature];

    private void Set(StateFeature feature, double value) => state[(int)feature] = (float)value;

    private double Cover(double stockPeople) => Math.Min(2, stockPeople / Math.Max(work.OpenNeed, 1e-9));
}
