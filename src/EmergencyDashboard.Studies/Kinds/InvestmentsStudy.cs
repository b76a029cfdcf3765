using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>
/// The best of many noisy gains looks better than it is. So every other world picks and ranks the options, and the rest
/// measure them.
/// </summary>
internal sealed class InvestmentsStudy()
    : StudyKind("investments", "What is best to buy: more teams, stock, stores or safer roads?")
{
    public override bool UsesPolicy => true;

    public override int FewestWorlds => 4;

    public override bool LeadsWithItsAnswer => true;

    public override StudySettings Defaults => base.Defaults with { Runs = 400, Policy = "rate" };

    protected override int WorldsWithGoods => 24;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        Investments
            .For(scenario)
            .SelectMany(
                option => option.Sites(scenario),
                (option, site) => new Arm(settings.Policy, true) { Investment = option.Name, InvestedAt = site }
            )
            .Prepend(new Arm(settings.Policy, true));

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var region = new Region(results.Scenario);
        var arms = results.Study.Units.Select(unit => unit.Arm).Distinct().Where(arm => arm.Investment is not null);
        var tried = arms.Select(arm => Measure(results, region, arm))
            .OrderByDescending(gain => gain.Picking)
            .ToLookup(gain => gain.Option.Name);
        InvestmentGain[] ranked = [.. tried.Select(sites => sites.First())];
        yield return Ranking(results, region, ranked);
        if (results.Settings.Costs?.Count > 0)
            yield return InvestmentCosts.Section(results, ranked);
        if (tried[Investments.SafeRoad.Name].Any())
            yield return Sites(
                results,
                "Roads to make safe",
                [.. tried[Investments.SafeRoad.Name]],
                Rule(results.Scenario, Investments.SafeRoad.Name)
            );
        if (tried[Investments.Depot.Name].Any())
            yield return Sites(
                results,
                "Places for a depot",
                [.. tried[Investments.Depot.Name]],
                Rule(results.Scenario, Investments.Depot.Name)
            );
        if (tried[ReliefInvestments.Hub.Name].Any())
            yield return Sites(
                results,
                "Places for a hub",
                [.. tried[ReliefInvestments.Hub.Name]],
                Rule(results.Scenario, ReliefInvestments.Hub.Name)
            );
    }

    /// <summary>What an option's gain rests on.</summary>
    private static string Rule(Scenario scenario, string option) =>
        option switch
        {
            "road" => "A safe road is never broken at the start.",
            "depot" when scenario.HasGoods =>
                "The depot holds an equal share of the first stock from hour 0, and trucks may refill it.",
            "depot" => "The depot takes an equal share of the stock that there is.",
            "hub" => "A hub starts empty, and trucks fill it.",
            _ when TeamClass.All.All(teams => teams.Name != option) =>
                "The stock is in the main store for that good from hour 0.",
            _ when TeamClass.Named(option).TeamsIn(scenario) is [.., var last] =>
                $"It is a copy of {last.Id}, with the same load, hours and day of joining.",
            _ => "It starts at the main store on day 1, and works the fleet's shift.",
        };

    private static InvestmentGain Measure(StudyResults results, Region region, Arm arm)
    {
        var option = Investments.Named(results.Scenario, arm.Investment ?? "");
        var plain = new PlainMeasure(results);
        var title = arm.InvestedAt switch
        {
            null => option.Title,
            var link when option.Name == Investments.SafeRoad.Name =>
                $"Making {region.LinkName(region.LinkIndex[link])} safe",
            var zone when option == ReliefInvestments.Hub =>
                $"An empty hub at {region.Zones[region.ZoneIndex[zone]].DisplayName}",
            var zone => $"A depot at {region.Zones[region.ZoneIndex[zone]].DisplayName}",
        };
        double? cost =
            results.Settings.Costs?.TryGetValue(option.Name, out var given) == true
                ? given * option.CostUnit.Count
                : null;
        var (gains, scores) = (Gains(plain.Of), Gains(null));
        return new InvestmentGain(option, arm, title, Half(gains, 0).Mean, Half(gains, 1), cost)
        {
            PickingScore = Half(scores, 0).Mean,
            MeasuredScore = Half(scores, 1),
        };

        double[] Gains(Func<MissionRow, double>? measure) =>
            [
                .. results
                    .Values(arm, measure)
                    .Zip(results.Values(new Arm(arm.Policy, true), measure), (with, without) => with - without),
            ];

        static Summary Half(double[] values, int first) => Summary.Of(values.Where((_, world) => world % 2 == first));
    }

    private static Section Ranking(StudyResults results, Region region, InvestmentGain[] ranked)
    {
        var plain = new PlainMeasure(results);
        var now = new Arm(results.Settings.Policy, true);
        var best = ranked.FirstOrDefault(gain => gain.IsClear);
        var verdict = Verdict(results, "option", ranked);
        var untried = Investments
            .For(results.Scenario)
            .ExceptBy(ranked.Select(gain => gain.Option.Name), option => option.Name)
            .Select(option => Clause(option.Title))
            .ToArray();
        string?[] sentences =
        [
            plain.AllNegligible("no option", now, ranked.Select(gain => gain.Measured)),
            verdict[0],
            best is not null && plain.Parts(best.Arm, now) is { } parts
                ? $"Over all {Number(results.Worlds)} worlds, {Clause(parts)}"
                : null,
            best is not null && results.Scenario.HasGoods ? Rule(results.Scenario, best.Option.Name) : null,
            .. verdict[1..],
            InvestmentCosts.BestValue(plain, ranked),
            ranked.MaxBy(gain => gain.PickingScore) is { MeasuredScore.IsClearlyPositive: true } weighted
            && weighted != ranked[0]
                ? $"By the weighted score, which policies try to raise, {Clause(weighted.Title)} would rank first."
                : null,
            $"The options were ranked in {Number((results.Worlds + 1) / 2)} worlds "
                + $"and measured in {Number(results.Worlds / 2)} others, each added alone, so the gains need not fall in order.",
            AllStockStartsOnBoard(results.Scenario)
                ? "All the stock fits on the teams that there are, so a further team has little or none to carry."
                : null,
            results.Scenario.HasGoods ? "Only the kinds of vehicle that the fleet has are tried." : null,
            untried.Length > 0 ? $"This scenario has no use for {List(untried, "or")}." : null,
        ];
        return Found(
            "What to buy",
            sentences,
            [Bars(results, "What each investment gains", ranked), .. MapOf(plain, region, ranked)],
            TableOf(results, ranked)
        );
    }

    private static bool AllStockStartsOnBoard(Scenario scenario) =>
        scenario is { SupplyPoints.IsEmpty: false, HasGoods: false }
        && scenario
            .SupplyPoints.GroupBy(point => point.Zone)
            .All(points =>
                points.Sum(point => point.StockKg)
                <= scenario.Teams.Where(team => team.IsTruck && team.Start == points.Key).Sum(team => team.CapacityKg)
            );

    /// <summary>Only an option whose gain is clear in the worlds that measure it is named as the one to buy.</summary>
    private static string?[] Verdict(StudyResults results, string subject, InvestmentGain[] ranked)
    {
        var plain = new PlainMeasure(results);
        var now = plain.Summarise(new Arm(results.Settings.Policy, true)).Mean;
        var first = ranked[0];
        if (ranked.FirstOrDefault(gain => gain.IsClear) is not { } best)
            return
            [
                $"No {subject} tried brings a clear gain: the likeliest, {Clause(first.Title)}, changes the result by {Size(first)}.",
            ];

        string[] close =
        [
            .. ranked
                .Where(gain => gain != best && gain.IsClear && gain.Measured.CiHigh >= best.Measured.Mean)
                .Select(gain => Clause(gain.Title)),
        ];
        return
        [
            best == first
                ? $"{best.Title} ranks first, and gains {Size(best)}."
                : $"{best.Title} ranks highest of those with a clear gain: {Size(best)}.",
            best == first
                ? null
                : $"{first.Title} ranked first, but other worlds show no clear gain from it: {Size(first)}.",
            close.Length > 0 ? $"{Capitalise(List(close, "or"))} may gain as much." : null,
        ];

        string Size(InvestmentGain gain)
        {
            var share = now > 0 ? 100 * gain.Measured.Mean / now : 0;
            var decimals = gain.IsClear ? PrintedDifference.DecimalsToShow(share, 1) : 1;
            return plain.Size(gain.Measured) + (now > 0 ? $", or {Signed(share, decimals)}%" : "");
        }
    }

    private static Section Sites(StudyResults results, string heading, InvestmentGain[] ranked, string rule) =>
        Found(
            heading,
            [
                .. Verdict(results, "site", ranked),
                rule,
                $"The {Number(ranked.Length)} likeliest on the map were tried.",
            ],
            [Bars(results, heading, ranked)],
            TableOf(results, ranked)
        );

    private static ChartSpec Bars(StudyResults results, string title, InvestmentGain[] ranked) =>
        new PlainMeasure(results).Gains(title, "Investment", ranked.Select(gain => (gain.Title, gain.Measured))) with
        {
            Shows = InvestmentGain.Method(results),
        };

    private static Table TableOf(StudyResults results, InvestmentGain[] ranked)
    {
        const int PickingColumn = 5;
        var plain = new PlainMeasure(results);
        var table = new Table(
            [
                "Rank",
                "Investment",
                $"Gain in {results.Terms.Noun}",
                .. IntervalHeader,
                "Gain in the worlds that ranked it",
                .. ReliefFindings.Header(results.Scenario),
            ],
            [
                .. ranked.Select(
                    (gain, rank) =>
                        (object[])
                            [
                                new Figure(rank + 1),
                                gain.Title,
                                .. PrintedDifference.Of(gain.MeasuredScore).Cells,
                                new Figure(gain.PickingScore, 1, true),
                                .. ReliefFindings.Cells(results, gain.Arm),
                            ]
                ),
            ]
        );
        return plain.Beside(table, plain.GainAxis, ranked.Select(gain => plain.Printed(gain.Measured)), PickingColumn);
    }

    /// <summary>None if no site clearly gains.</summary>
    private static ChartSpec[] MapOf(PlainMeasure plain, Region region, InvestmentGain[] ranked)
    {
        List<MapMark> marks = [];
        foreach (var gain in ranked.Where(gain => gain.IsClear))
        {
            var name = $"{gain.Title}: {plain.Printed(gain.Measured).Mean} {plain.Terms.Units}";
            if (gain.Arm.InvestedAt is { } site)
                marks.Add(
                    gain.Option.Name == Investments.SafeRoad.Name
                        ? new RoadMark(name, Colours.Closed, [region.LinkIndex[site]]) { Width = 6 }
                        : new SiteMark(name, Colours.Helped, [region.ZoneIndex[site]])
                );
        }

        if (marks.Count == 0)
            return [];

        var map = new StudyMap(region).Chart("Sites that clearly gain", marks, showsDepots: true);
        return
        [
            map with
            {
                Shows = "The first-ranked site of each kind is marked if the 95% interval of its gain is above zero.",
            },
        ];
    }
}
