using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Relief;

/// <summary>A supply team that can get to a place, and the stores that it can load at for it.</summary>
internal sealed record Carrier(int Index, TeamStatus Status, int[] Points)
{
    public Team Team => Status.Team;
}

/// <summary>Who can get to one place, as far as headquarters knows, and why the others cannot.</summary>
internal sealed class PlaceAccess
{
    private readonly Situation _situation;
    private readonly int _zone;
    private readonly TeamStatus[] _suppliers;

    public PlaceAccess(Situation situation, int zone)
    {
        (_situation, _zone) = (situation, zone);
        var routes = new TeamRoutes(situation);
        var suppliers = situation
            .Teams.ToArray()
            .Index()
            .Where(entry => entry.Item is { Kind: TeamKind.Supply, Activity: not TeamActivity.Lost })
            .ToArray();
        _suppliers = [.. suppliers.Select(entry => entry.Item)];
        Carriers = [.. suppliers.Select(entry => AsCarrier(routes, entry.Index, entry.Item)).OfType<Carrier>()];
    }

    public Carrier[] Carriers { get; }

    private Region Region => _situation.Region;

    /// <summary>Such as "light vehicles and helicopters".</summary>
    public static string Kinds(IEnumerable<Carrier> carriers) =>
        Words.List(carriers.Select(carrier => KindOf(carrier.Team)).Distinct());

    /// <summary>Who can get there, and a sentence for each kind of team that cannot.</summary>
    public string Describe()
    {
        if (_suppliers.Length == 0)
            return "There is no supply team.";
        var barred = _suppliers
            .Where(team => Carriers.All(carrier => KindOf(carrier.Team) != KindOf(team.Team)))
            .Select(WhyBarred)
            .Distinct()
            .ToList();
        var who = (Carriers.Length, barred.Count) switch
        {
            (0, _) => "No supply team can get there.",
            (_, 0) => $"{Words.Capitalise(Kinds(Carriers))} can get there.",
            _ => $"Only {Kinds(Carriers)} can get there.",
        };
        return string.Join(' ', [who, .. barred]);
    }

    private static string KindOf(Team team) =>
        team.Travel switch
        {
            Travel.Road => team.IsHeavy ? "trucks" : "light vehicles",
            Travel.Air => "helicopters",
            Travel.Foot => "porters",
        };

    private Carrier? AsCarrier(TeamRoutes routes, int index, TeamStatus status)
    {
        var team = status.Team;
        var tree = routes.From(team, status.Zone).Tree(RouteKind.Balanced);
        if (!tree.Reaches(_zone) || IsBeyondADay(team))
            return null;
        var points = Region
            .PointsServing(_zone)
            .ToArray()
            .Where(point => tree.Reaches(Region.PointZones[point]))
            .Where(point => double.IsFinite(routes.HoursFromPoint(team, point, _zone)));
        return new Carrier(index, status, [.. points]);
    }

    private bool IsBeyondADay(Team team) =>
        team.Travel == Travel.Air
        && 2 * Region.HomeOf(team, _zone).Hours
            > Math.Min(
                team.MaxHoursPerDay ?? double.PositiveInfinity,
                team.Shift?.Length.TotalHours ?? double.PositiveInfinity
            );

    private string WhyBarred(TeamStatus status) =>
        status.Team.Travel switch
        {
            Travel.Air when !Region.Zones[_zone].AllowsLanding => "Aircraft cannot land there.",
            Travel.Air when Region.Zones[_zone].Location is null => "It has no coordinates to fly to.",
            Travel.Air => "It is too far to fly there and back in a day.",
            Travel.Foot => "No road or trail leads there from where the porters are.",
            Travel.Road => WhyNoRoad(status),
        };

    private string WhyNoRoad(TeamStatus status)
    {
        var unharmed = new RouteFinder(Region.Network, new LinkKnowledge(Region.UnexploredLinks));
        var light = _situation.NewRouteFinder(Travel.Road);
        unharmed.StartFrom(status.Zone);
        light.StartFrom(status.Zone);
        if (!unharmed.Tree(RouteKind.Balanced).Reaches(_zone))
            return "No road leads there from where the vehicles are.";
        return light.Tree(RouteKind.Balanced).Reaches(_zone)
            ? "The road takes light vehicles only."
            : $"Closed roads keep the {KindOf(status.Team)} from it.";
    }
}
