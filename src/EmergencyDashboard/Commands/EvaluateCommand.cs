using System.CommandLine;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class EvaluateCommand
{
    private const int MostRuns = 1_000_000;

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

    public static Command Create(Terminal terminal)
    {
        var runs = MissionArguments.Whole("--runs", "How many missions.", Evaluation.DefaultRuns, 1, MostRuns);
        var seed = MissionArguments.Seed(
            "The first world. Run i, counted from 0, meets the world of `run --seed` N + i."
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
            json,
        };
        command.SetAction(parsed =>
        {
            var response = MissionArguments.LoadResponse(parsed, terminal);
            var results = Evaluation.Run(
                response,
                parsed.GetValue(seed),
                (int)parsed.GetValue(runs),
                Environment.ProcessorCount,
                Recording.Forecasts
            );
            var summaries = Columns(response.PreparedScenario.Scenario.Terms)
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

                terminal.WriteJson(result);
                return;
            }

            terminal.WriteLine(
                $"{MissionArguments.Heading(parsed, response.PreparedScenario)}, "
                    + $"{Count(results.Length, "world", "worlds")} from seed {parsed.GetValue(seed)}"
            );
            terminal.WriteTable(
                ["Measure", "Mean", "95% interval", "SD", "Min", "Max"],
                summaries.Select(entry => entry.Column.Row(entry.Summary, hasSpread: results.Length > 1))
            );
        });
        return command;
    }

    private static Column[] Columns(Terms terms)
    {
        var title = terms.IsRelief ? terms.Heading : "Rescued (people)";
        Column weighted = new("rescued", title, result => result.Rescued, value => Number(value, 1));
        return terms.IsRelief
            ? [.. ReachColumns, weighted, .. OtherColumns]
            : [weighted, .. ReachColumns, .. OtherColumns];
    }

    /// <param name="Group">The JSON object that holds it, if that is not the result itself.</param>
    private sealed record Column(
        string Key,
        string Title,
        Func<Measures, double?> Of,
        Func<double, string> Format,
        string? Group = null
    )
    {
        public string[] Row(Summary summary, bool hasSpread) =>
            [
                Title,
                Format(summary.Mean),
                hasSpread ? $"{Format(summary.CiLow)} to {Format(summary.CiHigh)}" : "",
                hasSpread ? Format(summary.StdDev) : "",
                Format(summary.Min),
                Format(summary.Max),
            ];
    }
}
