using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Follows goods through stores and teams. What does not add up is flagged, and no balance goes below 0.</summary>
internal sealed class StockBooks
{
    // Reports are in whole kilograms or sacks, and plans are not.
    private const double Slack = 0.5;

    private readonly IncidentDistrict _district;
    private readonly List<Flag> _flags;
    private readonly double[][] _stock;
    private readonly LogEntry?[][] _counts;
    private readonly double[][] _loads;
    private readonly (int Zone, bool IsAvailable, LogEntry? LastHeard)[] _teams;
    private readonly List<LedgerLine> _ledger = [];
    private readonly List<LedgerLine> _teamLedger = [];

    public StockBooks(IncidentDistrict district, List<Flag> flags)
    {
        (_district, _flags) = (district, flags);
        var scenario = district.Scenario;
        _stock = [.. scenario.SupplyPoints.Select(point => OpeningStock(district, point))];
        _counts = [.. scenario.SupplyPoints.Select(_ => new LogEntry?[district.Goods.Length])];
        _loads = [.. scenario.Teams.Select(_ => new double[district.Goods.Length])];
        _teams = [.. scenario.Teams.Select(team => (district.Zone(team.Start), true, (LogEntry?)null))];
    }

    public ImmutableArray<LedgerLine> Ledger => [.. _ledger];
    public ImmutableArray<LedgerLine> TeamLedger => [.. _teamLedger];

    public ImmutableArray<TeamState> Teams =>
        [
            .. _teams.Select(
                (team, index) =>
                    new TeamState(
                        Joined(_district.Scenario.Teams[index], team.LastHeard),
                        team.Zone,
                        [.. _loads[index]],
                        team.IsAvailable,
                        team.LastHeard
                    )
            ),
        ];

    public static double[] OpeningStock(IncidentDistrict district, SupplyPoint point) =>
        district.Scenario.HasGoods ? district.Amounts(point.Stock) : [point.StockKg];

    public ImmutableArray<StoreState> Stores(IEnumerable<OrderState> orders)
    {
        var loadings = orders
            .SelectMany(order => order.Pending)
            .Where(stop => stop.Task == StopTask.Load)
            .ToLookup(stop => stop.SupplyPoint);
        return
        [
            .. _district.Scenario.SupplyPoints.Select(
                (point, index) =>
                    new StoreState(
                        point,
                        [.. _stock[index]],
                        [.. _district.Amounts(loadings[point.Id].SelectMany(stop => stop.Goods))],
                        [.. _counts[index]]
                    )
            ),
        ];
    }

    public void Apply(LogEntry entry)
    {
        var kg = entry.Kg ?? 0;
        switch (entry.Kind)
        {
            case EntryKind.Received:
                Change(entry, _district.Store(entry.SupplyPoint), kg);
                break;
            case EntryKind.Stock:
                Count(entry, _district.Store(entry.SupplyPoint), _district.Good(entry.Good));
                break;
            case EntryKind.Loaded:
                Change(entry, _district.Store(entry.SupplyPoint), -kg);
                PutOnBoard(entry, _district.Team(entry.Team));
                break;
            case EntryKind.Unloaded:
                TakeOff(entry, _district.Team(entry.Team));
                Change(entry, _district.Store(entry.SupplyPoint), kg);
                break;
            case EntryKind.Delivery when entry.Team is not null:
                Deliver(entry, _district.Team(entry.Team));
                break;
            case EntryKind.Team when entry.Load is { } load:
                CountLoad(entry, _district.Team(entry.Team), _district.Amounts(load));
                break;
        }

        if (entry.Team is not null)
            Hear(entry, _district.Team(entry.Team));
    }

    /// <summary>A team that reports is there, whenever the scenario had it join.</summary>
    private static Team Joined(Team team, LogEntry? lastHeard) => lastHeard is null ? team : team with { FromHour = 0 };

    private void Hear(LogEntry entry, int team)
    {
        var zone =
            entry.Zone is not null ? _district.Zone(entry.Zone)
            : entry.SupplyPoint is not null ? _district.Region.PointZones[_district.Store(entry.SupplyPoint)]
            : TeamStatus.NoZone;
        _teams[team] = (
            zone == TeamStatus.NoZone ? _teams[team].Zone : zone,
            entry.IsAvailable ?? _teams[team].IsAvailable,
            entry
        );
    }

    private void Count(LogEntry entry, int store, int good)
    {
        var kg = entry.Kg ?? 0;
        _ledger.Add(new LedgerLine(entry, store, good, kg - _stock[store][good], 0, kg));
        (_stock[store][good], _counts[store][good]) = (kg, entry);
    }

    private void Change(LogEntry entry, int store, double kg)
    {
        var good = _district.Good(entry.Good);
        var lacking = Math.Max(0, -kg - _stock[store][good]);
        _stock[store][good] = Math.Max(0, _stock[store][good] + kg);
        _ledger.Add(new LedgerLine(entry, store, good, kg, lacking, _stock[store][good]));
        Note(entry, FlagKind.MoreThanStock, lacking);
    }

    private void PutOnBoard(LogEntry entry, int team)
    {
        Carry(entry, team, _district.Good(entry.Good), entry.Kg ?? 0);
        Note(entry, FlagKind.MoreThanCapacity, _loads[team].Sum() - _district.Scenario.Teams[team].CapacityKg ?? 0);
    }

    private void TakeOff(LogEntry entry, int team) => Carry(entry, team, _district.Good(entry.Good), -entry.Kg ?? 0);

    private void CountLoad(LogEntry entry, int team, double[] counted)
    {
        for (var good = 0; good < counted.Length; good++)
            Carry(entry, team, good, counted[good] - _loads[team][good]);
    }

    private void Carry(LogEntry entry, int team, int good, double kg)
    {
        var lacking = Math.Max(0, -kg - _loads[team][good]);
        _loads[team][good] = Math.Max(0, _loads[team][good] + kg);
        if (kg != 0 || (entry.Load is not null && _loads[team][good] > 0))
            _teamLedger.Add(new LedgerLine(entry, team, good, kg, lacking, _loads[team][good]));
        Note(entry, FlagKind.MoreThanLoad, lacking);
    }

    /// <summary>A team with no truck of its own is supplied from the stores that serve its place.</summary>
    private void Deliver(LogEntry entry, int team)
    {
        if (_district.Scenario.Teams[team].IsTruck || _district.Scenario.HasGoods)
        {
            TakeOff(entry, team);
            return;
        }

        var left = Math.Max(0, entry.Kg - _loads[team][0] ?? 0);
        Carry(entry, team, 0, left - entry.Kg ?? 0);
        foreach (var store in _district.Region.PointsServing(_district.Zone(entry.Zone)))
        {
            var taken = Math.Min(left, _stock[store][0]);
            if (taken > 0)
                Change(entry, store, -taken);
            left -= taken;
        }

        Note(entry, FlagKind.MoreThanStock, _district.Region.HasUnlimitedStock ? 0 : left);
    }

    private void Note(LogEntry entry, FlagKind kind, double excess)
    {
        if (excess > Slack)
            _flags.Add(new Flag(entry, kind, excess));
    }
}
