using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class TeamsStudy() : StudyKind("teams", "How many teams of each kind?")
{
    private const int MostSteps = 9;

    public override bool UsesPolicy => true;
    public override StudySettings Defaults => base.Defaults with { Runs = 200, Policy = "rate" };

    protected override StudyKind WithGoods => new FleetStudy(Name, Question);

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario)
    {
        var grid = new Grid(settings, scenario);
        return grid
            .Assessors.SelectMany(_ => grid.Suppliers, grid.Arm)
            .Concat(grid.Splits)
            .Concat(grid.Nearby)
            .Append(grid.Arm(grid.OwnAssessors, grid.OwnSuppliers + 1));
    }

    public override Arm Baseline(StudySettings settings, Scenario scenario)
    {
        var grid = new Grid(settings, scenario);
        return grid.Arm(grid.OwnAssessors, grid.OwnSuppliers);
    }

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var grid = new Grid(results.Settings, results.Scenario);
        var own = grid.Arm(grid.OwnAssessors, grid.OwnSuppliers);
        var heat = new HeatSeries(
            results.Terms.Heading,
            Colours.Helped,
            [.. grid.Suppliers.Select(count => $"{count}")],
            [
                .. grid.Assessors.Select(assessors =>
                    grid.Suppliers.Select(suppliers => results.Summarise(grid.Arm(assessors, suppliers)).Mean).ToArray()
                ),
            ]
        );
        var steps = Steps(grid.Assessors.Select(count => grid.Arm(count, grid.OwnSuppliers)))
            .Concat(Steps(grid.Suppliers.Select(count => grid.Arm(grid.OwnAssessors, count))));
        var supplier = results.Compare(grid.Arm(grid.OwnAssessors, grid.OwnSuppliers + 1), own);
        var assessor = results.Compare(grid.Arm(grid.OwnAssessors + 1, grid.OwnSuppliers), own);
        string?[] sentences =
        [
            AllNegligible("no single team more", supplier.Second.Mean, [supplier.Difference, assessor.Difference]),
            Versus(results.Terms, "adding a supply team", "keeping these teams", supplier),
            Versus(results.Terms, "adding an assessment team", "keeping these teams", assessor),
            $"The scenario has {Roster(own)}.",
        ];
        yield return Found(
            "More teams",
            sentences,
            [
                new ChartSpec($"{results.Terms.Count}, by number of teams", "Supply teams", "Assessment teams", [heat])
                {
                    Rows = [.. grid.Assessors.Select(count => $"{count}")],
                },
            ],
            new Table(
                ["From", "To", $"Change in {results.Terms.Noun}", .. IntervalHeader],
                [
                    .. steps.Select(step =>
                        (object[])
                            [
                                Roster(step.First),
                                Roster(step.Second),
                                .. PrintedDifference.Of(results.Compare(step.Second, step.First)).Cells,
                            ]
                    ),
                ]
            )
        ) with
        {
            ValuesAssessment = true,
        };

        Arm[] ranked = [.. grid.Splits.OrderByDescending(arm => results.Summarise(arm).Mean)];
        yield return Found(
            $"Splitting {Count(grid.Total, "team", "teams")}",
            [
                $"The best split is {Roster(ranked[0])}.",
                ranked.Length > 1
                    ? Versus(results.Terms, "it", Roster(ranked[1]), results.Compare(ranked[0], ranked[1]))
                    : null,
            ],
            [
                new ChartSpec(
                    $"{results.Terms.Count} by {Count(grid.Total, "team", "teams")}",
                    "Assessment teams; the rest supply",
                    MeanCount(results.Terms),
                    [
                        Curve(
                            results.Terms.Heading,
                            Colours.Helped,
                            grid.Splits.Select(arm =>
                                ((double)arm.AssessmentTeams.GetValueOrDefault(), results.Summarise(arm))
                            )
                        ),
                    ]
                ),
            ],
            new Table(
                ["Split", results.Terms.Heading, "This split minus the best", .. IntervalHeader],
                [
                    .. grid.Splits.Select(arm =>
                        (object[])
                            [
                                Roster(arm),
                                new Figure(results.Summarise(arm).Mean, 1),
                                .. PrintedDifference.Of(results.Compare(arm, ranked[0])).Cells,
                            ]
                    ),
                ]
            )
        ) with
        {
            ValuesAssessment = true,
        };

        string[] shades = ["#9cc3e4", "#4a93cc", Colours.Assessment];
        yield return SatisfactionByZone(
            results,
            [
                .. grid.Nearby.Zip(shades, (arm, shade) =>
                    (Count(arm.AssessmentTeams ?? 0, "assessment team", "assessment teams"), shade, arm)
                ),
            ]
        );
        yield return new Section(
            "Routes",
            $"The zones that each team worked at, in the world of seed {results.Settings.Seed}.",
            [],
            new Table(
                ["Teams", "Team", "Zones in order"],
                [
                    .. grid.Nearby.SelectMany(
                        arm =>
                            (results.Rows(arm).First().Routes ?? []).OrderBy(team => team.Key, StringComparer.Ordinal),
                        (arm, team) => new object[] { Roster(arm), team.Key, string.Join(" → ", team.Value) }
                    ),
                ]
            )
        );

        static IEnumerable<(Arm First, Arm Second)> Steps(IEnumerable<Arm> arms) => arms.Zip(arms.Skip(1));
    }

    private static string Roster(Arm arm) =>
        $"{arm.AssessmentTeams} assessment and {Count(arm.SupplyTeams ?? 0, "supply team", "supply teams")}";

    private sealed class Grid(StudySettings settings, Scenario scenario)
    {
        public int OwnAssessors { get; } = scenario.TeamCount(TeamRole.Assessment);
        public int OwnSuppliers { get; } = Math.Max(1, scenario.TeamCount(TeamRole.Supply));
        public int Total => settings.TotalTeams ?? (OwnAssessors + OwnSuppliers);
        public int[] Assessors => Counts(0, Math.Max(6, 2 * OwnAssessors), OwnAssessors);
        public int[] Suppliers => Counts(1, Math.Max(6, 2 * OwnSuppliers), OwnSuppliers);
        public IEnumerable<Arm> Splits =>
            Enumerable.Range(0, Total).Select(assessors => Arm(assessors, Total - assessors));
        public IEnumerable<Arm> Nearby =>
            Enumerable.Range(Math.Max(0, OwnAssessors - 1), 3).Select(assessors => Arm(assessors, OwnSuppliers));

        public Arm Arm(int assessors, int suppliers) =>
            new(settings.Policy, true)
            {
                AssessmentTeams = assessors,
                SupplyTeams = suppliers,
                IsDetailed = suppliers == OwnSuppliers && assessors - Math.Max(0, OwnAssessors - 1) is >= 0 and < 3,
            };

        private static int[] Counts(int least, int most, int own) =>
            [
                .. Enumerable
                    .Range(0, MostSteps)
                    .Select(step => least + (step * (most - least) / (MostSteps - 1)))
                    .Append(own)
                    .Distinct()
                    .Order(),
            ];
    }
}
