using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Geography;
using static EmergencyDashboard.Reporting.Paperwork.PaperHtml;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>Which roads can be taken, to print or for a GIS.</summary>
internal sealed class AccessMap(PaperSource source)
{
    private const string Title = "Access map";

    private readonly RoadAccess[] _roads = RoadAccess.All(source.State);
    private readonly PlaceState[] _cutOff = RoadAccess.CutOff(source.State);

    private IncidentState State => source.State;

    public byte[] Html()
    {
        RoadAccess[] reported = [.. _roads.Where(road => road.Report is not null)];
        var drawing = new AccessDrawing(State, _roads, _cutOff);
        var parts = drawing.Parts();
        var notes = Legend() + Paragraph(Notes(drawing), "small");
        string[] sheets =
        [
            Heading(source, Title) + drawing.Svg(drawing.Whole, parts) + notes + Reports(reported),
            .. parts.Select(part => Heading(source, $"{Title}, part {part.Name}") + drawing.Svg(part.Box, []) + notes),
        ];
        return Page(
            source,
            Title,
            string.Concat(sheets.Select(sheet => $"<article class=\"sheet\">{sheet}</article>\n"))
        );
    }

    public byte[] GeoJsonFile()
    {
        var (region, asOf) = (State.Region, source.IsoTime(State.At));
        var cutOff = _cutOff.Select(place => place.Zone.Id).ToHashSet();
        var roads = _roads.Select(road =>
            GeoJson.Line(
                new Leg(
                    road.Link,
                    region.Zones[region.ZoneIndex[road.Link.From]],
                    region.Zones[region.ZoneIndex[road.Link.To]]
                ).Course,
                new
                {
                    kind = "road",
                    id = road.Link.Id,
                    name = road.Name,
                    status = RoadAccess.Label(road.Access).ToLowerInvariant(),
                    observedAt = road.Report is { } report ? source.IsoTime(report.ObservedAt) : null,
                    source = road.Source,
                    remarks = road.Report?.Text,
                    estimated = road.Link.IsEstimated,
                    asOf,
                    drill = source.IsDrill,
                }
            )
        );
        var places = State
            .Places.Where(place => !place.Zone.IsJunction)
            .Select(place =>
                GeoJson.Point(
                    place.Zone.Location,
                    new
                    {
                        kind = "place",
                        id = place.Zone.Id,
                        name = place.Zone.DisplayName,
                        peopleInNeed = Words.Rounded(place.Need),
                        needIs = place.Count is null ? "forecast" : "counted",
                        cutOff = cutOff.Contains(place.Zone.Id),
                        asOf,
                        drill = source.IsDrill,
                    },
                    []
                )
            );
        return GeoJson.Write($"{source.Caption(Title)} {region.Attribution}".Trim(), roads.Concat(places));
    }

    private string Legend()
    {
        string[] items =
        [
            .. Enum.GetValues<Access>()
                .Select(access =>
                    $"{AccessSigns.Sample(access)}{RoadAccess.Label(access)} ({Words.Number(_roads.Count(road => road.Access == access))})"
                ),
            $"{AccessSigns.Sample(PlaceSign.Place)}Place",
            $"{AccessSigns.Sample(PlaceSign.Store)}Store",
            $"{AccessSigns.Sample(PlaceSign.CutOff)}In need, with no way for a vehicle from a store ({Words.Number(_cutOff.Length)})",
        ];
        return $"<ul class=\"legend\">{string.Concat(items.Select(item => $"<li>{item}</li>"))}</ul>\n";
    }

    private string Notes(AccessDrawing drawing)
    {
        var unlocated = State.Region.Zones.Count(zone => zone.Location is null);
        string?[] notes =
        [
            "A thick line has been reported, and its number leads to its date and source in the table. "
                + "A thin line is as the scenario has it, and nobody has reported on it. Unknown does not mean open.",
            "Names and numbers that have no room are left out.",
            !drawing.IsGeographic ? "The places have no coordinates, so this is a diagram and not a map."
            : unlocated > 0
                ? $"{Words.Count(unlocated, "place has no coordinates, and is", "places have no coordinates, and are")} drawn by travel times."
            : null,
            State.Region.Links.Count(link => link.IsEstimated) is > 0 and var estimated
                ? $"{Words.Count(estimated, "road is", "roads are")} estimated, not surveyed, and may not exist."
                : null,
            State.Region.Attribution is { } credit ? $"Roads {credit}" : null,
        ];
        return string.Join(' ', notes.OfType<string>());
    }

    private string Reports(RoadAccess[] reported) =>
        reported.Length == 0
            ? Paragraph("No road has been reported on.", "lead")
            : "<h2>Reported roads</h2>"
                + Table(
                    new Table(
                        ["No.", "Road", "Status", "Seen", "Age", "Source", "Remarks"],
                        [
                            .. reported.Select(
                                (road, index) =>
                                    new object[]
                                    {
                                        new Figure(index + 1),
                                        road.Name,
                                        RoadAccess.Label(road.Access),
                                        source.Texts.Time(road.Report?.ObservedAt ?? default),
                                        source.Texts.Age(road.Report?.ObservedAt ?? default),
                                        road.Source,
                                        PaperSource.Shortened(road.Report?.Text ?? "", 200),
                                    }
                            ),
                        ]
                    )
                );
}
