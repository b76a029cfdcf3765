using EmergencyDashboard.Core.Roads;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>One thing that a free team may do.</summary>
/// <param name="Risk">The chance of meeting a blockage on the way.</param>
/// <param name="Share">The order as a share of the believed unmet need; 0 for an assessment.</param>
/// <param name="People">The order after any cut for lack of stock; 0 for an assessment.</param>
/// <param name="ExpectedHours">Until the work ends, with an allowance for blockages.</param>
internal readonly record struct Option(int Zone, RouteKind Route, double DriveHours, double Risk, double Share, double People, double ExpectedHours)
{
    public static Option Wait => new() { Zone = TeamStatus.NoZone };

    public bool IsWait => Zone == TeamStatus.NoZone;
}

/// <summary>A free team and its feasible options (Eqs. 7–10 and 18). A mission refills the one instance for each decision.</summary>
internal sealed class Decision(Situation situation)
{
    /// <summary>A choice that leaves the team idle until there is news.</summary>
    public const int NoOption = -1;

    private readonly RouteFinder _routes = situation.NewRouteFinder();
    private Option[] _options = new Option[64];
    private int _count;

    public Situation Situation => situation;
    public int TeamIndex { get; private set; }
    public ref readonly TeamStatus Team => ref situation.Teams[TeamIndex];

    /// <summary>By zone, then route from the fastest, then order from the largest. Waiting comes last.</summary>
    public ReadOnlySpan<Option> Options => _options.AsSpan(0, _count);

    private static ReadOnlySpan<double> Shares => [1, 0.75, 0.5];

    public int[] LinksOf(in Option option) => _routes.Tree(option.Route).LinksTo(option.Zone);

    public bool CanReach(int zone) => _routes.Tree(RouteKind.Fastest).Reaches(zone);

    /// <summary>Lists a team's options, and returns whether it has any.</summary>
    public bool Prepare(int team)
    {
        (TeamIndex, _count) = (team, 0);
        _routes.StartFrom(Team.Zone);
        var zones = situation.Zones;
        for (var zone = 0; zone < zones.Length; zone++)
        {
            ref readonly var belief = ref zones[zone];
            if (Team.Supplies)
            {
                if (belief.IsOpen && belief.SupplyTeam == ZoneBelief.Nobody) AddOrders(zone, belief.UnmetNeed);
            }
            else if (belief.IsDueForAssessment && belief.AssessmentTeam == ZoneBelief.Nobody)
            {
                AddAssessments(zone);
            }
        }

        if (_count > 0 && AnyTeamIsAtWork()) Add(Option.Wait);
        return _count > 0;
    }

    private void AddAssessments(int zone)
    {
        var workHours = Team.Team.HoursPerPerson * situation.Region.Zones[zone].NominalNeed;
        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in kinds[.._routes.RoutesTo(zone, kinds)])
        {
            ref readonly var route = ref _routes.Tree(kind)[zone];
            Add(new Option(zone, kind, route.Hours, route.Risk, 0, 0, route.ExpectedHours + workHours));
        }
    }

    private void AddOrders(int zone, double unmetNeed)
    {
        var stock = situation.StockPeopleFor(zone);
        if (stock <= ZoneBelief.Negligible) return;
        var hoursPerPerson = Team.Team.HoursPerPerson;
        Span<RouteKind> kinds = [default, default, default];
        foreach (var kind in kinds[.._routes.RoutesTo(zone, kinds)])
        {
            ref readonly var route = ref _routes.Tree(kind)[zone];
            foreach (var share in Shares)
            {
                // A smaller share that still takes all the stock would repeat the full order.
                if (share < 1 && share * unmetNeed >= stock) continue;
                var people = Math.Min(share * unmetNeed, stock);
                Add(new Option(zone, kind, route.Hours, route.Risk, share, people, route.ExpectedHours + (people * hoursPerPerson)));
            }
        }
    }

    private bool AnyTeamIsAtWork()
    {
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.IsAtWork) return true;
        }

        return false;
    }

    private void Add(in Option option)
    {
        if (_count == _options.Length) Array.Resize(ref _options, 2 * _count);
        _options[_count++] = option;
    }
}
