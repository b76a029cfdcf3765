using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Exercises;

/// <summary>Turns exercises into missions, and missions into exercises.</summary>
internal static class ExerciseMissions
{
    /// <summary>Hindsight would tell a trainee the truth, and a plan cannot follow what a trainee orders.</summary>
    public static bool CanUse(PolicySource policy) => !policy.IsPlan && policy.Name != PolicyNames.Hindsight;

    /// <param name="source">What to call the exercise in a message.</param>
    public static PolicySource OpenPolicy(this Exercise exercise, string source = "exercise") =>
        exercise.SavedPolicy?.Open($"{source}, its savedPolicy") ?? PolicyCatalog.BuiltIn(exercise.Policy);

    public static Exercise WithPolicy(this Exercise exercise, PolicySource policy) =>
        exercise with
        {
            Policy = policy.Name,
            SavedPolicy = policy.Copy(),
        };

    /// <summary>Refuses one whose policy is damaged, or does not fit its scenario.</summary>
    public static Exercise WithPolicyChecked(this Exercise exercise, string source = "exercise") =>
        exercise.OpenPolicy(source).Misfit(exercise.Scenario) is { } cause
            ? throw new BadInputException(source, [new Problem("policy", cause)])
            : exercise;

    public static bool HasHiddenCues(this Exercise exercise) =>
        exercise.Script.Cues.Any(cue => !cue.Disruption.IsNoticedAtOnce);

    public static Exercise Blank() =>
        From(MissionSetup.Of(ScenarioCatalog.BuiltIn(ScenarioCatalog.OpeningName)), "New exercise");

    /// <summary>A mission's live disruptions as a script, at the hours when they happened.</summary>
    public static Exercise From(MissionSetup setup, string name)
    {
        var side = setup.Sides[0];
        var cues = setup.Script?.Cues ?? [];
        var live = side
            .Own.Concat(setup.Added)
            .Select(disruption => new Cue(
                disruption,
                cues.FirstOrDefault(cue =>
                    cue.FiredAtHour is { } hour && cue.Disruption with { AtHour = hour } == disruption
                )?.Note
                    ?? ""
            ));
        return new Exercise(
            (setup.Script ?? new ExerciseScript("", "", "", [])) with
            {
                Name = ExerciseFile.FitName(name),
            },
            setup.ScenarioOf(side) with
            {
                Disruptions = setup.Loaded.Scenario.Disruptions,
            },
            setup.Seed,
            side.WithAssessment,
            PolicyNames.Default
        )
            .WithPolicy(CanUse(side.Policy) ? side.Policy : MissionSetup.UsualPolicy)
            .WithCues(cues.Where(cue => cue.FiredAtHour is null).Concat(live).OrderBy(cue => cue.Disruption.AtHour));
    }

    public static MissionSetup ToSetup(this Exercise exercise)
    {
        var side = new SideSetup(exercise.OpenPolicy(), exercise.WithAssessment, 0, 0);
        var loaded = ScenarioCatalog.Recognise(exercise.Scenario);
        return new MissionSetup(loaded, exercise.Seed, [side.WithTeamsOf(exercise.Scenario)])
        {
            Script = exercise.Script,
        };
    }
}
