using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Exercises;

/// <summary>Turns exercises into missions, and missions into exercises.</summary>
internal static class ExerciseMissions
{
    public static IEnumerable<PolicySource> PoliciesFor(Scenario scenario) =>
        Exercise.PolicyChoices.Select(PolicyCatalog.BuiltIn).Where(policy => !(policy.IsLearned && scenario.HasGoods));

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
            side.Policy.FileText is null && side.Policy.Name != PolicyNames.Hindsight
                ? side.Policy.Name
                : PolicyNames.Default
        ).WithCues(cues.Where(cue => cue.FiredAtHour is null).Concat(live).OrderBy(cue => cue.Disruption.AtHour));
    }

    public static MissionSetup ToSetup(this Exercise exercise)
    {
        var side = new SideSetup(PolicyCatalog.BuiltIn(exercise.Policy), exercise.WithAssessment, 0, 0);
        var loaded = ScenarioCatalog.Recognise(exercise.Scenario);
        return new MissionSetup(loaded, exercise.Seed, [side.WithTeamsOf(exercise.Scenario)])
        {
            Script = exercise.Script,
        };
    }
}
