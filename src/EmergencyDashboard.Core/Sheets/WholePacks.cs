using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Sheets;

/// <summary>
/// Counts one team's goods in whole packs: sacks, kits, or kilograms for a good that has no unit.
/// It never has more on board than the exact plan, so it keeps within the capacity. Nor has it ever loaded more.
/// </summary>
internal sealed class WholePacks
{
    private const double Slack = 1e-6;

    private readonly double[] _packKg;
    private readonly long[] _onBoard;
    private readonly long[] _loaded;
    private Load _exactOnBoard;
    private Load _exactLoaded;

    public WholePacks(ImmutableArray<Good> goods, Team team, Load onBoard)
    {
        _packKg = [.. goods.Select(good => PackKg(good, team))];
        _onBoard = new long[goods.Length];
        _loaded = new long[goods.Length];
        Add(onBoard);
    }

    public ImmutableArray<long> OnBoard => [.. _onBoard];

    /// <summary>Null if it is counted in kilograms, as it is for a team that cannot carry one whole unit.</summary>
    public static string? UnitOf(Good good, Team team) => good.KgPerUnit <= team.CapacityKg ? good.Unit : null;

    public static double PackKg(Good good, Team team) => UnitOf(good, team) is null ? 1 : good.KgPerUnit ?? 1;

    public double KgOf(ImmutableArray<long> packs) => packs.Zip(_packKg, (count, kg) => count * kg).Sum();

    public ImmutableArray<long> Add(Load load)
    {
        _exactOnBoard += load;
        _exactLoaded += load;
        var packs = new long[_packKg.Length];
        for (var good = 0; good < packs.Length; good++)
        {
            var room = Whole(_exactOnBoard, good) - _onBoard[good];
            packs[good] = load[good] > 0 ? Math.Max(0, Math.Min(room, Whole(_exactLoaded, good) - _loaded[good])) : 0;
            _onBoard[good] += packs[good];
            _loaded[good] += packs[good];
        }

        return [.. packs];
    }

    public ImmutableArray<long> Remove(Load load)
    {
        _exactOnBoard = Load.Max(_exactOnBoard - load, Load.None);
        var packs = new long[_packKg.Length];
        for (var good = 0; good < packs.Length; good++)
        {
            var least = _onBoard[good] - Whole(_exactOnBoard, good);
            packs[good] = Math.Min(_onBoard[good], Math.Max(least, Whole(load, good)));
            _onBoard[good] -= packs[good];
        }

        return [.. packs];
    }

    private long Whole(Load load, int good) => (long)Math.Floor((load[good] / _packKg[good]) + Slack);
}
