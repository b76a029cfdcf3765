using System.Runtime.InteropServices;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Replay;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>Turns an episode's moves into n-step transitions.</summary>
internal sealed class ReturnWindow(int steps, double discount)
{
    private readonly List<(Transition Step, int Moves)> _open = [];

    /// <summary>Begins a transition at the move that is about to be made. Not every move needs one.</summary>
    public void Open(Observation seen, int row, Rehearsed[] rehearsals) =>
        _open.Add((new Transition(seen, row, 0, null, 1) { Rehearsals = rehearsals }, 0));

    public void AddReward(double reward)
    {
        foreach (ref var open in CollectionsMarshal.AsSpan(_open))
        {
            open.Moves++;
            open.Step = open.Step with
            {
                Reward = (float)(open.Step.Reward + (open.Step.Discount * reward)),
                Discount = (float)(open.Step.Discount * discount),
            };
        }
    }

    /// <summary>The transitions that end at the next decision, or with the mission if there is none.</summary>
    /// <param name="explores">The next move is not the policy's own, so no return may run through it.</param>
    public List<Transition> Close(Observation? next, bool explores)
    {
        List<Transition> closed = [];
        while (_open.Count > 0 && (next is null || explores || _open[0].Moves >= steps))
        {
            closed.Add(_open[0].Step with { Next = next });
            _open.RemoveAt(0);
        }

        return closed;
    }
}
