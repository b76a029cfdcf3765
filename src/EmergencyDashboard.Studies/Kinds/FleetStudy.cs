using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The teams study with goods: fewer and more of each kind, while the other kinds stay as they are.</summary>
internal sealed class FleetStudy(string name, string question) : StudyKind(name, question)
{
    public override bool UsesPolicy => true;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        TeamClass
            .In(scenario)
            .SelectMany(teams => Sizes(teams, scenario), (teams, size) => With(settings, scenario, teams, size))
            .Prepend(new Arm(settings.Policy, true));

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var (settings, scenario) = (results.Settings, results.Scenario);
        var own = Baseline(settings, scenario);
        TeamClass[] ranked =
        [
            .. TeamClass.In(scenario).OrderByDescending(teams => results.Summarise(OneMore(teams)).Mean),
        ];
        var gains = Array.ConvertAll(ranked, teams => results.Compare(OneMore(teams), own));
        string[] unclear = [.. ranked.Where((_, at) => at > 0 && !gains[at].IsClear).Select(teams => teams.Noun)];
        string?[] sentences =
        [
            AllNegligible("no single team more", gains[0].Second.Mean, gains.Select(gain => gain.Difference)),
            Versus(results.Terms, $"one more {ranked[0].Noun}", "this fleet", gains[0]),
            ReliefFindings.Change(results, OneMore(ranked[0]), own),
            unclear.Length > 0 ? $"One more {List(unclear, "or")} makes no clear difference." : null,
            "Each kind is changed alone. A further team is a copy of the last of its kind to join, "
                + "and the stock stays as it is.",
        ];
        var bars = new ChartSpec(
            "What one more team adds",
            $"Gain in {results.Terms.Noun}, mean and 95% interval",
            "Team",
            [new BarSeries("Gain", Colours.Helped, [.. gains.Select((gain, row) => BarOf(row, gain.Difference))])]
        )
        {
            Rows = [.. ranked.Select(teams => Capitalise(teams.Noun))],
        };
        var curves = ranked.Select(teams =>
            Curve(
                $"{Capitalise(teams.Noun)}s ({Count(teams)} now)",
                teams.Role switch
                {
                    TeamRole.Supply => Colours.Supply,
                    TeamRole.Helicopter or TeamRole.Porters => Colours.OffRoad,
                    TeamRole.Repair => Colours.Repair,
                    _ => Colours.Assessment,
                },
                Sizes(teams, scenario)
                    .Select(size =>
                        (
                            (double)size - Count(teams),
                            results.Percentage(With(settings, scenario, teams, size), own, of: own)
                        )
                    )
            )
        );
        yield return Found(
            "More or fewer teams",
            sentences,
            [
                bars,
                new ChartSpec(
                    "The score by the size of the fleet",
                    "Teams more or fewer than now",
                    "Change in the score (%)",
                    [.. curves]
                ),
            ],
            new Table(
                ["Teams", $"Change in {results.Terms.Noun}", .. IntervalHeader, .. ReliefFindings.Header(scenario)],
                [
                    Row("As the scenario stands", own),
                    .. ranked.SelectMany(
                        teams => Sizes(teams, scenario).Where(size => size != Count(teams)),
                        (teams, size) =>
                            Row($"{teams.Counted(size)}, not {Count(teams)}", With(settings, scenario, teams, size))
                    ),
                ]
            )
        );

        int Count(TeamClass teams) => teams.TeamsIn(scenario).Length;

        Arm OneMore(TeamClass teams) => With(settings, scenario, teams, Count(teams) + 1);

        object[] Row(string title, Arm arm) =>
            [title, .. PrintedDifference.Of(results.Compare(arm, own)).Cells, .. ReliefFindings.Cells(results, arm)];
    }

    private static IEnumerable<int> Sizes(TeamClass teams, Scenario scenario)
    {
        var own = teams.TeamsIn(scenario).Length;
        return new[] { own / 2, Math.Max(0, own - 1), own, own + 1, Math.Max(2, 2 * own) }.Distinct().Order();
    }

    private static Arm With(StudySettings settings, Scenario scenario, TeamClass teams, int size) =>
        size == teams.TeamsIn(scenario).Length
            ? new(settings.Policy, true)
            : new(settings.Policy, true) { Fleet = teams.Name, FleetSize = size };
}
