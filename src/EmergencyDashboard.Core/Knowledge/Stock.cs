using System.Collections.Immutable;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// Where all supplies are: at a supply point, reserved for a team's order, on board a truck, or delivered.
/// </summary>
internal sealed class Stock
{
    private readonly Region _region;
    private readonly Load[] _free;
    private ImmutableDictionary<int, Load> _brought = ImmutableDictionary<int, Load>.Empty;

    // A row for each team and a column for each supply point.
    private Load[] _reserved;
    private Load[] _onBoard;

    public Stock(Region region, int teams)
    {
        _region = region;
        _free = new Load[region.SupplyPoints.Length];
        for (var point = 0; point < _free.Length; point++)
        {
            var store = region.SupplyPoints[point];
            _free[point] = region.HasGoods ? region.Basket.StockOf(store) : new Load(store.StockKg);
        }

        _reserved = new Load[teams * _free.Length];
        _onBoard = new Load[teams];
    }

    public Stock(Stock other)
    {
        _region = other._region;
        _free = [.. other._free];
        _reserved = [.. other._reserved];
        _onBoard = [.. other._onBoard];
        _brought = other._brought;
        Delivered = other.Delivered;
    }

    public Load Delivered { get; private set; }
    public ReadOnlySpan<Load> Free => _free;
    public ReadOnlySpan<Load> OnBoard => _onBoard;
    public Load Reserved => Load.Sum(_reserved);

    public Load AvailableFor(int zone)
    {
        if (_region.HasUnlimitedStock)
            return Load.Unlimited;
        var available = Load.None;
        foreach (var point in _region.PointsServing(zone))
            available += _free[point];
        return available;
    }

    /// <summary>For stock that was counted, and not followed.</summary>
    public void SetFree(int point, Load load) => _free[point] = load;

    public void SetOnBoard(int team, Load load) => _onBoard[team] = load;

    public void MakeRoomForTeam()
    {
        Array.Resize(ref _reserved, _reserved.Length + _free.Length);
        Array.Resize(ref _onBoard, _onBoard.Length + 1);
    }

    /// <summary>What a truck has on board or is on its way to load.</summary>
    public Load LoadOf(int team) => Load.Sum(Row(team), start: _onBoard[team]);

    /// <summary>Sets aside as much at a point as brings the truck's load up to the one that is wanted.</summary>
    public void ReserveLoad(int team, int point, Load wanted)
    {
        Row(team)[point] = Load.Min(Load.Max(wanted - _onBoard[team], Load.None), _free[point]);
        _free[point] -= Row(team)[point];
    }

    /// <summary>Puts a truck's reserved stock on board, and returns how much that was.</summary>
    public Load PutOnBoard(int team)
    {
        var before = _onBoard[team];
        _onBoard[team] = LoadOf(team);
        Row(team).Clear();
        return _onBoard[team] - before;
    }

    /// <summary>Sets a team's reservation, drawing first on the points that the fewest open zones depend on.</summary>
    public void Reserve(int team, int zone, Load load, ReadOnlySpan<ZoneBelief> zones)
    {
        var points = _region.PointsServing(zone);
        if (points.IsEmpty)
            return;
        Span<long> ranked = points.Length <= 32 ? stackalloc long[points.Length] : new long[points.Length];
        for (var i = 0; i < points.Length; i++)
            ranked[i] = ((long)(points.Length > 1 ? OpenZonesServed(points[i], zones) : 0) << 32) + points[i];
        ranked.Sort();

        Release(team);
        var row = Row(team);
        foreach (var rank in ranked)
        {
            var point = (int)rank;
            row[point] = Load.Min(load, _free[point]);
            _free[point] -= row[point];
            load -= row[point];
        }
    }

    public void Release(int team)
    {
        var row = Row(team);
        for (var point = 0; point < row.Length; point++)
            _free[point] += row[point];
        row.Clear();
    }

    /// <summary>Returns how much that was.</summary>
    public Load Unload(int team, int point, Load load)
    {
        load = Load.Min(Load.Max(load, Load.None), _onBoard[team]);
        _onBoard[team] -= load;
        _free[point] += load;
        return load;
    }

    /// <summary>All that trips to a hub have brought there.</summary>
    public Load BroughtTo(int point) => _brought.GetValueOrDefault(point);

    public void NoteBrought(int point, Load load) => _brought = _brought.SetItem(point, BroughtTo(point) + load);

    public void HandOut(int team, Load load)
    {
        Row(team).Clear();
        _onBoard[team] = Load.Max(Load.None, _onBoard[team] - load);
        Delivered += load;
    }

    /// <summary>A loss takes only what is not reserved. Returns the change that took place.</summary>
    public Load Change(int point, Load change)
    {
        change = Load.Max(change, Load.None - _free[point]);
        _free[point] += change;
        return change;
    }

    private Span<Load> Row(int team) => _reserved.AsSpan(team * _free.Length, _free.Length);

    private int OpenZonesServed(int point, ReadOnlySpan<ZoneBelief> zones)
    {
        var count = 0;
        for (var zone = 0; zone < zones.Length; zone++)
        {
            if (zones[zone].IsOpen && _region.PointsServing(zone).Contains(point))
                count++;
        }

        return count;
    }
}
