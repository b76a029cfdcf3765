using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Replay;

namespace EmergencyDashboard.Learning.Training;

/// <summary>Turns an episode's moves into n-step transitions.</summary>
internal sealed class ReturnWindow(int steps, double discount)
{
    private readonly List<(Observation Seen, int Row, double Reward)> _moves = [];

    public void Add(Observation seen, int row, double reward) => _moves.Add((seen, row, reward));

    /// <summary>The transitions that end at the next decision, or with the mission if there is none.</summary>
    /// <param name="explores">The next move is not the policy's own, so no return may run through it.</param>
    public List<Transition> Close(Observation? next, bool explores)
    {
        List<Transition> closed = [];
        while (_moves.Count >= (next is null || explores ? 1 : steps))
        {
            var total = _moves.Select((move, later) => move.Reward * Math.Pow(discount, later)).Sum();
            closed.Add(
                new Transition(
                    _moves[0].Seen,
                    _moves[0].Row,
                    (float)total,
                    next,
                    (float)Math.Pow(discount, _moves.Count)
                )
            );
            _moves.RemoveAt(0);
        }

        return closed;
    }
}
