namespace EmergencyDashboard.Core.Search;

/// <summary>A route with running sums, from which an insertion is priced in constant time.</summary>
internal sealed class LatencyRoute(LatencyProblem problem, Vehicle vehicle)
{
    private readonly int[] _stops = new int[problem.StopCount];

    // By position: the sums over the stops before it.
    private readonly Sums[] _sums = new Sums[problem.StopCount + 1];

    public int Count { get; private set; }
    public ReadOnlySpan<int> Stops => _stops.AsSpan(0, Count);
    public double Cost => _sums[Count].Cost;

    /// <summary>By how many people the route would be over its vehicle's load, with these as well.</summary>
    public double Overload(double morePeople = 0)
    {
        var over = _sums[Count].People + morePeople - vehicle.LoadPeople;
        return over > 1e-7 ? over : 0;
    }

    public void Set(ReadOnlySpan<int> stops)
    {
        stops.CopyTo(_stops);
        Count = stops.Length;
        SumFrom(0);
    }

    public void Insert(int position, int stop)
    {
        Array.Copy(_stops, position, _stops, position + 1, Count - position);
        _stops[position] = stop;
        Count++;
        SumFrom(position);
    }

    /// <summary>What a stop would add to the cost: its own wait, and the delay to all the stops after it.</summary>
    public double InsertionCost(int position, int stop)
    {
        var hoursTo = HoursFromBefore(position);
        var cost = problem.Weights[stop] * (_sums[position].Hour + hoursTo[stop]);
        if (position == Count)
            return cost;
        var next = _stops[position];
        var delay = hoursTo[stop] + problem.Hours[stop][next] - hoursTo[next];
        return cost + (delay * (_sums[Count].Weight - _sums[position].Weight));
    }

    private double[] HoursFromBefore(int position) =>
        problem.Hours[position == 0 ? vehicle.Start : _stops[position - 1]];

    private void SumFrom(int first)
    {
        _sums[0] = new Sums(vehicle.Hour, 0, 0, 0);
        for (var position = first; position < Count; position++)
        {
            var stop = _stops[position];
            var before = _sums[position];
            var hour = before.Hour + HoursFromBefore(position)[stop];
            _sums[position + 1] = new Sums(
                hour,
                before.Weight + problem.Weights[stop],
                before.People + problem.People[stop],
                before.Cost + (problem.Weights[stop] * hour)
            );
        }
    }

    private readonly record struct Sums(double Hour, double Weight, double People, double Cost);
}
