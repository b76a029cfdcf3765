using System.Globalization;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>A team's orders as a sheet for each day on which it has any, in local times and whole sacks.</summary>
internal sealed class DailySheets(Region region, OrderSheet sheet)
{
    private readonly MissionCalendar _calendar = region.Calendar;
    private readonly Team _team = sheet.Team;

    private bool CarriesGoods => !sheet.PacksOnBoard.IsEmpty;

    public static bool Suit(Region region) => region.HasGoods || region.Calendar.HasDates;

    public static string Caveat(Region region) =>
        $"{(region.Calendar.HasDates ? "Times are local." : "Each day is 24 hours, from the earthquake.")} "
        + "Later lines hold only while the forecasts do. "
        + (
            region.HasGoods
                ? "Goods are rounded to whole units, so a hub may be a few short."
                : "Kilograms are rounded down."
        );

    /// <summary>A row for each good that a line moves, for a storekeeper's records.</summary>
    public IEnumerable<object?[]> Movements() =>
        from line in sheet.Lines
        from part in region.Basket.Goods.Zip(line.Packs)
        where part.Second > 0
        let unit = WholePacks.UnitOf(part.First, _team)
        select new object?[]
        {
            LastDay(line),
            Time(line.EndHour, LastDay(line)),
            _team.Id,
            line.Task switch
            {
                SheetTask.Load => "Load",
                SheetTask.HandOut => "Hand out",
                _ => "Unload",
            },
            line.Subject is { } point ? region.StoreName(point) : region.Zones[line.Zone].DisplayName,
            part.First.Name,
            part.Second,
            unit ?? "kg",
            part.Second * (unit is null ? 1 : part.First.KgPerUnit),
        };

    /// <param name="today">A team with nothing to do has a sheet for this day, which says so.</param>
    public IEnumerable<SheetTable> Tables(int today)
    {
        int[] days = [.. sheet.Lines.SelectMany(line => DaysOf(line, today)).Append(today).Distinct().Order()];
        return days.Select((day, at) => Table(day, today, at + 1 < days.Length ? days[at + 1] : null));
    }

    private SheetTable Table(int day, int today, int? nextDay)
    {
        SheetLine[] lines = [.. sheet.Lines.Where(line => DaysOf(line, today).Contains(day))];

        // A line that runs into the next day is on both sheets, and its figures only on the last.
        Func<SheetLine, object?> OnceDone(Func<SheetLine, object?> cell) =>
            line => LastDay(line) == day ? cell(line) : null;
        List<(string Heading, Func<SheetLine, object?> Cell)> columns =
        [
            ("Task", line => LastDay(line) == day ? SheetTables.Task(region, line) : Unfinished(line, day)),
            ("Route", line => SheetTables.Route(region, _team.Travel, line)),
            ("Leave", line => LeaveHour(line) is { } hour ? Time(hour, day)
                : line.ArrivalHour is null ? null
                : "Under way"),
            ("Arrive", line => line.ArrivalHour is { } hour ? Time(hour, day) : null),
            (
                "Done",
                OnceDone(line =>
                    line.Task is SheetTask.TurnBack or SheetTask.Stop or SheetTask.FlyHome
                        ? null
                        : Time(line.EndHour, day)
                )
            ),
        ];
        if (CarriesGoods)
            columns.Add(
                (
                    SheetTable.GoodsHeading,
                    OnceDone(line => line.Packs.IsEmpty ? null : Goods(line.Packs) ?? "Less than a whole unit")
                )
            );
        if (_team.Kind == TeamKind.Supply)
            columns.Add(("Weight (kg)", OnceDone(line => line.Kg > 0 ? line.Kg : null)));
        if (_team.IsTruck)
            columns.Add(("On board (kg)", OnceDone(line => line.OnBoardKg)));

        var kept = CarriesGoods && lines.Length > 0 ? $"It ends the day with {OnBoardAfter(day)} on board. " : "";
        var next = nextDay is { } later
            ? $"{(lines.Length == 0 ? "It has no job on this day. " : "")}Its next sheet is for day {later}."
            : SheetTables.Closing(sheet);
        return new SheetTable(
            _team.Id,
            Opening(day),
            [.. columns.Select(column => column.Heading)],
            [.. lines.Select(line => columns.Select(column => column.Cell(line)).ToArray())],
            kept + next
        )
        {
            Day = (day, ReliefTexts.Day(_calendar, day)),
        };
    }

