using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

/// <summary>A team as the planner sees it. All amounts are in people.</summary>
/// <param name="Zone">Where its current task is, or else where it stands.</param>
/// <param name="Hour">When it starts the work of that task, or else now.</param>
/// <param name="Capacity">Infinite unless it is a truck, as is the load.</param>
internal sealed record Crew(
    bool Supplies,
    bool HasTask,
    int Zone,
    double Hour,
    double HoursPerPerson,
    double Share,
    double Capacity,
    double Load
)
{
    public bool IsTruck => double.IsFinite(Capacity);
}

/// <summary>One situation, in the form that the planner reads millions of times.</summary>
internal sealed class PlanningProblem
{
    public PlanningProblem(Situation situation, TravelTimes travel)
    {
        (Region, Hour, Travel) = (situation.Region, situation.Hour, travel);
        var (beliefs, teams) = (situation.Zones.ToArray(), situation.Teams.ToArray());
        var zones = Enumerable.Range(0, beliefs.Length).ToArray();
        Zones = [.. zones.Select(zone => new Prospect(situation, zone))];
        Crews = [.. teams.Select((team, index) => CrewOf(situation, team, index))];
        Suppliers = Active(supplies: true);
        Assessors = Active(supplies: false);
        ToSupply =
            Suppliers.Length == 0
                ? []
                : [.. zones.Where(zone => beliefs[zone].IsOpen && beliefs[zone].SupplyTeam == ZoneBelief.Nobody)];
        ToAssess =
            Assessors.Length == 0
                ? []
                :
                [
                    .. zones.Where(zone =>
                        beliefs[zone].IsDueForAssessment && beliefs[zone].AssessmentTeam == ZoneBelief.Nobody
                    ),
                ];

        PointStock = [.. situation.FreeStockKg.ToArray().Select(kg => kg / Region.KgPerPerson)];
        Stock = situation.FreeStockPeople + teams.Sum(team => team.OrderPeople);
        HasTrucks = teams.Any(team => team.Team.IsTruck);
        Depots =
        [
            .. Enumerable
                .Range(0, PointStock.Length)
                .Where(point =>
                    Region.PointZones[point] != TeamStatus.NoZone && PointStock[point] > ZoneBelief.Negligible
                ),
        ];
        Reserved =
        [
            .. beliefs.Select(belief =>
                belief.SupplyTeam == ZoneBelief.Nobody ? 0 : teams[belief.SupplyTeam].OrderPeople
            ),
        ];
        IsCertain = Zones.All(zone => zone.Variance == 0);

        int[] Active(bool supplies) =>
            [
                .. Enumerable
                    .Range(0, teams.Length)
                    .Where(team => teams[team].Supplies == supplies && teams[team].Activity != TeamActivity.Lost),
            ];
    }

    public Region Region { get; }
    public double Hour { get; }
    public TravelTimes Travel { get; }
    public Prospect[] Zones { get; }
    public Crew[] Crews { get; }
    public int[] Suppliers { get; }
    public int[] Assessors { get; }
    public int[] ToSupply { get; }
    public int[] ToAssess { get; }
    public bool HasTrucks { get; }
    public bool IsCertain { get; }

    /// <summary>All that has not been handed out, reserved or not.</summary>
    public double Stock { get; }

    /// <summary>Unreserved, by supply point.</summary>
    public double[] PointStock { get; }

    /// <summary>For the order under way, by zone.</summary>
    public double[] Reserved { get; }

    private int[] Depots { get; }

    /// <summary>Where a truck loads on its way to a zone, if anywhere: the supply point that takes it least out of its way.</summary>
    public (int Point, double Hours) Trip(Crew crew, int from, int zone, double load, double wanted, Loading loading)
    {
        var hours = Travel.From(from);
        var enough = loading switch
        {
            Loading.Always => crew.Capacity,
            Loading.OnlyWhenEmpty => Math.Min(wanted, crew.Capacity / 50),
            _ => Math.Min(wanted, crew.Capacity),
        };
        var (best, bestHours) = (TeamStatus.NoPoint, double.PositiveInfinity);
        if (load >= enough - ZoneBelief.Negligible)
            return (best, hours[zone]);
        foreach (var point in Depots)
        {
            var depot = Region.PointZones[point];
            var through = hours[depot] + Region.LoadHours(point) + Travel.From(depot)[zone];
            if (through < bestHours && Region.PointsServing(zone).Contains(point))
                (best, bestHours) = (point, through);
        }

        return best == TeamStatus.NoPoint && load > ZoneBelief.Negligible ? (best, hours[zone]) : (best, bestHours);
    }

    private static Crew CrewOf(Situation situation, TeamStatus team, int index)
    {
        var (region, now) = (situation.Region, situation.Hour);
        var (capacity, load) = team.Team.IsTruck
            ? (team.Team.CapacityKg.GetValueOrDefault() / region.KgPerPerson, situation.LoadPeople(index))
            : (double.PositiveInfinity, double.PositiveInfinity);

        // A team that is turning back will be asked again where it came from; until then its zone stays its own.
        var hour = team.Activity switch
        {
            TeamActivity.Working => team.SinceHour,
            TeamActivity.DrivingBack => Math.Max(now, team.PlannedArrivalHour) + (2 * region.Roads[team.Link].Hours),
            _ => team.Target == TeamStatus.NoZone ? now : Math.Max(now, team.PlannedArrivalHour),
        };
        var hasTask = team.Target != TeamStatus.NoZone;
        return new Crew(
            team.Supplies,
            hasTask,
            hasTask ? team.Target : team.Zone,
            hour,
            team.Team.HoursPerPerson,
            team.OrderShare,
            capacity,
            load
        );
    }
}
