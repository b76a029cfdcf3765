using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Studies;

public sealed partial class StudyPage
{
    private readonly Refusal _refusal = new();
    private Watcher? _watcher;
    private StudyView? _view;
    private ImmutableDictionary<int, MissionRow[]> _rows = [];
    private StudyResults? _results;
    private StudyReport? _report;

    [Parameter]
    public string Id { get; set; } = "";

    public ValueTask DisposeAsync()
    {
        var watcher = _watcher;
        _watcher = null;
        return watcher?.DisposeAsync() ?? ValueTask.CompletedTask;
    }

    protected override async Task OnParametersSetAsync()
    {
        await DisposeAsync();
        _view = Queue.Studies.Value.Find(view => view.Id == Id);
        _rows = [];
        _results = null;
        _report = null;
        _watcher = Watcher.Of(Queue.Studies, ShowAsync, TimeSpan.FromMilliseconds(600));
    }

    private async Task ShowAsync(ImmutableList<StudyView> studies)
    {
        var id = Id;
        var view = studies.Find(candidate => candidate.Id == Id);

        // A part of a preparedness study says nothing without the others.
        if (
            view is not null
            && view.Done > _rows.Count
            && (view.Settings.Preparedness is null || view.Done == view.Units)
        )
        {
            await _refusal.TryAsync(async () =>
                (_rows, _results, _report) = await Task.Run(() =>
                {
                    var rows = Store.Rows(id, _rows);
                    var results = new StudyResults(_results?.Study ?? Store.Get(id), rows);
                    return (rows, results, StudyReport.Of(results));
                })
            );
        }

        _view = view;
        StateHasChanged();
    }

    private string Subject() =>
        Names.Of(Id)
        ?? (
            _view is { Settings: var settings } view
                ? $"{settings.Kind} {string.Concat(view.ScenarioName.Take(40))} {_results?.Study.Scenario.Rules} "
                    + $"{settings.Runs} worlds {StudyTexts.Settings(view)}"
                : ""
        );

    private void RunAgain()
    {
        var study = Store.Get(Id);
        Navigation.NavigateTo(
            $"studies/{Queue.Start(StudyPlanner.Plan(study.Settings, study.Scenario, study.SavedPolicy))}"
        );
    }

    private void StartAssessmentStudy()
    {
        var study = Store.Get(Id);
        var scenario = StudyKinds.Of(study.Settings).UsesScenario
            ? study.Scenario
            : ScenarioCatalog.BuiltIn(ScenarioCatalog.OpeningName).Scenario;
        Navigation.NavigateTo($"studies/{Queue.Start(StudyPlanner.Plan(new AssessmentStudy().Defaults, scenario))}");
    }

    private async Task DownloadAsync(string name, Func<StudyResults, StudyReport, byte[]> write)
    {
        if ((_results, _report) is ({ } results, { } report))
            await JS.DownloadAsync(
                $"{BrowserFiles.FileStem(Subject())}-{name}",
                await Task.Run(() => write(results, report))
            );
    }
}
