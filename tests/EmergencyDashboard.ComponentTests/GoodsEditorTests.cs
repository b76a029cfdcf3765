using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Services.Scenarios;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class GoodsEditorTests : PageTest
{
    private static readonly Scenario District = Import.Synthetic.ReliefDistrict.Generate(4, 1) with
    {
        Backdrop = [],
        Disruptions = [new GroundAircraft(12) { AtHour = 5 }],
    };

    private ScenarioLibrary Library => Services.GetRequiredService<ScenarioLibrary>();

    private static Task TypeAsync(IRenderedComponent<IComponent> page, string label, string text) =>
        page.InvokeAsync(() => page.Find($"[aria-label='{label}']").InputAsync(new ChangeEventArgs { Value = text }));

    private static Task PickAsync(IRenderedComponent<IComponent> page, string label, string value) =>
        page.InvokeAsync(() =>
            page.Find($"select[aria-label='{label}']").ChangeAsync(new ChangeEventArgs { Value = value })
        );

    private IRenderedComponent<IComponent> Edit(string id) =>
        Render<EditorPage>(parameters => parameters.Add(editor => editor.Id, id));

    [Fact]
    public async Task What_is_typed_in_the_new_tables_is_saved_and_nothing_else_changes()
    {
        var id = Library.Add(District);
        var page = Edit(id);

        await page.PressAsync("Goods");
        await TypeAsync(page, "It lasts (hours) of good 1", "72");
        await page.PressAsync("Stock");
        await TypeAsync(page, "Kg of stock 2", "9,000");
        await page.PressAsync("Arrivals");
        await PickAsync(page, "Good of delivery 2", "food");
        await page.PressAsync("Teams");
        await TypeAsync(page, "Shift of team 1", "7:00-15:30");
        await page.PressAsync("Disruptions");
        await PickAsync(page, "What happens of disruption 1", "arrival changes");
        await TypeAsync(page, "Second amount of disruption 1", "500");
        await page.PressAsync("Save");

        var store = District.SupplyPoints[0];
        var expected = District with
        {
            Goods = [District.Goods[0] with { LastsHours = 72 }, District.Goods[1]],
            Teams = District.Teams.SetItem(0, District.Teams[0] with { Shift = new(new(7, 0, 0), new(15, 30, 0)) }),
            SupplyPoints = District.SupplyPoints.SetItem(
                0,
                store with
                {
                    Stock = [store.Stock[0], new("shelter", 9000)],
                    Arrivals = [store.Arrivals[0], store.Arrivals[1] with { Good = "food" }],
                }
            ),
            Disruptions = [new ChangeArrival(store.Id, "food", 24, 500) { AtHour = 5 }],
        };
        Assert.Equal(ScenarioWriter.Write(expected.WithNeedSources()), ScenarioWriter.Write(Library.Load(id).Scenario));
    }

    [Fact]
    public async Task A_page_of_stock_holds_whole_stores()
    {
        var more = Enumerable.Range(3, 10).Select(n => District.Goods[0] with { Id = $"g{n}", Name = $"Good {n}" });
        var stores = District.SupplyPoints.Add(District.SupplyPoints[0] with { Id = "Second" });
        var page = Edit(Library.Add(District with { Goods = District.Goods.AddRange(more), SupplyPoints = stores }));

        await page.PressAsync("Stock");

        page.Shows(".pages", "1–12 of");
    }

    [Fact]
    public void No_half_typed_cell_breaks_the_checks_the_map_the_tables_or_the_stored_draft()
    {
        string[] texts =
        [
            "",
            "0",
            "-1",
            "0.0000001",
            "999999999999",
            "x",
            "Asia/",
            "shelter",
            "9999-12-31T23:59+00:00",
            "06:00-",
        ];
        var cells = new EditorFields(District)
            .Lists.SelectMany(list => list.Row(0))
            .Concat(new SettingFields(District).All);
        foreach (var (cell, text) in cells.SelectMany(cell => texts.Select(text => (cell, text))))
        {
            var draft = new ScenarioDraft(District, () => { });

            draft.Type(cell, text);

            Assert.Equal(District.Zones.Length, SketchLayout.Of(draft.Scenario).Zones.Length);
            Assert.All(new EditorFields(draft.Scenario).Lists, list => Assert.NotEmpty(list.Row(0)));
            if (draft.Problems.All(problem => problem.IsWarning))
                Assert.DoesNotContain(ReachLimit.Shortfalls(draft.Scenario), line => line.Contains("NaN"));
            var stored = ScenarioWriter.Write(draft.Scenario);
            Assert.Equal(2, ScenarioFile.ParseDraft($"{cell.Place} = {text}", stored).Goods.Length);
        }
    }

    [Fact]
    public async Task A_fault_in_an_arrival_is_marked_in_its_cell_and_stops_the_save()
    {
        var page = Edit(Library.Add(District));

        await page.PressAsync("Arrivals");
        await TypeAsync(page, "Kg of delivery 1", "-5");
        await page.PressAsync("Save");

        page.Shows(".entry-error", "Must be greater than 0, but is -5.");
        page.Shows("[role=alert]", $"{District.SupplyPoints[0].Id}, Arrivals, Kg");
    }

    [Fact]
    public async Task A_column_is_as_wide_as_its_longest_value()
    {
        var page = Edit(
            Library.Add(District.WithZone(1, District.Zones[1] with { Name = "Upper Thangpalkot Bazaar" }))
        );

        await page.PressAsync("Places");

        Assert.Equal("--characters: 24", page.FindAll("table.edit th")[0].GetAttribute("style"));
    }

    [Fact]
    public async Task The_import_page_asks_for_the_share_and_leads_to_the_assumptions()
    {
        var page = Render<ImportPage>();
        await TypeAsync(page, "Pasted cells", "name\tpopulation\tlat\tlon\nA\t1000\t28\t84\nB\t1000\t28.1\t84");
        page.Shows("[role=alert]", "but no need");

        await page.SetAsync("Share in need (%)", "60");
        page.Shows(".headline", "1,200 people in need");
        await page.PressAsync($"Show what is assumed ({page.FindAll(".assumed li").Count})");

        JSInterop.VerifyFocusAsyncInvoke();
    }

    [Fact]
    public async Task The_import_page_starts_from_the_basket_and_lists_its_assumptions()
    {
        var page = Render<ImportPage>();
        await TypeAsync(
            page,
            "Pasted cells",
            "name\tpopulation\tmmi\tlat\tlon\nA\t1000\t8\t28\t84\nB\t1000\t8\t28.1\t84"
        );
        page.Shows("li", "555 g a person a day");
        page.Shows(".headline", "340 people in need");

        await page.SetAsync("Who is in need", "masonry");
        page.Shows("li", "vulnerability of 0.74");
        await page.SetAsync("Days", "5");
        page.Shows("li", "lasts 5 days");
        await page.SetAsync("Starts at (optional)", "tomorrow");
        page.Shows(".entry-error", "such as 2015-04-25 06:00");
        await page.SetAsync("Starts at (optional)", "2026-12-28");
        page.Shows("li", "from 00:00 on 28 December 2026");
        await page.SetAsync("Starts at (optional)", "2026-12-28 06:00");
        page.Shows("li", "from 06:00 on 28 December 2026");
        await page.SetAsync("What to plan", "");
        page.Shows("li", "the mission ends after 96 hours");
    }
}
