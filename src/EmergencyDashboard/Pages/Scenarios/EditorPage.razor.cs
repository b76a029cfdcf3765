using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Spreadsheets;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class EditorPage
{
    private const string AssumptionsTab = "Assumptions";

    private readonly Refusal _refusal = new();
    private ScenarioDraft? _draft;
    private int _revision;
    private string _tab = "Zones";

    [Parameter]
    public string Id { get; set; } = "";

    protected override void OnParametersSet()
    {
        _draft = null;
        _refusal.Try(() =>
        {
            (var scenario, _revision) = Library.Get(Id);
            _draft = new ScenarioDraft(scenario, StateHasChanged);
        });
    }

    private static string[] Problems(ScenarioDraft draft, bool isWarning) =>
        [
            .. draft
                .Problems.Where(problem => problem.IsWarning == isWarning)
                .Select(problem =>
                    (
                        problem with
                        {
                            Place = ListPlace()
                                .Replace(problem.Place, place =>
                                    $"{place.Groups[1].Value.Replace("links", "roads")}, row {int.Parse(place.Groups[2].Value, CultureInfo.InvariantCulture) + 1}"
                                ),
                        }
                    ).ToString()
                ),
        ];

    private static IReadOnlyList<string> Shortfalls(ScenarioDraft draft) =>
        draft.Problems.All(problem => problem.IsWarning) ? ReachLimit.Shortfalls(draft.Scenario) : [];

    [GeneratedRegex(@"^(\w+)\[(\d+)\].*")]
    private static partial Regex ListPlace();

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
        if (draft.IsChanged)
            _revision = Library.Save(Id, draft.Scenario, _revision);
        draft.MarkSaved();
    }

    private void SaveCopy(ScenarioDraft draft)
    {
        var copy = Library.Add(draft.Scenario with { Name = $"Copy of {draft.Scenario.Name}" });
        draft.MarkSaved();
        Navigation.Edit(copy);
    }

    private Task<bool> RunLiveAsync(ScenarioDraft draft) =>
        _refusal.TryAsync(() =>
        {
            Save(draft);
            return Navigation.RunLiveAsync(Sessions, Library.Load(Id));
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
        if (
            _draft is { IsChanged: true }
            && !await JS.InvokeAsync<bool>("confirm", CancellationToken.None, "Leave without saving your changes?")
        )
            leaving.PreventNavigation();
    }
}
