using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Core.Units;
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
    private const int MostLines = 8;
    private const int MostColumns = 21;

    // A browser draws each bar by itself, and slows down beyond this.
    private const int MostBars = 4000;

    public static ChartSpec Cover(ReliefProgress progress) =>
        CoverChart(progress, progress.Region.Basket.Goods.Select((good, index) =>
            CoverLine(progress, good.Name, Colours.Good(index), day => day.Share(index))));

    /// <summary>Two responses to one scenario. With many goods each has one line, for all of them.</summary>
    public static ChartSpec Cover(
        (string Label, ReliefProgress Progress) first,
        (string Label, ReliefProgress Progress) second
    )
    {
        var goods = first.Progress.Region.Basket.Goods;
        var sides = new[] { first, second }.Index();
        var lines =
            2 * goods.Length > MostLines
                ? sides.Select(side =>
                    CoverLine(side.Item.Progress, $"All goods: {side.Item.Label}", Colours.Side(side.Index), side.Item.Progress.ShareOn))
                : from good in goods.Index()
                    from side in sides
                    let colour = Colours.Good(good.Index)
                    select CoverLine(
                        side.Item.Progress,
                        $"{good.Item.Name}: {side.Item.Label}",
                        side.Index == 0 ? colour : Colours.Tint(colour),
                        day => day.Share(good.Index)
                    );
        return CoverChart(first.Progress, lines);
    }

    /// <param name="good">Null for all of them, weighted as in a place's satisfaction.</param>
    /// <param name="most">Rows. With more places than that, all but the worst share rows.</param>
    public static ChartSpec Places(ReliefProgress progress, int? good = null, int most = MostPlaces)
    {
        var (region, all) = (progress.Region, progress.Results.Days);
        int[] inNeed = [.. progress.WorstFirst(good)];
        var alone = inNeed.Length > most ? most / 3 : inNeed.Length;
        var perRow = Math.Max(1, (int)Math.Ceiling((double)(inNeed.Length - alone) / Math.Max(1, most - alone)));
        (int Index, int Item)[][] rows = [.. inNeed.Index().Take(alone).Chunk(1), .. inNeed.Index().Skip(alone).Chunk(perRow)];
        var step = (int)Math.Ceiling((double)all.Length / MostColumns);
        DayCover[] days = [.. all.Where(day => day.Day % step == 0 || day.Day == all.Length)];
        var subject = good is { } one ? $"Cover of {ReliefTexts.Name(region.Basket[one])}" : "Cover";
        var grid = new HeatSeries(
            Covered,
            Colours.Helped,
            [.. days.Select(day => Number(day.Day))],
            [.. rows.Select(row => days.Select(day => 100 * Share(row, day)).ToArray())]
        )
        {
            HoldsPercentages = true,
        };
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

        double InNeed((int Rank, int Zone)[] row, DayCover day) => row.Sum(place => progress.PeopleInNeed(day, place.Zone));

        double Share((int Rank, int Zone)[] row, DayCover day) =>
            InNeed(row, day) is > 0 and var people
                ? row.Sum(place => progress.PeopleInNeed(day, place.Zone) * progress.ShareAt(day, place.Zone, good)) / people
                : 1;
    }

    /// <summary>A line for each good in each store, or where those are too many, for each store.</summary>
    /// <param name="good">Null for all of them.</param>
    public static ChartSpec Stock(ReliefProgress progress, int? good = null)
    {
        var (region, stores) = (progress.Region, progress.Stores);
        int[] goods = good is { } one ? [one] : [.. Enumerable.Range(0, region.Basket.Count)];
        int[] points =
        [
            .. Enumerable
                .Range(0, stores.Length)
                .OrderByDescending(point => stores[point].Steps.Max(step => KgOf(step.Stock, goods))),
        ];
        var lines =
            points.Length * goods.Length <= MostLines || points.Length == 1
                ? from point in points.Order()
                from each in goods
                select Line(point, [each], $"{ReliefTexts.StoreName(region, point)}: {ReliefTexts.Name(region.Basket[each])}", Colours.Good(each))
                : points.Take(MostLines).Order().Select((point, at) =>
                    Line(point, goods, ReliefTexts.StoreName(region, point), Colours.Store(at)));
        var subject = good is null ? "Stock" : $"Stock of {ReliefTexts.Name(region.Basket[goods[0]])}";
        var mostKg = points.Take(1).Sum(point => stores[point].Steps.Max(step => KgOf(step.Stock, goods)));
        return new ChartSpec(
            points.Length > MostLines
                ? $"{subject} in the {MostLines} largest of {Number(points.Length)} stores"
                : $"{subject} in each store",
            Days,
            "Tonnes",
            [.. lines]
        )
        {
            XRange = (1, LastDay(region) + 1),
            XStep = DayStep(LastDay(region)),
            YRange = mostKg > 0 ? null : (0, 1),
        };

        static double KgOf(Load stock, int[] goods) => goods.Sum(each => stock[each]);

        LineSeries Line(int point, int[] of, string name, string colour)
        {
            List<(double X, double Y)> steps = [];
            foreach (var (hour, stock) in stores[point].Steps)
            {
                if (steps.Count == 0 || steps[^1].Y != KgOf(stock, of) / 1000)
                    steps.Add((DayAndPart(region, hour), KgOf(stock, of) / 1000));
            }

            steps.Add((DayAndPart(region, progress.Hour), steps[^1].Y));
            return new LineSeries(name, colour, steps) { IsStepped = true, Width = 2 };
        }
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
            .SelectMany((team, row) => team
                .Spans.Where(span => span.EndHour > start && span.StartHour < end)
                .Select(span => (Name: Activity(team.Team, span.Occupation), Bar: BarOf(row, span))))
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
        var when = first == last && day is not null ? $" on day {first}" : first > 1 ? $" from day {first}" : "";
        return new ChartSpec(
            $"Each team's time{when}",
            day is null ? Days : "Hour of the day",
            "Team",
            [.. activities.Where(each => each.IsShown).Select(each => new BarSeries(each.Name, each.Colour, [.. bars[each.Name]]) { Thickness = each.Thickness })]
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

    private static ChartSpec CoverChart(ReliefProgress progress, IEnumerable<LineSeries> lines) =>
        new("Cover by day", EndOfDay, Covered, [.. lines])
        {
            XRange = (0, LastDay(progress.Region)),
            XStep = DayStep(LastDay(progress.Region)),
            YRange = (0, 102),
        };

    private static LineSeries CoverLine(ReliefProgress progress, string name, string colour, Func<DayCover, double> share) =>
        new(name, colour, [(0, 0), .. progress.Results.Days.Select(day => ((double)day.Day, 100 * share(day)))]);

    private static int LastDay(Region region) => region.Calendar.DaysBefore(region.HorizonHours);

    private static int DayStep(int days) => days <= 16 ? 1 : days <= 32 ? 2 : 7;

    /// <summary>Noon on day 3 is 3.5.</summary>
    private static double DayAndPart(Region region, double hour) =>
        region.Calendar.DayAt(hour) + region.Calendar.TimeAt(hour).TimeOfDay.TotalDays;

    private static string Activity(Team team, Occupation? occupation) =>
        occupation is not { } doing ? "Off duty" : doing switch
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
