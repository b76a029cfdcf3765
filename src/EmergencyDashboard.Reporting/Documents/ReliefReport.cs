using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>A mission with goods as a report to read.</summary>
internal static class ReliefReport
{
    /// <param name="limits">What limits the response, if that has been worked out.</param>
    /// <param name="stillAssumed">What the scenario's author has neither set nor accepted.</param>
    public static Report Of(
        ReliefProgress progress,
        string title,
        string source,
        string? limits,
        string? stillAssumed = null
    )
    {
        Section[] sections =
        [
            new(
                "Cover",
                ReliefTexts.Summary(progress, limits),
                [ReliefCharts.Cover(progress)],
                ReliefTables.Days(progress)
            )
            {
                Details =
                    "A person is covered while they hold a ration. "
                    + "The shares are of those in need in this simulated world, at the end of each day.",
            },
            new("Goods and stores", Goods(progress), [ReliefCharts.Stock(progress)], ReliefTables.Goods(progress))
            {
                Details = string.Join(
                    ' ',
                    ReliefTexts
                        .Unmoved(progress)
                        .Append(
                            "Person-days run to the end of the mission, "
                                + "and count each ration in full once it is handed out."
                        )
                ),
            },
            new(
                "Places",
                ReliefTexts.WithNothing(progress),
                [ReliefCharts.Places(progress)],
                ReliefTables.Places(progress)
            )
            {
                Details =
                    $"{ReliefTexts.NothingExplained} A place's cover is that of all goods, by their weights. "
                    + "Its simulated need is drawn around the forecast, and is not a count.",
            },
            new("Teams", Teams(progress), [ReliefCharts.Teams(progress)], ReliefTables.Teams(progress)),
            ReliefAssumptions.Of(progress, stillAssumed),
        ];
        return new Report(
            title,
            source,
            [
                .. sections.Select(section =>
                    section with
                    {
                        Charts = [.. section.Charts.Select(chart => chart with { Source = source })],
                    }
                ),
            ]
        );
    }

    private static string Goods(ReliefProgress progress) =>
        $"{ReliefTexts.Weight(progress.Results.Goods.Sum(good => good.DeliveredKg))} has been handed out, and "
        + $"{ReliefTexts.Weight(progress.Stores.Sum(store => store.Now.Kg))} is in the stores.";

    private static string Teams(ReliefProgress progress)
    {
        var hours = progress
            .Teams.Where(team => team.Team.Kind == TeamKind.Supply)
            .SelectMany(team => team.Spans)
            .Where(span => span.Occupation is not (null or Occupation.Lost))
            .ToLookup(span => span.Occupation, span => span.Hours);
        var onDuty = hours.Sum(spans => spans.Sum());
        return onDuty > 0
            ? $"Supply teams have spent {Share(Occupation.Driving)} of their hours on duty travelling, "
                + $"{Share(Occupation.Loading)} loading, {Share(Occupation.Working)} handing out "
                + $"and {Share(Occupation.Waiting)} waiting."
            : "No supply team has been on duty yet.";

        string Share(Occupation occupation) => Percent(hours[occupation].Sum() / onDuty);
    }
}
