using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Works out what a tour is expected to do.
/// It is exact where nothing is in doubt, and uses expected values, not drawn worlds, where something is.
/// </summary>
internal sealed class TourModel(PlanningProblem problem)
{
    // How far off a planned time may be, as a share of how far ahead it lies.
    private const double TimingDoubt = 1;

    // A report is worth a little even where it corrects no order, since it also shows which roads are closed.
    private const double WorthOfAnyReport = 0.02;
    private const int MostTrips = 30;
    private const double ShortJobHours = 8;

    private readonly Region _region = problem.Region;
    private readonly bool _weighsFairness = problem.Region.EquityWeight > 0;

    /// <summary>By zone; infinite if nobody will assess it.</summary>
    public double[] ReportHours { get; } = [.. problem.Targets.Select(_ => double.PositiveInfinity)];

    /// <summary>
    /// In a large plan, stands in for sharing out short stock: what the last person's supplies would be worth
    /// elsewhere.
    /// </summary>
    public double StockPrice { get; set; }

    public OrderChoice[] OrderChoices { get; } = new OrderChoice[problem.Targets.Length];

    /// <summary>
    /// The share of a zone's need that is left unmet, to the sixth power.
    /// The root of their sum is close to the largest, but feels every zone.
    /// </summary>
    public static double Shortfall(PlanTarget zone, double useful)
    {
        var share = zone.Need > 0 ? Math.Max(0, 1 - ((zone.Helped + useful) / zone.Need)) : 0;
        var cube = share * share * share;
        return cube * cube;
    }

    public Totals TotalsOf(in Stop stop)
    {
        var zone = problem.Targets[stop.Zone];
        return new Totals(
            Math.Max(0, (stop.Rescued * zone.Priority) - (StockPrice * stop.Used)),
            stop.Rescued,
            stop.Used,
            stop.UsedVariance,
            _weighsFairness ? Shortfall(zone, 0) - Shortfall(zone, stop.Useful) : 0
        );
    }

    public void Assess(PlannedTeam planned, Tour tour)
    {
        var at = planned.Zone;
        var hour = planned.Hour;
        var value = 0.0;
        var count = 0;
        for (var position = planned.HasTask ? -1 : 0; position < tour.Count; position++)
        {
            var index = position < 0 ? planned.Zone : tour.Zones[position];
            var zone = problem.Targets[index];
            var end = Math.Max(
                problem.Hour,
                hour
                    + planned.Hours(at, index)
                    + ((planned.HoursPerZone + (zone.AssessedPeople * planned.HoursPerPerson)) * zone.ServiceFactor)
            );
            tour.Stops[count].Zone = index;
            tour.Stops[count++].Hour = end <= _region.HorizonHours ? end : double.PositiveInfinity;
            if (end > _region.HorizonHours)
                continue;

            value += zone.Priority * WorthOfAnyReport * Math.Max(1, zone.Need) * _region.Survival.At(end);
            at = index;
            hour = end;
        }

        tour.StopCount = count;
        tour.Totals = new Totals(value, 0, 0, 0, 0);
    }

    public void Supply(PlannedTeam planned, Tour tour)
    {
        var at = planned.Zone;
        var hour = planned.Hour;
        var load = planned.Load;
        var count = 0;
        var totals = default(Totals);
        var isTruck = planned.IsTruck;
        var isSetUp = planned.IsSetUp;
        for (var position = planned.HasTask ? -1 : 0; position < tour.Count; position++)
        {
            var index = position < 0 ? planned.Target : tour.Zones[position];
            var zone = problem.Targets[index];
            var choice = OrderChoices[index];
            var share = position < 0 ? planned.Share : choice.Share;
            var (point, drive) =
                position < 0 ? (TeamStatus.NoPoint, 0)
                : isTruck ? problem.Trip(planned, at, zone.Zone, load, share * zone.Unmet, choice.Loading)
                : (TeamStatus.NoPoint, planned.Hours(at, zone.Zone));
            if (!isSetUp || at != zone.Zone || Leaves(at, point))
                drive += planned.HoursPerZone;
            if (hour + drive > _region.HorizonHours)
                continue;

            ref var stop = ref tour.Stops[count];
            var pace = planned.HoursPerPerson * zone.ServiceFactor;
            stop.Zone = index;
            stop.Hour = position < 0 ? double.NegativeInfinity : hour;
            stop.StartHour = hour + drive;
            Size(ref stop, zone, share, pace);
            if (position < 0 && !isTruck && stop.IsBlind)
            {
                stop.Used = problem.Reserved[index];
                stop.Useful = zone.Useful(problem.Reserved[index]);
            }

            var (end, left) =
                isTruck || _region.Rules.SharesZones
                    ? HandOutInTrips(ref stop, planned, point == TeamStatus.NoPoint ? load : planned.Capacity, pace)
                    : (HandOut(ref stop, pace), load);
            if (position >= 0 && stop.Rescued == 0 && end > _region.HorizonHours)
                continue;
            at = zone.Zone;
            hour = Math.Max(problem.Hour, end);
            load = left;
            isSetUp = true;
            totals += TotalsOf(stop);
            count++;
        }

        tour.StopCount = count;
        tour.Totals = totals;
    }

