namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// Where every kilogram is: at a supply point, reserved for a team's order, on board a truck, or delivered.
/// </summary>
internal sealed class Stock
{
    private readonly Region _region;
    private readonly double[] _freeKg;

    // A row for each team and a column for each supply point.
    private double[] _reservedKg;
    private double[] _onBoardKg;

    public Stock(Region region, int teams)
    {
        _region = region;
        _freeKg = new double[region.SupplyPoints.Length];
        for (var point = 0; point < _freeKg.Length; point++)
            _freeKg[point] = region.SupplyPoints[point].StockKg;
        _reservedKg = new double[teams * _freeKg.Length];
        _onBoardKg = new double[teams];
    }

    public Stock(Stock other)
    {
        _region = other._region;
        _freeKg = [.. other._freeKg];
        _reservedKg = [.. other._reservedKg];
        _onBoardKg = [.. other._onBoardKg];
        DeliveredKg = other.DeliveredKg;
    }

    public double DeliveredKg { get; private set; }
    public ReadOnlySpan<double> FreeKg => _freeKg;
    public ReadOnlySpan<double> OnBoardKg => _onBoardKg;
    public double ReservedKg => _reservedKg.Sum();

    public double AvailableKg(int zone)
    {
        if (_region.HasUnlimitedStock)
            return double.PositiveInfinity;
        var kg = 0.0;
        foreach (var point in _region.PointsServing(zone))
            kg += _freeKg[point];
        return kg;
    }

    public void MakeRoomForTeam()
    {
        Array.Resize(ref _reservedKg, _reservedKg.Length + _freeKg.Length);
        Array.Resize(ref _onBoardKg, _onBoardKg.Length + 1);
    }

    /// <summary>What a truck has on board or is on its way to load.</summary>
    public double LoadKg(int team)
    {
        var kg = _onBoardKg[team];
        foreach (var reserved in Row(team))
            kg += reserved;
        return kg;
    }

    /// <summary>Sets aside as much at a point as fills the truck.</summary>
    public void ReserveLoad(int team, int point, double capacityKg)
    {
        Row(team)[point] = Math.Clamp(capacityKg - _onBoardKg[team], 0, _freeKg[point]);
        _freeKg[point] -= Row(team)[point];
    }

    /// <summary>Puts a truck's reserved stock on board, and returns how much that was.</summary>
    public double Load(int team)
    {
        var before = _onBoardKg[team];
        _onBoardKg[team] = LoadKg(team);
        Row(team).Clear();
        return _onBoardKg[team] - before;
    }

    /// <summary>Sets a team's reservation, drawing first on the points that the fewest open zones depend on.</summary>
    public void Reserve(int team, int zone, double kg, ReadOnlySpan<ZoneBelief> zones)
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
            row[point] = Math.Min(kg, _freeKg[point]);
            _freeKg[point] -= row[point];
            kg -= row[point];
        }
    }

    public void Release(int team)
    {
        var row = Row(team);
        for (var point = 0; point < row.Length; point++)
            _freeKg[point] += row[point];
        row.Clear();
    }

    public void HandOut(int team, double kg)
    {
        Row(team).Clear();
        _onBoardKg[team] = Math.Max(0, _onBoardKg[team] - kg);
        DeliveredKg += kg;
    }

    /// <summary>A loss takes only what is not reserved. Returns the change that took place.</summary>
    public double Change(int point, double kg)
    {
        kg = Math.Max(kg, -_freeKg[point]);
        _freeKg[point] += kg;
        return kg;
    }

    private Span<double> Row(int team) => _reservedKg.AsSpan(team * _freeKg.Length, _freeKg.Length);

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
