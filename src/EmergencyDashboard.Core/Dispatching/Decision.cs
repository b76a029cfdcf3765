using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>A free team and its options. A dispatcher refills the one instance for each decision.</summary>
internal sealed class Decision(Situation situation)
{
    /// <summary>A choice that leaves the team idle until there is news.</summary>
    public const int NoOption = -1;

    /// <summary>No answer: news is about to come, and the team is asked again just after it.</summary>
    public const int AfterTheNews = -2;

    private const int ProbedFromZones = 100;

    private readonly OptionList _options = new(situation);
    private OptionProbe? _probe;
    private IRepairGains? _repairGains;

    // Options are listed zone by zone, and no further than anyone has asked.
    private int _zonesListed;
    private bool _isListed;

    public static ReadOnlySpan<double> Shares => OptionList.Shares;
    public Situation Situation => situation;

    /// <summary>A policy that thinks for long checks it. The decision stays open if it is cancelled.</summary>
    public CancellationToken Cancellation { get; set; }
    public int TeamIndex => _options.TeamIndex;
    public ref readonly TeamStatus Team => ref _options.Team;

    /// <summary>
    /// By zone, then where to load, then route from the fastest, then order from the largest. Waiting comes last.
    /// </summary>
    public ReadOnlySpan<Option> Options
    {
        get
        {
            if (!_isListed)
                ListTheRest();
            return _options.Listed;
        }
    }

    /// <summary>What each blockage's clearing would gain. It is worked out once for a decision.</summary>
    public IRepairGains RepairGains =>
        _repairGains ??= situation.Region.HasGoods ? new HaulageGains(situation) : new RepairGains(situation);

    /// <inheritdoc cref="OptionList.Goods"/>
    public GoodsOptions? Goods => _options.Goods;
    public TeamRoutes Routes => _options.Routes;

    /// <summary>Makes an option of an order with goods, and returns its index. Null if it cannot be carried out.</summary>
    public int? Offer(int zone, int loadPoint, GoodsOrder goods)
    {
        if (Goods?.For(zone, loadPoint, goods) is not { } option)
            return null;
        var listed = Options.ToArray().FirstOrDefault(other => other.IsSameTrip(option));
        return _options.Put(goods.UnloadPoint is null ? option : option with { Worth = listed.Worth });
    }

    /// <summary>Someone there needs something that no order is for.</summary>
    public bool IsUnclaimed(int zone) =>
        Goods is { } goods
            ? situation.Zones[zone].HasRoom
                && Enumerable
                    .Range(0, situation.Region.Basket.Count)
                    .Any(good => goods.Wants.At(zone, good, situation.Hour).People > 0)
            : situation.Zones[zone].IsFreeToSupply;

    /// <summary>What a policy's answer stands for. <see cref="NoOption"/> is to wait.</summary>
    public Option OptionAt(int choice) => choice == NoOption ? Option.Wait : Options[choice];

    public int[] LinksOf(in Option option) => _options.LinksOf(option);

    public bool Leaves(in Option option) =>
        option.Zone != Team.Zone || (option.Loads && situation.Region.PointZones[option.LoadPoint] != Team.Zone);

    public bool CanReach(int zone) => _options.FastestRoutes.Reaches(zone);

    /// <summary>Opens the question for a team, and returns whether it has any option.</summary>
    public bool Prepare(int team)
    {
        _options.StartFor(team);
        _zonesListed = Team.Kind == TeamKind.Repair && !situation.KnowsOfBlockages ? situation.Zones.Length : 0;
        _isListed = false;
        _repairGains = null;
        if (Goods is not null && situation.IsEmptyHanded(team))
            _zonesListed = situation.Zones.Length;
        if (situation.Zones.Length - _zonesListed >= ProbedFromZones && Goods is null)
            return (_probe ??= new OptionProbe(situation, _options)).HasOption();
        while (_options.Listed.IsEmpty && _zonesListed < situation.Zones.Length)
            _options.AddAt(_zonesListed++);
        return !_options.Listed.IsEmpty;
    }

    /// <inheritdoc cref="OptionList.At"/>
    public Option[] OptionsAt(int zone, int? loadPoint = null) => _options.At(zone, loadPoint);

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
            _options.AddAt(_zonesListed++);
        if (!_options.Listed.IsEmpty && (situation.Region.HasGoods || situation.IsAnyTeam(team => team.IsAtWork)))
            _options.Add(Option.Wait);
        _isListed = true;
    }
}
