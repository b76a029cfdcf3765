namespace EmergencyDashboard.Core.Search.Latency;

/// <summary>
/// A route with running sums, from which any run of its stops is priced in constant time, either way round.
/// </summary>
internal sealed class LatencyRoute(LatencyProblem problem, Vehicle vehicle)
{
    private readonly Sums[] _sums = new Sums[problem.StopCount + 1];

    public Vehicle Vehicle => vehicle;
    public int[] Stops { get; } = new int[problem.StopCount];
    public int Count { get; private set; }

    public ReadOnlySpan<int> Span => Stops.AsSpan(0, Count);
    public double Cost => _sums[Count].Cost;
    public double Load => _sums[Count].Load;

    public void Set(ReadOnlySpan<int> stops)
    {
        stops.CopyTo(Stops);
        Count = stops.Length;
        SumFrom(0);
    }

    public void Insert(int position, int stop)
    {
        Array.Copy(Stops, position, Stops, position + 1, Count++ - position);
        Stops[position] = stop;
        SumFrom(position);
    }

    /// <summary>The route up to a position, to which runs can be added.</summary>
    public RouteDraft Before(int position)
    {
        ref readonly var sums = ref _sums[position];
        return new RouteDraft(position == 0 ? vehicle.Start : Stops[position - 1], sums.Hour, sums.Cost, sums.Load);
    }

    /// <summary>What a stop would add to the cost at a position.</summary>
    public double InsertionCost(int position, int stop)
    {
        var before = problem.Hours[position == 0 ? vehicle.Start : Stops[position - 1]];
        var cost = problem.Weights[stop] * (_sums[position].Hour + before[stop]);
        if (position == Count)
            return cost;
        var next = Stops[position];
        var delay = before[stop] + problem.Hours[stop][next] - before[next];
        return cost + (delay * (_sums[Count].Weight - _sums[position].Weight));
    }

    /// <summary>Adds its stops from one position up to another to a draft.</summary>
    public void AddRun(ref RouteDraft draft, int start, int end, bool isReversed = false)
    {
        if (start >= end)
            return;
        ref readonly var before = ref _sums[start];
        ref readonly var first = ref _sums[start + 1];
        ref readonly var last = ref _sums[end];
        var weight = last.Weight - before.Weight;
        var arrival = draft.Hour + problem.Hours[draft.Last][Stops[isReversed ? end - 1 : start]];
        var within = isReversed
            ? (weight * last.BackHour) - (last.BackCost - before.BackCost)
            : last.Cost - before.Cost - (weight * first.Hour);
        draft.Cost += (weight * arrival) + within;
        draft.Hour = arrival + (isReversed ? last.BackHour - first.BackHour : last.Hour - first.Hour);
        draft.Load += last.Load - before.Load;
        draft.Last = Stops[isReversed ? start : end - 1];
    }

    private void SumFrom(int position)
    {
        _sums[0].Hour = vehicle.Hour;
        for (var index = position; index < Count; index++)
        {
            var stop = Stops[index];
            var previous = index == 0 ? vehicle.Start : Stops[index - 1];
            var weight = problem.Weights[stop];
            ref readonly var before = ref _sums[index];
            ref var sums = ref _sums[index + 1];
            sums.Hour = before.Hour + problem.Hours[previous][stop];
            sums.BackHour = index == 0 ? 0 : before.BackHour + problem.Hours[stop][previous];
            sums.Weight = before.Weight + weight;
            sums.Load = before.Load + problem.Loads[stop];
            sums.Cost = before.Cost + (weight * sums.Hour);
            sums.BackCost = before.BackCost + (weight * sums.BackHour);
        }
    }

    /// <summary>Over the stops before a position. The two "back" sums are of driving each leg the other way.</summary>
    private record struct Sums(double Hour, double Weight, double Load, double Cost, double BackHour, double BackCost);
}

/// <summary>A route as far as it has been put together from runs.</summary>
internal record struct RouteDraft(int Last, double Hour, double Cost, double Load);
