using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>What the investments study says of money. Costs are in the planner's own currency, which has no name.</summary>
internal static class InvestmentCosts
{
    private const string Heading = "For the money";

    /// <summary>Null unless an option that has a cost clearly gains.</summary>
    public static string? BestValue(PlainMeasure plain, InvestmentGain[] tried)
    {
        var ranked = Ranked(tried);
        if (ranked.FirstOrDefault(gain => gain.IsClear) is not { } best)
            return null;

        var among = ranked.Length < tried.Length ? " have a cost and" : "";
        var (each, low, high) = CostOfEach(best);
        return $"Of the options that{among} clearly gain, {Clause(best.Title)} is the best value: it costs "
            + $"{Significant(best.Cost)}, or {each} for each {plain.Terms.Unit} gained (95% interval {low} to {high}).";
    }

    public static Section Section(StudyResults results, InvestmentGain[] tried)
    {
        var plain = new PlainMeasure(results);
        var ranked = Ranked(tried);
        if (ranked.Length == 0)
            return Found(Heading, ["No option that was tried has a cost.", .. LeftOut(results, tried)], []);

        // A round sum of the size of the costs, so that the bars are not tiny fractions.
        var sum = Math.Pow(10, Math.Floor(Math.Log10(ranked.Max(gain => gain.Cost) ?? 1)));
        var spent = Significant(sum);
        var bars = ranked.Select(
            (gain, row) =>
                new Bar(row, sum * gain.Measured.Mean / gain.Cost ?? 0, Margin: sum * gain.Measured.Margin / gain.Cost)
        );
        var chart = new ChartSpec(
            $"Gain for each {spent} spent",
            plain.GainAxis,
            "Investment",
            [new BarSeries("Gain", Colours.Helped, [.. bars])]
        )
        {
            Rows = [.. ranked.Select(gain => gain.Title)],
            Shows = InvestmentGain.Method(results),
        };
        var table = new Table(
            [
                "Rank",
                "Investment",
                "Cost",
                "Gain for each unit",
                .. IntervalHeader,
                $"Cost for each {plain.Terms.Unit} gained",
                "Its 95% interval from",
                "up to",
            ],
            [.. ranked.Select(Row)]
        )
        {
            ShownColumns = [0, 1, 2, 6, 7, 8],
        };
        return Found(
            Heading,
            [
                BestValue(plain, tried) ?? "No option that has a cost brings a clear gain.",
                ranked.Any(gain => !gain.IsClear)
                    ? $"An option with no clear gain has no cost for each {plain.Terms.Unit}."
                    : null,
                .. LeftOut(results, tried),
            ],
            [chart],
            table
        );
    }

    private static InvestmentGain[] Ranked(InvestmentGain[] tried) =>
        [.. tried.Where(gain => gain.Cost is not null).OrderByDescending(gain => gain.Picking / gain.Cost)];

    private static object[] Row(InvestmentGain gain, int rank)
    {
        var (each, low, high) = CostOfEach(gain);
        return
        [
            new Figure(rank + 1),
            gain.Title,
            Significant(gain.Cost),
            Significant(gain.MeasuredScore.Mean / gain.Cost),
            Significant(gain.MeasuredScore.CiLow / gain.Cost),
            Significant(gain.MeasuredScore.CiHigh / gain.Cost),
            each,
            low,
            high,
        ];
    }

    /// <summary>A gain that may be nothing has no upper limit to its cost, and so no figure.</summary>
    private static (Figure Each, Figure Low, Figure High) CostOfEach(InvestmentGain gain)
    {
        var cost = gain.IsClear ? gain.Cost : double.NaN;
        return (
            Significant(cost / gain.Measured.Mean),
            Significant(cost / gain.Measured.CiHigh),
            Significant(cost / gain.Measured.CiLow)
        );
    }

    private static IEnumerable<string> LeftOut(StudyResults results, InvestmentGain[] tried)
    {
        string[] unpriced = [.. tried.Where(gain => gain.Cost is null).Select(gain => Clause(gain.Option.Title))];
        if (unpriced.Length > 0)
            yield return $"No cost was given for {List(unpriced, "or")}, so this ranking leaves "
                + $"{(unpriced.Length == 1 ? "it" : "them")} out.";

        string[] untried =
        [
            .. Investments
                .For(results.Scenario)
                .ExceptBy(tried.Select(gain => gain.Option.Name), option => option.Name)
                .Where(option => results.Settings.Costs?.ContainsKey(option.Name) == true)
                .Select(option => Clause(option.Title)),
        ];
        if (untried.Length > 0)
            yield return $"A cost was given for {List(untried)}, which this scenario has no use for.";
    }

    // Costs may be in ones or in millions, so these keep three significant digits.
    private static Figure Significant(double? given)
    {
        var value = given ?? 0;
        var isWhole = !double.IsFinite(value) || value == Math.Round(value);
        return new(value, isWhole ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12));
    }
}