    /// <summary>The day's part of a line that ends on a later one.</summary>
    private string Unfinished(SheetLine line, int day)
    {
        var isOnTheWay = line.ArrivalHour > _calendar.EndOfDay(day);
        var setsOff = LeaveHour(line) is { } hour && _calendar.DayAt(hour) == day;
        var place = SheetTables.Place(region, line.Zone);
        var start =
            line is { Task: SheetTask.Clear, Subject: { } link } ? $"Work on clearing {region.LinkName(link)}"
            : setsOff ? $"Set off for {place}"
            : $"Keep on to {place}";
        var night =
            _team.Shift is not { } shift || shift.To < shift.From || shift.Length.TotalDays >= 1 ? ""
            : !isOnTheWay ? $" Stop there for the night at {Clock(shift.To.TotalHours)}."
            : _team.Travel == Travel.Air ? ""
            : $" Stop for the night on the way, by {Clock(shift.To.TotalHours)}.";
        return $"{start}.{night} The rest is on the next sheet";
    }

    private string Opening(int day)
    {
        var shift = _team.Shift is { } hours ? $", on duty {hours}" : "";
        var load = _team.CapacityKg is { } capacity
            ? $" It starts with {OnBoardAfter(day - 1)} on board, and carries at most {Kg(capacity)}."
            : "";
        SheetLine[] jobs = [.. sheet.Lines.Where(line => line.Task == SheetTask.HandOut && LastDay(line) == day)];
        var handedOut =
            CarriesGoods ? Goods([.. region.Basket.Goods.Select((_, good) => jobs.Sum(line => line.Packs[good]))])
            : jobs.Length > 0 ? Kg(jobs.Sum(line => line.Kg))
            : null;
        var total = handedOut is null ? "" : $" It hands out {handedOut} in all.";
        return $"{Capitalise(_team.Role.Noun())}{shift}.{load}{total}{SheetTables.Closures(region, sheet)}";
    }

    private string OnBoardAfter(int day)
    {
        var last = sheet.Lines.LastOrDefault(line => LastDay(line) <= day);
        return CarriesGoods
            ? Goods(last?.PacksOnBoard ?? sheet.PacksOnBoard) ?? "nothing"
            : Kg(last?.OnBoardKg ?? sheet.OnBoardKg ?? 0);
    }

    /// <summary>Such as "40 sacks of food and 12 kits of shelter"; null for none.</summary>
    private string? Goods(ImmutableArray<long> packs)
    {
        var parts =
            from part in region.Basket.Goods.Zip(packs)
            where part.Second > 0
            let unit = WholePacks.UnitOf(part.First, _team)
            select $"{(unit is null ? Kg(part.Second) : Count(part.Second, unit, Plural(unit)))} of "
                + $"{ReliefTexts.Name(part.First)}";
        return List(parts) is { Length: > 0 } text ? text : null;
    }

    /// <summary>A team that has loaded at the end of its shift leaves at the start of the next.</summary>
    private double? LeaveHour(SheetLine line) =>
        line.LeaveHour is { } hour
            ? Math.Min(region.TimetableOf(_team)?.NextStart(hour) ?? hour, line.ArrivalHour ?? line.EndHour)
            : null;

    /// <summary>A trip or a clearing that has begun is on today's sheet, whenever it ends.</summary>
    private IEnumerable<int> DaysOf(SheetLine line, int today)
    {
        var hasBegun = line.LeaveHour is null && (line.ArrivalHour is not null || line.Task == SheetTask.Clear);
        var first = Math.Min(LastDay(line), hasBegun ? today : _calendar.DayAt(LeaveHour(line) ?? line.EndHour));
        return Enumerable.Range(first, LastDay(line) + 1 - first);
    }

    private int LastDay(SheetLine line) => _calendar.DaysBefore(line.EndHour);

    /// <summary>A time on another day than the sheet's says which.</summary>
    private string Time(double hour, int day)
    {
        var time = _calendar.TimeAt(hour + (0.5 / 60)).ToString("HH:mm", CultureInfo.InvariantCulture);
        return _calendar.DayAt(hour) == day ? time : $"{time}, day {_calendar.DayAt(hour)}";
    }
}
