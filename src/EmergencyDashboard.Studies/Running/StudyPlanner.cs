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
        if (scenario.HasGoods)
            CheckWithGoods(checks, settings, scenario);
        var options = Investments.For(scenario);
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
            if (options.All(option => option.Name != name))
                checks.Error(
                    "cost",
                    $"\"{name}\" is not one of {Words.List(options.Select(option => option.Name), "or")}."
                );
            checks.Positive($"cost of {name}", cost, double.MaxValue);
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
        return new Study(settings, scenario, [.. units], Study.ProductVersion);
    }

    private static void CheckWithGoods(Checks checks, StudySettings settings, Scenario scenario)
    {
        var kind = StudyKinds.Of(settings).For(scenario);
        if (kind.Trains)
            throw new BadInputException(
                "study",
                $"the {kind.Name} study trains learned policies, which cannot hand out goods. "
                    + "Choose a scenario without goods, or the methods study to compare the other policies."
            );

        if (kind.UsesPolicy && PolicyCatalog.BuiltIns.Any(policy => policy.IsLearned && policy.Name == settings.Policy))
            checks.Error(
                "policy",
                $"{settings.Policy} is a learned policy, which cannot hand out goods. Use rate, myopic or search."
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
            arm.TrainingSeed is not null ? settings.Runs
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
