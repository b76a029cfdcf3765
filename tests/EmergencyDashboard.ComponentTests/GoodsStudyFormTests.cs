using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Studies;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.StudyRuns;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class GoodsStudyFormTests : PageTest
{
    private async Task<IRenderedComponent<IComponent>> FormAsync(string question)
    {
        var library = Services.GetRequiredService<ScenarioLibrary>();
        var id = library.Add(ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario);
        var form = Render<StudiesPage>();
        await form.PressAsync(question);
        await form.SetAsync("Scenario", library.Load(id).Source);
        return form;
    }

    [Fact]
    public async Task Goods_turn_a_study_to_rate()
    {
        var form = await FormAsync("What does fairness cost?");

        await form.PressAsync("Start");

        var settings = Assert.Single(Services.GetRequiredService<StudyQueue>().Studies.Value).Settings;
        Assert.Equal(("equity", "rate", 20), (settings.Kind, settings.Policy, settings.Runs));
    }

    [Fact]
    public async Task A_learned_policy_can_be_chosen_and_is_described()
    {
        var form = await FormAsync("What does fairness cost?");

        await form.SetAsync("Policy", "d3qn-per");

        form.Shows(".policy-line", "A neural network");
        Assert.Empty(form.FindAll("option[disabled]"));
    }
}
