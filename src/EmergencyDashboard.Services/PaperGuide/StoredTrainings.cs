using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>The independent trainings behind the claim of Table 5, which take minutes: data/paper/trainings.json.</summary>
/// <param name="Version">Of the product that ran them.</param>
/// <param name="MeanRescued">On the twelve zones, by training seed from 1.</param>
internal sealed record StoredTrainings(string Version, int Episodes, int Worlds, double[] MeanRescued)
{
    public static StoredTrainings Shipped =>
        JsonSerializer.Deserialize<StoredTrainings>(
            typeof(StoredTrainings).Assembly.ResourceText("paper/trainings"),
            JsonSerializerOptions.Web
        ) ?? throw new InvalidOperationException("The build lacks data/paper.");

    internal StoredNote Note =>
        new(
            $"The row of Table 5 is stored, since it takes minutes: version {Version} made it from {MeanRescued.Length} "
                + $"trainings of {Words.Number(Episodes)} episodes, where the paper had 20. To make it again:",
            $"emergency-dashboard study paper {PaperClaims.TwelveZones} --runs {Worlds} --trainings {MeanRescued.Length} "
                + "--out paper-study"
        );

    /// <summary>Runs the first so many of the `paper` study's trainings.</summary>
    public static StoredTrainings Train(int count = GuideRuns.Trainings)
    {
        var study = GuideRuns.PaperStudy(PaperClaims.TwelveZones);
        Arm[] arms =
        [
            .. study
                .Units.Select(unit => unit.Arm)
                .Where(arm => arm.Scenario == PaperClaims.TwelveZones && arm.TrainingSeed <= count),
        ];

        // Results count their worlds by the arms that do not train.
        var results = GuideRuns.Run(study, arms.Prepend(new Arm("myopic", true)));
        return new(
            study.Version.Split('+')[0],
            study.Settings.Episodes,
            study.Settings.Runs,
            [.. arms.Select(arm => results.Summarise(arm).Mean)]
        );
    }
}
