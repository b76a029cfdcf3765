using System.CommandLine;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class EvaluateCommand
{
    private const int MostRuns = 1_000_000;

    private const int DefaultRunsWithGoods = 20;
    private const int DefaultBoundRuns = 5;
    private const string ReachedBy = "reachedBy";

    private static readonly Column[] ReachColumns =
    [
        new("reached", "Reached (people)", result => result.Reach.People, value => Number(value, 1)),
        new("meanHoursToHelp", "Mean wait (h)", result => result.Reach.MeanHoursToHelp, value => Number(value, 2)),
        new("24", "Reached within 24 h", result => result.Reach.By24, value => Number(value, 1), ReachedBy),
        new("48", "Reached within 48 h", result => result.Reach.By48, value => Number(value, 1), ReachedBy),
        new("72", "Reached within 72 h", result => result.Reach.By72, value => Number(value, 1), ReachedBy),
    ];

    private static readonly Column[] OtherColumns =
    [
        new("completionHours", "Completion (h)", result => result.CompletionHours, value => Number(value, 2)),
        new("deliveredKg", "Delivered (kg)", result => result.DeliveredKg, value => Number(value)),
        new("wastedKg", "Wasted (kg)", result => result.WastedKg, value => Number(value)),
        new("blockedRate", "Blocked rate", result => result.BlockedRate, value => Percent(value, 1)),
        new(
            "lowestSatisfaction",
            "Lowest satisfaction",
            result => result.LowestSatisfaction,
            value => Percent(value, 1)
        ),
        new("satisfactionGini", "Gini of satisfaction", result => result.SatisfactionGini, value => Number(value, 3)),
        new("forecastError", "Forecast error", result => result.ForecastError, value => Percent(value, 1)),
    ];

    private static readonly Column WithNothing = new(
        "placesWithNothing",
        "Places with nothing",
        result => result.PlacesWithNothing,
        value => Number(value, 1)
    );

    public static Command Create(Terminal terminal)
    {
        var runs = MissionArguments.Whole(
            "--runs",
            $"How many missions; {DefaultRunsWithGoods} if there are goods and it is not given.",
            Evaluation.DefaultRuns,
            1,
            MostRuns
        );
        var seed = MissionArguments.Seed(
            "The first world. Run i, counted from 0, meets the world of `run --seed` N + i."
        );
        var bounds = MissionArguments.Whole(
            "--bound-runs",
            "With goods: in how many of the first worlds to work out the bound.",
            DefaultBoundRuns,
            0,
            MostRuns
        );
        var json = MissionArguments.Json();
        var command = new Command("evaluate", "Run many missions and summarise them.")
        {
            MissionArguments.Scenario(),
            MissionArguments.Policy(),
            runs,
            seed,
            MissionArguments.NoAssessment(),
            MissionArguments.Rules(),
            bounds,
            json,
        };
        command.SetAction(parsed =>
        {
            var (response, policyLine) = MissionArguments.LoadResponse(parsed, terminal);
            var relief = response.PreparedScenario.Scenario.HasGoods
                ? new ReliefEvaluation(
                    response,
                    parsed.GetValue(seed),
                    parsed.GetResult(runs) is { Implicit: false } ? (int)parsed.GetValue(runs) : DefaultRunsWithGoods,
                    (int)parsed.GetValue(bounds),
                    terminal
                )
                : null;
            var results = relief?.Measures
                ?? Evaluation.Run(
                    response,
                    parsed.GetValue(seed),
                    (int)parsed.GetValue(runs),
                    Environment.ProcessorCount,
                    Recording.Forecasts
                );
            var summaries = Columns(response.PreparedScenario.Scenario)
                .Select(column => (Column: column, Values: results.Select(column.Of).OfType<double>().ToArray()))
                .Where(entry => entry.Values.Length > 0)
                .Select(entry => (entry.Column, Summary: Summary.Of(entry.Values)));
            if (parsed.GetValue(json))
            {
                var result = new OrderedDictionary<string, object> { ["runs"] = results.Length };
                foreach (var (column, summary) in summaries)
                {
                    if (column.Group is not null)
                        result.TryAdd(column.Group, new OrderedDictionary<string, object>());
                    var group = column.Group is null ? result : (OrderedDictionary<string, object>)result[column.Group];
                    group[column.Key] = summary;
                }

                relief?.AddTo(result);
                terminal.WriteJson(result);
                return;
            }

            terminal.WriteLine(
                $"{MissionArguments.Heading(parsed, response.PreparedScenario)}, "
                    + $"{Count(results.Length, "world", "worlds")} from seed {parsed.GetValue(seed)}"
            );
            foreach (var sentence in relief?.Sentences() ?? [])
                terminal.WriteLine(sentence);

            var rows = summaries.Select(entry => (entry.Column.Title, entry.Summary, entry.Column.Format));
            terminal.WriteTable(
                ["Measure", "Mean", "95% interval", "SD", "Min", "Max"],
                (relief?.Rows ?? [])
                    .Concat(rows)
                    .Select(row => Row(row.Title, row.Summary, row.Format, hasSpread: results.Length > 1))
            );
            terminal.WriteLine(policyLine);
        });
        return command;
    }

    private static Column[] Columns(Scenario scenario)
    {
        var terms = scenario.Terms;
        var title = terms.IsRelief ? terms.Heading : "Rescued (people)";
        Column weighted = new("rescued", title, result => result.Rescued, value => Number(value, 1));
        if (scenario.HasGoods)
            return
            [
                WithNothing,
                weighted with
                {
                    Title = "Score (weighted person-days)",
                    Format = value => Number(value),
                },
                .. ReachColumns,
                .. OtherColumns,
            ];

        return terms.IsRelief
            ? [.. ReachColumns, weighted, .. OtherColumns]
            : [weighted, .. ReachColumns, .. OtherColumns];
    }

    private static string[] Row(string title, Summary summary, Func<double, string> format, bool hasSpread) =>
        [
            title,
            format(summary.Mean),
            // No measure lies below zero, though an interval from few worlds may reach there.
            hasSpread ? $"{format(Math.Max(0, summary.CiLow))} to {format(summary.CiHigh)}" : "",
            hasSpread ? format(summary.StdDev) : "",
            format(summary.Min),
            format(summary.Max),
        ];

    /// <param name="Group">The JSON object that holds it, if that is not the result itself.</param>
    private sealed record Column(
        string Key,
        string Title,
        Func<Measures, double?> Of,
        Func<double, string> Format,
        string? Group = null
    );
}
