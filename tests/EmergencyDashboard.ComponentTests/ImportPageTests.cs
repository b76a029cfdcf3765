using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Services.Scenarios;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class ImportPageTests : PageTest
{
    private const string Villages = "name\tneed\tlat\tlon\nA\t10\t28\t84\nB\t20\t28.1\t84";

    private ScenarioLibrary Library => Services.GetRequiredService<ScenarioLibrary>();

    private static Task PasteAsync(IRenderedComponent<IComponent> page, string text, string box = "Pasted cells") =>
        page.InvokeAsync(() => page.Find($"textarea[aria-label='{box}']").ChangeAsync(new() { Value = text }));

    private IRenderedComponent<ImportPage> AddTo(string id)
    {
        Services.GetRequiredService<NavigationManager>().NavigateTo($"scenarios/import?into={id}");
        return Render<ImportPage>();
    }

    [Fact]
    public async Task Someone_with_no_files_is_led_to_a_blank_map()
    {
        await Render<ImportPage>().PressAsync("Draw your district on a blank map");

        Assert.EndsWith($"scenarios/{Library.All().Single().Id}", Services.GetRequiredService<NavigationManager>().Uri);
    }

    [Fact]
    public async Task A_second_import_gets_a_name_of_its_own()
    {
        foreach (var _ in Enumerable.Range(0, 2))
        {
            var page = Render<ImportPage>();
            await PasteAsync(page, Villages);
            await page.PressAsync("Save and edit");
        }

        Assert.Equal(2, Library.All().DistinctBy(entry => entry.Name).Count());
    }

    [Fact]
    public async Task A_second_paste_is_known_for_roads_and_a_wrong_guess_can_be_corrected()
    {
        var page = Render<ImportPage>();
        await PasteAsync(page, Villages);
        await PasteAsync(page, "from\tto\tminutes\nA\tB\t7\nA\tB\t9", "More pasted cells");
        page.Shows(".headline", "2 places, 2 roads");

        await page.SetAsync("Read as", "unused");

        page.Shows(".headline", "2 places, 1 road");
    }

    [Fact]
    public async Task A_file_that_is_removed_takes_its_answers_along_and_brings_them_back()
    {
        var page = Render<ImportPage>();
        await PasteAsync(page, Villages);
        await page.SetAsync("The need is counted in", "thousands");
        await page.PressAsync("Remove Pasted cells");
        page.Shows("[role=note]", "were taken back: People in need: thousands.");

        await page.PressAsync("Bring back what was removed");

        page.Shows(".headline", "30,000 people in need");
    }

    [Fact]
    public void A_file_of_the_same_name_replaces_another_only_if_it_is_of_its_kind()
    {
        var page = Render<ImportPage>();
        Upload(Villages, "1 road and 30 people");
        Upload("from,to,minutes\nA,B,7\nA,B,9", "2 roads and 30 people");
        Upload(Villages.Replace("20", "90"), "2 roads and 100 people");

        page.Shows("[role=note]", "The new export.csv has replaced the earlier one.");

        void Upload(string text, string headline)
        {
            page.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText(text, "export.csv"));
            page.Shows(".headline", headline);
        }
    }

    [Fact]
    public async Task A_share_that_was_given_for_a_table_does_not_change_a_scenario_that_comes_later()
    {
        var page = Render<ImportPage>();
        var scenario = ScenarioCatalog.BuiltIn("dingri-six").Scenario;
        scenario = scenario with
        {
            Zones = [.. scenario.Zones.Select(zone => zone with { NominalNeed = 10, Population = 500 })],
        };
        await PasteAsync(page, Villages.Replace("need", "population"));
        await page.SetAsync("Population in need (%)", "50");

        await PasteAsync(page, ScenarioWriter.Write(scenario));

        page.Shows(".headline", "6 places, 15 roads and 60 people in need");
        page.Shows("[role=note]", "50% of the population is in need");
    }

    [Fact]
    public async Task A_scenario_that_cannot_run_yet_is_kept_as_a_draft()
    {
        var page = Render<ImportPage>();
        await PasteAsync(
            page,
            ScenarioWriter.Write(ScenarioCatalog.BuiltIn("dingri-six").Scenario with { Teams = [] })
        );

        await page.PressAsync("Keep as a draft");

        Assert.Equal((true, 6), Library.All().Select(entry => (entry.IsDraft, entry.Zones)).Single());
    }

    [Fact]
    public async Task Adding_to_a_scenario_never_overwrites_what_another_tab_has_saved()
    {
        var scenario = ScenarioCatalog.BuiltIn("dingri-six").Scenario;
        var id = Library.Add(scenario);
        var page = AddTo(id);
        await PasteAsync(page, $"id\tneed\n{scenario.Zones[1].Id}\t77");
        Library.Save(id, scenario with { HorizonHours = 33 }, revision: 1);

        await page.PressAsync("Save and edit");
        page.Shows("[role=alert]", "changed in another tab, so nothing was saved");
        Assert.Equal(450, Library.Get(id).Scenario.Zones[1].NominalNeed);
        await page.PressAsync("Save and edit");

        var saved = Library.Get(id).Scenario;
        Assert.Equal((33, 77), (saved.HorizonHours, saved.Zones[1].NominalNeed));
    }

    [Fact]
    public async Task A_blank_scenario_takes_its_places_from_a_table_and_can_be_saved_as_a_copy()
    {
        var id = Library.Add(BlankScenario.Create("Mine") with { Fairness = 0.9 });
        var page = AddTo(id);
        await PasteAsync(page, Villages);
        page.Shows(".import-changes", "It gains 2 places.");

        await page.PressAsync("Save as a copy");

        var copy = Library.Load(Library.All().Single(entry => entry.Id != id).Id).Scenario;
        Assert.Equal(("Copy of Mine", 0.9, 2), (copy.Name, copy.Fairness, copy.PlaceCount));
        Assert.All(copy.Zones, zone => Assert.Equal(NeedSource.Counted, zone.NeedSource));
        Assert.Empty(Library.Get(id).Scenario.Zones);
    }

    [Fact]
    public void A_scenario_that_is_gone_says_so() => AddTo("gone").Shows("[role=alert]", "not in the library");
}
