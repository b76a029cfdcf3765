using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Preparedness;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The answer and the shopping list, and then what a planner needs to defend them.</summary>
internal sealed class PreparednessReport(Recommendation advice, Scenario scenario)
{
    private const int MostPlacesListed = 15;

    private readonly PurchaseTexts _texts = new(scenario);

    private ConfirmedPackage Advised => advice.Advised;
    private string Deadline => $"by day {advice.Question.ByDay}";
    private string Target => $"{Exact(Math.Round(100 * advice.Question.Target, 6))}%";
    private string InTheWorst =>
        advice.Threats.Length > 1 ? $" in the worst of {advice.Threats.Length} earthquakes" : "";

    public IEnumerable<Section> Sections() => [WhatToBuy(), Curve(), Stores(), Earthquakes(), LeftOut(), Prices()];

    private static string Share(double share) => Percent(Math.Clamp(share, 0, 1), 1);

    private static Figure InPercent(double share) => new(100 * Math.Clamp(share, 0, 1), 1);

    private static string WithInterval(Summary cover) =>
        cover.Margin < CoverGoal.Tolerance
            ? Share(cover.Mean)
            : $"{Share(cover.Mean)} (95% interval {Share(cover.CiLow)} to {Share(cover.CiHigh)})";

    private Section WhatToBuy()
    {
        var items = ShoppingItem.AllOf(advice.Purchases);
        object[][] rows =
        [
            .. items.Select(
                (item, index) =>
                    new object[]
                    {
                        Capitalise(_texts.What(item.Option, item.Amount)),
                        _texts.Where(item),
                        new Figure(
                            Catalogue.CostOf(item.Purchases, advice.Costs),
                            Advised.Cost < 1000 && !double.IsInteger(Advised.Cost) ? 2 : 0
                        ),
                        InPercent(Advised.WorstCoverWithout(index)),
                    }
            ),
        ];
        var table = items.Length == 0 ? null : new Table(["What", "Where", "Cost", "Cover without it, %"], rows);
        return new Section("What to buy", Answer(), [], table) { Details = Caveats(items) };
    }

    private string Answer()
    {
        var cover = $"{WithInterval(Advised.WorstCover)} of those in need {Deadline}{InTheWorst}";
        var package = $"{_texts.Summary(advice.Purchases)}, for {PurchaseTexts.Money(Advised.Cost)}";
        var today = $"against {Share(advice.Unprepared.WorstCover.Mean)} today";
        return (advice.MeetsTarget, Advised.Chosen.MetTarget, advice.Purchases.Length > 0) switch
        {
            (true, _, false) => $"Buy nothing: today's response covers {cover}, which meets the target of {Target}.",
            (true, _, true) => $"Buy {package}. That covers {cover}, {today}, and meets the target of {Target}.",
            (false, true, _) =>
                $"The package that was chosen is {package}. In fresh worlds it covers {cover}, {today}, "
                    + $"which is just short of the target of {Target}. For a margin, ask for a higher target.",
            (false, false, false) =>
                $"No package was found that meets the target of {Target}, and nothing that has a cost helps. Today's response covers {cover}. {Obstacles.Of(advice)}",
            (false, false, true) =>
                $"No package was found that meets the target of {Target}. The best is {package}, which covers {cover}, {today}. {Obstacles.Of(advice)}",
        };
    }

