using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Charts;

/// <summary>The charts of a mission with goods.</summary>
internal static class ReliefCharts
{
    public const int MostPlaces = 60;

    private const string EndOfDay = "At the end of day";
    private const string Days = "Day (each begins at its mark)";
    private const string Covered = "Covered, of those in need (%)";

    private const int MostStockLines = 4;
    private const int MostStores = 30;
    private const int MostColumns = 21;

    // A browser draws each bar by itself, and slows down beyond this.
    private const int MostBars = 4000;

    /// <summary>A line for each good, or where those are too many to read, a grid of goods by days.</summary>
    public static ChartSpec Cover(ReliefProgress progress)
    {
        var (goods, days) = (progress.Region.Basket.Goods, Columns(progress));
        if (!HasManyGoods(progress))
            return CoverChart(progress, goods.Select((_, good) => GoodLine(progress, good)));

        var grid = PercentGrid(days, goods.Select((_, good) => days.Select(day => day.Share(good))));
        return new ChartSpec("Cover of each good (%)", EndOfDay, "Good", [grid])
        {
            Rows = [.. goods.Select(good => good.Name)],
        };
    }

    /// <summary>For a small card: of many goods, it shows one beside all of them together.</summary>
    public static ChartSpec CoverInBrief(ReliefProgress progress, int good) =>
        HasManyGoods(progress)
            ? CoverChart(
                progress,
                [CoverLine(progress, "All goods", Colours.Ink, progress.ShareOn), GoodLine(progress, good)]
            )
            : Cover(progress);

    public static bool HasManyGoods(ReliefProgress progress) =>
        progress.Region.Basket.Count > ReliefTexts.MostGoodsInASentence;

    /// <summary>Two responses to one scenario. With many goods each has one line, for all of them.</summary>
    public static ChartSpec Cover(
        (string Label, ReliefProgress Progress) first,
        (string Label, ReliefProgress Progress) second
    )
    {
        var goods = first.Progress.Region.Basket.Goods;
        var sides = new[] { first, second }.Index();
        var lines = HasManyGoods(first.Progress)
            ? sides.Select(side =>
                CoverLine(
                    side.Item.Progress,
                    $"All goods: {side.Item.Label}",
                    Colours.Side(side.Index),
                    side.Item.Progress.ShareOn
                )
            )
            : goods
                .Index()
                .SelectMany(
                    _ => sides,
                    (good, side) =>
                        CoverLine(
                            side.Item.Progress,
                            $"{good.Item.Name}: {side.Item.Label}",
                            side.Index == 0 ? Colours.Good(good.Index) : Colours.Tint(Colours.Good(good.Index)),
                            day => day.Share(good.Index)
                        )
                );
        return CoverChart(first.Progress, lines);
    }

    /// <param name="good">Null for all of them, weighted as in a place's satisfaction.</param>
    /// <param name="most">Rows. With more places than that, all but the worst share rows.</param>
    public static ChartSpec Places(ReliefProgress progress, int? good = null, int most = MostPlaces)
    {
        var (region, days) = (progress.Region, Columns(progress));
        int[] inNeed = [.. progress.WorstFirst(good)];
        var alone = inNeed.Length > most ? most / 3 : inNeed.Length;
        var perRow = Math.Max(1, (int)Math.Ceiling((double)(inNeed.Length - alone) / Math.Max(1, most - alone)));
        (int Index, int Item)[][] rows =
        [
            .. inNeed.Index().Take(alone).Chunk(1),
            .. inNeed.Index().Skip(alone).Chunk(perRow),
        ];
        var subject = good is { } one ? $"Cover of {ReliefTexts.Name(region.Basket[one])}" : "Cover";
        var grid = PercentGrid(days, rows.Select(row => days.Select(day => Share(row, day))));
        return new ChartSpec(
            alone < inNeed.Length
                ? $"{subject} by place, worst first, in groups after the first {alone} (%)"
                : $"{subject} by place, worst first (%)",
            EndOfDay,
            "Place (people in need)",
            [grid]
        )
        {
            Rows = [.. rows.Select(row => $"{Name(row)} ({Number(InNeed(row, progress.Today))})")],
        };

        string Name((int Rank, int Zone)[] row) =>
            row is [var only] ? region.Zones[only.Zone].DisplayName : $"Places {row[0].Rank + 1} to {row[^1].Rank + 1}";

        double InNeed((int Rank, int Zone)[] row, DayCover day) =>
            row.Sum(place => progress.PeopleInNeed(day, place.Zone));

        double Share((int Rank, int Zone)[] row, DayCover day) =>
            InNeed(row, day) is > 0 and var people
                ? row.Sum(place => progress.PeopleInNeed(day, place.Zone) * progress.ShareAt(day, place.Zone, good))
                    / people
                : 1;
    }

