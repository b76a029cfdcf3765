using System.Collections.Immutable;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Cuts stops to whole packs of what stores and teams will really have, and takes that stock.</summary>
internal sealed class LoadFitter(IncidentState state, Commitments commitments)
{
    private IncidentDistrict District => state.District;

    /// <summary>One trip's stops. It loads no more than they use, and drops a stop that is left with no goods.</summary>
    /// <param name="load">On board before. It is changed.</param>
    public ImmutableArray<Stop> Fit(Team team, double[] load, ImmutableArray<Stop> stops)
    {
        List<Stop> fitted = [];
        foreach (var (index, stop) in stops.Index())
        {
            var used = District.Amounts(
                stops.Skip(index + 1).Where(later => later.Task != StopTask.Load).SelectMany(later => later.Goods)
            );
            var wanted =
                stop.Task != StopTask.Load
                    ? stop
                    : stop with
                    {
                        Goods = District.Listed(
                            District
                                .Amounts(stop.Goods)
                                .Select(
                                    (kg, good) => Math.Min(kg, Whole(used[good] - load[good], good, team, Math.Ceiling))
                                )
                        ),
                    };
            if (
                Fit(team, load, wanted) is var made
                && (!made.Goods.IsEmpty || made.Task is StopTask.Assess or StopTask.Clear or StopTask.Go)
            )
                fitted.Add(made);
        }

        return [.. fitted];
    }

    /// <param name="load">On board before. It is changed.</param>
    public Stop Fit(Team team, double[] load, Stop stop)
    {
        var amounts = District.Amounts(stop.Goods);
        var hour = District.HourOf(stop.EndsAt);
        for (var good = 0; good < amounts.Length; good++)
        {
            var most =
                stop.Task == StopTask.Load
                    ? Math.Min(
                        commitments.Stock.Available(District.Store(stop.SupplyPoint), good, hour),
                        team.CapacityKg - load.Sum() ?? double.MaxValue
                    )
                : team.IsTruck ? load[good]
                : double.MaxValue;
            var kg = amounts[good] = Whole(Math.Min(amounts[good], most), good, team, Math.Floor);
            load[good] = Math.Max(0, load[good] + (stop.Task == StopTask.Load ? kg : -kg));
            if (stop.Task == StopTask.Load)
                commitments.Stock.Take(District.Store(stop.SupplyPoint), good, hour, kg);
            else if (stop.Task == StopTask.Unload)
                commitments.Stock.Add(District.Store(stop.SupplyPoint), good, hour, kg);
        }

        return stop with
        {
            Goods = District.Listed(amounts),
        };
    }

    private double Whole(double kg, int good, Team team, Func<double, double> round)
    {
        var packKg = WholePacks.PackKg(state.Goods[good], team);
        return Math.Max(0, Math.Round(packKg * round(Math.Round(kg / packKg, 6)), 6));
    }
}
