using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>What two responses did over many worlds, in sentences.</summary>
internal static class PairedTexts
{
    public static string Headline(Terms terms, PairedOutcome outcome, string first, string second) =>
        terms.IsRelief
            ? $"{Reach(outcome.Reached, first, second)} {Wait(outcome.MeanWait, first, second)}"
            : Count(terms, outcome.Rescued, first, second);

    public static string Detail(Terms terms, PairedOutcome outcome, string first, string second) =>
        terms.IsRelief
            ? $"By help score, which weighs both: {Count(terms, outcome.Rescued, first, second)}"
            : Means(outcome.Rescued, first, second);

    public static string Count(Terms terms, PairedComparison result, string first, string second)
    {
        var difference = result.Difference;
        var decimals = Decimals(result);
        var printed = PrintedDifference.Between(result.First.Mean, result.Second.Mean, difference, decimals);
        if (!result.IsClear)
        {
            return $"Over {Number(result.Worlds)} worlds there is no clear difference: "
                + $"{printed.Mean} {terms.Units} on average for {first}, "
                + $"{printed.Interval("")}.";
        }

        var isFirst = difference.Mean > 0;
        var (low, high) = isFirst
            ? (printed.Low.Rounded, printed.High.Rounded)
            : (-printed.High.Rounded, -printed.Low.Rounded);
        var baseline = (isFirst ? result.Second : result.First).Mean;
        var gain = Math.Abs(difference.Mean);
        var share = baseline > 0 ? $" (+{Percent(gain / baseline, gain < baseline / 1000 ? 2 : 1)})" : "";
        return $"{(isFirst ? first : second)} {terms.PastVerb} {Number(Math.Abs(printed.Mean.Rounded), printed.Mean.Decimals)} more "
            + $"{terms.Units}{share} on average "
            + $"over {Number(result.Worlds)} worlds, 95% interval "
            + $"{Number(low, printed.Low.Decimals)} to {Number(high, printed.High.Decimals)}.";
    }

    private static int Decimals(PairedComparison result) =>
        result.Difference.CiHigh - result.Difference.CiLow < 10 ? 1 : 0;

    private static string Means(PairedComparison result, string first, string second) =>
        $"Means: {Number(result.First.Mean, Decimals(result))} rescued for “{first}”, "
        + $"and {Number(result.Second.Mean, Decimals(result))} for “{second}”.";

    private static string Reach(PairedComparison reached, string first, string second)
    {
        var lead = reached.Difference.Mean;
        return reached.IsClear && Math.Abs(lead) >= 1
            ? $"{(lead > 0 ? first : second)} reached {Number(Math.Abs(lead))} more people on average."
            : $"Both reached about {People((reached.First.Mean + reached.Second.Mean) / 2)} on average.";
    }

    private static string Wait(PairedComparison? wait, string first, string second)
    {
        if (wait is null)
            return "";
        var lag = wait.Difference.Mean;
        var shorter = Math.Min(wait.First.Mean, wait.Second.Mean);
        return wait.IsClear && Math.Abs(lag) * 60 >= 0.5
            ? $"{(lag < 0 ? first : second)} was {Duration(Math.Abs(lag))} sooner, "
                + $"with a mean wait of {Duration(shorter)}."
            : $"Neither was clearly sooner: people waited about {Duration(shorter)}.";
    }
}