    /// <summary>A line for each good in each store, or where those are too many to read, a grid of stores by days.</summary>
    /// <param name="good">Null for all of them.</param>
    /// <param name="store">A supply point; null for all of them.</param>
    public static ChartSpec Stock(ReliefProgress progress, int? good = null, int? store = null)
    {
        var region = progress.Region;
        int[] goods = good is { } one ? [one] : [.. Enumerable.Range(0, region.Basket.Count)];
        int[] points = store is { } only ? [only] : [.. Enumerable.Range(0, progress.Stores.Length)];
        var subject = good is null ? "Stock" : $"Stock of {ReliefTexts.Name(region.Basket[goods[0]])}";
        if (points.Length > 1 && points.Length * goods.Length > MostStockLines)
            return StockGrid(progress, subject, goods);

        LineSeries[] lines = [.. from point in points from each in goods select StockLine(progress, point, each)];
        return new ChartSpec(
            store is null ? $"{subject} in each store" : $"{subject} at {region.StoreName(points[0])}",
            Days,
            "Tonnes",
            lines
        )
        {
            XRange = (1, LastDay(region) + 1),
            XStep = DayStep(LastDay(region)),
            YRange = lines.Any(line => line.Points.Any(point => point.Y > 0)) ? null : (0, 1),
        };
    }

    /// <param name="day">Null for every day so far, or the latest ones if there is too much to draw.</param>
    public static ChartSpec Teams(ReliefProgress progress, int? day = null)
    {
        var (region, teams) = (progress.Region, progress.Teams);
        var today = progress.Today.Day;
        var daysThatFit = Math.Max(1, MostBars * today / Math.Max(1, teams.Sum(team => team.Spans.Length)));
        var (first, last) = (day ?? Math.Max(1, today + 1 - daysThatFit), day ?? today);
        var (start, end) = (region.Calendar.EndOfDay(first - 1), region.Calendar.EndOfDay(last));
        var bars = teams
            .SelectMany(
                (team, row) =>
                    team
                        .Spans.Where(span => span.EndHour > start && span.StartHour < end)
                        .Select(span => (Name: Activity(team.Team, span.Occupation), Bar: BarOf(row, span)))
            )
            .ToLookup(entry => entry.Name, entry => entry.Bar);
        (string Name, string Colour, double Thickness, bool IsShown)[] activities =
        [
            ("Handing out", Colours.Supply, 0.8, true),
            ("Travelling", Colours.OffRoad, 0.5, true),
            ("Off duty", Colours.OffDuty, 0.8, teams.Any(team => team.Team.HasTimetable)),
            ("Waiting", Colours.SecondSide, 0.12, true),
            ("Loading or unloading", Colours.Loading, 0.5, true),
            ("Assessing", Colours.Assessment, 0.8, teams.Any(team => team.Team.Kind == TeamKind.Assessment)),
            ("Clearing", Colours.Repair, 0.8, teams.Any(team => team.Team.Kind == TeamKind.Repair)),
            ("Out of action", Colours.Closed, 0.3, bars.Contains("Out of action")),
        ];
        var when =
            first == last && day is not null ? $" on day {first}"
            : first > 1 ? $" from day {first}"
            : "";
        return new ChartSpec(
            $"Each team's time{when}",
            day is null ? Days : "Hour of the day",
            "Team",
            [
                .. activities
                    .Where(each => each.IsShown)
                    .Select(each => new BarSeries(each.Name, each.Colour, [.. bars[each.Name]])
                    {
                        Thickness = each.Thickness,
                    }),
            ]
        )
        {
            Rows = [.. teams.Select(team => team.Team.Id)],
            XRange = day is null ? (first, last + 1) : (0, 24),
            XStep = day is null ? DayStep(last + 1 - first) : 3,
            SharesRows = true,
        };

        double X(double hour) =>
            DayAndPart(region, Math.Clamp(hour, start, end)) is var x && day is null ? x : 24 * (x - first);

        Bar BarOf(int row, TeamSpan span)
        {
            var place = span.Occupation switch
            {
                null => "off duty",
                Occupation.Driving => $"to {region.Zones[span.Zone].DisplayName}",
                _ => $"at {region.Zones[span.Zone].DisplayName}",
            };
            var detail = $"{place}, for {Duration(span.Hours)} from {region.Calendar.Clock(span.StartHour)}";
            return new Bar(row, X(span.EndHour), X(span.StartHour), detail);
        }
    }

