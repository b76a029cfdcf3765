using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>How two responses with goods did in the same worlds.</summary>
/// <param name="Goods">The share of needed person-days that each good covered.</param>
internal sealed record PairedCover(
    PairedComparison Score,
    IReadOnlyList<(Good Good, PairedComparison Share)> Goods,
    PairedComparison PlacesWithNothing
)
{
    /// <summary>A mission of weeks takes seconds to plan, so these are fewer than for a short one.</summary>
    public const int Worlds = 20;

    private const int FewestWorthShowing = 3;

    /// <summary>Runs the worlds in turn, and gives the result so far after each.</summary>
    public static IEnumerable<PairedCover> Stream(
        Response first,
        Response second,
        long firstSeed,
        CancellationToken cancellation
    )
    {
        List<(Outcome First, Outcome Second)> pairs = [];
        for (var seed = firstSeed; seed < firstSeed + Worlds; seed++)
        {
            pairs.Add((Play(first, seed, cancellation), Play(second, seed, cancellation)));
            if (pairs.Count >= FewestWorthShowing)
                yield return new PairedCover(
                    Compare(outcome => outcome.Score),
                    [
                        .. first.PreparedScenario.Scenario.Goods.Select(
                            (good, index) => (good, Compare(outcome => outcome.Shares[index]))
                        ),
                    ],
                    Compare(outcome => outcome.PlacesWithNothing)
                );
        }

        PairedComparison Compare(Func<Outcome, double> measure) =>
            PairedComparison.Of(
                [.. pairs.Select(pair => measure(pair.First))],
                [.. pairs.Select(pair => measure(pair.Second))]
            );
    }

    public string Headline()
    {
        var goods = CoverTexts.SideBySide(
            [.. Goods.Select(part => (part.Good, part.Share.First.Mean, part.Share.Second.Mean))],
            share => Percent(share, 1)
        );
        return $"Over {Score.Worlds} worlds, days of need covered: {goods}. "
            + $"Places with nothing: {Number(PlacesWithNothing.First.Mean, 1)} against {Number(PlacesWithNothing.Second.Mean, 1)}.";
    }

    public string Detail(string first, string second)
    {
        const string Weighed = "With goods and fair shares weighed together";
        var lead = Score.Difference;
        if (!Score.IsClear)
            return $"{Weighed}, there is no clear difference.";
        var (better, baseline, low, high) =
            lead.Mean > 0
                ? (first, Score.Second.Mean, lead.CiLow, lead.CiHigh)
                : (second, Score.First.Mean, -lead.CiHigh, -lead.CiLow);
        var decimals = baseline > 0 ? PrintedDifference.DecimalsToShow(100 * low / baseline, 1) : 1;
        return baseline > 0
            ? $"{Weighed}, “{better}” does {Percent(Math.Abs(lead.Mean) / baseline, decimals)} better (95% interval {Percent(low / baseline, decimals)} to {Percent(high / baseline, decimals)})."
            : $"Only “{better}” helps anyone.";
    }

    private static Outcome Play(Response response, long seed, CancellationToken cancellation)
    {
        var mission = response.PreparedScenario.Run(response.Policy, seed, cancellation: cancellation);
        var results = GoodsResults.Of(mission) ?? throw new InvalidOperationException("The scenario has no goods.");
        return new Outcome(
            mission.Truth.Rescued,
            [.. results.Goods.Select(CoverTexts.ShareOfDays)],
            results.ZonesWithNothing.Length
        );
    }

    private sealed record Outcome(double Score, double[] Shares, int PlacesWithNothing);
}
