using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>A team's sheet as the page and the workbook both show it.</summary>
/// <param name="Rows">A cell is text, whole kilograms, or null.</param>
internal sealed record SheetTable(string Team, string Opening, string[] Header, object?[][] Rows, string Closing)
{
    public const string GoodsHeading = "Goods";

    /// <summary>Null for a sheet that covers the whole mission.</summary>
    public (int Number, string Name)? Day { get; init; }

    public string Title => Day is { } day ? $"Orders for {Team} · {day.Name}" : $"Orders for {Team}";
}

internal static class SheetTables
{
    public const string Caveat =
        "Times are hours and minutes since the earthquake. Later lines hold only while the forecasts do. "
        + "Kilograms are rounded down.";

    public static SheetTable Of(Region region, OrderSheet sheet)
    {
        var team = sheet.Team;
        List<(string Heading, Func<SheetLine, object?> Cell)> columns =
        [
            ("Task", line => Task(region, line)),
            ("Route", line => Route(region, team.Travel, line)),
            ("Leave", line => line.LeaveHour is { } hour ? Clock(hour)
                : line.ArrivalHour is null ? null
                : "Under way"),
            ("Arrive", line => line.ArrivalHour is { } hour ? Clock(hour) : null),
            ("Done", line => line.Task is SheetTask.TurnBack or SheetTask.Stop ? null : Clock(line.EndHour)),
        ];
        if (team.IsTruck)
            columns.Add(("Load (kg)", line => line.Task == SheetTask.Load ? line.Kg : null));
        if (team.Kind == TeamKind.Supply)
            columns.Add(("Hand out (kg)", line => line.Task == SheetTask.HandOut ? line.Kg : null));
        if (team.IsTruck)
            columns.Add(("On board (kg)", line => line.OnBoardKg));

        var load =
            team.CapacityKg is { } capacity && sheet.OnBoardKg is { } onBoard
                ? $" It starts this sheet with {Kg(onBoard)} on board, and carries at most {Kg(capacity)}."
                : "";
        return new SheetTable(
            team.Id,
            $"{Capitalise(team.Role.Noun())}.{load}{Total(sheet)}{Closures(region, sheet)}",
            [.. columns.Select(column => column.Heading)],
            [.. sheet.Lines.Select(line => columns.Select(column => column.Cell(line)).ToArray())],
            Closing(sheet)
        );
    }

    /// <summary>Null if every zone in need gets something.</summary>
    public static string? LeftOut(Situation situation, OrderSheet[] sheets) =>
        OrderSheet.LeftOut(situation, sheets).Select(zone => situation.Region.Zones[zone].DisplayName).ToList()
            is { Count: > 0 } names
            ? $"These sheets bring nothing to {ReliefTexts.Some(names)}."
            : null;

    private static string Total(OrderSheet sheet) =>
        sheet.Lines.Where(line => line.Task == SheetTask.HandOut).Sum(line => line.Kg) is > 0 and var kg
            ? $" It hands out {Kg(kg)} in all."
            : "";

    public static string Closures(Region region, OrderSheet sheet)
    {
        var closed =
            Listed("Known to be closed", sheet.ClosedLinks)
            + Listed("Now for light vehicles only, so not for this team", sheet.LimitedLinks);
        return sheet.PassedBlockage is { } link
            ? $"{closed} It is already beyond the blockage on {region.LinkName(link)}, and goes on."
            : closed;

        string Listed(string heading, ImmutableArray<int> links) =>
            links.IsEmpty ? "" : $" {heading}: {ReliefTexts.Some([.. links.Select(link => Located(region, link))])}.";
    }

    // Two places have many roads between them on a real map, and a name does not tell a driver which one is meant.
    private static string Located(Region region, int link) =>
        region.Links[link].Geometry is { Length: > 2 } course && course[course.Length / 2] is var (lon, lat)
            ? $"{region.LinkName(link)} (the stretch through {Number(lat, 4)}, {Number(lon, 4)})"
            : region.LinkName(link);

    public static string Closing(OrderSheet sheet) =>
        (sheet.Idle, sheet.Lines.IsEmpty) switch
        {
            ({ } cause, true) => $"No job: wait for orders. {cause.Sentence()}",
            ({ } cause, false) => $"Then wait there for orders. {cause.Sentence()}",
            (null, true) => "It has no job that can be finished in time.",
            (null, false) => "It has no further job that can be finished in time.",
        };

    /// <summary>A junction with a hub goes by the hub's name.</summary>
    public static string Place(Region region, int zone) =>
        region.HasGoods && region.Zones[zone].IsJunction && region.PointZones.IndexOf(zone) is >= 0 and var point
            ? region.StoreName(point)
            : region.Zones[zone].DisplayName;

    public static string Task(Region region, SheetLine line)
    {
        var zone = Place(region, line.Zone);
        var subject = line.Subject.GetValueOrDefault();
        return line.Task switch
        {
            SheetTask.Load when region.HasGoods => $"Load at {region.StoreName(subject)}",
            SheetTask.Unload => $"Unload at {region.StoreName(subject)}",
            SheetTask.PutBack => $"Put back into the store at {region.StoreName(subject)}",
            SheetTask.FlyHome => $"Fly back to {zone}",
            SheetTask.HandOut when line.IsResumed => $"Go on handing out at {zone}",
            SheetTask.Load => $"Load at {zone} ({region.SupplyPoints[subject].Id})",
            SheetTask.HandOut => $"Hand out at {zone}",
            SheetTask.Assess => $"Assess {zone}",
            SheetTask.Clear => $"Clear {region.LinkName(subject)}, then go on to {zone}",
            SheetTask.Stop => $"Go as far as {zone}, where its orders change",
            SheetTask.TurnBack when line.LeaveHour is { } hour =>
                $"Turn back at {region.Calendar.Clock(hour)}, at the blockage: {region.LinkName(subject)} is closed",
            SheetTask.TurnBack => $"Come back from the blockage: {region.LinkName(subject)} is closed",
        };
    }

    public static string Route(Region region, Travel travel, SheetLine line)
    {
        var (start, end) = (Place(region, line.From), Place(region, line.Zone));
        if (line.Task == SheetTask.TurnBack)
            return $"Back to {end}";
        if (line.ArrivalHour is null)
            return "Already there";
        var stops = travel == Travel.Air ? [start, end] : region.Stops(line.From, line.Route.AsSpan());
        if (region.HasGoods)
            (stops[0], stops[^1]) = (start, end);

        // A team that is under way has left the first stop behind, and with it any blockage that it has passed.
        var way = line.LeaveHour is null ? $"On to {string.Join(" → ", stops.Skip(1))}" : string.Join(" → ", stops);
        return travel switch
        {
            Travel.Road => way,
            Travel.Foot => $"{way}, on foot",
            Travel.Air => $"{way}, by air",
        };
    }
}
