using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>What a 4W needs and an incident does not know.</summary>
internal sealed record FourWOptions(string Organisation = "")
{
    /// <summary>The administrative level whose codes the places' ids are, or 0 if they are not.</summary>
    public int AdminLevel { get; init; }

    /// <summary>By the good's id.</summary>
    public ImmutableDictionary<string, string> Sectors { get; init; } = [];

    public string SectorOf(Good good) => Sectors.GetValueOrDefault(good.Id) ?? Guess($"{good.Id} {good.Name}");

    private static string Guess(string name) =>
        new (string Sector, string Words)[]
        {
            ("Food Security", "food|rice|flour|meal"),
            ("Shelter", "shelter|tarp|tent|blanket"),
            ("WASH", "water|hygiene|soap"),
            ("Health", "health|medic"),
        }
            .FirstOrDefault(each => Regex.IsMatch(name.ToLowerInvariant(), $@"\b({each.Words})"))
            .Sector
        ?? "";
}

/// <summary>Who does what, where and when: one row for each organisation, place, good and status, with HXL tags.</summary>
internal sealed class FourW(PaperSource source, FourWOptions options)
{
    public const string Unnamed = "Our teams";

    private IncidentState State => source.State;

    public byte[] Csv() => CsvTable.Write(Rows());

    public byte[] Xlsx() => Workbook.Write([source.Sheet("4W", Rows(), headerRows: 2)]);

    private IEnumerable<object?[]> Rows()
    {
        var place = options.AdminLevel > 0 ? $"#adm{options.AdminLevel}" : "#loc";
        (string Name, string Tag, Func<Activity, object?> Value)[] columns =
        [
            ("Organisation", "#org+impl", row => row.Organisation),
            ("Sector", "#sector", row => options.SectorOf(row.Good)),
            ("Item", "#item", row => row.Good.Name),
            ("Status", "#status", row => row.IsPlanned ? "Planned" : "Completed"),
            ("Area", "#region+name", row => row.Place.Zone.Area),
            ("Place code", $"{place}+code", row => row.Place.Zone.Id),
            ("Place", "#loc+name", row => row.Place.Zone.DisplayName),
            ("Latitude", "#geo+lat", row => row.Place.Zone.Lat),
            ("Longitude", "#geo+lon", row => row.Place.Zone.Lon),
            ("Start", "#date+start", row => source.IsoDate(row.Start)),
            ("End", "#date+end", row => source.IsoDate(row.End)),
            ("Kilograms", "#output+kg", row => Words.Rounded(row.Kg, 1)),
            ("People reached", "#reached+ind", row => row.IsPlanned ? null : Words.Rounded(row.People)),
            ("People targeted", "#targeted+ind", row => row.IsPlanned ? Words.Rounded(row.People) : null),
            ("How people were worked out", "#meta+method", Method),
            ("As of", "#date+reported", _ => source.IsoTime(State.At)),
            ("Incident", "#crisis+name", _ => source.Marked(source.Incident)),
        ];
        return
        [
            [.. columns.Select(column => column.Name)],
            [.. columns.Select(column => column.Tag)],
            .. Activities().Select(row => columns.Select(column => column.Value(row)).ToArray()),
        ];
    }

    private static string Method(Activity row) =>
        $"{Words.Exact(Math.Round(row.Good.KgPerPerson, 3))} kg a person"
        + (
            row.People >= row.Rations - 0.5
                ? ""
                : $", up to the {(row.Place.Count is null ? "forecast" : "counted")} need"
        );

    private IEnumerable<Activity> Activities()
    {
        var ours = options.Organisation.Trim() is { Length: > 0 } name ? name : Unnamed;
        var completed = State
            .Counted.Where(entry => entry is { Kind: EntryKind.Delivery, Kg: > 0 })
            .Select(entry =>
                Of(
                    entry.Agency ?? ours,
                    entry.Zone,
                    entry.Good,
                    false,
                    entry.Kg ?? 0,
                    entry.ObservedAt,
                    entry.ObservedAt
                )
            );
        var planned = State
            .OpenOrders.SelectMany(order => order.Pending)
            .Where(stop => stop.Task == StopTask.HandOut)
            .SelectMany(
                stop => stop.Goods,
                (stop, item) => Of(ours, stop.Zone, item.Good, true, item.Kg, stop.ArrivesAt, stop.EndsAt)
            );
        return completed
            .Concat(planned.Where(row => row.Kg > 0))
            .GroupBy(row => (row.Organisation, row.Place.Zone.Id, row.Good, row.IsPlanned))
            .Select(rows =>
                rows.First() with
                {
                    Kg = rows.Sum(row => row.Kg),
                    Start = rows.Min(row => row.Start),
                    End = rows.Max(row => row.End),
                }
            )
            .OrderBy(row => row.Organisation != ours)
            .ThenBy(row => row.Organisation, StringComparer.OrdinalIgnoreCase)
            .ThenBy(row => row.IsPlanned)
            .ThenBy(row => row.Place.Zone.DisplayName, StringComparer.OrdinalIgnoreCase)
            .ThenBy(row => row.Good.Name, StringComparer.OrdinalIgnoreCase);
    }

    private Activity Of(
        string who,
        string? zoneId,
        string? goodId,
        bool isPlanned,
        double kg,
        DateTimeOffset start,
        DateTimeOffset end
    )
    {
        var (zone, good) = (source.District.Zone(zoneId), source.District.Good(goodId));
        var most = isPlanned ? State.Need(zone, good) : State.Places[zone].Covers[good].Reached;
        return new Activity(who, State.Places[zone], State.Goods[good], isPlanned, kg, start, end, most);
    }

    /// <param name="MostPeople">A second ration for the same people reaches nobody new.</param>
    private sealed record Activity(
        string Organisation,
        PlaceState Place,
        Good Good,
        bool IsPlanned,
        double Kg,
        DateTimeOffset Start,
        DateTimeOffset End,
        double MostPeople
    )
    {
        public double Rations => Kg / Good.KgPerPerson;
        public double People => Math.Min(Rations, MostPeople);
    }
}
