using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>One situation, in the form that the planner reads millions of times.</summary>
internal sealed class PlanningProblem
{
    public const int LargeFromTargets = 250;

    // By shared zone: its portions, as indices into the targets.
    private readonly int[][] _portions = [];
    private readonly TravelTimes?[] _travel;

    public PlanningProblem(Situation situation, PlanningProblem? earlier)
    {
        Region = situation.Region;
        Hour = situation.Hour;
        _travel = [.. Enum.GetValues<Travel>().Select(travel => TimesFor(situation, travel, earlier))];
        var beliefs = situation.Zones.ToArray();
        var teams = situation.Teams.ToArray();
        var zones = Enumerable.Range(0, beliefs.Length).ToArray();
        Targets = [.. zones.Select(zone => new PlanTarget(situation, zone))];
        Teams = [.. teams.Select((team, index) => PlannedTeamOf(situation, team, index))];
        Suppliers = Active(TeamKind.Supply);

        Assessors = HoldsAssessors(Region) ? Active(TeamKind.Assessment) : [];

        ToSupply = Suppliers.Length == 0 ? [] : [.. zones.Where(zone => beliefs[zone].IsFreeToSupply)];
        ToAssess = Assessors.Length == 0 ? [] : [.. zones.Where(zone => beliefs[zone].IsFreeToAssess)];
        if (Region.Rules.SharesZones)
        {
            var portions = new Portions(situation, Suppliers);
            JobPeople = portions.JobPeople;
            (Targets, _portions) = WithPortions(teams, portions.Cut(Suppliers.Select(team => Teams[team])));
            ToSupply = [.. _portions.SelectMany(ofZone => ofZone)];
        }

        PointStock = [.. situation.FreeStock.ToArray().Select(load => Region.Ration.PeopleFor(load).Count)];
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
        Reserved = new double[Targets.Length];
        foreach (var team in Suppliers.Where(team => Teams[team].HasTask))
            Reserved[Teams[team].Target] = teams[team].OrderPeople;
        IsCertain = beliefs.All(belief => belief.Estimate.Spread == 0 || belief.Need == 0);

        int[] Active(TeamKind kind) =>
            [
                .. Enumerable
                    .Range(0, teams.Length)
                    .Where(team => teams[team].Kind == kind && teams[team].Activity != TeamActivity.Lost),
            ];
    }

    public Region Region { get; }
    public double Hour { get; }

    /// <summary>What a tour can list: each zone under its own index, and then the portions of shared zones.</summary>
    public PlanTarget[] Targets { get; }

    /// <summary>Under shared zones: the people whom a typical team serves in one job.</summary>
    public double JobPeople { get; }
    public PlannedTeam[] Teams { get; }
    public int[] Suppliers { get; }
    public int[] Assessors { get; }
    public int[] ToSupply { get; }
    public int[] ToAssess { get; }
    public bool HasTrucks { get; }

    /// <summary>An order may be for a part of the need. A portion of a shared zone is supplied whole.</summary>
    public bool HasShares => !Region.Rules.SharesZones;

    /// <summary>Too large to share out stock, or to add up every tour, for each change.</summary>
    public bool IsLarge => ToSupply.Length > LargeFromTargets;

    public bool IsCertain { get; }

    /// <summary>All that has not been handed out, reserved or not.</summary>
    public double Stock { get; }

    /// <summary>Unreserved, by supply point.</summary>
    public double[] PointStock { get; }

    /// <summary>For the order under way, by target.</summary>
    public double[] Reserved { get; }

    /// <summary>The supply points at which a truck can load.</summary>
    public int[] Depots { get; }

    /// <summary>Reports correct no order of a team that sees, so its assessors are left to the rule.</summary>
    public static bool HoldsAssessors(Region region) => !region.Rules.SharesZones;

    /// <summary>The targets under which a zone's unclaimed need is supplied.</summary>
    public ReadOnlySpan<int> SupplyTargetsAt(int zone) => Region.Rules.SharesZones ? _portions[zone] : new[] { zone };

    /// <summary>
    /// Where a truck loads on its way to a zone, if anywhere: the supply point that takes it least out of its way.
    /// </summary>
    public (int Point, double Hours) Trip(
        PlannedTeam planned,
        int from,
        int zone,
        double load,
        double wanted,
        Loading loading
    )
    {
        var enough = loading switch
        {
            Loading.Always => planned.Capacity,
            Loading.OnlyWhenEmpty => Math.Min(wanted, planned.Capacity / 50),
            _ => Math.Min(wanted, planned.Capacity),
        };
        var best = TeamStatus.NoPoint;
        var bestHours = double.PositiveInfinity;
        if (load >= enough - ZoneBelief.Negligible)
            return (best, planned.Hours(from, zone));
        foreach (var point in Depots)
        {
            var depot = Region.PointZones[point];
            var through = planned.Hours(from, depot) + Region.LoadHours(point) + planned.Hours(depot, zone);
            if (through < bestHours && Region.PointsServing(zone).Contains(point))
            {
                best = point;
                bestHours = through;
            }
        }

        return best == TeamStatus.NoPoint && load > ZoneBelief.Negligible
            ? (best, planned.Hours(from, zone))
            : (best, bestHours);
    }

    /// <summary>Gives each job under way a target of its own, and then each portion.</summary>
    private (PlanTarget[] Targets, int[][] Portions) WithPortions(TeamStatus[] teams, double[][] sizes)
    {
        List<PlanTarget> targets = [.. Targets];
        var ahead = new double[sizes.Length];
        foreach (var team in Suppliers.Where(team => Teams[team].HasTask))
            Teams[team] = Teams[team] with { Target = Add(Teams[team].Zone, teams[team].OrderPeople), Share = 1 };
        int[][] portions = [.. sizes.Select((ofZone, zone) => Array.ConvertAll(ofZone, people => Add(zone, people)))];
        return ([.. targets], portions);

        int Add(int zone, double people)
        {
            targets.Add(new PlanTarget(targets[zone], ahead[zone], people));
            ahead[zone] += people;
            return targets.Count - 1;
        }
    }

    private static TravelTimes? TimesFor(Situation situation, Travel travel, PlanningProblem? earlier) =>
        situation.Teams.ToArray().Any(team => team.Team.Travel == travel)
            ? TravelTimes.For(situation, travel, earlier?._travel[(int)travel])
            : null;

    private PlannedTeam PlannedTeamOf(Situation situation, TeamStatus team, int index)
    {
        var region = situation.Region;
        var now = situation.Hour;
        var (capacity, load) = team.Team.IsTruck
            ? (team.Team.CapacityKg.GetValueOrDefault() / region.Ration.PerPerson.Kg, situation.LoadPeople(index))
            : (double.PositiveInfinity, double.PositiveInfinity);

        // A team that is turning back will be asked again where it came from; until then its zone stays its own.
        var hasTask = team.Target != TeamStatus.NoZone;
        var hour = hasTask ? situation.ExpectedStartHour(team) : now;
        if (team.Activity == TeamActivity.DrivingBack)
            hour += 2 * team.HoursOnLink(region);
        var zone = hasTask ? team.Target : team.Zone;
        return new PlannedTeam(
            team.Kind,
            hasTask,
            zone,
            zone,
            hour,
            team.Team.HoursPerPerson,
            team.OrderShare,
            capacity,
            load
        )
        {
            Times = _travel[(int)team.Team.Travel]!,
            Pace = team.Team.Pace,
            HoursPerZone = team.Team.HoursPerZone,
            IsSetUp = hasTask || team.IsSetUp,
            DispatchHour = team.DispatchHour,
        };
    }
}
