using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>
/// A free team and its feasible options (Eqs. 7–10 and 18). A mission refills the one instance for each decision.
/// </summary>
internal sealed partial class Decision(Situation situation)
{
    /// <summary>A choice that leaves the team idle until there is news.</summary>
    public const int NoOption = -1;

    /// <summary>No answer: news is about to come, and the team is asked again just after it.</summary>
    public const int AfterTheNews = -2;

    private const int ProbedFromZones = 100;

    // By way of travel: the routes from the team's zone, and then from each supply point. Each is made when first
    // needed.
    private readonly RouteFinder?[]?[] _finders = new RouteFinder?[]?[3];
    private RouteFinder _routes = null!;
    private Option[] _options = new Option[16];
    private int _count;

    // Options are listed zone by zone, and no further than anyone has asked.
    private int _zonesListed;
    private bool _isListed;
    private bool _isProbing;
    private int? _onlyLoadPoint;
    private RepairGains? _repairGains;

    public Situation Situation => situation;

    /// <summary>A policy that thinks for long checks it. The decision stays open if it is cancelled.</summary>
    public CancellationToken Cancellation { get; set; }
    public int TeamIndex { get; private set; }
    public ref readonly TeamStatus Team => ref situation.Teams[TeamIndex];

    /// <summary>
    /// By zone, then where to load, then route from the fastest, then order from the largest. Waiting comes last.
    /// </summary>
    public ReadOnlySpan<Option> Options
    {
        get
        {
            if (!_isListed)
                ListTheRest();
            return _options.AsSpan(0, _count);
        }
    }

    /// <summary>What each blockage's clearing would gain. It is worked out once for a decision.</summary>
    public RepairGains RepairGains => _repairGains ??= new RepairGains(situation);

    public static ReadOnlySpan<double> Shares => [1, 0.75, 0.5];

    /// <summary>What a policy's answer stands for. <see cref="NoOption"/> is to wait.</summary>
    public Option OptionAt(int choice) => choice == NoOption ? Option.Wait : Options[choice];

    public int[] LinksOf(in Option option)
    {
        if (option.Loads)
            return
            [
                .. LinksToLoading(option),
                .. RoutesFromPoint(option.LoadPoint).Tree(option.Route).LinksTo(option.Zone),
            ];
        var links = _routes.Tree(option.Route).LinksTo(option.Zone);
        return option.Blockage is { } blockage ? [.. links, blockage] : links;
    }

    public int[] LinksToLoading(in Option option) =>
        _routes.Tree(option.Route).LinksTo(situation.Region.PointZones[option.LoadPoint]);

    public bool Leaves(in Option option) =>
        option.Zone != Team.Zone || (option.Loads && situation.Region.PointZones[option.LoadPoint] != Team.Zone);

    public bool CanReach(int zone) => _routes.Tree(RouteKind.Fastest).Reaches(zone);

    /// <summary>Opens the question for a team, and returns whether it has any option.</summary>
    public bool Prepare(int team)
    {
        TeamIndex = team;
        _count = 0;
        _zonesListed = Team.Kind == TeamKind.Repair && !situation.KnowsOfBlockages ? situation.Zones.Length : 0;
        _isListed = false;
        _repairGains = null;
        _routes = RoutesFrom(Team.Zone, slot: 0);
        if (situation.Zones.Length - _zonesListed >= ProbedFromZones)
            return HasOptionNearby();
        while (_count == 0 && _zonesListed < situation.Zones.Length)
            AddOptions(_zonesListed++);
        return _count > 0;
    }

    /// <summary>The options at one zone, in their usual order, without listing the others.</summary>
    /// <param name="loadPoint">Only those that load there, or nowhere.</param>
    public Option[] OptionsAt(int zone, int? loadPoint = null)
    {
        var start = _count;
        _onlyLoadPoint = loadPoint;
        AddOptions(zone);
        _onlyLoadPoint = null;
        var options = _options[start.._count];
        _count = start;
        return options;
    }

    /// <summary>Of an option that it offers. Waiting is always allowed, even where it is not listed.</summary>
    public int IndexOf(in Option option)
    {
        if (option.IsWait)
            return Options[^1].IsWait ? Options.Length - 1 : NoOption;
        return Options.IndexOf(option);
    }

    private void ListTheRest()
    {
        while (_zonesListed < situation.Zones.Length)
            AddOptions(_zonesListed++);
        if (_count > 0 && AnyTeamIsAtWork())
            Add(Option.Wait);
        _isListed = true;
    }

    private bool AnyTeamIsAtWork()
    {
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.IsAtWork)
                return true;
        }

        return false;
    }

    private void Add(in Option option)
    {
        if (_count == _options.Length)
            Array.Resize(ref _options, 2 * _count);
        _options[_count++] = option;
    }
}
