using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Studies.Running;

/// <summary>Checks a study's settings and lists its units.</summary>
internal static class StudyPlanner
{
    public static Study Plan(StudySettings settings, Scenario scenario)
    {
        var checks = new Checks();
        checks.Between("runs", settings.Runs, StudyKinds.Named(settings.Kind).FewestWorlds, Study.MostRuns);
        checks.Between("seed", settings.Seed, 0, World.LargestSeed);
        checks.Between("trainings", settings.Trainings, 2, Study.MostTrainings);
        checks.Between("episodes", settings.Episodes, 1, TrainingSettings.MostEpisodes);
        checks.Between("total teams", settings.TotalTeams, 1, 100);
        checks.Known(
            "policy",
            settings.Policy,
            PolicyCatalog.BuiltIns.Select(policy => policy.Name).ToHashSet(),
            "policy"
        );
        checks.Known(
            "assumption",
            settings.Assumption,
            Assumptions.All.Select(assumption => assumption.Name).ToHashSet(),
            "assumption"
        );
        foreach (var (name, cost) in settings.Costs ?? ImmutableSortedDictionary<string, double>.Empty)
        {
            if (Investments.All.All(option => option.Name != name))
                checks.Error(
                    "cost",
                    $"\"{name}\" is not one of {Words.List(Investments.All.Select(option => option.Name), "or")}."
                );
            checks.Positive($"cost of {name}", cost, double.MaxValue);
        }

        BadInputException.ThrowIfErrors("study", checks.Problems);

        Arm[] arms = [.. StudyKinds.Named(settings.Kind).Arms(settings, scenario).Distinct()];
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
        return new Study(settings, scenario, [.. units], Study.ProductVersion);
    }

    private static IEnumerable<StudyUnit> Split(Arm arm, StudySettings settings, Scenario scenario)
    {
        var isSlow = arm.Policy is "search" or "hindsight";
        var size =
            arm.TrainingSeed is not null ? settings.Runs
            : scenario.Zones.Length > 30 ? (isSlow ? 2 : 20)
            : isSlow ? 10
            : 100;
        return Enumerable
            .Range(0, settings.Runs)
            .Chunk(size)
            .Select(runs => new StudyUnit(arm, settings.Seed + runs[0], runs.Length));
    }
}
