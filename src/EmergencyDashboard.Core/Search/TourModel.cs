using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

/// <summary>Works out what a tour is expected to do. It is exact where nothing is in doubt, and uses expected values, not drawn worlds, where something is.</summary>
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

    public Style[] Styles { get; } = new Style[problem.Targets.Length];

    /// <summary>The share of a zone's need that is left unmet, to the sixth power. The root of their sum is close to the largest, but feels every zone.</summary>
    public static double Shortfall(Prospect zone, double useful)
    {
        var share = zone.Need > 0 ? Math.Max(0, 1 - ((zone.Helped + useful) / zone.Need)) : 0;
        var cube = share * share * share;
        return cube * cube;
    }

    public Totals TotalsOf(in Stop stop)
    {
        var zone = problem.Targets[stop.Zone];
        return new Totals(
            stop.Rescued * zone.Priority,
            stop.Rescued,
            stop.Used,
            stop.UsedVariance,
            _weighsFairness ? Shortfall(zone, 0) - Shortfall(zone, stop.Useful) : 0
        );
    }

    public void Assess(Crew crew, Tour tour)
    {
        var (at, hour, value, count) = (crew.Zone, crew.Hour, 0.0, 0);
        for (var position = crew.HasTask ? -1 : 0; position < tour.Count; position++)
        {
            var index = position < 0 ? crew.Zone : tour.Zones[position];
            var zone = problem.Targets[index];
            var end = Math.Max(
                problem.Hour,
                hour
                    + (problem.Travel.From(at)[index] / crew.SpeedFactor)
                    + ((crew.HoursPerZone + (zone.AssessedPeople * crew.HoursPerPerson)) * zone.ServiceFactor)
            );
            (tour.Stops[count].Zone, tour.Stops[count++].Hour) = (
                index,
                end <= _region.HorizonHours ? end : double.PositiveInfinity
            );
            if (end > _region.HorizonHours)
                continue;

            value += zone.Priority * WorthOfAnyReport * Math.Max(1, zone.Need) * _region.Survival.At(end);
            (at, hour) = (index, end);
        }

        (tour.StopCount, tour.Totals) = (count, new Totals(value, 0, 0, 0, 0));
    }

    public void Supply(Crew crew, Tour tour)
    {
        var (at, hour, load, count, totals) = (crew.Zone, crew.Hour, crew.Load, 0, default(Totals));
        var isTruck = crew.IsTruck;
        var isSetUp = crew.IsSetUp;
        for (var position = crew.HasTask ? -1 : 0; position < tour.Count; position++)
        {
            var index = position < 0 ? crew.Target : tour.Zones[position];
            var (zone, style) = (problem.Targets[index], Styles[index]);
            var share = position < 0 ? crew.Share : style.Share;
            var (point, drive) =
                position < 0 ? (TeamStatus.NoPoint, 0)
                : isTruck ? problem.Trip(crew, at, zone.Zone, load, share * zone.Unmet, style.Loading)
                : (TeamStatus.NoPoint, problem.Travel.From(at)[zone.Zone] / crew.SpeedFactor);
            if (!isSetUp || at != zone.Zone || Leaves(at, point))
                drive += crew.HoursPerZone;
            if (hour + drive > _region.HorizonHours)
                continue;

            ref var stop = ref tour.Stops[count];
            var pace = crew.HoursPerPerson * zone.ServiceFactor;
            (stop.Zone, stop.Hour, stop.StartHour) = (
                index,
                position < 0 ? double.NegativeInfinity : hour,
                hour + drive
            );
            Size(ref stop, zone, share, pace);
            if (position < 0 && !isTruck && stop.IsBlind)
                (stop.Used, stop.Useful) = (problem.Reserved[index], zone.Useful(problem.Reserved[index]));

            var (end, left) =
                isTruck || _region.Rules.CountsAsHandedOut
                    ? HandOutInTrips(ref stop, crew, point == TeamStatus.NoPoint ? load : crew.Capacity, pace)
                    : (HandOut(ref stop, pace), load);
            if (position >= 0 && stop.Rescued == 0 && end > _region.HorizonHours)
                continue;
            (at, hour, load) = (zone.Zone, Math.Max(problem.Hour, end), left);
            isSetUp = true;
            totals += TotalsOf(stop);
            count++;
        }

        (tour.StopCount, tour.Totals) = (count, totals);
    }

    /// <summary>How much an order uses and how much of that is useful, given when the zone's report is due.</summary>
    private void Size(ref Stop stop, Prospect zone, double share, double pace)
    {
        var order = share * zone.Unmet;
        (stop.Used, stop.Useful, stop.UsedVariance, stop.IsBlind) = (order, zone.Useful(order), 0, true);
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
        (stop.UsedVariance, stop.IsBlind) = (corrected * share * share * zone.Variance, false);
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
    private (double End, double Load) HandOutInTrips(ref Stop stop, Crew crew, double load, double pace)
    {
        var (hour, given, worth) = (stop.StartHour, 0.0, 0.0);
        var zone = problem.Targets[stop.Zone].Zone;
        for (var trip = 0; trip < MostTrips; trip++)
        {
            var part = Math.Min(load, stop.Used - given);
            var start = hour;
            hour += part * pace;
            var isLate = hour > _region.HorizonHours;
            if (isLate && (!_region.Rules.CountsAsHandedOut || start >= _region.HorizonHours))
                break;
            if (isLate)
                part = (_region.HorizonHours - start) / pace;
            given += part;
            load -= part;
            worth += part * Worth(start, Math.Min(hour, _region.HorizonHours));
            if (isLate || given >= stop.Used - ZoneBelief.Negligible)
                break;
            var (point, drive) = problem.Trip(crew, zone, zone, 0, stop.Used - given, Loading.Always);
            if (point == TeamStatus.NoPoint || hour + drive > _region.HorizonHours)
                break;
            hour += drive + (Leaves(zone, point) ? crew.HoursPerZone : 0);
            load = crew.Capacity;
        }

        var usefulShare = stop.Used > 0 ? stop.Useful / stop.Used : 0;
        (stop.Used, stop.Useful, stop.Rescued, stop.WorkHours) = (given, given * usefulShare, worth * usefulShare, 0);
        return (hour, load);
    }

    private bool Leaves(int zone, int loadPoint) =>
        loadPoint != TeamStatus.NoPoint && _region.PointZones[loadPoint] != zone;

    /// <summary>The mean worth of help between two hours. The curve's middle stands for all of a short job.</summary>
    private double Worth(double start, double end)
    {
        if (!_region.Rules.CountsAsHandedOut)
            return _region.Survival.At(end);
        return end - start <= ShortJobHours
            ? _region.Survival.At((start + end) / 2)
            : _region.Survival.MeanBetween(start, end);
    }
}
