namespace EmergencyDashboard.BrowserTests;

public class TrainingJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_training_outlives_its_tab_can_be_stopped_and_then_runs_live()
    {
        var first = await Dashboard.OpenAsync("/training");
        await first.Field("DQN").UncheckAsync();
        await first.Field("Episodes").FillAsync("3000");
        await first.Field("Q-learning").UncheckAsync();
        await first.Button("Train").ClickAsync();
        await Expect(first.Locator(".progress")).ToBeVisibleAsync();
        await first.CloseAsync();

        var page = await Dashboard.OpenAsync("/training");
        await Expect(page.Locator(".headline")).ToContainTextAsync("Best so far");
        await Expect(page.Field("Q-value of the first decision, and the real return").Locator(".legendtext"))
            .ToHaveTextAsync([
                "D3QN-PER, with assessment (DR1): Q-value",
                "D3QN-PER, with assessment (DR1): real return",
            ]);
        await Expect(page.Field("The policy at work").Locator(".map .team").First).ToBeAttachedAsync();
        await page.CheckAccessibilityAsync();
        await page.Button("Stop and keep the best").ClickAsync();
        await page.Button("Watch it").ClickAsync();
        await Expect(page.Locator(".decision")).ToContainTextAsync("Q-value: people still to be rescued");
    }
}
