using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Missions;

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
        var (page, session) = await OpenAsync(Setup("dingri-field").AsComparison());
        Assert.Equal(
            ["With assessment (DR1)", "Without assessment (DR2)"],
            page.FindAll(".pair h2").Select(heading => heading.TextContent)
        );
        page.Shows(".verdict", "more people (+");
        await session.DisruptAsync(new CloseLink("QLT-CT", Announced: true));
        page.WaitForAssertion(() => Assert.Equal(2, page.FindAll("[data-link='QLT-CT'].closed").Count));
        page.Shows(".verdict", "with your disruptions");
    }

    [Fact]
    public async Task The_verdicts_name_the_side_that_rescued_more()
    {
        var setup = MissionSetup.Of(Exact);
        var (page, session) = await OpenAsync(
            setup with
            {
                Sides = [setup.Sides[0] with { SupplyTeams = 0 }, setup.Sides[0]],
            }
        );
        await FinishAsync(session);
        page.Shows(".verdict", "1 supply team rescued 100 more people in this world: 100 against 0.");
        page.Shows(
            ".verdict",
            "1 supply team rescued 100.0 more people on average over 200 worlds, 95% interval 100.0 to 100.0."
        );
        page.Shows("tfoot", "-100");
    }

    [Fact]
    public void An_interval_that_spans_zero_is_called_no_clear_difference() =>
        Assert.StartsWith(
            "Over 3 worlds there is no clear difference: +0.3 people",
            MissionTexts.Paired(PairedComparison.Of([1, 5, 2], [2, 3, 2]), "A", "B")
        );
}
