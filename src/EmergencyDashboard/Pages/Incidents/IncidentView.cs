using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Pages.Incidents;

internal enum IncidentTab
{
    Map,
    Places,
    Stores,
    Teams,
    Log,
    Field,
    Paperwork,
}

/// <summary>What one planner is looking at and typing. Every part of the page shares it.</summary>
internal sealed class IncidentView : IDisposable
{
    private readonly Action _onChange;
    private IncidentState? _past;
    private IncidentLog? _knownThen;
    private Attention? _attention;
    private string? _asOpened;

    public IncidentView(Incident incident, Action onChange)
    {
        (Incident, _onChange, State) = (incident, onChange, incident.State);
        Index = new DistrictIndex(State.District);
        Proposal = new ProposalWork(onChange);
        Actions = new IncidentActions(incident);
    }

    public Incident Incident { get; }
    public IncidentActions Actions { get; }
    public ProposalWork Proposal { get; }

    /// <summary>Of the actions that have no form.</summary>
    public Refusal Refusal { get; } = new();
    public IncidentState State { get; private set; }
    public DistrictIndex Index { get; private set; }
    public IncidentTab Tab { get; private set; }
    public bool ShowsOrders { get; private set; }
    public ReportDraft? Report { get; private set; }
    public OrderDraft? Order { get; private set; }

    public KeptForm Form => new(Report, Order, KeptForm.VersionOf(Order?.Changes));

    /// <summary>The last form that was typed in and then left, as by a stray click on the map.</summary>
    public KeptForm? Unsent { get; private set; }

    /// <summary>The order that is listed first, and the trip that stands out on the map.</summary>
    public string? ChosenOrder { get; private set; }
    public Trip? ChosenTrip { get; private set; }

    /// <summary>An earlier time is shown, so nothing can be changed.</summary>
    public bool IsPast => _past is not null;

    /// <summary>The past is shown without the reports and corrections that came later.</summary>
    public bool IsAsKnownThen => _knownThen is not null;
    public IncidentLog Log => _knownThen ?? Incident.Log;
    public Attention Attention => _attention ??= new Attention(State);
    public IncidentTexts Texts => new(State);
    public ScenarioNames Names => Index.Names;
    public TypedTimes Times => TypedTimes.In(State.District.Scenario, Incident.Now);

    public void Dispose() => Proposal.Dispose();

    /// <summary>Takes up the newest state, if there is one.</summary>
    public void Follow()
    {
        if (!ReferenceEquals(_past ?? Incident.State, State))
            Redraw();
    }

    public void Redraw()
    {
        if ((_past ?? Incident.State) is var state && !ReferenceEquals(state, State))
            (State, _attention) = (state, null);
        if (!Index.Fits(State.District))
            Index = new DistrictIndex(State.District);
        _onChange();
    }

    public void Act(Action<IncidentActions> action)
    {
        if (!IsPast)
            Refusal.Try(() => action(Actions));
        Redraw();
    }

    public void Show(IncidentTab tab)
    {
        Tab = tab;
        Redraw();
    }

    /// <param name="time">Null for now.</param>
    public void ShowTime(DateTimeOffset? time, bool asKnownThen = false)
    {
        _knownThen = asKnownThen && time is { } until ? Incident.Log.ReceivedBy(until) : null;
        _past = time is { } then ? StateAt(then) : null;
        Tab = IsPast ? IncidentTab.Map : Tab;
        ChosenTrip = null;
        Actions.Forget();
        Redraw();
    }

    public void ShowSide(bool orders, OrderState? chosen = null)
    {
        (ShowsOrders, ChosenOrder, ChosenTrip) = (orders, chosen?.Id, chosen?.Trip);
        Close();
    }

    public void Point(Trip? trip)
    {
        ChosenTrip = trip;
        Tab = trip is null ? Tab : IncidentTab.Map;
        Redraw();
    }

    public void Close() => ShowForm(null, null);

    /// <summary>If what was sent has upset an order, that is shown next.</summary>
    public void CloseSent()
    {
        var troubled = Attention.TroubledOrders.Length;
        (Report, Order) = (null, null);
        Redraw();
        ShowsOrders &= Attention.TroubledOrders.Length <= troubled;
        Redraw();
    }

