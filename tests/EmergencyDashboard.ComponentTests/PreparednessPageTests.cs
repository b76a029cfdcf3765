using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Studies;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Preparedness;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class PreparednessPageTests : PageTest
{
    private const string Quakes = "[aria-label='The earthquakes that you fear'] li[aria-label^=Earthquake]";

    private NavigationManager Navigation => Services.GetRequiredService<NavigationManager>();
    private ScenarioLibrary Library => Services.GetRequiredService<ScenarioLibrary>();
    private StudyView Study => Assert.Single(Services.GetRequiredService<StudyQueue>().Studies.Value);

    [Fact]
    public async Task The_address_chooses_the_question_and_a_scenario_without_goods_says_what_to_do()
    {
        var form = Open();
        Assert.Equal("valley-relief", form.Field("Scenario").GetAttribute("value"));
        form.Shows("[role=status]", "First give the cost");

        await form.SetAsync("Scenario", "dingri");
        form.Shows("[role=note]", "This question needs goods");
        Assert.DoesNotContain(form.FindAll("button"), button => button.TextContent.Trim() == "Start");
        await form.PressAsync("try the example valley");
        form.Shows(".sentence", "of those in need by day");

        Navigation.NavigateTo("studies");
        form.WaitForElement(".questions");
        Navigation.NavigateTo("studies?kind=equity");
        form.Shows(".questions [aria-pressed=true]", "What does fairness cost?");
    }

    [Fact]
    public async Task The_study_gets_what_was_typed_even_after_a_reload()
    {
        var form = await SmallAsync();
        await form.SetAsync("Share (%)", "80");
        await form.SetAsync("Day", "3");
        await form.SetAsync("One truck", "51000");
        await form.PressAsync("Fill in example costs");
        await ClickMapAsync(form, 28.15, 84.2);
        await form.SetAsync("Magnitude", "7.5");

        var kept = JSInterop.Invocations["sessionStorage.setItem"][^1].Arguments;
        JSInterop.Setup<string>("sessionStorage.getItem", kept[0]).SetResult((string)kept[1]);
        var reloaded = Open();
        Assert.DoesNotContain("example", reloaded.Field("One truck").Closest(".cost").TextContent);
        Assert.Contains("example", reloaded.Field("A tonne of food").Closest(".cost").TextContent);
        await reloaded.PressAsync("Start");

        var (question, costs) = (Study.Settings.Preparedness, Study.Settings.Costs);
        Assert.Equal((0.8, 3), (question.Target, question.ByDay));
        Assert.Equal(
            [new Quake(28.1, 84.1, 7, 10), new Quake(28.15, 84.2, 7.5, 10)],
            question.Earthquakes.Select(feared => feared.Quake)
        );
        Assert.Equal((51_000, 900), (costs["truck"], costs["stock-food"]));
    }

    [Fact]
    public void Every_example_cost_is_of_an_option_of_the_example_valley() =>
        Assert.Empty(
            ExampleCosts.ByOption.Keys.Except(
                PurchaseOptions.For(ScenarioCatalog.BuiltIn("valley-relief").Scenario).Select(option => option.Name)
            )
        );

    [Fact]
    public async Task A_double_click_adds_one_earthquake_and_a_removed_one_can_be_put_back()
    {
        var form = await SmallAsync();
        await ClickMapAsync(form, 28.15, 84.2);
        await ClickMapAsync(form, 28.15, 84.2);
        Assert.Equal(2, form.FindAll(Quakes).Count);

        await form.PressAsync("Remove earthquake 1");
        Assert.Equal("28.15", form.Field("Latitude").GetAttribute("value"));
        await form.PressAsync("Put it back");

        Assert.Equal(2, form.FindAll(Quakes).Count);
        Assert.Equal("28.1", form.Field("Latitude").GetAttribute("value"));
    }

    [Fact]
    public async Task An_earthquake_too_weak_to_matter_is_refused_with_the_reason()
    {
        var form = await SmallAsync();
        await form.PressAsync("Fill in example costs");
        await form.SetAsync("Magnitude", "4");
        await form.SetAsync("Depth (km)", "300");

        await form.PressAsync("Start");

        form.Shows("[role=alert]", "it puts nobody in need");
        Assert.Empty(Services.GetRequiredService<StudyQueue>().Studies.Value);
    }

    [Fact]
    public async Task Shaking_comes_from_a_file_and_another_kind_of_file_is_refused()
    {
        const string Contour = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"value": 7, "units": "mmi"},
             "geometry": {"type": "LineString",
                          "coordinates": [[84.2, 28], [84.3, 28], [84.3, 28.1], [84.2, 28.1], [84.2, 28]]}}]}
            """;
        var form = await SmallAsync();

        Upload("notes.txt", "Not shaking.");
        form.Shows("[role=alert]", "notes.txt: this is not a ShakeMap");
        Upload("east.json", Contour);

        form.Shows(Quakes, "east.json");
        form.Shows("[role=status]", "2,000 people in need");

        void Upload(string name, string text) =>
            form.FindComponent<FearedEarthquakes>()
                .FindComponent<InputFile>()
                .UploadFiles(InputFileContent.CreateFromText(text, name));
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task The_recommendation_is_saved_once_and_opens_beside_today()
    {
        var form = await SmallAsync();
        await form.SetAsync("A tonne of food", "900");
        await form.SetAsync("Worlds", "4");
        await form.PressAsync("Start");

        // The second visit saves the same again.
        var page = Visit();
        foreach (var visit in new[] { Visit(), page })
        {
            visit.Shows("[role=note]", "1 made-up example cost");
            await visit.PressAsync("Save to the library");
            visit.Shows("[role=status]", "It is in the library");
        }

        Assert.Equal(2, Library.All().Count);
        await page.PressAsync("Compare with today");
        var live = await Services.GetRequiredService<LiveMissionStore>().GetAsync(Navigation.Uri.Split('/')[^1]);
        await live.FinishAsync();
        var delivered = live.Frames.Value.Sides.Select(side => side.Figures.DeliveredKg).ToArray();
        Assert.InRange(delivered[0], 1, 5_000.01);
        Assert.InRange(delivered[1], 15_000, 30_000);

        IRenderedComponent<IComponent> Visit() => Render<StudyPage>(given => given.Add(study => study.Id, Study.Id));
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_finished_study_lists_its_prices_and_opens_the_form_with_them()
    {
        var form = await SmallAsync();
        await form.SetAsync("Share (%)", "57");
        await form.SetAsync("A tonne of food", "750");
        await form.SetAsync("Magnitude", "7.3");
        await form.SetAsync("Worlds", "2");
        await form.PressAsync("Start");
        IRenderedComponent<IComponent> page = Render<StudyPage>(given => given.Add(study => study.Id, Study.Id));
        page.Shows("[aria-label='The recommended scenario']", "Change the prices");
        page.Shows("td", "750");

        var keptBefore = JSInterop.Invocations["sessionStorage.setItem"].Count;
        await page.PressAsync("Change the prices or the target");

        Assert.EndsWith("studies?kind=preparedness", Navigation.Uri);
        var kept = JSInterop.Invocations["sessionStorage.setItem"][keptBefore].Arguments;
        JSInterop.Setup<string>("sessionStorage.getItem", kept[0]).SetResult((string)kept[1]);
        var again = Open();
        Assert.StartsWith("library/", again.Field("Scenario").GetAttribute("value"));
        Assert.Equal("57", again.Field("Share (%)").GetAttribute("value"));
        Assert.Equal("750", again.Field("A tonne of food").GetAttribute("value"));
        Assert.Equal("7.3", again.Field("Magnitude").GetAttribute("value"));
    }

    [Fact]
    public async Task Each_map_of_the_comparison_shows_its_own_stores_and_the_sides_cannot_be_changed()
    {
        var (page, _) = await OpenAsync(
            MissionSetup.TodayAgainstPrepared(
                ScenarioFile.Parse("s.json", GoodsFiles.TwoVillages).Scenario,
                ScenarioFile.Parse("s.json", GoodsFiles.TwoVillagesPrepared).Scenario,
                PolicyCatalog.BuiltIn("rate"),
                "Worth it?",
                "studies/1"
            )
        );

        Assert.Equal(["main"], Stores("Today"));
        Assert.Equal(["main", "upper"], Stores("Prepared"));
        Assert.Empty(page.FindAll(".side-settings, .picker.scenario"));
        page.Shows("[aria-label='Many worlds']", "“Prepared” does");

        IEnumerable<string> Stores(string side) =>
            page.FindAll($"section[aria-label={side}] [data-store]").Select(store => store.GetAttribute("data-store"));
    }

    private static Task ClickMapAsync(IRenderedComponent<IComponent> form, double lat, double lon) =>
        form.InvokeAsync(() =>
        {
            var at = form.FindComponent<MapCanvas>().Instance.Geometry.Map.Grid.InUnits(new GeoPoint(lon, lat));
            var click = new MapGestureEventArgs
            {
                Lat = lat,
                Lon = lon,
                X = at.X,
                Y = at.Y,
                Reach = 10,
            };
            return form.Find("map-canvas").TriggerEventAsync("onmapgesture", click);
        });

    private IRenderedComponent<IComponent> Open()
    {
        Navigation.NavigateTo("studies?kind=preparedness");
        return Render<StudiesPage>();
    }

    private async Task<IRenderedComponent<IComponent>> SmallAsync()
    {
        var id = Library.Add(ScenarioFile.Parse("shaken.json", GoodsFiles.Shaken).Scenario);
        var form = Open();
        await form.SetAsync("Scenario", Library.Load(id).Source);
        return form;
    }
}
