using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Learning.Replay;

/// <param name="Probability">Of this transition being drawn.</param>
internal readonly record struct Sample(int Slot, Transition Transition, double Probability);

/// <summary>Transitions, drawn in proportion to their shares. Once full, it overwrites the oldest.</summary>
internal sealed class ReplayMemory(int capacity)
{
    private readonly List<Transition> _transitions = [];
    private readonly SumTree _shares = new();
    private double _largestShare = 1;
    private int _next;

    public int Count => _transitions.Count;

    /// <summary>A new transition gets the largest share so far, so that it is soon replayed.</summary>
    public void Add(Transition transition)
    {
        if (Count < capacity)
            _transitions.Add(transition);
        else
            _transitions[_next] = transition;
        _shares[_next] = _largestShare;
        _next = (_next + 1) % capacity;
    }

    public void SetShare(int slot, double share)
    {
        _shares[slot] = share;
        _largestShare = Math.Max(_largestShare, share);
    }

    /// <summary>One draw from each equal slice of the total.</summary>
    public Sample[] Draw(int count, SeededRandom random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(slice => _shares.Find((slice + random.NextDouble()) * _shares.Total / count))
                .Select(slot => new Sample(slot, _transitions[slot], _shares[slot] / _shares.Total)),
        ];
}
