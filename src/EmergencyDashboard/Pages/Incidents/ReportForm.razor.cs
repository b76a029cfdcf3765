using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Incidents;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>Takes a report of any kind, or a correction of one.</summary>
public sealed partial class ReportForm
{
    private const string FormId = "report-form";
    private const int MostArrivals = 12;
    private const int LongestExcerpt = 400;

    private static readonly PickerOption[] RoadStatuses =
    [
        new("closed", "Closed"),
        new("light", "Light vehicles only"),
        new("open", "Open"),
    ];

    private static readonly PickerOption[] TeamStatuses =
    [
        new("", "No change"),
        new("available", "Available"),
        new("out", "Out of action"),
    ];

    private readonly Refusal _refusal = new();
    private readonly ChangeGate _focused = new();

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (View.Report is not { } draft)
            return;
        if (_focused.HasChanged(draft.Kind))
            await JS.InvokeVoidAsync("dashboard.focusForm", FormId);
        await JS.KeepAsync(KeptForm.Key(View.Incident.Id), View.Form);
    }

    private static bool Asks(ReportDraft draft, IdKind kind) =>
        draft.Subject?.Kind != kind
        && (kind, draft.Kind)
            is
                (IdKind.Link, EntryKind.Road)
                or
                (IdKind.Zone, EntryKind.Need or EntryKind.Delivery or EntryKind.Team or >= EntryKind.AddPlace)
                or
                (IdKind.Team, EntryKind.Delivery or EntryKind.Loaded or EntryKind.Unloaded or EntryKind.Team)
                or
                (IdKind.SupplyPoint, EntryKind.Loaded or EntryKind.Unloaded)
                or
                (IdKind.SupplyPoint, EntryKind.Stock or EntryKind.Expected or EntryKind.Received);

    private string Title(ReportDraft draft) =>
        draft.Subject is { } subject ? View.Index.NameOf(subject)
        : draft.Corrects is null ? ReportKinds.Title(draft.Kind)
        : $"Correct: {ReportKinds.Title(draft.Kind).ToLowerInvariant()}";

    private IEnumerable<string> Background(ReportDraft draft)
    {
        if (draft.Subject is { } subject && View.Index.Has(subject))
        {
            foreach (var line in Known.Of(subject))
                yield return line;
        }

        if (State.Held.FirstOrDefault(held => held.Id == draft.Corrects) is { } held)
            yield return $"Held: {held.Cause}";
        if (View.Incident.Log.Find(draft.Corrects ?? "")?.Content is { } content)
            yield return $"It said: {(content.Entry is { } entry ? Texts.Of(entry) : Excerpt.Of(content.Json, LongestExcerpt))}";
        if (State.Orders.FirstOrDefault(order => order.Id == draft.Order) is { } named)
            yield return $"{(draft.Kind == EntryKind.Team ? "This ends" : "Part of")} {IncidentTexts.OrderName(named)}.";
    }

    private OrderState? NextOrder(ReportDraft draft) =>
        State
            .OpenOrders.Where(order =>
                draft.Subject switch
                {
                    { Kind: IdKind.Team, Id: var team } => order.Trip.Team == team,
                    { Kind: IdKind.Zone, Id: var zone } => order.Pending.Any(stop =>
                        stop.Zone == zone && stop.Task is StopTask.HandOut or StopTask.Assess
                    ),
                    _ => false,
                }
            )
            .MinBy(order => order.Trip.LeavesAt);

    private EntryKind[] KindsOf(ReportDraft draft) =>
        draft.Subject is { } subject ? ReportKinds.For(subject, State)
        : View.Incident.Log.Find(draft.Corrects ?? "") is { Content.Entry: null } ? ReportKinds.All
        : [];

    private IEnumerable<PickerOption> Teams(ReportDraft draft) =>
        State
            .Teams.Where(team => draft.Kind == EntryKind.Team || team.Team.Kind == TeamKind.Supply)
            .Select(team => new PickerOption(team.Team.Id, team.Team.Id))
            .Concat(draft.Kind == EntryKind.Delivery ? [new(ReportDraft.OtherAgency, "Another agency")] : []);

    private Team? NewTeam(ReportDraft draft) =>
        draft.Kind == EntryKind.AddTeam
            ? TeamType.All.First(type => type.Title == draft.TeamTitle).NewTeam(State.District.Scenario, "")
            : null;

    private LogEntry? Fulfilled(ReportDraft draft) => View.Incident.Log.Find(draft.Fulfils)?.Content.Entry;

    private IEnumerable<PickerOption> Arrivals(ReportDraft draft) =>
        State
            .Awaited.Where(entry => entry.SupplyPoint == draft.Store)
            .Take(MostArrivals)
            .Concat(Fulfilled(draft) is { } named ? [named] : [])
            .DistinctBy(entry => entry.Id)
            .Select(entry => new PickerOption(
                entry.Id,
                $"{Texts.Amount(entry.Good, entry.Kg ?? 0)}, due {Texts.Time(entry.ExpectedAt ?? entry.ObservedAt)}"
            ))
            .Append(new PickerOption("", "One that was not expected"));

    private IEnumerable<Good> GoodsOf(ReportDraft draft) =>
        draft.Kind switch
        {
            EntryKind.Received when Fulfilled(draft)?.Good is { } id => State.Goods.Where(good => good.Id == id),
            EntryKind.Team
                when State.Teams.Any(team => team.Team.Id == draft.Team && team.Team.Kind != TeamKind.Supply) => [],
            >= EntryKind.Delivery and <= EntryKind.Received => State.Goods,
            _ => [],
        };

    private void Choose(ReportDraft draft, EntryKind kind)
    {
        draft.Kind = kind;
        _refusal.Clear();

        // An arrival that is received under no name would still be counted on, and so be planned with twice.
        var due = State.Awaited.FirstOrDefault(entry =>
            entry.SupplyPoint == draft.Store && entry.ExpectedAt < State.At.AddDays(1)
        );
        if (draft.Corrects is null && (kind == EntryKind.Received || draft.Fulfils.Length > 0))
            Fulfil(draft, kind == EntryKind.Received ? due?.Id ?? "" : "");
    }

    private void Fulfil(ReportDraft draft, string id)
    {
        (draft.Fulfils, draft.Amounts) = (id, []);
        if (Fulfilled(draft) is { Kg: { } kg } expected)
            draft.Amounts[expected.Good ?? IncidentDistrict.Supplies] = TypedAmount.Of(kg);
    }

    private void Press(KeyboardEventArgs key)
    {
        if (key.Key == "Escape")
            View.Close();
    }

    private async Task SendAsync(ReportDraft draft)
    {
        if (View.Report != draft)
            return;
        if (!_refusal.Try(() => View.Actions.Send(new DraftReader(draft, State, View.Names, View.Times).Entries())))
            return;
        View.CloseSent();
        await JS.InvokeVoidAsync("dashboard.focusField", IncidentPage.SearchId);
    }
}
