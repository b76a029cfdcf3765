using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Paperwork;
using EmergencyDashboard.Services.Incidents;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Paperwork;

/// <summary>Offers every paper of the state that the page shows.</summary>
public partial class PaperworkPanel
{
    private const int PageSize = 100;

    private readonly Refusal _refusal = new();
    private readonly HashSet<string> _writing = [];
    private PaperChoices _choices = new();
    private int _listed = PageSize;

    [Inject]
    private IJSRuntime JS { get; set; } = null!;

    [CascadingParameter]
    private Incident Incident { get; set; } = null!;

    [CascadingParameter]
    private IncidentState State { get; set; } = null!;

    private PaperSource Source => new(State, Incident.Name, Incident.IsDrill);

    // A browser passes on nothing of a date that lacks its time, so this says what will be used.
    private string Period =>
        $"It covers {Shown(_choices.From) ?? "the 24 hours up"} to {Shown(_choices.To) ?? Source.Texts.Time(State.At)}.";

    protected override async Task OnInitializedAsync() => _choices = await PaperChoices.RecallAsync(JS, Incident);

    private static string? Typed(DateTime? time) => time?.ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);

    private static string? Shown(DateTime? time) => time?.ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture);

    private static DateTime? Read(ChangeEventArgs change) =>
        DateTime.TryParse(change.Value as string, CultureInfo.InvariantCulture, out var time) ? time : null;

    private static string StatusOf(OrderState order) =>
        order.Status == OrderStatus.UnderWay ? "Under way" : order.Status.ToString();

    private Task ChooseAsync(FourWOptions options) => ChooseAsync(_choices with { FourW = options });

    private async Task ChooseAsync(PaperChoices choices)
    {
        _choices = choices;
        _refusal.Clear();
        await choices.KeepAsync(JS, Incident);
    }

    /// <summary>Null if none was typed. A time before the incident began counts as its start.</summary>
    private DateTimeOffset? TimeOf(DateTime? typed, string field)
    {
        if (typed is not { } local)
            return null;
        var (district, texts) = (State.District, Source.Texts);
        var start = district.TimeAt(0);
        if (local > State.At.DateTime)
            throw new BadInputException(field, $"it is after the time that is shown, {texts.Time(State.At)}.");
        return local <= start.DateTime
            ? start
            : district.TimeAt(State.Region.Calendar.HourOf((local.Date - start.Date).Days + 1, local.TimeOfDay));
    }

    // A long ledger takes some seconds, in which a second click must do nothing more.
    private async Task DownloadAsync(PaperSource source, string title, string format, Func<byte[]> write)
    {
        var file = $"{title}.{format}";
        if (!_writing.Add(file))
            return;
        try
        {
            await JS.DownloadAsync(source, title, format, write);
        }
        finally
        {
            _writing.Remove(file);
        }
    }

    private async Task DownloadReportAsync(string format) =>
        await _refusal.TryAsync(() =>
        {
            _refusal.Fields.ThrowIfAny();
            var log = State.IsAsKnownThen ? Incident.Log.ReceivedBy(State.At) : Incident.Log;
            var state = TimeOf(_choices.To, "To") is { } end
                ? log.StateAt(end) with
                {
                    IsAsKnownThen = State.IsAsKnownThen,
                }
                : State;
            var source = new PaperSource(state, Incident.Name, Incident.IsDrill);
            var from = TimeOf(_choices.From, "From") ?? SituationReport.UsualStart(state);
            var paper = SituationReport.Of(source, _choices.ReportNumber, from, _choices.FourW.Organisation);
            return DownloadAsync(source, paper.Title, format, () =>
                format == "docx" ? PaperWord.Write(source, paper) : PaperHtml.Write(source, paper)
            );
        });

    private Task DownloadFourWAsync(string format)
    {
        var table = new FourW(Source, _choices.FourW);
        return DownloadAsync(Source, "4W", format, format == "csv" ? table.Csv : table.Xlsx);
    }

    private Task DownloadLedgerAsync(string format) =>
        DownloadAsync(Source, "stock ledger", format, new StockLedger(Source).Write);

    private Task DownloadMapAsync(string format)
    {
        var map = new AccessMap(Source);
        return DownloadAsync(Source, "access map", format, format == "html" ? map.Html : map.GeoJsonFile);
    }

    private Task DownloadWaybillsAsync()
    {
        var waybills = new WaybillHtml(Source, _choices.FourW.Organisation);
        OrderState[] open = [.. State.OpenOrders];
        return DownloadAsync(Source, "waybills", "html", () => waybills.Write(open));
    }
}
