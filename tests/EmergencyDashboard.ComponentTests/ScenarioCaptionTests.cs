using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.ComponentTests;

public class ScenarioCaptionTests
{
    [Theory]
    [InlineData("Made by generate --zones 60 --days 14, with a hub.", "Generated with a hub.")]
    [InlineData("Made by `generate --zones 100 --seed 1`, with trucks.", "Generated with trucks.")]
    [InlineData("Not real. Made by generate --seed 1 --days 1.5. It is steep.", "Not real. It is steep.")]
    [InlineData("Not real. Made by generate --starts-at 2015-04-25T11:56+05:45.", "Not real.")]
    [InlineData("Made by the district office -- in May.", "Made by the district office -- in May.")]
    public void A_caption_leaves_out_only_the_command(string description, string caption) =>
        Assert.Equal(caption, ScenarioCaption.Of(BlankScenario.Create("D") with { Description = description }));

    [Fact]
    public void No_built_in_scenario_shows_a_flag() =>
        Assert.All(ScenarioCatalog.BuiltIns, loaded =>
            Assert.DoesNotContain("--", ScenarioCaption.Of(loaded.Scenario))
        );
}
