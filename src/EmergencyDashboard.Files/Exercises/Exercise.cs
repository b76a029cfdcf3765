using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Exercises;

/// <summary>A timed disruption, with a note that only the trainer sees.</summary>
internal sealed record Cue(Disruption Disruption, string Note)
{
    /// <summary>In a mission: when the trainer made it happen early.</summary>
    public double? FiredAtHour { get; init; }
}

/// <param name="Briefing">Trainees read it before they start.</param>
/// <param name="Notes">Trainees see them in the debrief.</param>
internal sealed record ExerciseScript(string Name, string Briefing, string Notes, ImmutableArray<Cue> Cues)
{
    public ImmutableArray<string> Objectives { get; init; } = [];

    /// <summary>No trainee or observer sees them.</summary>
    public string TrainerNotes { get; init; } = "";

    /// <summary>What a presentation and a debrief end on.</summary>
    public string Takeaway { get; init; } = "";

    /// <summary>What the exercise is set against, to prove its takeaway.</summary>
    public Counterpart? Against { get; init; }
}

/// <summary>The same exercise with one thing changed.</summary>
internal enum Counterpart
{
    EarlyWarning,
    NoAssessment,
    NoDisruptions,
    NoRepairCrews,
    NoHubs,
}

/// <param name="Policy">The name of the policy that directs the teams that no trainee does.</param>
internal sealed record Exercise(ExerciseScript Script, Scenario Scenario, long Seed, bool WithAssessment, string Policy)
{
    /// <summary>Not hindsight, which would tell a trainee the truth.</summary>
    public static ImmutableArray<string> PolicyChoices { get; } = PolicyNames.BuiltIn.Remove(PolicyNames.Hindsight);

    /// <summary>Its own copy of the policy, if that is a saved one.</summary>
    public PolicyCopy? SavedPolicy { get; init; }

    public Exercise WithCues(IEnumerable<Cue> cues) => this with { Script = Script with { Cues = [.. cues] } };
}
