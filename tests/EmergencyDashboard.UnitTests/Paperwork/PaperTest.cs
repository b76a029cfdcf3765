using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Paperwork;
using EmergencyDashboard.UnitTests.Incidents;

namespace EmergencyDashboard.UnitTests.Paperwork;

/// <summary>A day in the small district, and ways to read its papers back.</summary>
public abstract class PaperTest : IncidentTest
{
    /// <summary>
    /// The truck is to take 500 kg of food to Near. It loads 475, hands out 400 and brings 50 back. Another agency
    /// gives Far 250. The store counts 560 where its books have 575. The van is to take 100 kg of tarpaulins to Far.
    /// </summary>
    private protected static readonly LogEntry[] Day =
    [
        Order("o1", 5, "Truck", Food(500, "N")),
        Entry("load", "loaded", 6.5, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 475, 'order': 'o1'"),
        Entry("need", "need", 8, "'zone': 'N', 'people': 120"),
        Entry("give", "delivery", 9, "'team': 'Truck', 'zone': 'N', 'good': 'food', 'kg': 400, 'text': 'One sack wet'"),
        Entry("back", "unloaded", 11, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 50"),
        Entry("other", "delivery", 12, "'agency': 'Red Cross', 'zone': 'F', 'good': 'food', 'kg': 250"),
        Entry("far", "need", 12.5, "'zone': 'F', 'people': 300"),
        Entry("count", "stock", 13, "'supplyPoint': 'P', 'good': 'food', 'kg': 560"),
        Order(
            "o2",
            14,
            "Van",
            new Stop(StopTask.Load, "T") { SupplyPoint = "P", Goods = [new("tarp", 100)] },
            new Stop(StopTask.HandOut, "F") { Goods = [new("tarp", 100)] }
        ),
    ];

    private protected static LogEntry Order(string id, double hour, string team, params Stop[] stops) =>
        new(id, EntryKind.Order, At(hour)) { Trip = new TripWriter(StateAt(hour)).Write(team, stops) };

    private protected static PaperSource SourceOf(IncidentState state, bool isDrill = false) =>
        new(state, "Quake", isDrill);

    private protected static PaperSource AfterDay(params LogEntry[] more) => SourceOf(StateAt(15, [.. Day, .. more]));

    /// <summary>The text of an HTML file, with a bar after each cell.</summary>
    private protected static string TextOf(byte[] html) =>
        WebUtility.HtmlDecode(
            Regex.Replace(Regex.Replace(Encoding.UTF8.GetString(html), "</t[dh]>", "|"), "<[^>]*>", "")
        );

    /// <summary>The rows beneath the caption, with bars between their values.</summary>
    private protected static string[] RowsOf(byte[] workbook, string sheet)
    {
        using var book = new XLWorkbook(new MemoryStream(workbook));
        return
        [
            .. book.Worksheet(sheet)
                .RowsUsed()
                .Skip(1)
                .Select(row =>
                    string.Join(
                        '|',
                        row.Cells(1, row.LastCellUsed().Address.ColumnNumber)
                            .Select(cell =>
                                cell.Value.IsDateTime
                                    ? cell.GetFormattedString()
                                    : cell.Value.ToString(System.Globalization.CultureInfo.InvariantCulture)
                            )
                    )
                ),
        ];
    }
}
