using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Classes;

/// <summary>
/// The machine's missions that a trainee is set against. Over weeks they take many seconds to play, so trainees of one
/// class who met the same disruptions share them.
/// </summary>
internal sealed class Yardsticks
{
    private readonly Lock _lock = new();
    private (MissionSetup Setup, (Mission, Mission, Mission) Missions)? _last;

    public (Mission Myopic, Mission Search, Mission Hindsight) For(MissionSetup setup, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (_last is not { } last || !AreAlike(last.Setup, setup))
                _last = last = (setup, (Play("myopic"), Play("search"), Play(PolicyNames.Hindsight)));
            return last.Missions;
        }

        Mission Play(string policy) => setup.PlayedUnder(policy, cancellation);
    }

    private static bool AreAlike(MissionSetup one, MissionSetup other) =>
        one.ClassId is not null
        && one.ClassId == other.ClassId
        && one.DisruptionsOf(one.Sides[0]).SequenceEqual(other.DisruptionsOf(other.Sides[0]));
}
