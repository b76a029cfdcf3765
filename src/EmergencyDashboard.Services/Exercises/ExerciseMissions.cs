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
    public static IEnumerable<PolicySource> Policies => Exercise.PolicyChoices.Select(PolicyCatalog.BuiltIn);

    public static bool HasHiddenCues(this Exercise exercise) =>
        exercise.Script.Cues.Any(cue => Announced(cue.Disruption) != cue.Disruption);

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
            new ExerciseScript(ExerciseFile.FitName(name), setup.Script?.Briefing ?? "", setup.Script?.Notes ?? "", []),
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

    /// <summary>
    /// The exercise as it is, beside itself with every road closure and surge announced as it happens.
    /// </summary>
    public static MissionSetup AgainstEarlyWarning(this Exercise exercise, string back)
    {
        var setup = exercise.ToSetup();
        var hidden = setup.Sides[0] with { Own = setup.DisruptionsOf(setup.Sides[0]) };
        return setup with
        {
            Script = null,
            Sides = [hidden, hidden with { Own = [.. hidden.Own.Select(Announced)] }],
            Fork = new Fork(
                $"{exercise.Script.Name}: what if headquarters is told at once?",
                null,
                "Without warning",
                "With early warning",
                back
            ),
        };
    }

    private static Disruption Announced(Disruption disruption) =>
        disruption.Changed(field => (field as AnnouncedField)?.With(true));
}
