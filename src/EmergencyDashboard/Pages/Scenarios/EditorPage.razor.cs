using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Charts;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class EditorPage
{
    private const string AssumptionsTab = "Assumptions";

    private const string EarthquakeTab = "Earthquake";

    private readonly Refusal _refusal = new();
    private EditorSession? _session;
    private string _tab = "Zones";

    [Parameter]
    public string Id { get; set; } = "";

    protected override void OnParametersSet()
    {
        _session = null;
        _refusal.Try(() => _session = new EditorSession(Id, Library, Unsaved, StateHasChanged));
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
}
