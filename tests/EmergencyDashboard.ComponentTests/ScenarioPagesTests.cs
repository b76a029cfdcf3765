using System.Text.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Services.Scenarios;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class ScenarioPagesTests : PageTest
{
    private ScenarioLibrary Library => Services.GetRequiredService<ScenarioLibrary>();

    private static Task TypeAsync(IRenderedComponent<IComponent> page, string label, string text) =>
        page.InvokeAsync(() => page.Find($"[aria-label='{label}']").InputAsync(new ChangeEventArgs { Value = text }));

    private IRenderedComponent<IComponent> Edit(string id) =>
        Render<EditorPage>(parameters => parameters.Add(editor => editor.Id, id));

    [Fact]
    public async Task Unsaved_changes_come_back_and_can_be_saved_or_discarded()
    {
        var id = Library.Add(ScenarioCatalog.BuiltIn("dingri-six").Scenario);
        await TypeAsync(Edit(id), "Scenario name", "Kept");

        var reopened = Edit(id);
        reopened.Shows("[role=status]", "Your unsaved changes are back");
        await reopened.PressAsync("Save");
        Assert.Equal("Kept", Library.Get(id).Scenario.Name);

        await TypeAsync(reopened, "Scenario name", "Dropped");
        await Edit(id).PressAsync("Discard them");
        Assert.Equal("Kept", Edit(id).Find("[aria-label='Scenario name']").GetAttribute("value"));
    }

    [Fact]
    public async Task Typing_is_checked_at_once_and_undone_as_one_step()
    {
        var page = Edit(Library.Add(ScenarioCatalog.BuiltIn("dingri-six").Scenario));
        await page.PressAsync("Places");
        await TypeAsync(page, "People in need of place 2", "4x");
        page.Shows(".entry-error", "Must be a number");
        await TypeAsync(page, "People in need of place 2", "-4");
        await TypeAsync(page, "People in need of place 2", "-45");
        page.Shows(".entry-error", "Must not be negative, but is -45.");
        await page.PressAsync("Undo");
        Assert.Equal("450", page.Find("[aria-label='People in need of place 2']").GetAttribute("value"));
        await page.PressAsync("Redo");
        Assert.Equal("-45", page.Find("[aria-label='People in need of place 2']").GetAttribute("value"));
        await page.PressAsync("Undo");
    }

    [Fact]
    public async Task Links_and_teams_follow_a_zone_to_its_new_id()
    {
        var id = Library.Add(ScenarioCatalog.BuiltIn("dingri-six").Scenario);
        var page = Edit(id);
        await page.PressAsync("Places");
        await page.SetAsync("All columns", true);
        await TypeAsync(page, "Id of place 1", "HOME");
        await page.InvokeAsync(() => page.Find("[aria-label='Id of place 1']").BlurAsync(new()));
        await page.PressAsync("Save");
        var scenario = Library.Load(id).Scenario;
        Assert.Equal(("HOME", "HOME"), (scenario.Teams[0].Start, scenario.Links[0].From));
    }

    [Fact]
    public async Task A_built_in_scenario_is_edited_as_a_copy_and_a_delete_can_be_undone()
    {
        var page = Render<LibraryPage>();
        await page.PressAsync("Edit a copy");
        await page.PressAsync("Delete");
        page.Shows("th", "(deleted)");
        await page.PressAsync("Undo delete");
        Assert.Equal(
            ("Copy of Dingri 2025: field conditions", false),
            Library.All().Select(entry => (entry.Name, entry.IsDeleted)).Single()
        );
    }

    [Fact]
    public async Task Pasted_zones_with_no_roads_are_kept_as_a_draft()
    {
        var page = Render<ImportPage>();
        await TypeAsync(page, "Pasted cells", "Village\tAffected\nA\t10\nB\t20");
        page.Shows(".headline", "There are no roads");
        await page.PressAsync("Keep as a draft");
        Assert.Equal((true, 2), Library.All().Select(entry => (entry.IsDraft, entry.Zones)).Single());
    }

    [Fact]
    public async Task A_missions_results_export_as_GeoJSON_with_longitude_first()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));
        await FinishAsync(live);
        page.Shows(".headline", "The mission is over");
        await page.PressAsync("GEOJSON");
        var features = JsonDocument
            .Parse((byte[])JSInterop.VerifyInvoke("dashboard.download").Arguments[1])
            .RootElement.GetProperty("features");
        Assert.Equal(
            (6 + 15, "[87.356,28.592]"),
            (features.GetArrayLength(), features[0].GetProperty("geometry").GetProperty("coordinates").GetRawText())
        );
        Assert.InRange(features[0].GetProperty("properties").GetProperty("rescued").GetDouble(), 300, 0.8 * 410);
    }
}