    private string Caveats(ShoppingItem[] items)
    {
        string[] spare =
        [
            .. items
                .Where((_, index) => advice.MeetsTarget && Advised.WorstCoverWithout(index) >= advice.Question.Target)
                .Select(item => $"{_texts.What(item.Option, item.Amount)} ({_texts.Where(item)})"),
        ];
        var examples = advice.Purchases.Any(purchase =>
            ExampleCosts.IsExample(purchase.Option, advice.Costs.GetValueOrDefault(purchase.Option))
        );
        string?[] sentences =
        [
            advice.MeetsTarget ? Shortfalls() : null,
            HoldingEveryGood(),
            examples
                ? "Some of these costs are the same as the program's made-up examples, so check them before you sign."
                : null,
            $"Cover is the mean of {Advised.Worlds.Length} worlds (simulated ways that the earthquake may turn out) that took no part in choosing.",
            advice.MeetsTarget && Advised.WorstCover.CiLow < advice.Question.Target - CoverGoal.Tolerance
                ? "The interval reaches below the target, so more worlds would make this surer."
                : null,
            spare.Length > 0
                ? $"These only add a margin, since the target is met in those worlds without any one of them: {List(spare)}."
                : null,
            items.Length > 0
                ? "It is the cheapest package that was found, and not a proven least. New teams start work when the first of their kind do today."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>A mean that meets the target is no promise for the one earthquake that comes.</summary>
    private string? Shortfalls()
    {
        var (threat, good) = Advised.Weakest;
        var misses = Advised.Worlds.Count(world => !Meets(world, threat, good));
        return misses == 0
            ? null
            : $"The target is met on average: it is missed in {misses} of {Advised.Worlds.Length} worlds, and the worst has {Share(Advised.WorstCover.Min)}.";
    }

    /// <summary>Some who have the scarcest good lack another.</summary>
    private string? HoldingEveryGood()
    {
        if (scenario.Goods.Length < 2)
            return null;
        var counted = $"Cover counts {ReliefTexts.Name(scenario.Goods[Advised.Weakest.Good])}, which the fewest have";
        var inNeed = Advised.Worlds.Average(world => world.Needed[advice.Worst].Max());
        return inNeed > 0 && Advised.Chosen.LeftOut?[advice.Worst] is { } lacking
            ? $"{counted}; about {Share(1 - (lacking.Sum() / inNeed))} have every good."
            : $"{counted}.";
    }

    private bool Meets(WorldCover world, int threat, int good) =>
        world.Share(threat, good) >= advice.Question.Target - CoverGoal.Tolerance;

    private Section Prices()
    {
        var priced = PurchaseOptions.For(scenario).ToLookup(option => advice.Costs.GetValueOrDefault(option.Name) > 0);
        var table = new Table(
            ["What", "Price", "Made-up example", "In the package"],
            [
                .. priced[true]
                    .Select(option => (option.Name, option.Title, Cost: advice.Costs[option.Name]))
                    .Select(option =>
                        new object[]
                        {
                            option.Title,
                            new Figure(option.Cost, double.IsInteger(option.Cost) ? 0 : 2),
                            ExampleCosts.IsExample(option.Name, option.Cost) ? "Yes" : "No",
                            advice.Purchases.Any(purchase => purchase.Option == option.Name) ? "Yes" : "No",
                        }
                    ),
            ]
        );
        string[] unpriced =
        [
            .. priced[false].Select(option => char.ToLowerInvariant(option.Title[0]) + option.Title[1..]),
        ];
        return new Section("The prices", "The answer rests on these prices.", [], table)
        {
            Details = unpriced.Length > 0 ? $"Not considered, for want of a price: {List(unpriced)}." : "",
        };
    }

    private Section Curve()
    {
        // A package that costs more than another and covers no more is no choice.
        List<ConfirmedPackage> points = [];
        foreach (
            var package in advice
                .ByLevel.Values.OrderBy(package => package.Cost)
                .ThenBy(package => !ReferenceEquals(package, Advised))
        )
        {
            if (
                points.Count == 0
                || ReferenceEquals(package, Advised)
                || (
                    package.Cost > points[^1].Cost
                    && package.WorstCover.Mean > points.Max(point => point.WorstCover.Mean)
                )
            )
                points.Add(package);
        }
        var chart = new ChartSpec(
            $"Cost against cover {Deadline}",
            "Cost",
            "Covered (%)",
            [
                new LineSeries(
                    "Cheapest package found",
                    Colours.Helped,
                    [.. points.Select(point => (point.Cost, 100 * point.WorstCover.Mean))]
                )
                {
                    Margins = [.. points.Select(point => 100 * point.WorstCover.Margin)],
                },
                new LineSeries("Recommended", Colours.Ink, [(Advised.Cost, 100 * Advised.WorstCover.Mean)])
                {
                    Style = LineStyle.None,
                    Labels = ["Recommended"],
                },
                new LineSeries(
                    "Target",
                    Colours.SoftInk,
                    [(0, 100 * advice.Question.Target), (points[^1].Cost, 100 * advice.Question.Target)]
                )
                {
                    Style = LineStyle.Dashed,
                    Width = 1.5,
                },
            ]
        )
        {
            YRange = (0, 104),
            Limits = (0, 100),
            Shows = $"Each point is a package, with its mean cover of the good that the fewest have{InTheWorst}.",
        };
        var table = new Table(
            ["Package", "Cost", "Covered, %", .. Findings.IntervalHeader],
            [
                .. points.Select(point =>
                    new object[]
                    {
                        point.Chosen.Purchases.Length == 0
                            ? "Today"
                            : Capitalise(_texts.Summary(point.Chosen.Purchases)),
                        new Figure(point.Cost),
                        InPercent(point.WorstCover.Mean),
                        InPercent(point.WorstCover.CiLow),
                        InPercent(point.WorstCover.CiHigh),
                    }
                ),
            ]
        );
        var steps = points
            .Skip(1)
            .Select(point => $"{Share(point.WorstCover.Mean)} for {PurchaseTexts.Money(point.Cost)}")
            .ToArray();
        var finding =
            steps.Length == 0
                ? $"No budget that was tried covers more than today's {Share(points[0].WorstCover.Mean)}."
                : $"From {Share(points[0].WorstCover.Mean)} today, cover rises to {List(steps)}.";
        return new Section("What any budget buys", finding, [chart], table)
        {
            Details =
                "Each point is a package of its own, confirmed in the same worlds. Less work went into those beside the recommended one, so they may cost more than they need to.",
        };
    }

    private Section Stores()
    {
        var prepared = advice.Scenario;
        var region = new Region(prepared);
        MapMark[] marks =
        [
            new SiteMark("New store", Colours.Helped, Zones(PurchaseOptions.Depot)),
            new SiteMark("New hub", Colours.Assessment, Zones(PurchaseOptions.Hub)),
            new RoadMark(
                "Made safe",
                Colours.Repair,
                [
                    .. advice
                        .Purchases.Where(purchase => purchase.Option is PurchaseOptions.Bridge or PurchaseOptions.Road)
                        .Select(purchase => region.LinkIndex[purchase.At ?? ""]),
                ]
            )
            {
                Width = 5,
            },
        ];
        var map = new StudyMap(new Region(scenario)).Chart(
            "Where the stores stand",
            [.. marks.Where(mark => mark is SiteMark { Zones.Count: > 0 } or RoadMark { Links.Count: > 0 })],
            showsDepots: true
        );
        SupplyPoint[] stocked = [.. prepared.SupplyPoints.Where(point => point.Stock.Length > 0)];
        var table = new Table(
            ["Store", .. scenario.Goods.Select(good => $"{good.Name}, t"), "Lost to shaking, at worst, %"],
            [
                .. stocked.Select(point =>
                    (object[])
                        [
                            point.Id,
                            .. scenario.Goods.Select(good => new Figure(PurchaseEdits.KgOf(point, good) / 1000, 1)),
                            new Figure(100 * (1 - advice.Threats.Min(threat => threat.StockKept(point.Zone)))),
                        ]
                ),
            ]
        );
        var finding =
            $"Before the earthquake, {ReliefTexts.Weight(stocked.Sum(point => point.Stock.Sum(stock => stock.Kg)))} of stock stand in {Count(stocked.Length, "store", "stores")}, counting what is there today.";
        return new Section("Where to keep it", finding, [map], table)
        {
            Details =
                "The share that a store loses is an assumption: none up to MMI 6, 5% at 7, 15% at 8, 35% at 9 and 60% at 10.",
        };

        int[] Zones(string option) =>
            [
                .. advice
                    .Purchases.Where(purchase => purchase.Option == option)
                    .Select(purchase => region.ZoneIndex[purchase.At ?? ""]),
            ];
    }

    private Section Earthquakes()
    {
        int[] threats = [.. Enumerable.Range(0, advice.Threats.Length)];
        var chart = new ChartSpec(
            $"Cover {Deadline}, today and prepared",
            "Covered (%), mean and 95% interval",
            "",
            [Bars("Today", Colours.Neutral, advice.Unprepared), Bars("Prepared", Colours.Helped, Advised)]
        )
        {
            Rows = advice.Earthquakes,
            XRange = (0, 104),
            Limits = (0, 100),
        };
        var table = new Table(
            [
                "Earthquake",
                "Good",
                "People in need",
                "Covered today, %",
                "Prepared, %",
                .. Findings.IntervalHeader,
                "Worlds that meet the target, %",
            ],
            [
                .. threats.SelectMany(
                    _ => scenario.Goods.Index(),
                    (threat, good) =>
                        new object[]
                        {
                            advice.Earthquakes[threat],
                            good.Item.Name,
                            new Figure(Advised.Worlds.Average(world => world.Needed[threat][good.Index])),
                            InPercent(advice.Unprepared.Cover(threat, good.Index).Mean),
                            InPercent(Advised.Cover(threat, good.Index).Mean),
                            InPercent(Advised.Cover(threat, good.Index).CiLow),
                            InPercent(Advised.Cover(threat, good.Index).CiHigh),
                            new Figure(100 * MetShare(threat, good.Index)),
                        }
                ),
            ]
        );
        var (worst, weakest) = Advised.Weakest;
        var finding =
            (threats.Length > 1 ? $"The hardest is {advice.Earthquakes[worst]}, where " : "When prepared, ")
            + $"{Share(Advised.WorstCover.Mean)} have {ReliefTexts.Name(scenario.Goods[weakest])} {Deadline}.";
        return new Section("In each earthquake", finding, [chart], table)
        {
            Details =
                $"The target is for the mean. It is reached in {Percent(MetShare(worst, weakest))} of that earthquake's worlds, and the worst of them has {Share(Advised.WorstCover.Min)}.",
        };

        double MetShare(int threat, int good) => Advised.Worlds.Average(world => Meets(world, threat, good) ? 1.0 : 0);

        BarSeries Bars(string name, string colour, ConfirmedPackage package) =>
            new(
                name,
                colour,
                [
                    .. threats
                        .Select(threat => package.Cover(threat, package.WeakestGood(threat)))
                        .Select((cover, row) => new Bar(row, 100 * cover.Mean, Margin: 100 * cover.Margin)),
                ]
            );
    }

    private Section LeftOut()
    {
        var (lacking, struck) = (Advised.Chosen.LeftOut?[advice.Worst] ?? [], advice.Today(advice.Worst));
        (Zone Zone, double People)[] places =
        [
            .. struck.Zones.Zip(lacking).Where(place => place.Second >= 0.5).OrderByDescending(place => place.Second),
        ];
        var earthquake = advice.Threats.Length > 1 ? $" in {advice.Earthquakes[advice.Worst]}" : "";
        if (places.Length == 0)
            return new Section("Who is still left out", $"Nobody lacks any good {Deadline}{earthquake}.", []);
        var table = new Table(
            ["Place", "Forecast need, people", "Still lacking a good, people"],
            [
                .. places
                    .Take(MostPlacesListed)
                    .Select(place =>
                        new object[]
                        {
                            place.Zone.DisplayName,
                            new Figure(place.Zone.NominalNeed),
                            new Figure(place.People),
                        }
                    ),
            ]
        );
        var finding =
            $"On average {People(lacking.Sum())} still lack a good at the end of day {advice.Question.ByDay}{earthquake}, the most in {List(places.Take(3).Select(place => place.Zone.DisplayName))}.";
        return new Section("Who is still left out", finding, [], table)
        {
            Details =
                places.Length > MostPlacesListed
                    ? $"The table lists {MostPlacesListed} of the {places.Length} places where some do."
                    : "",
        };
    }
}
