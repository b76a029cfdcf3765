using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Cuts lines into stretches wherever they meet, and gives each its time.</summary>
internal sealed class LineSplitter(RoadExtract extract, IReadOnlyDictionary<string, double> speeds)
{
    public const double FordMinutes = 5;
    public const double FerryWaitMinutes = 30;

    private readonly Dictionary<long, int> _nodes = [];

    public StretchGraph Split()
    {
        FindNodes();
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

    private IEnumerable<Stretch> Split(RoadLine line)
    {
        var start = 0;
        for (var end = 1; end < line.Joints.Length; end++)
        {
            if (!_nodes.ContainsKey(line.Joints[end]))
                continue;
            yield return StretchOf(line, start, end);
            start = end;
        }
    }

    // What a line has once, such as being a bridge, goes to its first stretch.
    private Stretch StretchOf(RoadLine line, int start, int end)
    {
        var traits = line.Traits;
        var points = line.Points[start..(end + 1)];
        var km = Earth.Km(points);
        var fords = traits.IsFord
            ? (start == 0 ? 1 : 0)
            : line.Joints[(start + 1)..(end + 1)].Count(extract.Fords.Contains);
        var wait = traits.Class == RoadSpeeds.Ferry && start == 0 ? FerryWaitMinutes : 0;
        var minutes = DrivingMinutes(traits, km) + (fords * FordMinutes) + wait;
        var forward = traits.GoesForward ? minutes : double.PositiveInfinity;
        var backward = traits.GoesBackward ? minutes : double.PositiveInfinity;
        return new Stretch(_nodes[line.Joints[start]], _nodes[line.Joints[end]], points, km, forward, backward)
        {
            Bridges = traits.IsBridge && start == 0 ? 1 : 0,
            AllowsStopping = traits.AllowsStopping,
            Name = (traits.Name, km),
        };
    }

    private double DrivingMinutes(RoadTraits traits, double km)
    {
        if (traits.Class is null)
            return double.PositiveInfinity;
        var limit = traits.Surface is null ? double.PositiveInfinity : speeds[traits.Surface];
        return 60 * km / Math.Min(speeds[traits.Class], limit);
    }
}
