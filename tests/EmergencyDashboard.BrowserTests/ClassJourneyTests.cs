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
        await Expect(page.Field("Your orders")).ToContainTextAsync("two trucks and 18 hours");

        await page.Button("Start").ClickAsync();
        return page;
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_trainer_two_trainees_and_a_watcher_go_from_briefing_to_debrief()
    {
        var trainer = await Dashboard.OpenAsync("/exercises");
        await trainer.Button("Start a class").ClickAsync();
        await Expect(trainer.GetByAltText("QR code: Link for trainees")).ToBeVisibleAsync();
        var (joinLink, watchLink) = (await LinkAsync("Link for trainees"), await LinkAsync("Watch-only link"));
        var (laptop, phone) = (
            await JoinAsync(joinLink, "Red <b>", 1366, 768),
            await JoinAsync(joinLink, "Blue", 390, 780)
        );
        var watcher = await Dashboard.OpenAsync(watchLink, asOwner: false);

        // A poor order, picked on the map: a hamlet, with half of what it needs.
        await Expect(laptop.Field("Your orders")).ToContainTextAsync("Where does Truck 1 go?");
        await Expect(laptop.Button("Send Truck 1")).ToBeDisabledAsync();
        await laptop.Locator("[data-zone=halse] .halo").ClickAsync(new() { Force = true });
        await Expect(laptop.Field("Place")).ToHaveValueAsync("halse");
        await laptop.GetByRole(AriaRole.Button, new() { Name = "50% of need" }).ClickAsync();
        await SendAsync(laptop, "Truck 1");
        await laptop.ReloadAsync();
        await Expect(laptop.Field("Your orders")).ToContainTextAsync("Where does Truck 2 go?");
        await Expect(laptop.Locator(".event-log")).ToContainTextAsync("Truck 1 sets off to supply Halse with 25 kg");

        await Expect(phone.Button("Send Truck 1")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(phone.Locator("map-canvas")).ToBeInViewportAsync(new() { Ratio = 1 });
        await phone.Button("Hint").ClickAsync();
        await Expect(phone.Locator(".advice")).ToContainTextAsync("search would send Truck 1");
        await SendAsync(phone, "Truck 1");
        await Expect(trainer.Field("Table of trainees").Locator("tbody tr"))
            .ToContainTextAsync([
                new Regex(@"Red <b>\s*Deciding for Truck 2"),
                new Regex(@"Blue\s*Deciding for Truck 2"),
            ]);
        await Expect(watcher.Field("Table of trainees")).ToContainTextAsync("Deciding for Truck 2");
        foreach (var page in new[] { trainer, phone, watcher })
            await page.CheckAccessibilityAsync();

        await trainer.Button("Send a disruption to all").ClickAsync();
        await trainer.Button("Surge in need").ClickAsync();
        await trainer.Button("Send to all").ClickAsync();
        foreach (var trainee in new[] { laptop, phone })
        {
            await Expect(trainee.Field("News")).ToContainTextAsync("rises by 300 people");
            await trainee.Button("Got it").ClickAsync();
            await trainee.GetByText("Hand teams to the machine").ClickAsync();
            await trainee.GetByText("Supply teams", new() { Exact = true }).ClickAsync();
            await Expect(trainee.Locator(".event-log")).ToContainTextAsync("rises by 300 people");
            await Expect(trainee.Locator(".event-log")).ToContainTextAsync("has handed out");
        }

        foreach (var guest in new[] { laptop, phone, watcher })
        {
            var markup = await guest.Locator("main").InnerHTMLAsync();
            Assert.All(["Ground truth", "Actual need", " rescued.", "seed", "does not know", "Ask the class"], secret =>
                Assert.DoesNotContain(secret, markup)
            );
        }

        // The tab goes to the owner's page without asking the server for it.
        await phone.EvaluateAsync("Blazor.navigateTo('/exercises')");
        await Expect(phone.Locator("main")).ToContainTextAsync("This page is the owner's");
        await phone.GoBackAsync();

        await trainer.Button("End and debrief").ClickAsync();
        await trainer.Button("End it").ClickAsync();
        await Expect(laptop.Field("Result"))
            .ToContainTextAsync(new Regex("Red <b> rescued [0-9,]+ of .* hindsight achieves: .* myopic and .* search"));
        await Expect(laptop.Field("Costly decisions")).ToContainTextAsync("Truck 1's order: Halse, 25 kg (50%)");
        await Expect(laptop.Field("Where Red <b> sent the supply teams").Locator(".map .finding").First)
            .ToHaveAttributeAsync("data-tip", new Regex("^Truck 1: Halse"));
        await laptop.Button("Go to that moment").ClickAsync();
        await Expect(laptop.Locator(".clock")).ToContainTextAsync("00:00");
        await Expect(phone.Field("Result")).ToContainTextAsync("Blue rescued");
        await Expect(watcher.Field("Table: The class").Locator("tbody tr")).ToHaveCountAsync(2);
        await Expect(trainer.Locator("main")).Not.ToContainTextAsync("Ask the class");
        var notes = await trainer.RunAndWaitForPopupAsync(() => trainer.Button("Trainer's window").ClickAsync());
        await Expect(notes.Locator("main")).ToContainTextAsync("Ask the class");
        await trainer.GetByLabel("Agreed actions").FillAsync("Buy radios.");
        await trainer.GetByLabel("Agreed actions").BlurAsync();
        await Expect(laptop.Locator("main")).ToContainTextAsync("Buy radios.");
        foreach (var guest in new[] { laptop, watcher })
            await Expect(guest.Locator("main")).Not.ToContainTextAsync("Ask the class");
        foreach (var page in new[] { trainer, laptop })
            await page.CheckAccessibilityAsync();

        var exported = Encoding.UTF8.GetString(await trainer.DownloadAsync("Download as a page"));
        var reader = await Dashboard.OpenAsync("about:blank", asOwner: false);
        await reader.SetContentAsync(exported);
        await Expect(reader.Locator("h2"))
            .ToHaveTextAsync([
                "Red <b>",
                "What Red <b> met",
                "Blue",
                "What Blue met",
                "The class",
                "The lesson",
                "Agreed actions",
                "How decisions are judged",
            ]);
        await Expect(reader.Locator(".js-plotly-plot")).ToHaveCountAsync(6);

        async Task<string> LinkAsync(string label) =>
            new Uri(await trainer.Field($"Address: {label}").InputValueAsync()).AbsolutePath;
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_lesson_is_presented_from_the_keyboard_rewound_and_forked()
    {
        var page = await Dashboard.OpenAsync("/exercises");
        await page.Button("Present").ClickAsync();
        await Expect(page.Locator("section.caption")).ToContainTextAsync("two trucks and 18 hours");
        await page.Keyboard.PressAsync("f");
        await page.WaitForFunctionAsync("document.fullscreenElement");
        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator("section.caption")).ToContainTextAsync("Brenna–Kaldor closes");
        await Expect(page.Button("Go on (Space)")).ToBeVisibleAsync();
        while (!(await page.Locator("section.caption").InnerTextAsync()).Contains("instead"))
        {
            var before = await page.Locator("section.caption time").InnerTextAsync();
            await page.Keyboard.PressAsync("n");
            await Expect(page.Locator("section.caption time")).Not.ToHaveTextAsync(before);
        }

        await Expect(page.Locator("section.caption"))
            .ToContainTextAsync(
                new Regex(@"Truck \d found Brenna–Kaldor closed\. Truck \d goes to Kaldor by way of .* instead")
            );
        await page.Keyboard.PressAsync("ArrowLeft");
        await Expect(page.Locator("section.caption")).ToContainTextAsync("meets a blockage");

        await page.Field("Moment of the mission").FillAsync("30");
        await Expect(page.Locator(".clock")).ToContainTextAsync("00:30");
        await page.Keyboard.PressAsync("w");
        await page.Button("Close road").ClickAsync();
        await page.Field("Road").SelectOptionAsync("brenna-kaldor");
        await page.Button("Compare both").ClickAsync();
        await Expect(page.Locator(".presenter h1"))
            .ToContainTextAsync("What if, at 00:30, the road Brenna–Kaldor closes, announced?");
        await page.Keyboard.PressAsync("a");
        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator("section.caption"))
            .ToContainTextAsync(new Regex(@"The what-if rescued \d+ more people in this world"));
    }
}
