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
        Gain[] ranked = [.. tried.Select(sites => sites.First())];
        yield return Ranking(results, ranked, MapOf(region, ranked));
        if (results.Settings.Costs?.Count > 0)
            yield return ForTheMoney(results, ranked);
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

    private static Gain Measure(StudyResults results, Region region, Arm arm)
    {
        var option = Investments.Named(results.Scenario, arm.Investment ?? "");
        double[] gains =
        [
            .. results.Values(arm).Zip(results.Values(new Arm(arm.Policy, true)), (with, without) => with - without),
        ];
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
        var picking = gains.Where((_, world) => world % 2 == 0).Average();
        return new Gain(option, arm, title, picking, Summary.Of(gains.Where((_, world) => world % 2 == 1)), cost);
    }

    private static Section Ranking(StudyResults results, Gain[] ranked, ChartSpec map)
    {
        var now = results.Summarise(new Arm(results.Settings.Policy, true)).Mean;

        var untried = Investments
            .For(results.Scenario)
            .ExceptBy(ranked.Select(gain => gain.Option.Name), option => option.Name)
            .Select(option => Lower(option.Title))
            .ToArray();
        string?[] sentences =
        [
            AllNegligible("no option", now, ranked.Select(gain => gain.Measured)),
            Verdict(results, ranked[0]),
            ReliefFindings.Change(results, ranked[0].Arm, new Arm(results.Settings.Policy, true)),
            results.Scenario.HasGoods ? Rule(results.Scenario, ranked[0].Option.Name) : null,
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
            [Bars(results, "What each investment gains", ranked), map],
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

    private static string Verdict(StudyResults results, Gain best)
    {
        var now = results.Summarise(new Arm(results.Settings.Policy, true)).Mean;
        var gain = best.Measured;
        var share = Signed(now > 0 ? 100 * gain.Mean / now : 0, Math.Abs(gain.Mean) < Negligible * now ? 2 : 1);
        var size = $"{PrintedDifference.Of(gain).WithInterval($" {results.Terms.Units}")}, or {share}%";
        return gain.IsClearlyPositive
            ? $"{best.Title} ranks first, and gains {size}."
            : $"{best.Title} ranked first, but other worlds show no clear gain from it: {size}.";
    }

    private static Section ForTheMoney(StudyResults results, Gain[] tried)
    {
        const string Heading = "For the money";
        Gain[] ranked =
        [
            .. tried.Where(gain => gain.Cost is not null).OrderByDescending(gain => gain.Picking / gain.Cost),
        ];
        if (ranked.Length == 0)
            return Found(Heading, ["No option that was tried has a cost.", .. LeftOut(results, tried)], []);

        var best = ranked[0];
        var perCost = best.Measured.Mean / best.Cost ?? 0;
        var among = ranked.Length < tried.Length ? " among the options that have one" : "";
        var finding = best.Measured.IsClearlyPositive
            ? $"{best.Title} gains most for its cost{among}: {Number(perCost, DecimalsOf(perCost))} "
                + $"{results.Terms.Units} for each unit of cost."
            : $"{best.Title} ranked first for its cost{among}, but other worlds show no clear gain from it.";
        var bars = ranked.Select(
            (gain, row) => new Bar(row, gain.Measured.Mean / gain.Cost ?? 0, Margin: gain.Measured.Margin / gain.Cost)
        );
        var chart = new ChartSpec(
            "Gain for each unit of cost",
            $"Gain in {results.Terms.Noun}, mean and 95% interval",
            "Investment",
            [new BarSeries("Gain", Colours.Helped, [.. bars])]
        )
        {
            Rows = [.. ranked.Select(gain => gain.Title)],
        };
        var rows = ranked.Select(
            (gain, rank) =>
                (object[])
                    [
                        new Figure(rank + 1),
                        gain.Title,
                        Significant(gain.Cost),
                        Significant(gain.Measured.Mean / gain.Cost),
                        Significant(gain.Measured.CiLow / gain.Cost),
                        Significant(gain.Measured.CiHigh / gain.Cost),
                    ]
        );
        return Found(
            Heading,
            [finding, .. LeftOut(results, tried)],
            [chart],
            new Table(["Rank", "Investment", "Cost", "Gain for each unit", .. IntervalHeader], [.. rows])
        );
    }

    private static IEnumerable<string> LeftOut(StudyResults results, Gain[] tried)
    {
        string[] unpriced = [.. tried.Where(gain => gain.Cost is null).Select(gain => Lower(gain.Option.Title))];
        if (unpriced.Length > 0)
            yield return $"No cost was given for {List(unpriced, "or")}, so this ranking leaves "
                + $"{(unpriced.Length == 1 ? "it" : "them")} out.";

        string[] untried =
        [
            .. Investments
                .For(results.Scenario)
                .ExceptBy(tried.Select(gain => gain.Option.Name), option => option.Name)
                .Where(option => results.Settings.Costs?.ContainsKey(option.Name) == true)
                .Select(option => Lower(option.Title)),
        ];
        if (untried.Length > 0)
            yield return $"A cost was given for {List(untried)}, which this scenario has no use for.";
    }

    private static Section Sites(StudyResults results, string heading, Gain[] ranked, string rule) =>
        Found(
            heading,
            [Verdict(results, ranked[0]), rule, $"The {Number(ranked.Length)} likeliest on the map were tried."],
            [Bars(results, heading, ranked)],
            TableOf(results, ranked)
        );

    private static ChartSpec Bars(StudyResults results, string title, Gain[] ranked) =>
        new(
            title,
            $"Gain in {results.Terms.Noun}, mean and 95% interval",
            "Investment",
            [new BarSeries("Gain", Colours.Helped, [.. ranked.Select((gain, row) => BarOf(row, gain.Measured))])]
        )
        {
            Rows = [.. ranked.Select(gain => gain.Title)],
        };

    private static Table TableOf(StudyResults results, Gain[] ranked) =>
        new(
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
                                .. PrintedDifference.Of(gain.Measured).Cells,
                                new Figure(gain.Picking, 1, true),
                                .. ReliefFindings.Cells(results, gain.Arm),
                            ]
                ),
            ]
        );

    private static ChartSpec MapOf(Region region, Gain[] ranked)
    {
        List<MapMark> marks = [];
        foreach (var gain in ranked)
        {
            var name = $"{gain.Title}: {PrintedDifference.Of(gain.Measured).Mean}";
            if (gain.Arm.InvestedAt is { } site)
                marks.Add(
                    gain.Option.Name == Investments.SafeRoad.Name
                        ? new RoadMark(name, Colours.Closed, [region.LinkIndex[site]]) { Width = 6 }
                        : new SiteMark(name, Colours.Helped, [region.ZoneIndex[site]])
                );
        }

        return new StudyMap(region).Chart("The best road and depot", marks, showsDepots: true);
    }

    private static string Lower(string title) => char.ToLowerInvariant(title[0]) + title[1..];

    // Costs may be in ones or in millions, so these keep three significant digits.
    private static int DecimalsOf(double value) =>
        value == 0 || !double.IsFinite(value) ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);

    private static Figure Significant(double? value) => new(value ?? 0, DecimalsOf(value ?? 0));

    /// <param name="Picking">Its mean gain in the worlds that rank the options.</param>
    private sealed record Gain(
        Investment Option,
        Arm Arm,
        string Title,
        double Picking,
        Summary Measured,
        double? Cost
    );
}
