using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The plain figures that studies of a scenario with goods give beside the score.</summary>
internal static class ReliefFindings
{
    public static double WithNothing(MissionRow row) => row.PlacesWithNothing ?? 0;

    public static double Tonnes(MissionRow row) => row.DeliveredKg / 1000;

    public static Func<MissionRow, double> PersonDays(int good) => row => row.Goods?[good].CoveredPersonDays ?? 0;

    /// <summary>Of the person-days that are needed.</summary>
    public static Func<MissionRow, double> PercentCovered(int good) =>
        row =>
            row.Goods?[good] is { NeededPersonDays: > 0 } result
                ? 100 * result.CoveredPersonDays / result.NeededPersonDays
                : 100;

    /// <summary>Empty without goods, as are the <see cref="Cells"/> under it.</summary>
    public static string[] Header(Scenario scenario) =>
        scenario.HasGoods
            ?
            [
                .. scenario.Goods.Select(good => $"{good.Name}, % of person-days"),
                "Handed out, t",
                "Places with nothing",
            ]
            : [];

    public static object[] Cells(StudyResults results, Arm arm) =>
        results.Scenario.HasGoods
            ? [.. Measures(results.Scenario).Select(measure => new Figure(results.Summarise(arm, measure).Mean, 1))]
            : [];

    /// <summary>What an arm changes, without the score. Null without goods.</summary>
    public static string? Change(StudyResults results, Arm arm, Arm from)
    {
        if (!results.Scenario.HasGoods)
            return null;

        var nothing = results.Compare(arm, from, WithNothing);
        var (before, after) = (Number(nothing.Second.Mean, 1), Number(nothing.First.Mean, 1));
        return $"{Goods(results, arm, from)} Places with nothing "
            + $"{(before == after ? $"stay at {before}" : $"go from {before} to {after}")}.";
    }

    /// <summary>What an arm changes in person-days and tonnes.</summary>
    public static string Goods(StudyResults results, Arm arm, Arm from)
    {
        var days = results.Scenario.Goods.Select(
            (good, at) =>
                $"{Signed(Rough(results.Compare(arm, from, PersonDays(at)).Difference.Mean))} "
                + $"{(at == 0 ? "person-days " : "")}of {ReliefTexts.Name(good)}"
        );
        return $"That is a change of {List(days)}, "
            + $"and {Signed(results.Compare(arm, from, Tonnes).Difference.Mean, 1)} t handed out.";
    }

    /// <summary>A warning for each good that is in stock, and that is handed out in none of many worlds.</summary>
    public static IEnumerable<string> Unmoved(Scenario scenario, IEnumerable<GoodView> outcomes) =>
        from good in outcomes.GroupBy(outcome => outcome.Id)
        where good.All(outcome => outcome is { DeliveredKg: 0, NeededPersonDays: > 0 })
        where scenario.SupplyPoints.Any(point => point.KgBy(scenario.HorizonHours, good.Key) > 0)
        select $"The stock of {ReliefTexts.Name(scenario.Goods.First(known => known.Id == good.Key))} never "
            + "moves in any world. "
            + "Raise its weight if it should, or check that a supply team can reach its store.";

    public static Section AsItStands(StudyResults results, Arm arm)
    {
        var goods = results.Scenario.Goods;
        var days = results.Rows(arm).Min(row => row.CoverByDay?.Length ?? 0);
        var lines = goods
            .Select(
                (good, at) =>
                    Findings.Curve(
                        good.Name,
                        Colours.Good(at),
                        Enumerable
                            .Range(0, days)
                            .Select(day =>
                                (day + 1.0, results.Summarise(arm, row => 100 * (row.CoverByDay?[day][at] ?? 0)))
                            )
                    )
            )
            .ToArray();
        var lead = ReliefTexts.MeanLead(
            days,
            [.. goods.Zip(lines, (good, line) => (good, line.Points.Select(point => point.Y / 100).LastOrDefault()))],
            results.Summarise(arm, WithNothing).Mean
        );
        var chart = new ChartSpec(
            "Cover by day, as the scenario stands",
            "At the end of day",
            "Covered (%), mean and 95% interval",
            lines
        )
        {
            YRange = (0, 102),
            Limits = Findings.PercentLimits,
            Shows = "Cover is the share of the people in need of a good who hold it.",
        };
        var table = new Table(
            ["Good", "Handed out, t", "Person-days covered", "Of those needed, %"],
            [
                .. goods.Select(
                    (good, at) =>
                        (object[])
                            [
                                good.Name,
                                new Figure(
                                    results.Summarise(arm, row => (row.Goods?[at].DeliveredKg ?? 0) / 1000).Mean,
                                    1
                                ),
                                new Figure(results.Summarise(arm, PersonDays(at)).Mean),
                                new Figure(results.Summarise(arm, PercentCovered(at)).Mean, 1),
                            ]
                ),
            ]
        );
        var unmoved = Unmoved(results.Scenario, results.Rows(arm).SelectMany(row => row.Goods ?? []));
        return new Section("As the scenario stands", string.Join(' ', unmoved.Prepend(lead)), [chart], table)
        {
            Details =
                $"Under {Findings.Quoted(results, arm.Policy)} it scores {Number(results.Summarise(arm).Mean, 1)} "
                + $"{results.Terms.Units}. {ReliefScore.Explanation}",
        };
    }

    private static IEnumerable<Func<MissionRow, double>> Measures(Scenario scenario) =>
        [.. scenario.Goods.Select((_, good) => PercentCovered(good)), Tonnes, WithNothing];

    /// <summary>To two significant digits, since it is given without its interval.</summary>
    private static double Rough(double value)
    {
        var step = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(Math.Max(1, Math.Abs(value)))) - 1));
        return step * Math.Round(value / step);
    }
}
