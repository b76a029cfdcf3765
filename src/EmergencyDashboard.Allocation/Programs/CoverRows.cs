using EmergencyDashboard.Allocation.Outlooks;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>The part of the program that turns rations at a place into cover, and cover into the score.</summary>
internal sealed class CoverRows
{
    private int Segments => _outlook.IsBestCase ? 16 : 8;

    // The share of a ration's worth that is added for starting now and not at the horizon, so that ties go to the earlier.
    private const double Haste = 0.02;

    private readonly Outlook _outlook;
    private readonly PlaceOutlook _place;
    private readonly Good _good;
    private readonly double _weight;

    // Person-days that are scored, less those that rations give.
    private readonly int _scored;

    // For a good that runs out: by period, the rations that start, less those that are brought. For another, those in all.
    private readonly int[] _rations;

    public CoverRows(LinearProgram program, Outlook outlook, PlaceOutlook place, int good)
    {
        (_outlook, _place, _good) = (outlook, place, outlook.Region.Basket[good]);
        _weight = _good.Weight * outlook.Region.Zones[place.Zone].Priority;
        _scored = program.AddRow(0);
        var cover = place.Covers[good];
        AddSegments(program, cover.PersonHours / 24);
        _rations = RunsOut
            ? AddRations(program, cover)
            : [program.AddRow(Math.Max(0, (place.Need[^1] * _good.NeedShare) - cover.Reached))];
    }

    private double HorizonHours => _outlook.Region.HorizonHours;

    private bool RunsOut => _good.RationHours < HorizonHours;

    /// <summary>Lists what a kilogram that is handed out in a period does, and returns its own worth.</summary>
    public double AddUses(int period, double earliestHour, List<(int Row, double Amount)> uses)
    {
        var rations = 1 / _good.KgPerPerson;
        if (RunsOut)
        {
            uses.Add((_rations[period], -rations));
            return 0;
        }

        var hour = Math.Max(earliestHour, _outlook.Periods[period].HandoutHour);
        uses.Add((_rations[0], rations));
        uses.Add((_scored, -rations * DaysFrom(hour)));
        return rations * HasteWorth(hour);
    }

    private double DaysFrom(double hour) => Math.Clamp(HorizonHours - hour, 0, _good.RationHours) / 24;

    private double HasteWorth(double hour) =>
        _outlook.IsBestCase ? 0 : Haste * _weight * DaysFrom(hour) * (1 - (hour / HorizonHours));

    /// <summary>Tangents to U, which lie above it by less than a thousandth.</summary>
    private void AddSegments(LinearProgram program, double coveredDays)
    {
        var basket = _outlook.Region.Basket;
        var neededDays = _place.NeededHours * _good.NeedShare / 24;
        var count = basket.Fairness > 0 ? Segments : 0;
        for (var segment = 0; segment <= count; segment++)
        {
            var from = segment == 0 ? 0 : (segment - 0.5) / count;
            var to = segment == count ? 1 : (segment + 0.5) / count;
            var days = (to * neededDays) - Math.Max(from * neededDays, coveredDays);
            if (days > 0)
                program.AddColumn(_weight * basket.MarginalUtility((double)segment / Segments), days, (_scored, 1));
        }
    }

    /// <summary>
    /// A ration may start from its period until a third of its time later, and no more people hold one than need it.
    /// Any start is a mix of those where the ration begins or ends with a period, so only those get a column.
    /// </summary>
    private int[] AddRations(LinearProgram program, Cover cover)
    {
        var periods = _outlook.Periods;
        var lasts = _good.RationHours;
        int[] holders =
        [
            .. periods.Select(
                (period, at) =>
                {
                    var held = cover.Cohorts.Sum(cohort => cohort.People * period.Overlap(0, cohort.EndHour));
                    return program.AddRow(Math.Max(0, (_place.Need[at] * _good.NeedShare * period.Hours) - held) / 24);
                }
            ),
        ];
        int[] rations = [.. periods.Select(_ => program.AddRow(0))];
        double[] corners = [.. periods.SelectMany(period => new[] { period.End, period.End - lasts })];
        foreach (var (at, period) in periods.Index())
        {
            var first = Math.Max(period.FirstStartHour, _place.EarliestHour);
            var last = Math.Min(
                HorizonHours,
                (_outlook.IsBestCase ? period.End : Math.Max(period.HandoutHour, period.End - 12))
                    + (lasts * Good.RenewalShare)
            );
            foreach (
                var start in corners
                    .Append(first)
                    .Append(last)
                    .Where(hour => hour >= first && hour <= last && hour < HorizonHours)
                    .Distinct()
            )
            {
                var held = periods.Select((other, index) => (holders[index], other.Overlap(start, start + lasts) / 24));
                program.AddColumn(
                    HasteWorth(start),
                    double.PositiveInfinity,
                    [(rations[at], 1), (_scored, -DaysFrom(start)), .. held]
                );
            }
        }

        return rations;
    }
}
