using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Studies.Decisions;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.Classes;

/// <summary>A class's debrief, in the form that the page and the exported file both show.</summary>
internal static class DebriefReport
{
    private const string EachDecision =
        "A decision is judged on what was known at the time. "
        + "Each option is played to the end by the most-per-hour rule, "
        + "in worlds that agree with the reports so far, "
        + "so luck does not count and the costs do not add up to the gap in this world. "
        + "An order that Hint chose is not judged.";

    public const string Comparisons =
        "Myopic sends each team to the largest job, and search plans whole routes; "
        + "both know only what headquarters knows. Hindsight is the best mission found "
        + "once the truth is known, the trainee's own included. It is not a proven limit.";

    public static string Method(Scenario scenario) =>
        scenario.HasGoods
            ? $"{EachDecision} With goods, only the {Debrief.MostJudgedWithGoods} decisions that fell furthest short of that rule's choice are judged, "
                + $"and none in a mission of over {Debrief.MostOrdersToJudge} orders."
            : EachDecision;

    /// <param name="detailed">The trainees who get a section of their own.</param>
    /// <remarks>It is handed to the class, so it never holds the notes that only the trainer sees.</remarks>
    public static Report Of(Classroom room, IEnumerable<Seat> detailed) =>
        new(
            $"Debrief: {room.Name}",
            DebriefCharts.Source(room),
            [
                .. detailed.SelectMany(seat => new[] { Trainee(room, seat), Encounters(room, seat) }).OfType<Section>(),
                Class(room),
                Lesson(room),
                .. Agreed(room),
                new Section("How decisions are judged", $"{Method(room.Exercise.Scenario)}\n{Comparisons}", []),
            ]
        );

    /// <summary>It sums up only once everyone has been scored, since a part of a class would mislead.</summary>
    public static Section Class(Classroom room)
    {
        string[] unscored = [.. room.Seats.Where(seat => seat.Debrief is null).Select(seat => seat.Name)];
        if (unscored.Length > 0)
            return new Section("The class", "The class will be summed up once everyone has been scored.", [])
            {
                Details = $"Still to come: {List(unscored)}.",
            };

        var ranked = room
            .Seats.Select(seat => (seat.Name, seat.Hints, seat.Debrief))
            .OrderByDescending(seat => seat.Debrief?.Rescued)
            .ToList();
        double[] rescued = [.. ranked.Select(seat => seat.Debrief?.Rescued ?? 0)];
        var terms = room.Exercise.Scenario.Terms;
        var goods = room.Exercise.Scenario.Goods;
        var differs =
            ranked.DistinctBy(seat => seat.Debrief?.Hindsight).Count() > 1
                ? "Disruptions reached them at different hours, so compare each with their own yardsticks."
                : "";
        var finding = rescued switch
        {
            [] => "Nobody has a result.",
            [var only] => $"The one trainee {terms.PastVerb} {terms.Amount(only)}.",
            _ when Number(rescued.Min()) == Number(rescued.Max()) =>
                $"Each of the {rescued.Length} trainees {terms.PastVerb} {terms.Amount(rescued[0])}.",
            _ => $"{rescued.Length} trainees {terms.PastVerb} from {Number(rescued.Min())} to "
                + $"{terms.Amount(rescued.Max())}, {Number(rescued.Average())} on average.",
        };
        return new Section(
            "The class",
            finding,
            [],
            new Table(
                [
                    "Trainee",
                    .. goods.Select(good => $"{good.Name}: days covered (%)"),
                    .. goods.IsEmpty ? [] : (string[])["Places with nothing"],
                    .. terms.IsRelief && goods.IsEmpty ? (string[])["Reached", "Mean wait (h)"] : [],
                    terms.Heading,
                    "Myopic",
                    "Search",
                    "Hindsight",
                    "Share of hindsight (%)",
                    .. goods.IsEmpty ? (string[])["Wasted (kg)"] : [],
                    "Own orders",
                    "Hint's orders",
                    "Machine's orders",
                    "Hints",
                ],
                [
                    .. ranked.SelectMany(seat =>
                        seat.Debrief is { } result
                            ? [Row(seat.Name, result, seat.Hints.Count)]
                            : Array.Empty<object[]>()
                    ),
                ]
            )
        )
        {
            Details = $"{differs} {ScoreExplanation(room.Exercise.Scenario)}".Trim(),
        };

        object[] Row(string name, Debrief result, int hints) =>
            [
                name,
                .. (result.DaysCovered ?? []).Select(share => new Figure(100 * share, 1)),
                .. result.PlacesWithNothing is { } places ? (object[])[new Figure(places)] : [],
                .. terms.IsRelief && goods.IsEmpty
                    ? (object[])[new Figure(result.Reached ?? 0), new Figure(result.MeanHoursToHelp ?? double.NaN, 1)]
                    : [],
                new Figure(result.Rescued),
                new Figure(result.Myopic),
                new Figure(result.Search),
                new Figure(result.Hindsight),
                new Figure(100 * result.Rescued / result.Hindsight, 1),
                .. goods.IsEmpty ? (object[])[new Figure(result.WastedKg)] : [],
                new Figure(result.OwnOrders - result.HintedOrders),
                new Figure(result.HintedOrders),
                new Figure(result.Orders - result.OwnOrders),
                new Figure(hints),
            ];
    }

    public static Section Lesson(Classroom room)
    {
        var script = room.Exercise.Script;
        string[] paragraphs =
        [
            script.Takeaway,
            .. script.Objectives.Select(objective => $"Objective: {objective}"),
            script.Notes,
        ];
        var text = string.Join(
            '\n',
            paragraphs.Where(paragraph => paragraph.Length > 0).DefaultIfEmpty("The exercise has no notes.")
        );
        return new Section("The lesson", text, []) { IsProse = true };
    }

