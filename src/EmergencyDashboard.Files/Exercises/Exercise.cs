using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Exercises;

/// <summary>A timed disruption, with what the trainer wants to say of it.</summary>
internal sealed record Cue(Disruption Disruption, string Note)
{
    /// <summary>In a mission: when the trainer made it happen early.</summary>
    public double? FiredAtHour { get; init; }
}

/// <param name="Briefing">Trainees read it before they start.</param>
/// <param name="Notes">The trainer's; trainees see them in the debrief.</param>
internal sealed record ExerciseScript(string Name, string Briefing, string Notes, ImmutableArray<Cue> Cues);

/// <param name="Policy">The built-in policy that directs the teams that no trainee does.</param>
internal sealed record Exercise(ExerciseScript Script, Scenario Scenario, long Seed, bool WithAssessment, string Policy)
{
    /// <summary>Not hindsight, which would tell a trainee the truth.</summary>
    public static ImmutableArray<string> PolicyChoices { get; } = PolicyNames.BuiltIn.Remove(PolicyNames.Hindsight);

    public Exercise WithCues(IEnumerable<Cue> cues) => this with { Script = Script with { Cues = [.. cues] } };
}
