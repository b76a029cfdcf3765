using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Services.Scenarios;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class EditorPage
{
    private const string AssumptionsTab = "Assumptions";

    private const string EarthquakeTab = "Earthquake";

    private readonly Refusal _refusal = new();
    private ScenarioDraft? _draft;
    private int _revision;
    private bool _isRestored;
    private string _tab = "Zones";

    [Parameter]
    public string Id { get; set; } = "";

    private bool IsUnsaved => _draft is { IsChanged: true } or { HasUnreadText: true };

    protected override void OnParametersSet()
    {
        _draft = null;
        _refusal.Try(Open);
    }

    private void Open()
    {
        var stored = Library.Get(Id);
        var unsaved = Unsaved.Find(Id);
        _revision = unsaved?.Revision ?? stored.Revision;
        _isRestored = unsaved is not null;
        _draft = new ScenarioDraft(stored.Scenario, KeepChanges);
        if (unsaved is not null)
            _draft.Apply(unsaved.Scenario);
    }

    private void KeepChanges()
    {
        if (_draft is { IsChanged: true })
            Unsaved.Remember(Id, new UnsavedEdit(_draft.Scenario, _revision));
        else
            Unsaved.Forget(Id);
        StateHasChanged();
    }

    private void Discard()
    {
        Unsaved.Forget(Id);
        Open();
    }

    private void MarkSaved(ScenarioDraft draft)
    {
        draft.MarkSaved();
        Unsaved.Forget(Id);
        _isRestored = false;
    }

    private static string[] Problems(ScenarioDraft draft, bool isWarning) =>
        [.. draft.Problems.Where(problem => problem.IsWarning == isWarning).Select(FieldNames.Describe)];

    private static string Outcome(Scenario scenario) =>
        scenario.ExampleQuake() is null
            ? "Give the zones coordinates to be able to place an earthquake."
            : $"{Words.People(scenario.Zones.Sum(zone => zone.NominalNeed))} in need, "
                + $"and about {Words.Number(scenario.Links.Sum(link => link.FailureProbability), 1)} roads broken.";

    private static IReadOnlyList<string> Shortfalls(ScenarioDraft draft) =>
        draft.Problems.All(problem => problem.IsWarning) ? ReachLimit.Shortfalls(draft.Scenario) : [];

    private static ChartSpec Survival(Scenario scenario) =>
        new(
            scenario.Terms.IsRelief ? "What help is worth at each hour" : "Survival of those helped at each hour",
            "Hours since the earthquake",
            scenario.Terms.IsRelief ? "Worth (%)" : "Survive (%)",
            [
                new LineSeries(
                    scenario.Terms.IsRelief ? "Worth of help" : "Survival",
                    Colours.Helped,
                    [
                        .. Enumerable
                            .Range(0, 97)
                            .Select(step => step * scenario.HorizonHours / 96)
                            .Select(hour => (hour, Share: 100 * scenario.Survival.At(hour)))
                            .Where(point => double.IsFinite(point.Share)),
                    ]
                ),
            ]
        )
        {
            YRange = (0, 100),
            Source = scenario.Name,
        };

    private void Save(ScenarioDraft draft)
    {
        _refusal.Fields.ThrowIfAny();
        draft.ThrowIfAFieldIsInError();
        if (draft.IsChanged)
            _revision = Library.Save(Id, draft.Scenario, _revision);
        MarkSaved(draft);
    }

    private void SaveCopy(ScenarioDraft draft)
    {
        draft.ThrowIfAFieldIsInError();
        var copy = Library.Add(draft.Scenario with { Name = $"Copy of {draft.Scenario.Name}" });
        MarkSaved(draft);
        Navigation.Edit(copy);
    }

    private Task<bool> RunLiveAsync(ScenarioDraft draft) =>
        _refusal.TryOnceAsync(() =>
        {
            Save(draft);
            return Navigation.RunLiveAsync(LiveMissions, Library.Load(Id));
        });

    private async Task ExportAsync(Scenario scenario, string format) =>
        await JS.DownloadAsync(
            $"{BrowserFiles.FileStem(scenario.Name)}.{format}",
            format == "json"
                ? Encoding.UTF8.GetBytes(ScenarioWriter.Write(scenario))
                : await Task.Run(() => ScenarioWorkbookWriter.Write(scenario))
        );

    private async Task ConfirmLeavingAsync(LocationChangingContext leaving)
    {
        if (_draft is not { IsChanged: true })
            return;
        if (await JS.InvokeAsync<bool>("confirm", CancellationToken.None, "Leave without saving your changes?"))
            Unsaved.Forget(Id);
        else
            leaving.PreventNavigation();
    }

    private static Entry NameEntry(Scenario scenario) =>
        new("name", scenario.Name, name => scenario with { Name = name });
}
