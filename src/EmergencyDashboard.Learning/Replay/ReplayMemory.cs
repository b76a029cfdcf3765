using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Replay;

/// <param name="Next">Null when the mission ended.</param>
/// <param name="Discount">What the value of <paramref name="Next"/> is multiplied by.</param>
internal sealed record Transition(Observation Seen, int Row, float Reward, Observation? Next, float Discount);

internal readonly record struct Sample(int Slot, Transition Transition, float Weight);

/// <summary>
/// Prioritized replay (Eqs. 22–25). An exponent of 0 makes it uniform. Once full, it overwrites the oldest.
/// </summary>
internal sealed class ReplayMemory(int capacity, double priorityExponent)
{
    private const double LeastPriority = 0.01;

    private readonly List<Transition> _transitions = [];
    private readonly SumTree _shares = new();
    private double _largestShare = 1;
    private int _next;

    public int Count => _transitions.Count;

    /// <summary>A new transition gets the largest priority so far, so that it is soon replayed.</summary>
    public void Add(Transition transition)
    {
        if (Count < capacity)
            _transitions.Add(transition);
        else
            _transitions[_next] = transition;
        _shares[_next] = _largestShare;
        _next = (_next + 1) % capacity;
    }

    public void SetError(int slot, double error)
    {
        _shares[slot] = Math.Pow(Math.Abs(error) + LeastPriority, priorityExponent);
        _largestShare = Math.Max(_largestShare, _shares[slot]);
    }

    /// <summary>
    /// One draw from each equal slice of the total. Importance weights are scaled so that the batch's largest is 1.
    /// </summary>
    public Sample[] Draw(int count, double importanceExponent, SeededRandom random)
    {
        int[] slots =
        [
            .. Enumerable
                .Range(0, count)
                .Select(slice => _shares.Find((slice + random.NextDouble()) * _shares.Total / count)),
        ];
        var rarest = slots.Min(slot => _shares[slot]);
        return
        [
            .. slots.Select(slot => new Sample(
                slot,
                _transitions[slot],
                (float)Math.Pow(rarest / _shares[slot], importanceExponent)
            )),
        ];
    }
}
