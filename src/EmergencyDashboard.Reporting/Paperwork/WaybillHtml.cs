using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Incidents;
using static EmergencyDashboard.Reporting.Paperwork.PaperHtml;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>Waybills, each on its own page. A box that no report fills is left empty, for a pen.</summary>
internal sealed class WaybillHtml(PaperSource source, string organisation)
{
    // With more lines than this, a waybill fits its page only in smaller type.
    private const int RoomyLines = 11;
    private const int TightLines = 20;
    private const int LongestRemark = 90;
    private const int LongestName = 60;
    private const int MostNamed = 6;

    private static readonly int[] StopColumnPercents = [24, 10, 17, 22, 13, 14];

    private IncidentState State => source.State;
    private IncidentTexts Texts => source.Texts;

    public byte[] Write(IReadOnlyList<OrderState> orders)
    {
        var concerns = new Commitments(State).Concerns.ToLookup(concern => concern.Order.Id, Texts.Of);
        var sheets = Waybill.Of(State, orders).Select(waybill => Sheet(waybill, concerns[waybill.Order.Id]));
        return Page(source, orders is [var one] ? Title(one) : "Waybills", string.Concat(sheets));
    }

    private static string Title(OrderState order) => $"Waybill {order.Number}";

    private static string Few(IEnumerable<string> names) =>
        names.Distinct().ToArray() is var all && all.Length > MostNamed
            ? $"{string.Join(", ", all[..(MostNamed - 1)])} and {all.Length - MostNamed + 1} more"
            : Words.List(all);

    private static string Box(string label, string text = "", string style = "") =>
        $"<td class=\"{style}\"><small>{label}</small>{Encode(text)}</td>";

    private static string Remarks(IEnumerable<LogEntry> reports) =>
        Encode(
            PaperSource.Shortened(
                string.Join(" ", reports.Select(report => report.Text).Distinct()).Trim(),
                LongestRemark
            )
        );

    private static string Vehicle(Team team) =>
        (
            team.Travel != Travel.Road ? Words.Capitalise(team.Role.Noun())
            : team.IsHeavy ? "Heavy vehicle"
            : "Light vehicle"
        ) + (team.CapacityKg is { } kg ? $", up to {Words.Kg(kg)}" : "");

    private string Place(string zone) => PaperSource.Shortened(Texts.Place(zone), LongestName);

    private string Where(Stop stop) =>
        stop.SupplyPoint is not { } store ? Place(stop.Zone)
        : store.Contains(Texts.Place(stop.Zone), StringComparison.Ordinal) ? store
        : $"{store} ({Place(stop.Zone)})";

    private string Sheet(Waybill waybill, IEnumerable<string> concerns)
    {
        var order = waybill.Order;
        var lines =
            order.Trip.Stops.Select((_, stop) => Math.Max(1.5, GoodsAt(order, stop).Length)).Sum()
            + waybill.Items.Length
            + waybill.OtherReports.Length;
        var size =
            lines > TightLines ? "long longer"
            : lines > RoomyLines ? "long"
            : "";
        return $"<article class=\"sheet waybill {size}\">"
            + Heading(source, Title(order))
            + Paragraph(Status(order), order.Status == OrderStatus.Cancelled ? "warning" : "lead")
            + (
                concerns.Any()
                    ? Paragraph($"Ask before you go on. {string.Join(' ', concerns.Distinct().Take(3))}", "warning")
                    : ""
            )
            + Parties(order)
            + Items(waybill)
            + Stops(waybill)
            + "<table class=\"signatures\"><tr>"
            + Box("Sent by: name, date and signature")
            + Box("Driver: name, date and signature")
            + Box("Returns taken by: name, date and signature")
            + "</tr></table>"
            + Paragraph(
                "Italics are planned. Bold is reported. An empty box has no report: fill it in by hand.",
                "small"
            )
            + "</article>\n";
    }

    private string Status(OrderState order) =>
        $"{IncidentTexts.OrderName(order)}, issued {Texts.Time(order.IssuedAt)}"
        + (order.Entry.Replaces is null ? ". " : $" and changed {Texts.Time(order.Entry.ObservedAt)}. ")
        + order.Status switch
        {
            OrderStatus.Issued => "Nothing is reported of it yet.",
            OrderStatus.UnderWay => "Under way.",
            OrderStatus.Closed => "Closed.",
            OrderStatus.Cancelled => "CANCELLED: do not carry it out.",
        }
        + (State.IsOverdue(order) ? " Overdue." : "");

    private string Parties(OrderState order)
    {
        var trip = order.Trip;
        var from = trip.Stops.Where(stop => stop.Task == StopTask.Load).Select(Where).DefaultIfEmpty(Place(trip.From));
        var to = trip
            .Stops.Where(stop => stop.Task is not (StopTask.Load or StopTask.Go))
            .DefaultIfEmpty(trip.Stops[^1]);
        return "<table><tr>"
            + Box("From", Few(from))
            + Box("To", Few(to.Select(Where)))
            + Box("Carrier", organisation.Length > 0 ? $"{trip.Team}, {organisation}" : trip.Team)
            + "</tr><tr>"
            + Box("Vehicle", Vehicle(State.Teams[source.District.Team(trip.Team)].Team))
            + Box("Registration")
            + Box("Driver and phone")
            + "</tr><tr>"
            + Box("Planned start", $"{Texts.Time(trip.LeavesAt)}, from {Place(trip.From)}", "planned")
            + Box("Planned end", Texts.Time(trip.EndsAt), "planned")
            + Box("Left at, and back at")
            + "</tr></table>\n";
    }

