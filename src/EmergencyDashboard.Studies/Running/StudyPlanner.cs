using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Preparedness;

namespace EmergencyDashboard.Studies.Running;

/// <summary>Checks a study's settings and lists its units.</summary>
internal static class StudyPlanner
{
    /// <param name="policy">In place of the built-in one that the settings name.</param>
    public static Study Plan(StudySettings settings, Scenario scenario, PolicySource? policy = null)
    {
        var copy = policy?.Copy();
        settings = settings with
        {
            Policy = copy is null ? policy?.Name ?? settings.Policy : StudyPolicies.NameOf(copy),
            PolicyTitle = copy?.Title,
        };
        var saved = copy is null ? null : policy;
        var checks = new Checks();
        if (scenario.HasGoods)
            CheckWithGoods(checks, settings, scenario);
        var prepares = settings.Kind == PreparednessStudy.KindName;
        if (prepares)
        {
            PreparednessChecks.Check(checks, settings, scenario);
            settings = settings with
            {
                Preparedness = settings.Preparedness ?? PreparednessQuestion.UsualFor(scenario),
            };
        }
        else if (settings.Preparedness is not null)
            checks.Error("target", "a target, a day and earthquakes are only for the preparedness study.");
        string[] options = prepares
            ? [.. PurchaseOptions.For(scenario).Select(option => option.Name)]
            : [.. Investments.For(scenario).Select(option => option.Name)];
        checks.Between("runs", settings.Runs, StudyKinds.Named(settings.Kind).FewestWorlds, Study.MostRuns);
        checks.Between("seed", settings.Seed, 0, World.LargestSeed);
        checks.Between("trainings", settings.Trainings, 2, Study.MostTrainings);
        checks.Between("episodes", settings.Episodes, 1, TrainingSettings.MostEpisodes);
        checks.Between("total teams", settings.TotalTeams, 1, 100);
        CheckPolicy(checks, settings, scenario, saved);
        checks.Known(
            "assumption",
            settings.Assumption,
            Assumptions.All.Select(assumption => assumption.Name).ToHashSet(),
            "assumption"
        );
        foreach (var (name, cost) in settings.Costs ?? ImmutableSortedDictionary<string, double>.Empty)
        {
            if (!options.Contains(name))
                checks.Error("cost", $"\"{name}\" is not one of {Words.List(options, "or")}.");
            checks.Positive($"cost of {name}", cost, prepares ? Checks.Largest : double.MaxValue);
        }

        BadInputException.ThrowIfErrors("study", checks.Problems);

        Arm[] arms = [.. StudyKinds.Of(settings).For(scenario).Arms(settings, scenario).Distinct()];
        if ((long)arms.Length * settings.Runs > Study.MostMissions)
            throw new BadInputException(
                "study",
                $"{arms.Length} variants in {settings.Runs} worlds exceed the limit of "
                    + $"{Words.Number(Study.MostMissions)} missions. Use fewer worlds."
            );

        // Every arm meets the first worlds before any meets the later ones, so partial results are paired too.
        // Trainings go between.
        var units = arms.SelectMany(arm => Split(arm, settings, scenario))
            .OrderBy(unit => unit.FirstSeed)
            .ThenBy(unit => unit.Arm.TrainingSeed);
        return new Study(settings, scenario, [.. units], Study.ProductVersion) { SavedPolicy = saved };
    }

    private static void CheckPolicy(Checks checks, StudySettings settings, Scenario scenario, PolicySource? saved)
    {
        var kind = StudyKinds.Of(settings).For(scenario);
        var policy = saved ?? PolicyCatalog.BuiltIns.FirstOrDefault(builtIn => builtIn.Name == settings.Policy);
        if (policy is null)
            checks.Known("policy", settings.Policy, settings.Compared().ToHashSet(), "policy");
        else if (policy.IsPlan)
            checks.Error(
                "policy",
                $"{policy.Name} is a plan, which fits one set of teams, and a study varies them. "
                    + "Try it with `evaluate`, or on the Compare page."
            );
        else if (saved is not null && !kind.UsesPolicy && !kind.ComparesPolicies)
            checks.Error(
                "policy",
                $"the {kind.Name} study has policies of its own, and would not use {policy.Name}. "
                    + "The methods study compares it with the others."
            );
        else if ((saved is not null || kind.UsesPolicy) && policy.Misfit(scenario) is { } cause)
            checks.Error("policy", $"{policy.Name} does not fit: {cause}");
    }

    private static void CheckWithGoods(Checks checks, StudySettings settings, Scenario scenario)
    {
        var kind = StudyKinds.Of(settings).For(scenario);
        if (!kind.UsesScenario)
            throw new BadInputException(
                "study",
                $"the {kind.Name} study has scenarios of its own, and none has goods. Name one such as dingri."
            );

        if (
            kind is SensitivityStudy
            && Assumptions.All.Except(Assumptions.For(scenario)).Any(each => each.Name == settings.Assumption)
        )
            checks.Error("assumption", $"{settings.Assumption} has no effect in a scenario with goods.");
        if (settings.TotalTeams is not null)
            checks.Error(
                "total teams",
                "cannot be split with goods, where each kind of team is counted by itself. Leave it out."
            );
    }

    private static IEnumerable<StudyUnit> Split(Arm arm, StudySettings settings, Scenario scenario)
    {
        var isSlow = arm.Policy is "search" or "hindsight";
        var size =
            arm.TrainingSeed is not null || settings.Preparedness is not null ? settings.Runs
            : scenario.HasGoods ? (isSlow || arm.IsBounded ? 1 : 4)
            : scenario.Zones.Length > 30 ? (isSlow ? 2 : 20)
            : isSlow ? 10
            : 100;
        return Enumerable
            .Range(0, settings.Runs)
            .Chunk(size)
            .Select(runs => new StudyUnit(arm, settings.Seed + runs[0], runs.Length));
    }
}
