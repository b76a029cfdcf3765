using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Studies.Decisions;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.Classes;

/// <summary>A class's debrief, in the form that the page and the exported file both show.</summary>
internal static class DebriefReport
{
    public const string Method =
        "A decision is judged on what was known at the time. "
        + "Each option is played to the end by the most-per-hour rule, "
        + "in worlds that agree with the reports so far, "
        + "so luck does not count and the costs do not add up to the gap in this world.";

    public const string Comparisons =
        "Myopic sends each team to the largest job, and search plans whole routes; "
        + "both know only what headquarters knows. Hindsight is told the truth: "
        + "it is the best plan found, not a proven limit.";

    /// <param name="detailed">The trainees who get a section of their own.</param>
    public static Report Of(Classroom room, MapView map, IEnumerable<Seat> detailed) =>
        new(
            $"Debrief: {room.Name}",
            Source(room),
            [
                .. detailed.Select(seat => Trainee(room, seat)).OfType<Section>(),
                Class(room),
                Notes(room, map),
                new Section("How decisions are judged", $"{Method}\n{Comparisons}", []),
            ]
        );

    public static Section Class(Classroom room)
    {
        var ranked = room
            .Seats.Select(seat => (seat.Name, seat.Hints, seat.Debrief))
            .Where(seat => seat.Debrief is not null)
            .OrderByDescending(seat => seat.Debrief?.Rescued)
            .ToList();
        double[] rescued = [.. ranked.Select(seat => seat.Debrief?.Rescued ?? 0)];
        var terms = room.Exercise.Scenario.Terms;
        var differs =
            ranked.DistinctBy(seat => seat.Debrief?.Hindsight).Count() > 1
                ? " Disruptions reached them at different hours, so compare each with their own yardsticks."
                : "";
        var finding = rescued switch
        {
            [] => "Nobody has a result.",
            [var only] => $"The one trainee {terms.PastVerb} {terms.Amount(only)}.",
            _ when Number(rescued.Min()) == Number(rescued.Max()) =>
                $"Each of the {rescued.Length} trainees {terms.PastVerb} {terms.Amount(rescued[0])}.{differs}",
            _ => $"{rescued.Length} trainees {terms.PastVerb} from {Number(rescued.Min())} to "
                + $"{terms.Amount(rescued.Max())}, {Number(rescued.Average())} on average.{differs}",
        };
        return new Section(
            "The class",
            terms.IsRelief ? $"{finding} {Terms.ScoreExplanation}" : finding,
            [],
            new Table(
                [
                    "Trainee",
                    .. terms.IsRelief ? (string[])["Reached", "Mean wait (h)"] : [],
                    terms.Heading,
                    "Myopic",
                    "Search",
                    "Hindsight",
                    "Share of hindsight (%)",
                    "Wasted (kg)",
                    "Own orders",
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
        );

        object[] Row(string name, Debrief result, int hints) =>
            [
                name,
                .. terms.IsRelief
                    ? (object[])[new Figure(result.Reached ?? 0), new Figure(result.MeanHoursToHelp ?? double.NaN, 1)]
                    : [],
                new Figure(result.Rescued),
                new Figure(result.Myopic),
                new Figure(result.Search),
                new Figure(result.Hindsight),
                new Figure(100 * result.Rescued / result.Hindsight, 1),
                new Figure(result.WastedKg),
                new Figure(result.OwnOrders),
                new Figure(result.Orders - result.OwnOrders),
                new Figure(hints),
            ];
    }

    public static Section Notes(Classroom room, MapView map)
    {
        var script = room.Exercise.Script;
        object[][] cues =
        [
            .. script
                .Cues.OrderBy(cue => cue.Disruption.AtHour)
                .Select(cue =>
                    new object[]
                    {
                        Clock(cue.Disruption.AtHour),
                        DisruptionTexts.Sentence(cue.Disruption, map),
                        cue.Note,
                    }
                ),
        ];
        return new Section(
            "The trainer's notes",
            script.Notes.Length > 0 ? script.Notes : "The exercise has no general notes.",
            [],
            cues.Length == 0 ? null : new Table(["Planned for", "Disruption", "Note"], cues)
        )
        {
            IsProse = true,
        };
    }

    public static string Verdict(Terms terms, string name, Debrief result)
    {
        var share =
            result.Hindsight > 0 ? $", {Percent(result.Rescued / result.Hindsight)} of what hindsight achieves" : "";
        var machine =
            result.OwnOrders < result.Orders
                ? $" The machine gave {result.Orders - result.OwnOrders} of the "
                    + $"{Count(result.Orders, "order", "orders")}."
                : "";
        var wait = result.MeanHoursToHelp is { } hours ? $", after {Duration(hours)} on average" : "";
        var outcome = terms.IsRelief
            ? $"reached {Number(result.Reached ?? 0)} of {People(result.Need)} in need{wait}. "
                + $"That is {terms.Result(result.Rescued)}"
            : $"rescued {Number(result.Rescued)} of {People(result.Need)} in need";
        return $"{name} {outcome}{share}: "
            + $"{Against(result.Myopic)} myopic and {Against(result.Search)} search.{machine}";

        string Against(double other) =>
            (Math.Round(result.Rescued) - Math.Round(other)) switch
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
            { Costliest.Count: 2 } => "Only two decisions had a clearly better option",
            { Costliest.Count: 1 } => "Only one decision had a clearly better option",
            { OwnOrders: 0 } => "The machine gave every order, so there is no decision to judge",
            _ => "No decision was clearly worse than another option",
        };

    public static string Interval(CostlyDecision decision) =>
        $"{Number(decision.CostLow)} to {Number(decision.CostHigh)}";

    public static ChartSpec Chart(Classroom room, string name, Debrief result) =>
        new(
            $"{room.Exercise.Scenario.Terms.Count} in the same world",
            room.Exercise.Scenario.Terms.Count,
            "Who directed the teams",
            [
                new BarSeries(
                    "Trainee",
                    Colours.FirstSide,
                    [new Bar(0, result.Rescued, Detail: room.Exercise.Scenario.Terms.Amount(result.Rescued))]
                ),
                new BarSeries(
                    "Yardsticks",
                    Colours.Neutral,
                    [
                        .. new[] { result.Myopic, result.Search, result.Hindsight }.Select(
                            (rescued, row) =>
                                new Bar(row + 1, rescued, Detail: room.Exercise.Scenario.Terms.Amount(rescued))
                        ),
                    ]
                ),
            ]
        )
        {
            Source = Source(room),
            Rows =
            [
                $"{name}: {Number(result.Rescued)}",
                $"Myopic: {Number(result.Myopic)}",
                $"Search: {Number(result.Search)}",
                $"Hindsight: {Number(result.Hindsight)}",
            ],
            SharesRows = true,
        };

    private static string Source(Classroom room) =>
        $"{room.Exercise.Scenario.Caption} · seed {room.Exercise.Seed} · "
        + $"{AssessmentLabel(room.Exercise.WithAssessment)} · class of {room.StartedUtc:d MMM yyyy}";

    private static Section? Trainee(Classroom room, Seat seat) =>
        seat.Debrief is not { } result
            ? null
            : new Section(
                seat.Name,
                $"{Verdict(room.Exercise.Scenario.Terms, seat.Name, result)} "
                    + $"{CostliestHeading(result)}{(result.Costliest.Count > 0 ? " (below the chart)" : "")}.",
                [Chart(room, seat.Name, result)],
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
                                    Clock(decision.Hour),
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