    public static Section? Encounters(Classroom room, Seat seat) =>
        seat.Debrief?.Encounters is not { } met
            ? null
            : new Section(
                $"What {seat.Name} met",
                met.Count == 0
                    ? "No disruption or surprise."
                    : "Each disruption and surprise, at the hour of this mission.",
                [],
                met.Count == 0
                    ? null
                    : new Table(
                        ["Time", "What happened"],
                        [.. met.Select(each => (object[])[ClockOf(room, each.Hour), each.Text])]
                    )
            )
            {
                IsProse = true,
            };

    /// <summary>What the trainer has written in the debrief.</summary>
    public static IEnumerable<Section> Agreed(Classroom room) =>
        new Section[]
        {
            new("The trainer's comments", room.Comments, []),
            new("Agreed actions", room.AgreedActions, []),
        }
            .Where(section => section.Finding.Length > 0)
            .Select(section => section with { IsProse = true });

    public static string Verdict(Scenario scenario, string name, Debrief result)
    {
        var terms = scenario.Terms;
        var share =
            result.Hindsight > 0 ? $", {Percent(result.Rescued / result.Hindsight)} of what hindsight achieves" : "";
        var machine =
            result.OwnOrders < result.Orders
                ? $" The machine gave {result.Orders - result.OwnOrders} of the "
                    + $"{Count(result.Orders, "order", "orders")}."
                : "";
        var hints = result.HintedOrders > 0 ? $" Hint chose {Count(result.HintedOrders, "order", "orders")}." : "";
        var wait = result.MeanHoursToHelp is { } hours ? $", after {Duration(hours)} on average" : "";
        var outcome = terms.IsRelief
            ? $"reached {Number(result.Reached ?? 0)} of {People(result.Need)} in need{wait}. "
                + $"That is {terms.Result(result.Rescued)}"
            : $"rescued {Number(result.Rescued)} of {People(result.Need)} in need";
        if (result is { DaysCovered: { } own, SearchDaysCovered: { } bySearch })
            return $"{Cover(name, own, result.PlacesWithNothing)} {Cover("search", bySearch, result.SearchPlacesWithNothing)}{machine}{hints}";
        return $"{name} {outcome}{share}: "
            + $"{Against(result.Myopic)} myopic and {Against(result.Search)} search.{machine}{hints}";

        string Cover(string who, IReadOnlyList<double> days, int? withNothing) =>
            $"Under {who}, {CoverTexts.DaysCovered(scenario.Goods.Zip(days))}. {CoverTexts.LeftOut(withNothing ?? 0)}";

        string Against(double other) =>
            Lead(result.Rescued, other) switch
            {
                0 => "as many as",
                > 0 and var lead => $"{Number(lead)} more than",
                var lag => $"{Number(-lag)} fewer than",
            };
    }

    public static string CostliestHeading(Debrief result) =>
        result switch
        {
            { Costliest.Count: > 2 } => "The three decisions that cost most",
            { Costliest.Count: > 0, DaysCovered: not null } => "Of the decisions that were judged, these cost most",
            { Costliest.Count: 2 } => "Only two decisions had a clearly better option",
            { Costliest.Count: 1 } => "Only one decision had a clearly better option",
            { OwnOrders: 0 } => "The machine gave every order, so there is no decision to judge",
            _ when result.HintedOrders == result.OwnOrders =>
                "Hint chose every order, so there is no decision to judge",
            { DaysCovered: not null, Orders: > Debrief.MostOrdersToJudge } =>
                "Among so many orders no single one decides the outcome, so none is judged",
            { DaysCovered: not null } => "None of the decisions that were judged was clearly worse than another option",
            _ => "No decision was clearly worse than another option",
        };

    public static string Interval(CostlyDecision decision) =>
        $"{Number(decision.CostLow)} to {Number(decision.CostHigh)}";

    private static string ClockOf(Classroom room, double hour) =>
        MissionCalendar.Of(room.Exercise.Scenario).Clock(hour);

    private static string ScoreExplanation(Scenario scenario) =>
        scenario switch
        {
            { HasGoods: true } => CoverTexts.ScoreExplanation,
            { Terms.IsRelief: true } => Terms.ScoreExplanation,
            _ => "",
        };

    private static Section? Trainee(Classroom room, Seat seat) =>
        seat.Debrief is not { } result
            ? null
            : new Section(
                seat.Name,
                $"{Verdict(room.Exercise.Scenario, seat.Name, result)} "
                    + $"{CostliestHeading(result)}{(result.Costliest.Count > 0 ? " (below the charts)" : "")}.",
                [
                    DebriefCharts.Gap(room, seat.Name, result),
                    .. DebriefCharts.Routes(room, seat.Name, result),
                    .. DebriefCharts.Hubs(room, seat.Name, result),
                ],
                result.Costliest.Count == 0
                    ? null
                    : new Table(
                        [
                            "Time",
                            "Team",
                            "Taken",
                            "Better",
                            $"Cost ({room.Exercise.Scenario.Terms.Units})",
                            "95% interval",
                        ],
                        [
                            .. result.Costliest.Select(decision =>
                                new object[]
                                {
                                    ClockOf(room, decision.Hour),
                                    decision.Team,
                                    decision.Taken,
                                    decision.Better,
                                    new Figure(decision.Cost),
                                    Interval(decision),
                                }
                            ),
                        ]
                    )
            );
}
