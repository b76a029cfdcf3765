using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>Opens an incident, and follows its reports and the clock.</summary>
public sealed partial class IncidentPage
{
    internal const string SearchId = "report-on";

    private static readonly EntryKind[] Added =
    [
        EntryKind.Note,
        EntryKind.AddPlace,
        EntryKind.AddTeam,
        EntryKind.AddStore,
    ];

    // Orders and arrivals become overdue with no report to say so.
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(30);

    // A stream of reports must leave the circuit time for the planner's typing.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private IncidentView? _view;
    private Watcher? _watcher;
    private ITimer? _clock;
    private string? _failure;
    private string? _opened;
    private bool _keepsDraft;

    [Parameter]
    public string Id { get; set; } = "";

    public async ValueTask DisposeAsync()
    {
        _opened = null;
        await CloseAsync();
    }

    protected override async Task OnParametersSetAsync()
    {
        if (_opened == Id)
            return;
        var id = _opened = Id;
        await CloseAsync();
        try
        {
            var incident = await Task.Run(() => Store.Get(id));
            var kept = await JS.RecallAsync<KeptForm>(KeptForm.Key(id));
            if (_opened != id)
                return;
            var view = _view = new IncidentView(incident, StateHasChanged);
            if (kept is not null)
                view.Reopen(kept);
            _watcher = Watcher.Of(incident.States, _ => view.Follow(), Pause, ShowDeleted);
            _clock = Time.CreateTimer(_ => _ = InvokeAsync(view.Follow), null, Tick, Tick);
        }
        catch (RefusalException refusal)
        {
            _failure = Words.Capitalise(refusal.Problems[0].Cause);
        }
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        var wasKept = _keepsDraft;
        _keepsDraft = _view is { Report: not null } or { Order: not null };
        if (wasKept && !_keepsDraft && _view is not null)
            await JS.ForgetAsync(KeptForm.Key(Id));
    }

    private void ShowDeleted()
    {
        _failure = "It has been deleted. It can be brought back from the list.";
        StateHasChanged();
    }

    private async Task CloseAsync()
    {
        var watcher = _watcher;
        _clock?.Dispose();
        _view?.Dispose();
        (_view, _watcher, _clock, _failure) = (null, null, null, null);
        if (watcher is not null)
            await watcher.DisposeAsync();
    }
}
