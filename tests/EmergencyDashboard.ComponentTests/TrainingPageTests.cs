using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Pages.PolicyTraining;
using EmergencyDashboard.Services.PolicyTraining;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

/// <summary>This project is built without libtorch, so it also shows what works on a platform that has none.</summary>
public class TrainingPageTests : PageTest
{
    [Fact]
    public async Task Without_libtorch_networks_say_why_they_cannot_train_and_Q_learning_is_trained_and_run_live()
    {
        var page = Render<TrainingPage>();
        page.Shows(".empty-state", "No policy has been trained here yet");
        await page.SetAsync("Scenario", "dingri-six");
        await page.SetAsync("Episodes", "5");
        await page.PressAsync("Train");

        page.Shows("td.unserved", "networks cannot be trained here: this build has no libtorch");
        page.Shows(".headline", "Best on the validation worlds, of those ticked: Q-learning, with assessment (DR1)");
        Assert.Equal(4, page.FindAll(".chart-card").Count);

        await page.PressAsync("Watch it");
        var live = Render<LivePage>(parameters =>
            parameters.Add(mission => mission.Id, Services.GetRequiredService<NavigationManager>().Uri.Split('/')[^1])
        );
        live.Shows(".decision caption", "Q-value: people still to be rescued");
        Assert.StartsWith("saved q-learning", live.Field("Policy").GetAttribute("value"));
    }

    [Fact]
    public async Task Without_libtorch_a_tuned_rule_is_trained_and_shows_its_score_and_no_Q_value()
    {
        var page = Render<TrainingPage>();
        await page.SetAsync("Scenario", "dingri-six");
        await page.SetAsync("Episodes", "5");
        foreach (var method in new[] { "D3QN-PER", "DQN", "Q-learning", "Tuned rule" })
            await page.SetAsync(method, method == "Tuned rule");
        await page.PressAsync("Train");

        page.Shows(".headline", "Best on the validation worlds, of those ticked: Tuned rule");
        page.Shows(".headline", "(it began at ");
        page.Shows(".headline", " for most per hour and ");
        page.Shows("[aria-label=Trainings] .policy-line", "The most-per-hour rule");
        var stored = Assert.Single(Services.GetRequiredService<TrainingStore>().All());
        Assert.True(stored.Rate > stored.Myopic);
        Assert.Contains("Score on validation worlds", Assert.Single(page.FindAll(".chart-card")).TextContent);
    }

    [Fact]
    public async Task A_shipped_network_runs_without_libtorch_and_shows_its_options()
    {
        var (page, _) = await OpenAsync(Setup("dingri-six"));
        await page.SetAsync("Policy", "d3qn-per");
        await page.PressAsync("Step");
        page.Shows(".decision h2", "ST1's decision at 00:00");
        await page.PressAsync("Earlier decision");
        page.Shows(".decision h2", "AT1's decision at 00:00");
        page.Shows(".decision .chosen", "Taken: ");
    }

    [Fact]
    public async Task With_no_method_ticked_it_says_what_to_do()
    {
        var page = Render<TrainingPage>();
        await page.SetAsync("With (DR1)", false);
        await page.PressAsync("Train");
        page.Shows("[role=alert]", "tick at least one");
    }
}