    private static HeatSeries PercentGrid(DayCover[] days, IEnumerable<IEnumerable<double>> shares) =>
        new(
            Covered,
            Colours.Helped,
            [.. days.Select(day => Number(day.Day))],
            [.. shares.Select(row => row.Select(share => 100 * share).ToArray())]
        )
        {
            HoldsPercentages = true,
        };

    private static LineSeries GoodLine(ReliefProgress progress, int good) =>
        CoverLine(progress, progress.Region.Basket[good].Name, Colours.Good(good), day => day.Share(good));

    private static LineSeries StockLine(ReliefProgress progress, int point, int good)
    {
        var region = progress.Region;
        List<(double X, double Y)> steps = [];
        foreach (var (hour, stock) in progress.Stores[point].Steps)
        {
            if (steps.Count == 0 || steps[^1].Y != stock[good] / 1000)
                steps.Add((DayAndPart(region, hour), stock[good] / 1000));
        }

        steps.Add((DayAndPart(region, progress.Hour), steps[^1].Y));
        var name = $"{region.StoreName(point)}: {ReliefTexts.Name(region.Basket[good])}";
        return new LineSeries(name, Colours.Good(good), steps) { IsStepped = true, Width = 2 };
    }

    // A hub is often filled and emptied within a day, so what is left at night would hide its use.
    private static ChartSpec StockGrid(ReliefProgress progress, string subject, int[] goods)
    {
        var (region, days) = (progress.Region, Columns(progress));
        var rows = progress
            .Stores.Select(
                (store, point) =>
                    (
                        Name: region.StoreName(point),
                        Tonnes: days.Select(
                                (day, at) =>
                                    store
                                        .During(at == 0 ? 0 : days[at - 1].Hour, day.Hour)
                                        .Max(stock => goods.Sum(good => stock[good])) / 1000
                            )
                            .ToArray()
                    )
            )
            .OrderByDescending(row => row.Tonnes.Max())
            .Take(MostStores)
            .ToArray();
        var stores =
            rows.Length < progress.Stores.Length
                ? $"the {MostStores} largest of {Number(progress.Stores.Length)} stores"
                : "each store";
        var period = days.Length < progress.Results.Days.Length ? "since the column before" : "on each day";
        var grid = new HeatSeries(
            "Tonnes",
            Colours.Supply,
            [.. days.Select(day => Number(day.Day))],
            [.. rows.Select(row => row.Tonnes)]
        );
        return new ChartSpec($"{subject} in {stores}: the most {period} (t)", "Day", "Store", [grid])
        {
            Rows = [.. rows.Select(row => row.Name)],
        };
    }

    /// <summary>The days of a grid: all so far, or as many as can be read.</summary>
    private static DayCover[] Columns(ReliefProgress progress)
    {
        var all = progress.Results.Days;
        var step = (int)Math.Ceiling((double)all.Length / MostColumns);
        return [.. all.Where(day => day.Day % step == 0 || day.Day == all.Length)];
    }

    private static ChartSpec CoverChart(ReliefProgress progress, IEnumerable<LineSeries> lines) =>
        new("Cover by day", EndOfDay, Covered, [.. lines])
        {
            XRange = (0, LastDay(progress.Region)),
            XStep = DayStep(LastDay(progress.Region)),
            YRange = (0, 102),
        };

    private static LineSeries CoverLine(
        ReliefProgress progress,
        string name,
        string colour,
        Func<DayCover, double> share
    ) =>
        new(
            name,
            colour,
            [(0, 0), .. progress.Results.Days.Select(day => (DaysPassed(progress, day), 100 * share(day)))]
        );

    /// <summary>A day that is under way has not reached its mark.</summary>
    private static double DaysPassed(ReliefProgress progress, DayCover day) =>
        progress.IsFinished || day != progress.Today ? day.Day : DayAndPart(progress.Region, day.Hour) - 1;

    private static int LastDay(Region region) => region.Calendar.DaysBefore(region.HorizonHours);

    private static int DayStep(int days) =>
        days <= 16 ? 1
        : days <= 32 ? 2
        : 7;

    /// <summary>Noon on day 3 is 3.5.</summary>
    private static double DayAndPart(Region region, double hour) =>
        region.Calendar.DayAt(hour) + region.Calendar.TimeAt(hour).TimeOfDay.TotalDays;

    private static string Activity(Team team, Occupation? occupation) =>
        occupation is not { } doing
            ? "Off duty"
            : doing switch
            {
                Occupation.Driving => "Travelling",
                Occupation.Loading => "Loading or unloading",
                Occupation.Waiting => "Waiting",
                Occupation.Lost => "Out of action",
                Occupation.Working => team.Kind switch
                {
                    TeamKind.Supply => "Handing out",
                    TeamKind.Assessment => "Assessing",
                    TeamKind.Repair => "Clearing",
                },
            };
}
