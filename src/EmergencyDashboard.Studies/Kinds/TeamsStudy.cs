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
        var plain = new PlainMeasure(results);
        var heat = new HeatSeries(
            plain.Terms.Heading,
            Colours.Helped,
            [.. grid.Suppliers.Select(count => $"{count}")],
            [
                .. grid.Assessors.Select(assessors =>
                    grid.Suppliers.Select(suppliers => plain.Summarise(grid.Arm(assessors, suppliers)).Mean).ToArray()
                ),
            ]
        );
        var steps = Steps(grid.Assessors.Select(count => grid.Arm(count, grid.OwnSuppliers)))
            .Concat(Steps(grid.Suppliers.Select(count => grid.Arm(grid.OwnAssessors, count))));
        var supplier = grid.Arm(grid.OwnAssessors, grid.OwnSuppliers + 1);
        var assessor = grid.Arm(grid.OwnAssessors + 1, grid.OwnSuppliers);
        string?[] sentences =
        [
            .. WorthHaving(plain, grid, own),
            plain.Versus("adding a supply team", "keeping today's teams", supplier, own),
            plain.Versus("adding an assessment team", "keeping today's teams", assessor, own),
        ];
        yield return Found(
            "More teams",
            sentences,
            [
                new ChartSpec(
                    "What more or fewer teams change",
                    "Teams of that kind",
                    plain.ChangeAxis,
                    [
                        Changes($"Supply teams ({grid.OwnSuppliers} now)", Colours.Supply, grid.Suppliers, count =>
                            grid.Arm(grid.OwnAssessors, count)
                        ),
                        Changes(
                            $"Assessment teams ({grid.OwnAssessors} now)",
                            Colours.Assessment,
                            grid.Assessors,
                            count => grid.Arm(count, grid.OwnSuppliers)
                        ),
                    ]
                )
                {
                    Shows = $"Each kind is changed alone, and set against {Roster(own)} in the same worlds.",
                },
                new ChartSpec($"{plain.Terms.Count}, by number of teams", "Supply teams", "Assessment teams", [heat])
                {
                    Rows = [.. grid.Assessors.Select(count => $"{count}")],
                },
            ],
            plain.Beside(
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
                ),
                plain.ChangeAxis,
                steps.Select(step => (step.Second, step.First))
            )
        ) with
        {
            ValuesAssessment = true,
        };

        Arm[] ranked = [.. grid.Splits.OrderByDescending(arm => plain.Summarise(arm).Mean)];
        var level = ranked.Skip(1).Count(arm => !plain.Compare(ranked[0], arm).IsClear);
        yield return Found(
            $"Splitting {Count(grid.Total, "team", "teams")}",
            [
                level == 0
                    ? $"The best split is {Roster(ranked[0])}."
                    : $"No split is clearly best: {Roster(ranked[0])} has the highest mean, "
                        + $"with no clear lead over {Count(level, "other", "others")}.",
                ranked.Length > 1 ? plain.Versus("it", Roster(ranked[1]), ranked[0], ranked[1]) : null,
            ],
            [
                new ChartSpec(
                    $"Each split of {Count(grid.Total, "team", "teams")} against the best",
                    "Assessment teams; the rest supply",
                    plain.ChangeAxis,
                    [
                        Curve(
                            plain.Terms.Heading,
                            Colours.Helped,
                            grid.Splits.Select(arm =>
                                (
                                    (double)arm.AssessmentTeams.GetValueOrDefault(),
                                    plain.Compare(arm, ranked[0]).Difference
                                )
                            )
                        ),
                    ]
                )
                {
                    Shows = $"Each is set against {Roster(ranked[0])}, which has the highest mean, in the same worlds.",
                },
            ],
            plain.Beside(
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
                ),
                $"{plain.Terms.Count}, minus the best",
                grid.Splits.Select(arm => (arm, ranked[0])),
                hidden: 1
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

        LineSeries Changes(string name, string colour, int[] counts, Func<int, Arm> with) =>
            Curve(name, colour, counts.Select(count => ((double)count, plain.Compare(with(count), own).Difference)));

        static IEnumerable<(Arm First, Arm Second)> Steps(IEnumerable<Arm> arms) => arms.Zip(arms.Skip(1));
    }

    /// <summary>The fewest teams that do nearly as well as any mix. More than today's must clearly gain.</summary>
    private static string?[] WorthHaving(PlainMeasure plain, Grid grid, Arm own)
    {
        Arm[] mixes =
        [
            .. grid
                .Assessors.SelectMany(_ => grid.Suppliers, grid.Arm)
                .OrderByDescending(arm => plain.Summarise(arm).Mean),
        ];
        var allowed = Negligible * plain.Summarise(mixes[0]).Mean;
        var enough = mixes
            .Where(arm => plain.Compare(mixes[0], arm).Difference.CiHigh <= allowed)
            .OrderBy(Size)
            .First();
        var isUnproven =
            enough != own && Size(enough) >= Size(own) && !plain.Compare(enough, own).Difference.IsClearlyPositive;
        var rule =
            $"the fewest teams that clearly come within {Percent(Negligible, 1)} of the best mix tried, whatever they cost";
        if (enough == own || isUnproven)
        {
            var rival = isUnproven ? enough : grid.Arm(grid.Assessors[^1], grid.Suppliers[^1]);
            return
            [
                Answer(
                    $"Today's {Roster(own)} are {(isUnproven ? "all that are clearly " : "")}worth having",
                    plain.Versus($"having {Roster(rival)}", "having today's", rival, own)
                ),
                isUnproven ? "More worlds may settle that." : $"They are {rule}.",
            ];
        }

        var assessors = enough.AssessmentTeams is > 0 and int count
            ? Count(count, "assessment team", "assessment teams")
            : "no assessment teams";
        return
        [
            Answer(
                $"{Count(enough.SupplyTeams ?? 0, "supply team", "supply teams")} and {assessors} are worth having",
                plain.Versus("that mix", $"today's {Roster(own)}", enough, own)
            ),
            plain.Parts(enough, own),
            $"They are {rule}.",
            $"The mix was picked from {mixes.Length} in these same worlds, so its gain may be overstated.",
            enough.SupplyTeams == grid.Suppliers[^1]
                ? "No more supply teams than that were tried, so more may still help."
                : null,
            enough.AssessmentTeams == grid.Assessors[^1]
                ? "No more assessment teams than that were tried, so more may still help."
                : null,
        ];

        static int? Size(Arm arm) => arm.AssessmentTeams + arm.SupplyTeams;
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
