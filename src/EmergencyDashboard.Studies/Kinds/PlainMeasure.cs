using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>
/// What a report gives its answer in: people rescued, or person-days where policies work to a weighted score.
/// </summary>
internal sealed class PlainMeasure
{
    public const string DaysOfHelpExplanation =
        "Person-days of help run from when each person is reached to the end of the mission, "
        + "so they count both more people reached and less waiting.";

    private const int MostGoodsNamed = 3;

    private readonly StudyResults _results;

    public PlainMeasure(StudyResults results)
    {
        _results = results;
        var scenario = results.Scenario;
        if (scenario.HasGoods)
        {
            var goods =
                scenario.Goods.Length > MostGoodsNamed ? "all goods" : List(scenario.Goods.Select(ReliefTexts.Name));
            Of = row => row.Goods?.Sum(good => good.CoveredPersonDays) ?? 0;
            Terms = InPersonDays("Person-days covered", "covers", $"person-days of {goods}");
        }
        else if (scenario.Terms.IsRelief)
        {
            Of = row => (row.Reached * (scenario.HorizonHours - row.MeanHoursToHelp) / 24) ?? 0;
            Terms = InPersonDays("Person-days of help", "gives", "person-days of help");
        }
        else
        {
            Of = row => row.Rescued;
            Terms = scenario.Terms;
        }

        Terms InPersonDays(string heading, string verb, string units) =>
            scenario.Terms with
            {
                Count = heading,
                Heading = heading,
                Verb = verb,
                Unit = "person-day",
                Units = units,
                Losses = units,
            };
    }

    public Func<MissionRow, double> Of { get; }
    public Terms Terms { get; }

    /// <summary>In a rescue, policies work to the plain measure itself.</summary>
    public bool IsTheScore => !_results.Scenario.HasGoods && !_results.Scenario.Terms.IsRelief;

    public int Decimals => IsTheScore ? 1 : 0;
    public string GainAxis => $"Gain in {Terms.Noun}";
    public string ChangeAxis => $"Change in {Terms.Noun}";

    public Summary Summarise(Arm arm) => _results.Summarise(arm, Of);

    public PairedComparison Compare(Arm first, Arm second) => _results.Compare(first, second, Of);

    public PrintedDifference Printed(Summary difference) => PrintedDifference.Of(difference, Decimals);

    /// <summary>Tables give the score's two sides beside a difference, and person-days without them.</summary>
    public PrintedDifference Printed(PairedComparison result) =>
        IsTheScore ? PrintedDifference.Of(result) : Printed(result.Difference);

    /// <summary>Such as "+11.0 people (95% interval -1.7 to +23.7 people)".</summary>
    public string Size(Summary difference) => Printed(difference).WithInterval($" {Terms.Units}");

    public string Versus(string first, string second, Arm firstArm, Arm secondArm) =>
        Versus(first, second, Compare(firstArm, secondArm));

    public string Versus(string first, string second, PairedComparison result) =>
        Findings.Versus(Terms, first, second, result, Printed(result));

    /// <summary>What a difference is made of: each good, or the people reached and their wait. Null in a rescue.</summary>
    public string? Parts(Arm arm, Arm from)
    {
        if (IsTheScore || _results.Scenario.HasGoods)
            return ReliefFindings.Change(_results, arm, from);

        var reached = _results.Compare(arm, from, row => row.Reached ?? 0).Difference;
        var (before, after) = (_results.MeanHoursToHelp(from), _results.MeanHoursToHelp(arm));
        var wait =
            !double.IsFinite(before + after) ? ""
            : Duration(before) == Duration(after) ? $", and their mean wait stays at {Duration(before)}"
            : $", and their mean wait goes from {Duration(before)} to {Duration(after)}";
        return $"The number reached changes by {PrintedDifference.Of(reached).WithInterval(" people")}{wait}.";
    }

    /// <summary>Null unless every effect is negligible.</summary>
    /// <param name="subject">Such as "no road's loss".</param>
    public string? AllNegligible(string subject, Arm of, IEnumerable<Summary> effects)
    {
        var result = Summarise(of).Mean;
        var limit = Findings.Negligible * result;
        return effects.All(effect => Findings.IsNegligible(effect, result))
            ? $"Every effect is negligible: by the 95% intervals, {subject} changes the result by as much as "
                + $"{Number(limit, PrintedDifference.DecimalsToShow(limit, Decimals))} {Terms.Units}, "
                + $"or {Percent(Findings.Negligible, 1)}."
            : null;
    }

    public ChartSpec Gains(string title, string rowsTitle, IEnumerable<(string Row, Summary Gain)> gains)
    {
        var all = gains.ToArray();
        Bar[] bars = [.. all.Select((each, row) => Findings.BarOf(row, each.Gain))];
        return new ChartSpec(title, GainAxis, rowsTitle, [new BarSeries("Gain", Colours.Helped, bars)])
        {
            Rows = [.. all.Select(each => each.Row)],
        };
    }

    /// <summary>
    /// Adds a difference in this measure to a table that has it in the score, and shows it in the score's place.
    /// Programs read the score's columns, so those stay where they are.
    /// </summary>
    /// <param name="differences">By row.</param>
    /// <param name="hidden">Further columns of the score.</param>
    public Table Beside(Table table, string heading, IEnumerable<PrintedDifference> differences, params int[] hidden)
    {
        if (IsTheScore)
            return table;

        var count = table.Header.Count;
        var at = table.Header.ToList().IndexOf(Findings.IntervalHeader[0]) - 1;
        var shown = Enumerable
            .Range(0, count)
            .Select(column => column >= at && column < at + 3 ? count + column - at : column);
        return new Table(
            [.. table.Header, heading, "Its 95% interval from", "up to"],
            [.. table.Rows.Zip(differences, (row, difference) => (object[])[.. row, .. difference.Cells])]
        )
        {
            ShownColumns = [.. shown.Except(hidden)],
        };
    }

    public Table Beside(Table table, string heading, IEnumerable<(Arm Arm, Arm From)> pairs, params int[] hidden) =>
        Beside(table, heading, pairs.Select(pair => Printed(Compare(pair.Arm, pair.From).Difference)), hidden);
}
