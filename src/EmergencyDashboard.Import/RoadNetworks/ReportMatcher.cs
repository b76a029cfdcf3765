using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>A piece of a stretch, measured from its start.</summary>
internal readonly record struct Piece(int Stretch, double FromKm, double ToKm);

/// <summary>Finds the pieces of road that reports are about, by nearness and direction.</summary>
/// <param name="reports">All that will be asked for.</param>
internal sealed class ReportMatcher(StretchGraph graph, IEnumerable<RoadReport> reports, double reachKm)
{
    private const double StepKm = 0.01;
    private const int MostStepsOfASegment = 20_000;
    private const double WidestAngle = 35;

    // Two lines this close are one road that is drawn twice, or the arms of one junction.
    private const double SameSpotKm = 0.003;

    // A point that is off the roads cannot tell apart two whose distances differ by less, so both are closed.
    private const double DoubtKm = 0.01;

    // These count as so much more distance from a report.
    private const double TrailKm = 0.015;
    private const double NoBridgeKm = 0.025;
    private const double KmForEachDegree = 0.0005;
    private const double TurnKm = 0.01;
    private const double JumpKm = 0.3;

    // A line that follows the roads for less than both of these only touches them.
    private const double LeastShare = 0.3;
    private const double LeastKm = 0.2;

    private readonly SegmentIndex _index = new(graph.Stretches, reports, reachKm);

    /// <summary>None if it lies on no road or trail.</summary>
    public Piece[] Match(RoadReport report) =>
        Earth.Km(report.Points) < StepKm ? MatchPoint(report) : MatchLine(report.Points);

    private static double Angle(double heading, double other) => Math.Abs(Math.IEEERemainder(heading - other, 180));

    private static Hit[] NearestOfEach(IEnumerable<Hit> hits) =>
        [.. hits.OrderBy(hit => hit.Km).ThenBy(hit => hit.Stretch).DistinctBy(hit => hit.Stretch)];

    private double Cost(Hit hit) => hit.Km + (graph.Stretches[hit.Stretch].IsDrivable ? 0 : TrailKm);

    private Piece[] MatchPoint(RoadReport report)
    {
        var hits = NearestOfEach(_index.Near(report.Points[0], reachKm));
        if (hits.MinBy(PointCost) is not { } best)
            return [];
        return
        [
            .. hits.Where(hit =>
                    GoesWith(hit, best) || (best.Km > SameSpotKm && PointCost(hit) <= PointCost(best) + DoubtKm)
                )
                .Select(hit => new Piece(hit.Stretch, hit.AlongKm - StepKm, hit.AlongKm + StepKm)),
        ];

        double PointCost(Hit hit) =>
            Cost(hit) + (report.IsOfBridge && graph.Stretches[hit.Stretch].Bridges == 0 ? NoBridgeKm : 0);
    }

    /// <summary>The same spot, or the other half of a divided road unless the report is plainly on this half.</summary>
    private bool GoesWith(Hit hit, Hit best) =>
        Earth.Km(hit.Point, best.Point) <= Math.Min(SameSpotKm, reachKm)
        || (
            hit.Km <= 3 * best.Km
            && Traffic(hit) is { } there
            && Traffic(best) is { } here
            && Math.Abs(Math.IEEERemainder(there - here, 360)) >= 180 - WidestAngle
        );

    /// <summary>The heading of a one-way road; null for any other.</summary>
    private double? Traffic(Hit hit) =>
        graph.Stretches[hit.Stretch] switch
        {
            { IsDrivable: false } => null,
            { MinutesBack: double.PositiveInfinity } => hit.Heading,
            { Minutes: double.PositiveInfinity } => hit.Heading + 180,
            _ => null,
        };

    private Piece[] MatchLine(GeoPoint[] line)
    {
        var lineKm = Earth.Km(line);
        Step[] steps = [.. Steps(line, Math.Min(StepKm, lineKm / 8)).Where(step => step.Hits.Length > 0)];
        if (steps.Sum(step => step.Km) < Math.Min(LeastShare * lineKm, LeastKm))
            return [];

        // A line that is drawn a little past a junction says nothing of the road beyond it.
        return
        [
            .. from taken in steps.Zip(Likeliest(steps))
            from hit in taken.First.Hits
            where GoesWith(hit, taken.Second)
            group (hit.AlongKm, taken.First.Km) by hit.Stretch into spots
            let piece = new Piece(
                spots.Key,
                spots.Min(spot => spot.AlongKm - (spot.Km / 2)),
                spots.Max(spot => spot.AlongKm + (spot.Km / 2))
            )
            let least = Math.Min(Math.Min(5 * StepKm, lineKm / 3), graph.Stretches[spots.Key].Km / 2)
            where Math.Min(spots.Sum(spot => spot.Km), piece.ToKm - piece.FromKm) >= least
            select piece,
        ];
    }

    private IEnumerable<Step> Steps(GeoPoint[] line, double stepKm)
    {
        foreach (
            var (from, to) in line.Zip(line.Skip(1)).Where(pair => _index.PassesNear(pair.First, pair.Second, reachKm))
        )
        {
            var km = Earth.Km(from, to);
            var heading = SegmentIndex.Heading(from, to);
            var count = (int)Math.Min(MostStepsOfASegment, Math.Ceiling(km / stepKm));
            for (var step = 0; step < count; step++)
            {
                var near = _index.Near(Earth.Between(from, to, (step + 0.5) / count), reachKm);
                yield return new Step(
                    km / count,
                    heading,
                    NearestOfEach(near.Where(hit => Angle(hit.Heading, heading) <= WidestAngle))
                );
            }
        }
    }

    /// <summary>
    /// For each step, its hit on the way that keeps nearest with the fewest jumps (Viterbi's method). The nearest road
    /// alone would now and then be a fork, or one that runs alongside.
    /// </summary>
    private Stack<Hit> Likeliest(Step[] steps)
    {
        Way[] ways = [];
        foreach (var step in steps)
        {
            var before = ways;
            ways =
            [
                .. step.Hits.Select(hit =>
                    Extended(before, hit, Cost(hit) + (KmForEachDegree * Angle(hit.Heading, step.Heading)))
                ),
            ];
        }

        var hits = new Stack<Hit>();
        for (var way = ways.MinBy(way => way.Cost); way is not null; way = way.Before)
            hits.Push(way.Last);
        return hits;
    }

    private Way Extended(Way[] ways, Hit hit, double cost)
    {
        var best = ways.MinBy(Total);
        return new Way(hit, cost + (best is null ? 0 : Total(best)), best);

        double Total(Way way)
        {
            var (last, next) = (graph.Stretches[way.Last.Stretch], graph.Stretches[hit.Stretch]);
            var isThroughNode = new[] { (last.From, last.Points[0]), (last.To, last.Points[^1]) }.Any(end =>
                (end.Item1 == next.From || end.Item1 == next.To) && Earth.Km(end.Item2, hit.Point) <= 3 * StepKm
            );
            return way.Cost
                + (
                    way.Last.Stretch == hit.Stretch ? 0
                    : isThroughNode ? TurnKm
                    : JumpKm
                );
        }
    }

    private sealed record Step(double Km, double Heading, Hit[] Hits);

    private sealed class Way(Hit last, double cost, Way? before)
    {
        public Hit Last => last;
        public double Cost => cost;
        public Way? Before => before;
    }
}
