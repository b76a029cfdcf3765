using System.Runtime.InteropServices;

namespace EmergencyDashboard.Core.Routing;

/// <summary>
/// The zones that a search for routes has seen and not yet settled.
/// Of equally near ones it gives the first in its list, since released results rest on those ties.
/// </summary>
internal sealed class Frontier(int zoneCount)
{
    // In a small network a scan of the list is quicker than a heap.
    private const int HeapFromZones = 300;
    private const int Gone = -1;

    private readonly int[] _zones = new int[zoneCount];
    private readonly double[] _costs = new double[zoneCount];
    private readonly int[] _places = new int[zoneCount];
    private readonly PriorityQueue<int, double>? _heap = zoneCount >= HeapFromZones ? new() : null;
    private int _count;

    public bool IsEmpty => _count == 0;

    public void StartAt(int zone)
    {
        _count = 0;
        _heap?.Clear();
        Offer(zone, 0, isNew: true);
    }

    public void Offer(int zone, double cost, bool isNew)
    {
        if (isNew)
        {
            _zones[_count] = zone;
            _places[zone] = _count++;
        }

        _costs[_places[zone]] = cost;
        _heap?.Enqueue(zone, cost);
    }

    public int TakeNearest()
    {
        var place = _heap is null ? FirstLeast() : FirstLeast(_heap);
        var zone = _zones[place];
        _count--;
        _zones[place] = _zones[_count];
        _costs[place] = _costs[_count];
        _places[_zones[place]] = place;
        _places[zone] = Gone;
        return zone;
    }

    private int FirstLeast()
    {
        var costs = _costs.AsSpan(0, _count);
        var least = costs[0];
        var place = 0;
        for (var index = 1; index < costs.Length; index++)
        {
            if (costs[index] < least)
            {
                place = index;
                least = costs[index];
            }
        }

        return place;
    }

    private int FirstLeast(PriorityQueue<int, double> heap)
    {
        var zone = heap.Dequeue();
        while (_places[zone] == Gone)
            zone = heap.Dequeue();
        var cost = _costs[_places[zone]];
        if (!heap.TryPeek(out _, out var next) || next > cost)
            return _places[zone];

        var place = MemoryMarshal
            .Cast<double, long>(_costs.AsSpan(0, _count))
            .IndexOf(BitConverter.DoubleToInt64Bits(cost));
        if (place != _places[zone])
            heap.Enqueue(zone, cost);
        return place;
    }
}
