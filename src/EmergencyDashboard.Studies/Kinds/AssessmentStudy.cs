using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class AssessmentStudy() : StudyKind("assessment", "When does assessment pay?")
{
    public override bool UsesPolicy => true;
    public override bool UsesOwnRules => false;
    public override StudySettings Defaults => base.Defaults with { Runs = 200, Policy = "rate" };

    protected override StudyKind WithGoods => new ReliefAssessmentStudy(Name, Question);

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario)
    {
        var grid = new AssessmentGrid(settings, scenario);
        return grid.All.SelectMany(each =>
            (Arm[])[grid.WithNeither(each), grid.WithAssessors(each), grid.WithMoreSuppliers(each)]
        );
    }

    public override Arm Baseline(StudySettings settings, Scenario scenario)
    {
        var grid = new AssessmentGrid(settings, scenario);
        return grid.WithAssessors(grid.Own);
    }

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var report = new Writer(results, new AssessmentGrid(results.Settings, results.Scenario));
        return
        [
            report.AsItStands(),
            report.Trends(RuleSet.Operational),
            report.Trends(RuleSet.Paper),
            report.Verdict(),
        ];
    }

    private sealed class Writer(StudyResults results, AssessmentGrid grid)
    {
        private const int Decimals = 2;

        private string Rival => results.Scenario.Teams.Any(team => team.IsTruck) ? "truck" : "supply team";
        private string Assessors => Count(grid.ExtraTeams, "assessment team", "assessment teams");
        private string MoreSuppliers => Count(grid.ExtraTeams, $"extra {Rival}", $"extra {Rival}s");
        private string GainTitle => $"Gain in {results.Terms.Noun} (%)";

        public Section AsItStands()
        {
            Conditions[] both = [.. AssessmentGrid.RuleSets.Select(rules => grid.Own with { Rules = rules })];
            var plain = new PlainMeasure(results);
            var (assessing, supplying) = (grid.WithAssessors(grid.Own), grid.WithMoreSuppliers(grid.Own));
            var lead = plain.Compare(assessing, supplying).Difference;
            var answer =
                lead.IsClearlyPositive ? "Assessment pays here"
                : lead.IsClearlyNegative ? "Supply pays better than assessment here"
                : "Assessment does not clearly pay here";
            string?[] sentences =
            [
                Answer(answer, plain.Versus($"adding {Assessors}", $"adding {MoreSuppliers}", assessing, supplying)),
                plain.Parts(assessing, supplying),
                Cases(),
                $"With {Count(grid.Own.SupplyTeams, Rival, $"{Rival}s")} under the operational rules, "
                    + $"{(plain.IsTheScore ? "" : "and by the score, ")}{Gains(both[0])}",
                $"Under the paper rules, {Gains(both[1])}",
                PaperRules.BlindTeamsCaveat,
            ];
            var chart = new ChartSpec(
                $"What {Count(grid.ExtraTeams, "more team adds", "more teams add")}",
                plain.GainAxis,
                "Rules",
                [
                    new BarSeries(Assessors, Colours.Assessment, Bars(grid.WithAssessors)),
                    new BarSeries(MoreSuppliers, Colours.Supply, Bars(grid.WithMoreSuppliers)) { IsHatched = true },
                ]
            )
            {
                Rows = ["Operational", "Paper (blind teams)"],
                Shows = "Each is set against the supply teams alone, in the same worlds.",
            };
            return Found("As the scenario stands", sentences, [chart], OutcomeTable(both));

            Bar[] Bars(Func<Conditions, Arm> response) =>
                [
                    .. both.Select(
                        (each, row) => BarOf(row, plain.Compare(response(each), grid.WithNeither(each)).Difference)
                    ),
                ];
        }

        public Section Trends(RuleSet rules)
        {
            var own = grid.Own with { Rules = rules };
            Conditions[] tried = [.. grid.All.Where(each => each.Rules == rules)];
            var best = tried.MaxBy(each => Gain(grid.WithAssessors, each).Mean) ?? own;
            string?[] sentences =
            [
                $"Assessors add most, {Printed(Gain(grid.WithAssessors, best)).Mean}%, with {Describe(best)}.",
                $"They are clearly ahead of {MoreSuppliers} in {tried.Count(AssessorsWin)} of {tried.Length} cases.",
                rules == RuleSet.Paper
                    ? "These rules keep supply teams blind."
                    : "Each chart changes one thing in the scenario.",
            ];
            return Found(
                $"Under the {EnumNames.Of(rules)} rules",
                sentences,
                [
                    Trend("forecast error", "Forecast error (log spread)", grid.Errors, error =>
                        own with
                        {
                            Error = error,
                        }
                    ),
                    Trend(
                        "road damage",
                        "Added chance that a road is broken (points)",
                        [.. AssessmentGrid.Damages.Select(damage => Math.Round(100 * damage))],
                        points => own with { Damage = points / 100 }
                    ),
                    Trend(
                        "supply teams",
                        "Supply teams to begin with",
                        [.. grid.SupplyTeams.Select(teams => (double)teams)],
                        teams => own with { SupplyTeams = (int)teams }
                    ),
                ]
            );

            ChartSpec Trend(string subject, string axis, double[] levels, Func<double, Conditions> at)
            {
                var assessing = levels.Select(level => (level, Gain(grid.WithAssessors, at(level))));
                var supplying = levels.Select(level => (level, Gain(grid.WithMoreSuppliers, at(level))));
                return new ChartSpec(
                    $"Gain by {subject}, {EnumNames.Of(rules)} rules",
                    axis,
                    GainTitle,
                    [
                        Curve(Assessors, Colours.Assessment, assessing),
                        Curve(MoreSuppliers, Colours.Supply, supplying, isDashed: true),
                    ]
                )
                {
                    Shows = "Each is set against the supply teams alone, in the same worlds.",
                };
            }
        }

        public Section Verdict()
        {
            Conditions[] tried = [.. grid.All.Where(each => each.Rules == RuleSet.Operational)];
            var anyWins = tried.Any(AssessorsWin);
            string?[] sentences =
            [
                Cases(),
                "This is under the operational rules. A lead is clear if its 95% interval is above zero, and a case "
                    + "whose interval spans zero is no evidence either way.",
                LargestLead(tried),
                anyWins ? EmptyTrucks() : null,
            ];
            string[] header =
            [
                "Rules",
                "Forecast error",
                "Added road damage, points",
                "Supply teams",
                "Assessors add, %",
                $"Extra {Rival}s add, %",
                $"Assessors minus extra {Rival}s, points",
                .. IntervalHeader,
            ];
            return Found("When assessment pays", sentences, [], new Table(header, [.. grid.All.Select(Row)]));

            object[] Row(Conditions each) =>
                [
                    Capitalise(EnumNames.Of(each.Rules)),
                    new Figure(each.Error, 2),
                    new Figure(100 * each.Damage),
                    new Figure(each.SupplyTeams),
                    new Figure(Gain(grid.WithAssessors, each).Mean, Decimals, IsSigned: true),
                    new Figure(Gain(grid.WithMoreSuppliers, each).Mean, Decimals, IsSigned: true),
                    .. PrintedLead(each).Cells,
                ];
        }

        private static PrintedDifference Printed(Summary gain) => PrintedDifference.Of(gain, Decimals);

        private string Cases() =>
            AssessmentVerdict.Of(
                $"extra {Rival}s",
                [.. grid.All.Where(each => each.Rules == RuleSet.Operational).Select(each => (each, Lead(each)))]
            );

        private string? LargestLead(Conditions[] tried) =>
            tried.MaxBy(each => Lead(each).Mean) is { } best && PrintedLead(best).Mean.Rounded > 0
                ? $"The largest lead of assessors{(AssessorsWin(best) ? "" : ", though not a clear one,")} is "
                    + $"{PrintedLead(best).WithInterval(" percentage points")}, with {Describe(best)}."
                : null;

        private PrintedDifference PrintedLead(Conditions conditions) =>
            PrintedDifference.Between(
                Gain(grid.WithAssessors, conditions).Mean,
                Gain(grid.WithMoreSuppliers, conditions).Mean,
                Lead(conditions),
                Decimals
            );

        /// <summary>A lead may be the stock's doing and not the assessors'.</summary>
        private string? EmptyTrucks()
        {
            var loadKg = results.Scenario.Teams.Where(team => team.IsTruck).Average(team => team.CapacityKg);
            var loads = Math.Ceiling(results.Scenario.SupplyPoints.Sum(point => point.StockKg) / loadKg ?? double.NaN);
            return loads < grid.SupplyTeams.Max() + grid.ExtraTeams
                ? $"All the stock fits on {Count(loads, "truck", "trucks")}, so more than that have little to carry."
                : null;
        }

        private string Describe(Conditions conditions)
        {
            var roads =
                conditions.Damage > 0
                    ? $"{Number(100 * conditions.Damage)} points more road damage"
                    : "the scenario's roads";
            return $"a forecast error of {Exact(conditions.Error)}, "
                + $"{roads} and {Count(conditions.SupplyTeams, Rival, $"{Rival}s")}";
        }

        private string Gains(Conditions conditions)
        {
            var assessing = Gain(grid.WithAssessors, conditions);
            var supplying = Gain(grid.WithMoreSuppliers, conditions);
            return $"the gain from {Assessors} is {Printed(assessing).WithInterval("%")}, "
                + $"and from {MoreSuppliers} {Printed(supplying).WithInterval("%")}.";
        }

        private Table OutcomeTable(Conditions[] both)
        {
            (string Name, Func<Conditions, Arm> Arm)[] responses =
            [
                ("Supply teams alone (DR2)", grid.WithNeither),
                ($"With {Assessors} (DR1)", grid.WithAssessors),
                ($"With {MoreSuppliers}", grid.WithMoreSuppliers),
            ];
            return new Table(
                [
                    "Rules",
                    "Response",
                    "Reached",
                    "Mean wait, h",
                    results.Terms.Heading,
                    "Gain over supply teams alone, %",
                    .. IntervalHeader,
                ],
                [.. both.SelectMany(_ => responses, (each, response) => Row(each, response.Name, response.Arm))]
            );

            object[] Row(Conditions each, string name, Func<Conditions, Arm> response)
            {
                var reached = results.Summarise(response(each), row => row.Reached ?? 0).Mean;

                return
                [
                    Capitalise(EnumNames.Of(each.Rules)),
                    name,
                    new Figure(reached),
                    new Figure(results.MeanHoursToHelp(response(each)), 2),
                    new Figure(results.Summarise(response(each)).Mean, 1),
                    .. Printed(Gain(response, each)).Cells,
                ];
            }
        }

        private bool AssessorsWin(Conditions conditions) => Lead(conditions).IsClearlyPositive;

        private Summary Gain(Func<Conditions, Arm> response, Conditions conditions) =>
            results.Percentage(response(conditions), grid.WithNeither(conditions), of: grid.WithNeither(conditions));

        private Summary Lead(Conditions conditions) =>
            results.Percentage(
                grid.WithAssessors(conditions),
                grid.WithMoreSuppliers(conditions),
                of: grid.WithNeither(conditions)
            );
    }
}