    /// <summary>Unless it was sent after all, or its order has changed since.</summary>
    public void Reopen(KeptForm form)
    {
        Unsent = null;
        form.Order?.Changes = State.OpenOrders.FirstOrDefault(order => KeptForm.VersionOf(order) == form.Changes);
        if (KeptForm.VersionOf(form.Order?.Changes) == form.Changes && Incident.Log.Find(form.Report?.Id ?? "") is null)
            ShowForm(form.Report, form.Order);
        _asOpened = null;
        Redraw();
    }

    public void ForgetUnsent() => Unsent = null;

    public void Open(ReportDraft draft) => ShowForm(draft, null);

    public void Open(OrderDraft draft) => ShowForm(null, draft);

    /// <summary>Opens the form for the report that is most often made of it.</summary>
    public void Open(Subject subject, EntryKind? kind = null)
    {
        var draft = new ReportDraft
        {
            Id = Actions.NewId(),
            Subject = subject,
            Kind = kind ?? ReportKinds.For(subject, State)[0],
        };
        var name = Names.Of(subject.Kind).LabelOf(subject.Id);
        if (subject.Kind == IdKind.Zone)
            (draft.Zone, draft.Team) = (name, Attention.OrderTo(State.District.Zone(subject.Id))?.Trip.Team ?? "");
        else if (subject.Kind == IdKind.Link)
            (draft.Link, draft.Status) = (name, IsClosed(subject.Id) ? "open" : "closed");
        else if (subject.Kind == IdKind.Team)
            draft.Team = name;
        else
            draft.Store = name;
        Open(draft);
    }

    public void Open(EntryKind kind) => Open(new ReportDraft { Id = Actions.NewId(), Kind = kind });

    /// <summary>Opens a form that is filled in from entries that have not been sent: one for each good.</summary>
    public void OpenLike(LogEntry[] entries)
    {
        var draft = new ReportDraft { Id = Actions.NewId() };
        foreach (var entry in entries)
            draft.Filled(EntryWriter.Write(entry), Names, Times);
        draft.When = "";
        Open(draft);
    }

    public void Correct(string id) =>
        Open(
            new ReportDraft { Id = Actions.IdAfter(id), Corrects = id }.Filled(
                Incident.Log.Find(id)?.Content.Json ?? "{}",
                Names,
                Times
            )
        );

    public void Propose()
    {
        if (!Proposal.IsBusy)
            Refusal.Try(() => Proposal.Start(Incident.State, Times));
        ShowSide(orders: true);
    }

    /// <summary>For the team, or else for the first carrier that has nothing to do.</summary>
    public void WriteOrder(TeamState? team = null, int? zone = null)
    {
        team ??= Attention.IdleTeams.Concat(State.Teams).MinBy(each => each.Team.Kind != TeamKind.Supply);
        if (team is not null)
            Open(OrderDraft.For(team, State, Names, zone));
    }

    public void Edit(Trip trip, OrderState? order) =>
        Open(
            new OrderDraft
            {
                Team = trip.Team,
                Changes = order,
                Proposed = order is null ? trip : null,
                NotBefore = trip.LeavesAt > State.At ? Times.Write(trip.LeavesAt) : "",
                Stops = [.. trip.Stops.Skip(order?.StopsDone ?? 0).Select(stop => StopDraft.Of(stop, Names))],
            }
        );

    // A report that could not be read has no time but that at which it came.
    private IncidentState StateAt(DateTimeOffset time)
    {
        var state = Log.StateAt(time);
        return state with
        {
            IsAsKnownThen = IsAsKnownThen,
            Held = state.Held.RemoveAll(held =>
                (held.Entry?.ObservedAt ?? Incident.Log.Find(held.Id)?.ReceivedAt) > time
            ),
        };
    }

    private bool IsClosed(string link) => State.Road(State.District.Link(link)) == LinkState.Closed;

    private void ShowForm(ReportDraft? report, OrderDraft? order)
    {
        if ((Report, Order) is not (null, null) && Form.Typed() != _asOpened)
            Unsent = Form;
        (Report, Order) = (report, order);

        // A form gives each good an amount as it is drawn, which is not typing.
        foreach (var good in State.Goods)
        {
            report?.AmountOf(good);
            order?.Stops.ForEach(stop => stop.AmountOf(good));
        }

        _asOpened = Form.Typed();
        Refusal.Clear();
        if ((report, order) is not (null, null))
            Actions.Forget();
        Redraw();
    }
}
