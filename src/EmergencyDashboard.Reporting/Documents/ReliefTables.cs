using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>The tables of a mission with goods, for a terminal, a report and a workbook alike.</summary>
internal static class ReliefTables
{
    public static Table Goods(ReliefProgress progress) =>
        new(
            [
                "Good",
                "Handed out (t)",
                "In stores (t)",
                "People who have had it",
                "Person-days covered",
                "Person-days needed",
                "Covered (%)",
            ],
            [
                .. progress.Results.Goods.Select(
                    (result, good) =>
                        (object[])
                            [
                                result.Good.Name,
                                Tonnes(result.DeliveredKg),
                                Tonnes(progress.Stores.Sum(store => store.Now[good])),
                                new Figure(result.Reached),
                                new Figure(result.CoveredPersonDays),
                                new Figure(result.NeededPersonDays),
                                Percentage(result.CoveredPersonDays / result.NeededPersonDays),
                            ]
                ),
            ]
        );

    public static Table Days(ReliefProgress progress) =>
        new(
            ["Day", .. progress.Region.Basket.Goods.Select(good => $"{good.Name} (%)")],
            [
                .. progress.Results.Days.Select(day =>
                    (object[])
                        [
                            ReliefTexts.Day(progress.Region.Calendar, day.Day),
                            .. GoodsOf(progress).Select(good => Percentage(day.Share(good))),
                        ]
                ),
            ]
        );

    /// <summary>Worst first.</summary>
    public static Table Places(ReliefProgress progress) =>
        new(
            [
                "Place",
                "Forecast need",
                "Simulated need",
                "First covered on day",
                "Mean cover (%)",
                .. progress.Region.Basket.Goods.Select(good => $"{good.Name} on day {progress.Today.Day} (%)"),
            ],
            [
                .. progress
                    .WorstFirst()
                    .Select(zone =>
                        (object[])
                            [
                                progress.Region.Zones[zone].DisplayName,
                                new Figure(progress.Region.Zones[zone].NominalNeed),
                                new Figure(progress.PeopleInNeed(progress.Today, zone)),
                                new Figure(FirstCovered(progress, zone)?.Day ?? double.NaN),
                                Percentage(
                                    progress.Results.Days.Average(day => progress.ShareAt(day, zone, good: null))
                                ),
                                .. GoodsOf(progress).Select(good => Percentage(progress.Today.Share(zone, good))),
                            ]
                    ),
            ]
        );

    /// <summary>A row for each place and day, which a pivot table can take.</summary>
    public static Table PlacesByDay(ReliefProgress progress) =>
        new(
            [
                "Place",
                "Day",
                "People in need (simulated)",
                .. progress.Region.Basket.Goods.Select(good => $"{good.Name}: people covered"),
            ],
            [
                .. progress
                    .WorstFirst()
                    .SelectMany(
                        _ => progress.Results.Days,
                        (zone, day) =>
                            (object[])
                                [
                                    progress.Region.Zones[zone].DisplayName,
                                    new Figure(day.Day),
                                    new Figure(progress.PeopleInNeed(day, zone)),
                                    .. GoodsOf(progress)
                                        .Select(good => new Figure(day.Share(zone, good) * day.Needed[zone][good])),
                                ]
                    ),
            ]
        );

    public static Table StockByDay(ReliefProgress progress) =>
        new(
            ["Store", "At the end of day", .. progress.Region.Basket.Goods.Select(good => $"{good.Name} (t)")],
            [
                .. progress
                    .Stores.Index()
                    .SelectMany(
                        _ => progress.Results.Days,
                        (store, day) =>
                            (object[])
                                [
                                    progress.Region.StoreName(store.Index),
                                    new Figure(day.Day),
                                    .. GoodsOf(progress).Select(good => Tonnes(store.Item.At(day.Hour)[good])),
                                ]
                    ),
            ]
        );

    public static Table Teams(ReliefProgress progress)
    {
        Occupation?[] occupations =
        [
            Occupation.Driving,
            Occupation.Loading,
            Occupation.Working,
            Occupation.Waiting,
            null,
        ];
        return new(
            ["Team", "Travelling (h)", "Loading (h)", "At work on site (h)", "Waiting (h)", "Off duty (h)"],
            [
                .. progress.Teams.Select(team =>
                    (object[])[team.Team.Id, .. occupations.Select(occupation => new Figure(team.HoursOf(occupation)))]
                ),
            ]
        );
    }

    private static DayCover? FirstCovered(ReliefProgress progress, int zone) =>
        progress.Results.Days.FirstOrDefault(day => day.Covered[zone].Any(people => people > 0));

    private static IEnumerable<int> GoodsOf(ReliefProgress progress) =>
        Enumerable.Range(0, progress.Region.Basket.Count);

    private static Figure Tonnes(double kg) => new(Math.Round(kg, 3) / 1000, 1);

    private static Figure Percentage(double share) => new(100 * share);
}
