using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Cuts lines into stretches wherever they meet, and gives each its time.</summary>
/// <param name="settle">Gives the state of a line with these statuses, and the words for it.</param>
internal sealed class LineSplitter(
    RoadExtract extract,
    IReadOnlyDictionary<string, double> speeds,
    Func<ImmutableArray<RoadStatus>, (RoadState State, string Label)> settle
)
{
    public const double FordMinutes = 5;
    public const double FerryWaitMinutes = 30;

    private readonly Dictionary<long, int> _nodes = [];

    // By node: the crossings that every line for vehicles there is a part of. Such a node lies inside the crossing.
    private Crossing[] _within = [];

    // A ford is often tagged twice: on its line, and on a point at which that line ends.
    private readonly HashSet<long> _fordBanks =
    [
        .. extract
            .Lines.Where(line => line.Traits.IsFord && !line.Traits.IsTrail)
            .SelectMany(line => new[] { line.Joints[0], line.Joints[^1] }),
    ];

    [Flags]
    private enum Crossing
    {
        None = 0,
        Bridge = 1,
        Ford = 2,
        Ferry = 4,
    }

    /// <summary>Without it, every vehicle takes every road.</summary>
    public bool MarksLightRoads { get; init; }

    public StretchGraph Split()
    {
        FindNodes();
        FindCrossings();
        return new StretchGraph([.. extract.Lines.SelectMany(Split)], _nodes.Count);
    }

    private void FindNodes()
    {
        var joints = extract.Lines.SelectMany(line => line.Joints).ToArray();
        Array.Sort(joints);
        for (var index = 1; index < joints.Length; index++)
        {
            if (joints[index] == joints[index - 1])
                _nodes.TryAdd(joints[index], _nodes.Count);
        }

        foreach (var line in extract.Lines)
        {
            _nodes.TryAdd(line.Joints[0], _nodes.Count);
            _nodes.TryAdd(line.Joints[^1], _nodes.Count);
        }
    }

    private static Crossing CrossingOf(RoadTraits traits) =>
        (traits.IsBridge ? Crossing.Bridge : Crossing.None)
        | (traits.IsFord ? Crossing.Ford : Crossing.None)
        | (traits.IsFerry ? Crossing.Ferry : Crossing.None);

    private void FindCrossings()
    {
        _within = new Crossing[_nodes.Count];
        var lines = new int[_nodes.Count];
        foreach (var line in extract.Lines.Where(line => !line.Traits.IsTrail))
        {
            foreach (var joint in line.Joints)
            {
                if (_nodes.TryGetValue(joint, out var node))
                    _within[node] =
                        lines[node]++ == 0 ? CrossingOf(line.Traits) : _within[node] & CrossingOf(line.Traits);
            }
        }

        for (var node = 0; node < lines.Length; node++)
            _within[node] = lines[node] > 1 ? _within[node] : Crossing.None;
    }

    private IEnumerable<Stretch> Split(RoadLine line)
    {
        var (state, label) = line.Traits.Statuses.IsEmpty ? (RoadState.Open, "") : settle(line.Traits.Statuses);
        ImmutableArray<Closure> closures =
            state == RoadState.Closed ? [new Closure(label, line.Points, line.Traits.IsBridge)] : [];
        var lineKm = line.Traits.FerryMinutes is null ? 0 : Earth.Km(line.Points);
        var start = 0;
        for (var end = 1; end < line.Joints.Length; end++)
        {
            if (!_nodes.ContainsKey(line.Joints[end]))
                continue;
            var stretch = StretchOf(line, start, end, lineKm) with { Closures = closures };
            yield return state == RoadState.NotForVehicles ? stretch.WithoutVehicles() : stretch;
            start = end;
        }
    }

    private Stretch StretchOf(RoadLine line, int start, int end, double lineKm)
    {
        var traits = line.Traits;
        var points = line.Points[start..(end + 1)];
        var km = Earth.Km(points);
        var (from, to) = (GoesOn(start), GoesOn(end));

        // Each way in and each way out takes half the time, so it is the same however a crossing is cut or drawn.
        var fordHalves = traits.IsFord
            ? Ends(Crossing.Ford)
            : (2 * line.Joints[(start + 1)..end].Count(extract.Fords.Contains))
                + new[] { start, end }.Count(IsFordPoint);
        var waitHalves = traits.IsFerry ? Ends(Crossing.Ferry) : 0;
        var driving =
            traits is { IsFerry: true, FerryMinutes: { } whole } && lineKm > 0
                ? whole * km / lineKm
                : DrivingMinutes(traits, km);
        var minutes = driving + (((fordHalves * FordMinutes) + (waitHalves * FerryWaitMinutes)) / 2);
        var forward = traits.GoesForward ? minutes : double.PositiveInfinity;
        var backward = traits.GoesBackward ? minutes : double.PositiveInfinity;
        return new Stretch(_nodes[line.Joints[start]], _nodes[line.Joints[end]], points, km, forward, backward)
        {
            Bridges = traits.IsBridge ? 1 : 0,
            MidBridge = (from.HasFlag(Crossing.Bridge), to.HasFlag(Crossing.Bridge)),
            AllowsStopping = traits.AllowsStopping,
            IsLightOnly = MarksLightRoads && traits.IsLightOnly,
            Name = (traits.Name, km),
        };

        Crossing GoesOn(int index) =>
            CrossingOf(traits)
            & (index > 0 && index < line.Joints.Length - 1 ? ~Crossing.None : _within[_nodes[line.Joints[index]]]);

        int Ends(Crossing crossing) => new[] { from, to }.Count(goesOn => !goesOn.HasFlag(crossing));

        bool IsFordPoint(int index) =>
            extract.Fords.Contains(line.Joints[index]) && !_fordBanks.Contains(line.Joints[index]);
    }

    private double DrivingMinutes(RoadTraits traits, double km)
    {
        if (traits.Class is null)
            return double.PositiveInfinity;
        var limit = traits.Surface is null ? double.PositiveInfinity : speeds[traits.Surface];
        return 60 * km / Math.Min(speeds[traits.Class], limit);
    }
}