    /// <summary>How much an order uses and how much of that is useful, given when the zone's report is due.</summary>
    private void Size(ref Stop stop, PlanTarget zone, double share, double pace)
    {
        var order = share * zone.Unmet;
        stop.Used = order;
        stop.Useful = zone.Useful(order);
        stop.UsedVariance = 0;
        stop.IsBlind = true;
        var report = ReportHours[stop.Zone];
        if (zone.Variance == 0 || report == double.PositiveInfinity)
            return;

        var margin = stop.StartHour + (order * pace) - report;
        var inTime = Math.Clamp(0.5 + (margin / ((TimingDoubt * (report - problem.Hour)) + 1e-9)), 0, 1);
        var handedOut = pace > 0 ? Math.Clamp((report - stop.StartHour) / pace, 0, order) : 0;

        // A report in time makes the order that share of the true need, but never less than what is already handed out.
        var stillToGive = order - (share * zone.Useful(handedOut / share));
        var corrected = inTime * zone.Trust;
        stop.Used = double.Lerp(order, handedOut + stillToGive, corrected);
        stop.Useful = double.Lerp(stop.Useful, zone.Useful(handedOut) + stillToGive, corrected);
        stop.UsedVariance = corrected * share * share * zone.Variance;
        stop.IsBlind = false;
    }

    private double HandOut(ref Stop stop, double pace)
    {
        // Most people are in the outcomes where the need is large, and those end later than the average one.
        stop.WorkHours =
            pace * (stop.UsedVariance > 0 ? stop.Used + Math.Min(stop.Used, stop.UsedVariance / stop.Used) : stop.Used);
        var end = stop.StartHour + (stop.Used * pace);
        stop.Rescued =
            end <= _region.HorizonHours ? stop.Useful * _region.Survival.At(stop.StartHour + stop.WorkHours) : 0;
        return end;
    }

    /// <summary>A truck goes back for more until the zone has had its order.</summary>
    private (double End, double Load) HandOutInTrips(ref Stop stop, PlannedTeam planned, double load, double pace)
    {
        var hour = stop.StartHour;
        var given = 0.0;
        var worth = 0.0;
        var zone = problem.Targets[stop.Zone].Zone;
        for (var trip = 0; trip < MostTrips; trip++)
        {
            var part = Math.Min(load, stop.Used - given);
            var start = hour;
            hour += part * pace;
            var isLate = hour > _region.HorizonHours;
            if (isLate && (!_region.Rules.SharesZones || start >= _region.HorizonHours))
                break;
            if (isLate)
                part = (_region.HorizonHours - start) / pace;
            given += part;
            load -= part;
            worth += part * Worth(start, Math.Min(hour, _region.HorizonHours));
            if (isLate || given >= stop.Used - ZoneBelief.Negligible)
                break;
            var (point, drive) = problem.Trip(planned, zone, zone, 0, stop.Used - given, Loading.Always);
            if (point == TeamStatus.NoPoint || hour + drive > _region.HorizonHours)
                break;
            hour += drive + (Leaves(zone, point) ? planned.HoursPerZone : 0);
            load = planned.Capacity;
        }

        var usefulShare = stop.Used > 0 ? stop.Useful / stop.Used : 0;
        stop.Used = given;
        stop.Useful = given * usefulShare;
        stop.Rescued = worth * usefulShare;
        stop.WorkHours = 0;
        return (hour, load);
    }

    private bool Leaves(int zone, int loadPoint) =>
        loadPoint != TeamStatus.NoPoint && _region.PointZones[loadPoint] != zone;

    /// <summary>The mean worth of help between two hours. The curve's middle stands for all of a short job.</summary>
    private double Worth(double start, double end)
    {
        if (!_region.Rules.SharesZones)
            return _region.Survival.At(end);
        return end - start <= ShortJobHours
            ? _region.Survival.At((start + end) / 2)
            : _region.Survival.MeanBetween(start, end);
    }
}
