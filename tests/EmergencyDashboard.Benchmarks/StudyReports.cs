using EmergencyDashboard.Core;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

internal static class StudyReports
{
    public static void Cores()
    {
        var study = StudyPlanner.Plan(
            StudyKinds.Named("methods").Defaults with
            {
                Runs = 200,
            },
            ScenarioCatalog.BuiltIn("dingri-field").Scenario
        );
        Seconds(2);
        var (one, two) = (Seconds(1), Seconds(2));
        Header("One core (s)", "Two cores (s)", "Speed-up");
        Row(Words.Number(one, 1), Words.Number(two, 1), Words.Number(one / two, 2));

        double Seconds(int cores) =>
            Timed(() =>
            {
                StudyRunner.Run(
                    study,
                    Enumerable.Range(0, study.Units.Length),
                    cores,
                    (_, _) => { },
                    CancellationToken.None
                );
                return study;
            }).Seconds;
    }
}