    private string Items(Waybill waybill)
    {
        if (waybill.Items.Length == 0)
            return Paragraph("This order carries no goods.");
        var rows = waybill.Items.Select(item =>
            $"<tr><td>{Encode(State.Goods[item.Good].Name)}</td>"
            + Amount(item.Good, item.Planned > 0 ? item.Planned : null, "planned")
            + string.Concat(
                new[] { item.Sent, item.Received, item.Returned }.Select(kg => Amount(item.Good, kg, "reported"))
            )
            + "</tr>\n"
        );
        return "<h2>Goods</h2><table class=\"items\"><thead><tr><th>Item</th><th>Planned load</th><th>Sent</th>"
            + $"<th>Received</th><th>Returned</th></tr></thead><tbody>{string.Concat(rows)}</tbody></table>\n"
            + Balance(waybill);
    }

    private string Balance(Waybill waybill)
    {
        return Sentence("Not loaded by this order, but counted on:", item => item.FromElsewhere)
            + Sentence("Received or returned beyond what was sent:", item => -item.Remainder)
            + Sentence("Sent, but neither received nor returned:", item => waybill.Order.IsOpen ? 0 : item.Remainder);

        string Sentence(string opening, Func<WaybillItem, double?> kg) =>
            waybill.Items.Where(item => kg(item) > 0.5).ToArray() is { Length: > 0 } some
                ? Paragraph(
                    $"{opening} {Texts.Amounts(some.Select(item => new GoodStock(State.Goods[item.Good].Id, kg(item) ?? 0)))}."
                )
                : "";
    }

    private string Amount(int good, double? kg, string style, string more = "") =>
        $"<td class=\"{style}\">{(kg is { } known ? Encode(source.Quantity(good, known)) : "")}{more}</td>";

    private int[] GoodsAt(OrderState order, int stop) =>
        [
            .. Enumerable
                .Range(0, State.Goods.Length)
                .Where(good =>
                    order.Trip.Stops[stop].KgOf(State.Goods[good]) > 0
                    || order.ReportedKg(stop, State.Goods[good]) is not null
                ),
        ];

    private string Stops(Waybill waybill) =>
        "<h2>Stops</h2><table class=\"stops\"><colgroup>"
        + string.Concat(StopColumnPercents.Select(width => $"<col style=\"width:{width}%\">"))
        + $"</colgroup><thead><tr><th>{Title(waybill.Order)}: stop</th><th>Item</th><th>Planned</th><th>Reported</th>"
        + "<th>Condition, remarks</th><th>Name and signature</th></tr></thead>\n"
        + string.Concat(waybill.Order.Trip.Stops.Select((_, stop) => StopRows(waybill.Order, stop)))
        + string.Concat(waybill.OtherReports.Select(OtherRow))
        + "</table>\n";

    private string StopRows(OrderState order, int index)
    {
        var (stop, reports) = (order.Trip.Stops[index], order.Reports[index]);
        string[] lines =
        [
            .. GoodsAt(order, index)
                .Select(good =>
                    GoodCells(
                        good,
                        stop.KgOf(State.Goods[good]),
                        [.. reports.Where(report => OrderState.IsOf(report, State.Goods[good].Id))]
                    )
                )
                .DefaultIfEmpty(
                    $"<td colspan=\"2\"></td><td class=\"reported\">{(reports is [.., var last] ? Encode(Texts.Of(last)) + When(last) : "")}</td>"
                        + $"<td>{Remarks(reports)}</td>"
                ),
        ];
        var task = stop.Task switch
        {
            StopTask.Load => $"Load at {Where(stop)}",
            StopTask.HandOut => $"Hand out at {Where(stop)}",
            StopTask.Unload => $"Unload at {Where(stop)}",
            _ => Texts.Of(stop),
        };
        var passed = RouteLegs.Of(State.Region, stop).SkipLast(1).Select(leg => leg.To).Where(zone => !zone.IsJunction);
        var via = passed.Any()
            ? $", via {Few(passed.Select(zone => PaperSource.Shortened(zone.DisplayName, 20)))}"
            : "";
        var span = $"<td rowspan=\"{lines.Length}\">";
        return $"<tbody><tr>{span}{index + 1}. {Encode(task)}<small class=\"planned\">{Encode(Texts.Time(stop.ArrivesAt) + via)}</small></td>"
            + $"{lines[0]}{span}</td></tr>{string.Concat(lines.Skip(1).Select(line => $"<tr>{line}</tr>"))}</tbody>\n";
    }

    private string OtherRow(LogEntry report) =>
        $"<tbody><tr><td>{(report.Kind == EntryKind.Delivery ? "Delivered" : report.Kind)} at "
        + $"{Encode(report.SupplyPoint ?? Place(report.Zone ?? ""))}<small>Not a planned stop</small></td>"
        + $"{GoodCells(source.District.Good(report.Good), 0, [report])}<td></td></tr></tbody>\n";

    private string GoodCells(int good, double planned, LogEntry[] reports) =>
        $"<td>{Encode(State.Goods[good].Name)}</td>"
        + Amount(good, planned > 0 ? planned : null, "planned")
        + (
            reports is [.., var last]
                ? Amount(good, reports.Sum(report => report.Kg), "reported", When(last))
                : Amount(good, null, "reported")
        )
        + $"<td>{Remarks(reports)}</td>";

    private string When(LogEntry report) =>
        $"<small>{Texts.Time(report.ObservedAt)}{(report.By is { } by ? $", {Encode(PaperSource.Shortened(by, 24))}" : "")}</small>";
}
