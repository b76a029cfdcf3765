using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Live;

namespace EmergencyDashboard.Exercises;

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
    /// <summary>Hindsight would tell a trainee the truth.</summary>
    public static IEnumerable<PolicySource> Policies =>
        PolicyCatalog.BuiltIns.Where(policy => policy.Name != PolicyCatalog.Hindsight);

    public bool HasHiddenCues => Script.Cues.Any(cue => Announced(cue.Disruption) != cue.Disruption);

    public static Exercise Blank() =>
        From(MissionSetup.Of(ScenarioCatalog.BuiltIn(ScenarioCatalog.OpeningName)), "New exercise");

    /// <summary>A mission's live disruptions as a script, at the hours when they happened.</summary>
    public static Exercise From(MissionSetup setup, string name)
    {
        var (side, cues) = (setup.Sides[0], setup.Script?.Cues ?? []);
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
            side.Policy.FileText is null && side.Policy.Name != PolicyCatalog.Hindsight
                ? side.Policy.Name
                : PolicyCatalog.DefaultName
        ).WithCues(cues.Where(cue => cue.FiredAtHour is null).Concat(live).OrderBy(cue => cue.Disruption.AtHour));
    }

    public Exercise WithCues(IEnumerable<Cue> cues) => this with { Script = Script with { Cues = [.. cues] } };

    public MissionSetup ToSetup() =>
        new(
            ScenarioCatalog.Recognise(Scenario),
            Seed,
            [new SideSetup(PolicyCatalog.BuiltIn(Policy), WithAssessment, 0, 0).WithTeamsOf(Scenario)]
        )
        {
            Script = Script,
        };

    /// <summary>The exercise as it is, beside itself with every road closure and surge announced as it happens.</summary>
    public MissionSetup AgainstEarlyWarning(string back)
    {
        var setup = ToSetup();
        var hidden = setup.Sides[0] with { Own = setup.DisruptionsOf(setup.Sides[0]) };
        return setup with
        {
            Script = null,
            Sides = [hidden, hidden with { Own = [.. hidden.Own.Select(Announced)] }],
            Fork = new Fork(
                $"{Script.Name}: what if headquarters is told at once?",
                null,
                "Without warning",
                "With early warning",
                back
            ),
        };
    }

    private static Disruption Announced(Disruption disruption) =>
        disruption switch
        {
            LinkDisruption change => change with { Announced = true },
            Surge surge => surge with { Announced = true },
            _ => disruption,
        };
}
