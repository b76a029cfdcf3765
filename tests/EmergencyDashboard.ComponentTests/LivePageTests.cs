using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Missions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class LivePageTests : PageTest
{
    private const string Island = """
        {"formatVersion": 1, "name": "Island", "links": [],
         "zones": [{"id": "A", "nominalNeed": 100}, {"id": "B", "name": "<img src=x>", "nominalNeed": 50}],
         "teams": [{"id": "ST1", "kind": "supply", "start": "A", "minutesPerPerson": 1}]}
        """;

    [Fact]
    public void The_home_page_starts_a_mission_at_its_own_address()
    {
        var page = Render<LivePage>();
        page.WaitForAssertion(() =>
            Assert.Matches("/live/[0-9a-f]{20}$", Services.GetRequiredService<NavigationManager>().Uri)
        );
    }

    [Fact]
    public void An_unknown_mission_says_what_to_do() =>
        Render<LivePage>(parameters => parameters.Add(live => live.Id, "gone"))
            .Shows(".empty-state", "Start a mission");

    [Fact]
    public async Task The_map_has_every_zone_link_and_team_and_a_step_fills_the_log()
    {
        var (page, _) = await OpenAsync(Setup("dingri"));
        Assert.Equal(
            (12, 66, 8),
            (page.FindAll("[data-zone]").Count, page.FindAll("[data-link]").Count, page.FindAll("[data-team]").Count)
        );
        page.Shows(".headline", "6,499 people are forecast to need help");
        await page.PressAsync("Step");
        page.Shows(".event-log li", "AT1 starts to assess Quluo Township.");
    }

    [Fact]
    public async Task A_hidden_closure_shows_only_in_the_ground_truth()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));
        await page.ClickAsync("[data-link='MT-LT']");
        await page.InvokeAsync(() => page.Field("Hidden: a team has to find it").ClickAsync(new()));
        await page.PressAsync("Apply now");
        page.Shows(".event-log li", "AT1");

        Assert.Equal(new CloseLink("MT-LT", Announced: false), Assert.Single(live.Setup.Added));
        Assert.DoesNotContain("closed", page.Find("[data-link='MT-LT']").ClassList);
        Assert.DoesNotContain("closes", page.Find(".event-log").TextContent);
        await page.PressAsync("Ground truth");
        Assert.Contains("unseen", page.Find("[data-link='MT-LT']").ClassList);
        page.Shows(".event-log li", "Mangpu Township–Lazi Town closes. Headquarters does not know.");
    }

    [Fact]
    public async Task A_click_on_a_closed_link_offers_to_reopen_it()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));
        await live.DisruptAsync(new CloseLink("MT-LT", Announced: true));
        page.WaitForElement("[data-link='MT-LT'].closed");
        await page.ClickAsync("[data-link='MT-LT']");
        await page.PressAsync("Apply now");
        page.Shows(".event-log li", "Mangpu Township–Lazi Town reopens. Headquarters is told.");
    }

    [Theory]
    [InlineData("Surge in need", "Need at Changsuo Township rises by 300 people.")]
    [InlineData("Aftershock", "An aftershock at Changsuo Township breaks")]
    [InlineData("Lose team", "AT1 is out of action.")]
    [InlineData("Add team", "ST5 joins at Changsuo Township as a supply team.")]
    [InlineData("Change stock", "Supply point dingri-store receives 1,000 kg")]
    public async Task Each_disruption_can_be_sent_from_the_keyboard(string kind, string sentence)
    {
        var (page, _) = await OpenAsync(Setup("dingri-field"));
        await page.PressAsync("Ground truth");
        await page.InvokeAsync(() =>
            page.Find("[data-zone='CT']").KeyDownAsync(new KeyboardEventArgs { Key = "Enter" })
        );
        await page.PressAsync(kind);
        await page.PressAsync("Apply now");
        page.Shows(".event-log li", sentence);
    }

    [Fact]
    public async Task A_refused_disruption_keeps_the_form_open_with_the_cause()
    {
        var (page, _) = await OpenAsync(Setup("dingri-six"));
        await page.ClickAsync("[data-zone='CT']");
        await page.SetAsync("More people in need", "-5");
        await page.PressAsync("Apply now");
        page.Shows(".disruption [role=alert]", "More people in need: must be greater than 0, but is -5.");
    }

    [Fact]
    public async Task The_settings_restart_the_mission_with_other_teams()
    {
        var (page, live) = await OpenAsync(Setup("dingri-field"));
        await page.SetAsync("Supply teams", "6");
        await page.SetAsync("Assessment", false);
        await page.SetAsync("Policy", "myopic");
        page.WaitForAssertion(() =>
            Assert.Equal(
                ["ST1", "ST2", "ST3", "ST4", "ST5", "ST6"],
                page.FindAll("[data-team]").Select(team => team.GetAttribute("data-team"))
            )
        );
        Assert.Equal("myopic", live.Setup.Sides[0].Policy.Name);
    }

    [Fact]
    public async Task An_opened_scenario_shows_its_unreachable_zone_with_the_reason_and_its_names_as_text()
    {
        var (page, _) = await OpenAsync(Setup("dingri-six"));
        page.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText(Island, "island.json"));
        page.Shows("td.unserved", "It is unreachable: no road connects it to a supply team.");
        page.Shows("[data-zone='B'] .name", "<img src=x>");
        page.Shows(".map-scale", "Laid out from travel times");
        Assert.Empty(page.FindAll("img"));
    }

    [Fact]
    public async Task A_bad_scenario_file_lists_its_problems_and_changes_nothing()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));
        page.FindComponent<InputFile>()
            .UploadFiles(
                InputFileContent.CreateFromText(Island.Replace("100", "-1").Replace("links", "lnks"), "island.json")
            );
        page.Shows("[role=alert] li", "island.json: line 2, zones[0].nominalNeed: must not be negative");
        page.Shows("[role=alert] li", "unknown field \"lnks\"");
        Assert.Equal("dingri-six", live.Setup.Loaded.Source);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_helicopter_with_no_stock_is_warned_of_and_offered_some(bool takesTheOffer)
    {
        var (page, live) = await OpenAsync(Setup("mountain-valley"));
        var road = live.Frames.Value.Map.Links.First(link => link.Name == "Hemmo valley road near Peldun");
        await live.DisruptAsync(new CloseLink(road.Id, Announced: true));

        await page.PressAsync("Disrupt");
        await page.PressAsync("Add team");
        await page.SetAsync("Kind of team", "helicopter");
        page.Shows(".caveat", "No stock is free");
        if (!takesTheOffer)
            await page.SetAsync("Stock that comes with it (kg)", "0");
        await page.PressAsync("Apply now");
        await live.FinishAsync();

        var side = live.Frames.Value.Sides[0];
        Assert.Equal(takesTheOffer, side.Visits.Any(visit => visit is { Team: "HE2", Kg: > 0 }));
        if (!takesTheOffer)
            Assert.StartsWith("It has nothing to carry", side.Events.Last(entry => entry.Team == "HE2").Cause);
    }
}
