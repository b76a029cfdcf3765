using System.Text;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.BrowserTests;

public class ClassJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private static async Task SendAsync(IPage trainee, string team)
    {
        await trainee.Button($"Send {team}").ClickAsync();
        await Expect(trainee.Locator(".event-log"))
            .ToContainTextAsync(new Regex($"{team} (sets off|starts) to supply"));
    }

    private async Task<IPage> JoinAsync(string link, string name, int width, int height)
    {
        var page = await Dashboard.OpenAsync(link, asOwner: false, width, height);
        await page.Field("Your name").FillAsync(name);
        await page.Button("Join").ClickAsync();
        await Expect(page.Field("Your orders")).ToContainTextAsync("a long road will fail");
        await page.GetByText("Assessment teams", new() { Exact = true }).ClickAsync();
        await page.Button("Start").ClickAsync();
        return page;
    }

    [Fact]
    public async Task A_trainer_two_trainees_and_a_watcher_go_from_briefing_to_debrief()
    {
        var trainer = await Dashboard.OpenAsync("/exercises");
        await trainer.Button("Start a class").ClickAsync();
        await Expect(trainer.GetByAltText("QR code: Link for trainees")).ToBeVisibleAsync();
        var (joinLink, watchLink) = (await LinkAsync("Link for trainees"), await LinkAsync("Watch-only link"));
        var (laptop, tablet) = (
            await JoinAsync(joinLink, "Red <b>", 1366, 768),
            await JoinAsync(joinLink, "Blue", 820, 1100)
        );
        var watcher = await Dashboard.OpenAsync(watchLink, asOwner: false);

        // A poor order, picked on the map: the farthest zone, with half of what it needs.
        await Expect(laptop.Field("Your orders")).ToContainTextAsync("Where does ST1 go?");
        await laptop.Locator("[data-zone=QDT] .halo").ClickAsync(new() { Force = true });
        await Expect(laptop.Field("Zone")).ToHaveValueAsync("QDT");
        await laptop.GetByRole(AriaRole.Button, new() { Name = "50% of need" }).ClickAsync();
        await SendAsync(laptop, "ST1");
        await laptop.ReloadAsync();
        await Expect(laptop.Field("Your orders")).ToContainTextAsync("Where does ST2 go?");
        await Expect(laptop.Locator(".event-log"))
            .ToContainTextAsync("ST1 sets off to supply Qudang Township with 274 kg");

        await tablet.Button("Hint").ClickAsync();
        await Expect(tablet.Locator(".advice")).ToContainTextAsync("search would send ST1");
        await SendAsync(tablet, "ST1");
        await Expect(trainer.Field("Table of trainees").Locator("tbody tr"))
            .ToContainTextAsync([new Regex(@"Red <b>\s*Deciding for ST2"), new Regex(@"Blue\s*Deciding for ST2")]);
        await Expect(watcher.Field("Table of trainees")).ToContainTextAsync("Deciding for ST2");
        foreach (var page in new[] { trainer, tablet, watcher })
            await page.CheckAccessibilityAsync();

        await trainer.Button("Send a disruption to all").ClickAsync();
        await trainer.Button("Surge in need").ClickAsync();
        await trainer.Button("Send to all").ClickAsync();
        foreach (var trainee in new[] { laptop, tablet })
        {
            await trainee.GetByText("Supply teams", new() { Exact = true }).ClickAsync();
            await Expect(trainee.Locator(".event-log")).ToContainTextAsync("rises by 300 people");
            await Expect(trainee.Locator(".event-log")).ToContainTextAsync("has handed out");
        }

        foreach (var guest in new[] { laptop, tablet, watcher })
        {
            var markup = await guest.Locator("main").InnerHTMLAsync();
            Assert.All(["Ground truth", "Actual need", " rescued.", "seed", "does not know", "Ask the class"], secret =>
                Assert.DoesNotContain(secret, markup)
            );
        }

        // The tab goes to the owner's page without asking the server for it.
        await tablet.EvaluateAsync("Blazor.navigateTo('/exercises')");
        await Expect(tablet.Locator("main")).ToContainTextAsync("This page is the owner's");
        await tablet.GoBackAsync();

        await trainer.Button("End and debrief").ClickAsync();
        await trainer.Button("End it").ClickAsync();
        await Expect(laptop.Field("Result"))
            .ToContainTextAsync(new Regex("Red <b> rescued [0-9,]+ of .* hindsight achieves: .* myopic and .* search"));
        await Expect(laptop.Field("Costly decisions")).ToContainTextAsync("ST1's order: Qudang Township, 274 kg (50%)");
        await laptop.Button("Go to that moment").ClickAsync();
        await Expect(laptop.Locator(".clock")).ToContainTextAsync("00:00");
        await Expect(tablet.Field("Result")).ToContainTextAsync("Blue rescued");
        await Expect(watcher.Field("Table: The class").Locator("tbody tr")).ToHaveCountAsync(2);
        await Expect(watcher.Locator("main")).ToContainTextAsync("Ask the class");
        foreach (var page in new[] { trainer, laptop })
            await page.CheckAccessibilityAsync();

        var exported = Encoding.UTF8.GetString(await trainer.DownloadAsync("Download as a page"));
        var reader = await Dashboard.OpenAsync("about:blank", asOwner: false);
        await reader.SetContentAsync(exported);
        await Expect(reader.Locator("h2"))
            .ToHaveTextAsync(["Red <b>", "Blue", "The class", "The trainer's notes", "How decisions are judged"]);
        await Expect(reader.Locator(".js-plotly-plot")).ToHaveCountAsync(2);

        async Task<string> LinkAsync(string label) =>
            new Uri(await trainer.Field($"Address: {label}").InputValueAsync()).AbsolutePath;
    }

    [Fact]
    public async Task A_lesson_is_presented_from_the_keyboard_rewound_and_forked()
    {
        var page = await Dashboard.OpenAsync("/exercises");
        await page.Button("Present").ClickAsync();
        await Expect(page.Locator("p.caption")).ToContainTextAsync("a long road will fail");
        await page.Keyboard.PressAsync("f");
        await page.WaitForFunctionAsync("document.fullscreenElement");
        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator("p.caption")).ToContainTextAsync("AT3 reports");
        await Expect(page.Button("Go on (Space)")).ToBeVisibleAsync();
        while (!(await page.Locator("p.caption").InnerTextAsync()).Contains("instead"))
        {
            var before = await page.Locator("p.caption time").InnerTextAsync();
            await page.Keyboard.PressAsync("n");
            await Expect(page.Locator("p.caption time")).Not.ToHaveTextAsync(before);
        }

        await Expect(page.Locator("p.caption"))
            .ToContainTextAsync(
                "ST2 found Changsuo Township–Qudang Township closed. ST2 goes to Qudang Township by way of Xiegeer Town instead: 8 h 36 min more."
            );
        await page.Keyboard.PressAsync("ArrowLeft");
        await Expect(page.Locator("p.caption")).ToContainTextAsync("meets a blockage");

        await page.Field("Moment of the mission").FillAsync("870");
        await Expect(page.Locator(".clock")).ToContainTextAsync("14:30");
        await page.Keyboard.PressAsync("w");
        await page.Button("Close road").ClickAsync();
        await page.Field("Road").SelectOptionAsync("CT-QDT");
        await page.Button("Compare both").ClickAsync();
        await Expect(page.Field("The question"))
            .ToContainTextAsync("What if, at 14:30, the road Changsuo Township–Qudang Township closes, announced?");
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();
        await Expect(page.Field("This world")).ToContainTextAsync("The what-if rescued 21 more people in this world");
    }
}
