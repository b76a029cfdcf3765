using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>
/// The assessment study with goods, which run only under the operational rules. It sets the assessors against as many
/// more of each kind of supply team on the road.
/// </summary>
internal sealed class ReliefAssessmentStudy(string name, string question) : StudyKind(name, question)
{
    private const int Decimals = 2;

    private static readonly TeamClass Assessors = TeamClass.Named("assessor");

    public override bool UsesPolicy => true;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        from error in new AssessmentGrid(settings, scenario).Errors
        from teams in Tried(scenario).Prepend(null)
        select With(settings, scenario, error, teams);

    public override Arm Baseline(StudySettings settings, Scenario scenario) =>
        With(
            settings,
            scenario,
            new AssessmentGrid(settings, scenario).Own.Error,
            Assessors.TeamsIn(scenario).Length > 0 ? Assessors : null
        );

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var (settings, scenario) = (results.Settings, results.Scenario);
        var grid = new AssessmentGrid(settings, scenario);
        var tried = Tried(scenario);
        var plain = new PlainMeasure(results);
        var own = grid.Own.Error;
        double[] paying = [.. grid.Errors.Where(error => Gain(error, Assessors).IsClearlyPositive)];
        string?[] sentences =
        [
            plain.Versus($"having {Title(Assessors)}", "having none", At(own, Assessors), At(own, null)),
            plain.Parts(At(own, Assessors), At(own, null)),
            .. tried
                .Skip(1)
                .Select(teams => $"With {Title(teams)} instead, the change is {plain.Size(Gain(own, teams))}."),
            paying.Length > 0
                ? $"Assessors clearly add something at a forecast error of {List(paying.Select(Exact), "or")}; "
                    + $"the scenario's is {Exact(own)}."
                : $"At no forecast error tried, up to {Exact(grid.Errors[^1])}, do assessors clearly add anything.",
            "Supply teams count the people at each place that they visit, "
                + "so the forecasts are corrected without assessors too.",
        ];
        var curves = tried.Select(teams =>
            Curve(
                Title(teams),
                teams == Assessors ? Colours.Assessment : Colours.Supply,
                grid.Errors.Select(error => (error, Gain(error, teams)))
            )
        );
        yield return Found(
            "When assessment pays",
            sentences,
            [
                new ChartSpec("Gain by forecast error", "Forecast error (log spread)", plain.GainAxis, [.. curves])
                {
                    Shows = "Each response is set against one with no assessment, in the same worlds.",
                },
            ],
            plain.Beside(
                new Table(
                    [
                        "Forecast error",
                        "Response",
                        "Gain over no assessment, %",
                        .. IntervalHeader,
                        .. ReliefFindings.Header(scenario),
                    ],
                    [
                        .. grid.Errors.SelectMany(
                            _ => tried.Prepend(null),
                            (error, teams) =>
                                (object[])
                                    [
                                        new Figure(error, 2),
                                        teams is null ? "No assessment" : Title(teams),
                                        .. Printed(error, teams).Cells,
                                        .. ReliefFindings.Cells(results, At(error, teams)),
                                    ]
                        ),
                    ]
                ),
                plain.GainAxis,
                grid.Errors.SelectMany(_ => tried.Prepend(null), (error, teams) => (At(error, teams), At(error, null)))
            )
        );

        Arm At(double error, TeamClass? teams) => With(settings, scenario, error, teams);

        Summary Gain(double error, TeamClass? teams) => plain.Compare(At(error, teams), At(error, null)).Difference;

        PrintedDifference Printed(double error, TeamClass? teams) =>
            PrintedDifference.Of(results.Percentage(At(error, teams), At(error, null), of: At(error, null)), Decimals);

        string Title(TeamClass teams) =>
            teams == Assessors
                ? teams.Counted(Extra(scenario))
                : Count(Extra(scenario), $"more {teams.Noun}", $"more {teams.Noun}s");
    }

    private static TeamClass[] Tried(Scenario scenario) =>
        [Assessors, .. TeamClass.In(scenario).Where(teams => teams.Role == TeamRole.Supply)];

    private static int Extra(Scenario scenario) => Math.Max(1, Assessors.TeamsIn(scenario).Length);

    /// <param name="teams">Those that are added to a response with no assessment; null for none.</param>
    private static Arm With(StudySettings settings, Scenario scenario, double error, TeamClass? teams)
    {
        var isOwn = error == Math.Round(Assumptions.LogSpreadOf(scenario), 2);
        return new Arm(settings.Policy, teams == Assessors)
        {
            Assumption = isOwn ? null : Assumptions.LogSpread,
            Value = isOwn ? null : error,
            Fleet = teams?.Name,
            FleetSize = teams == Assessors ? Extra(scenario) : teams?.TeamsIn(scenario).Length + Extra(scenario),
        };
    }
}
