using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.ComponentTests;

public class ComparePageTests : PageTest
{
    // The forecast is exact, and everyone who is reached survives.
    private static readonly LoadedScenario Exact = ScenarioFile.Parse(
        "exact.json",
        """
        {"formatVersion": 1, "name": "Exact", "links": [], "zones": [{"id": "A", "nominalNeed": 100}], "survival": {"alpha": 1, "b": 0},
         "teams": [{"id": "ST1", "kind": "supply", "start": "A", "minutesPerPerson": 1}]}
        """
    );

    [Fact]
    public async Task It_sets_DR1_against_DR2_and_a_disruption_hits_both_maps()
    {
        var (page, live) = await OpenAsync(Setup("dingri-field").AsComparison());
        Assert.Equal(
            ["With assessment (DR1)", "Without assessment (DR2)"],
            page.FindAll(".pair h2").Select(heading => heading.TextContent)
        );
        page.Shows(".verdict", "more people (+");
        await live.DisruptAsync(new CloseLink("QLT-CT", Announced: true));
        page.WaitForAssertion(() => Assert.Equal(2, page.FindAll("[data-link='QLT-CT'].closed").Count));
        page.Shows(".verdict", "with your disruptions");
    }

    [Fact]
    public async Task The_verdicts_name_the_side_that_rescued_more()
    {
        var setup = MissionSetup.Of(Exact);
        var (page, live) = await OpenAsync(
            setup with
            {
                Sides = [setup.Sides[0] with { SupplyTeams = 0 }, setup.Sides[0]],
            }
        );
        await FinishAsync(live);
        page.Shows(".verdict", "1 supply team rescued 100 more people in this world: 100 against 0.");
        page.Shows(
            ".verdict",
            "1 supply team rescued 100.0 more people on average over 200 worlds, 95% interval 100.0 to 100.0."
        );
        page.Shows("tfoot", "-100");
    }

    [Fact]
    public async Task A_figure_from_the_paper_rules_says_that_teams_are_blind_and_leads_to_the_operational_one()
    {
        var (page, live) = await OpenAsync(Setup("dingri-field").AsComparison());
        page.Shows(".caveat", "keep supply teams blind");

        await page.PressAsync("Get the operational figure");

        page.WaitForAssertion(() => Assert.Empty(page.FindAll(".caveat")));
        Assert.Equal(RuleSet.Operational, live.Setup.Loaded.Scenario.Rules);
    }

    [Fact]
    public async Task Relief_is_compared_by_people_reached_and_their_wait()
    {
        var relief = Exact.Scenario with { Rules = RuleSet.Operational, Aim = Aim.Relief, MaxJobHours = 0.5 };
        relief = relief with { Zones = [new Zone("A", 120)] };
        var setup = MissionSetup.Of(new LoadedScenario("relief", relief, []));
        var (page, live) = await OpenAsync(
            setup with
            {
                Sides = [setup.Sides[0], setup.Sides[0] with { SupplyTeams = 2 }],
            }
        );

        await FinishAsync(live);

        page.Shows(".verdict", "both reached 120 people. The mean wait was 1 h against 30 min.");
        page.Shows(".verdict", "2 supply teams was 30 min sooner");
        Assert.DoesNotMatch("(?i)rescu|surviv", page.Markup);
    }

    // The means print as 2.7 and 2.3.
    [Fact]
    public void An_interval_that_spans_zero_is_called_no_clear_difference() =>
        Assert.StartsWith(
            "Over 3 worlds there is no clear difference: +0.4 people",
            PairedTexts.Count(Terms.Of(Aim.Rescue), PairedComparison.Of([1, 5, 2], [2, 3, 2]), "A", "B")
        );

    [Theory]
    [InlineData(215.4, 216.4, "215", "216", "-1")]
    [InlineData(214.5, 216.4, "215", "216", "-1")]
    [InlineData(100.4, 402.5, "100", "403", "-303")]
    [InlineData(402.5, 101.4, "403", "101", "+302")]
    public void A_difference_is_that_of_the_figures_beside_it(
        double a,
        double b,
        string first,
        string second,
        string lead
    )
    {
        var player = MissionPlayer.Open(MissionSetup.Of(Exact).AsComparison());
        player.Finish();
        var frame = new FrameBuilder(player, 1).Build(new Pace(false, 30, null));
        frame = frame with { Sides = [.. frame.Sides.Zip([a, b], Rescuing)] };

        var table = Render<DifferenceTable>(parameters => parameters.Add(each => each.Frame, frame));

        Assert.All(table.FindAll("tbody tr, tfoot tr"), row =>
            Assert.Equal([first, second, lead], new[] { 4, 7, 8 }.Select(cell => row.Children[cell].TextContent.Trim()))
        );
        Assert.Contains($"rescued {lead[1..]} more", MissionTexts.Verdict(frame));
        Assert.Contains("“Response A” minus “Response B”", table.Markup);

        static SideFrame Rescuing(SideFrame side, double people) =>
            side with
            {
                Figures = side.Figures with { Rescued = people },
                Zones = [side.Zones[0] with { Rescued = people }],
            };
    }
}
