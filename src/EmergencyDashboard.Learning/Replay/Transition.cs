using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Replay;

/// <param name="Reward">In people, over all the decisions up to <paramref name="Next"/>.</param>
/// <param name="Next">Null when the mission ended.</param>
/// <param name="Discount">What the value of <paramref name="Next"/> is multiplied by.</param>
internal sealed record Transition(Observation Seen, int Row, float Reward, Observation? Next, float Discount)
{
    public Rehearsed[] Rehearsals { get; init; } = [];
}

/// <summary>An option that was played out beside others in the same imagined worlds.</summary>
/// <param name="Gain">Over the rate rule's choice, in the observation's unit of advantage.</param>
internal readonly record struct Rehearsed(int Row, float Gain);
