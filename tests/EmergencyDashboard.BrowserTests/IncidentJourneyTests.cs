namespace EmergencyDashboard.BrowserTests;

public class IncidentJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private const string Valley = """
        {"formatVersion": 3, "name": "Two villages", "rules": "operational", "horizonHours": 240,
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 5}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0, "lat": 28.0, "lon": 84.6},
                   {"id": "N", "name": "Near", "nominalNeed": 100, "population": 400, "lat": 28.0, "lon": 84.7},
                   {"id": "F", "name": "Far", "nominalNeed": 0, "lat": 28.06, "lon": 84.65}],
         "links": [{"from": "T", "to": "N", "minutes": 60}, {"from": "T", "to": "F", "minutes": 120},
                   {"from": "F", "to": "N", "minutes": 60}],
         "supplyPoints": [{"id": "Depot", "zone": "T", "stock": {"food": 1000}, "loadMinutes": 30}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000}]}
        """;

    [Fact]
    public async Task One_day_with_a_wrong_report_a_late_one_and_a_phone_that_loses_its_signal()
    {
        var page = await StartAsync();

        // A slip of the finger is flagged, and corrected where it is shown.
        await page.Zone("N").Locator(".ground").ClickAsync();
        await Expect(page.Field("People in need")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("1200");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Field("Reports that do not add up"))
            .ToContainTextAsync("800 more than are known to live there");
        await page.Button("Correct").ClickAsync();
        await page.Field("People in need").FillAsync("120");
        await page.Button("Record the correction").DblClickAsync();
        await Expect(page.Locator(".headline")).ToContainTextAsync("120 people in need");

        // A count from the early morning comes in late, over a reload, and leaves the newer one standing.
        await ReportOnAsync(page, "near");
        await page.Field("People in need").FillAsync("90");
        await page.Field("When").FillAsync("5 h ago");
        await page.WaitForFunctionAsync("Object.values(sessionStorage).some(kept => kept.includes('5 h ago'))");
        await page.ReloadAsync();
        await page.Button("Record").ClickAsync();
        await Expect(page.Locator(".done")).ToContainTextAsync("A later report still stands: Near has 120 people");

        await page.Button("Propose orders").ClickAsync();
        await Expect(page.Locator(".proposed")).ToContainTextAsync("Hand out 600 kg of food at Near");
        await page.Button("Issue all").ClickAsync();
        await page.Button("Loaded as ordered: Order 1").DblClickAsync();
        await Expect(page.Field("Order 1")).ToContainTextAsync("Under way");
        await ReportOnAsync(page, "town–near");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Field("Orders that need a change")).ToContainTextAsync("by another road");
        await page.Button("Make this change: Order 1").ClickAsync();

        await page.Button("Phones and files").ClickAsync();
        await page.Button("Make a link for Truck").ClickAsync();
        var link = new Uri(await page.Field("Address: Truck").InputValueAsync()).AbsolutePath;
        var phone = await Dashboard.OpenAsync(link, asOwner: false, width: 360, height: 740);
        await phone.Button("Delivered…").ClickAsync();
        await phone.Context.SetOfflineAsync(true);
        await phone.Field("Food, kg").FillAsync("450");
        await phone.Button("Send").ClickAsync();
        await Expect(phone.Locator("#signal")).ToContainTextAsync("1 report is waiting on this phone");
        await page.Button("Log").ClickAsync();
        var deliveries = page.Locator(".log tr", new() { HasText = "Truck delivered" });
        await Expect(page.Locator(".log")).ToContainTextAsync("Truck loaded 600 kg");
        await Expect(deliveries).ToHaveCountAsync(0);

        await phone.Context.SetOfflineAsync(false);
        await Expect(phone.Locator("#signal")).ToContainTextAsync("Received");
        await Expect(deliveries).ToContainTextAsync("Truck's link");
        await Expect(page.Locator(".headline")).ToContainTextAsync("75% have food");

        await page.Field("State at").FillAsync("2 h ago");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".past-mark")).ToBeVisibleAsync();
        await Expect(page.Locator(".headline")).ToContainTextAsync("90 people in need");
    }

    [Theory]
    [Trait("Tier", "Slow")]
    [InlineData(ColorScheme.Light, 1366, 768)]
    [InlineData(ColorScheme.Dark, 768, 1024)]
    public async Task Every_view_of_an_incident_is_accessible_and_fits_its_window(
        ColorScheme scheme,
        int width,
        int height
    )
    {
        var page = await StartAsync(width, height);
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await page.ReloadAsync();
        await ReportOnAsync(page, "near");
        await page.Keyboard.TypeAsync("500");
        await page.CheckAccessibilityAsync();
        (string Button, string Ready)[] steps =
        [
            ("Record", ".done"),
            ("Propose orders", ".proposed"),
            ("Issue all", ".stops"),
            ("Edit: Order 1", "#order-form"),
            ("Places", "[aria-label='Table of places']"),
            ("Stores", "[aria-label='Table of stores']"),
            ("Teams", "[aria-label='Table of teams']"),
            ("Log", ".log"),
            ("Phones and files", "[aria-label='Make a link for Truck']"),
        ];
        foreach (var (button, ready) in steps)
        {
            await page.Button(button).ClickAsync();
            await Expect(page.Locator(ready).First).ToBeVisibleAsync();
            await page.CheckAccessibilityAsync();
        }
    }

    private static async Task ReportOnAsync(IPage page, string name)
    {
        await page.Field("Report on").FillAsync(name);
        await page.Locator("[role=option][aria-selected=true]").WaitForAsync();
        await page.Keyboard.PressAsync("Enter");
        await page.Locator("#report-form :focus").WaitForAsync();
    }

    private async Task<IPage> StartAsync(int width = 1366, int height = 768)
    {
        var page = await Dashboard.OpenAsync("/incidents", width: width, height: height);
        await page.Field("It began").FillAsync("8 h ago");

        // A file field listens only a moment after it is drawn.
        await page.WaitForFunctionAsync(
            "() => document.querySelector(`[aria-label='Open a scenario file']`)?._blazorInputFileNextFileId === 0"
        );
        await page.Field("Open a scenario file")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "valley.json",
                    MimeType = "application/json",
                    Buffer = System.Text.Encoding.UTF8.GetBytes(Valley),
                }
            );
        await Expect(page.Field("Name")).ToHaveAttributeAsync("placeholder", "Two villages");
        await page.GetByLabel("This is a drill").CheckAsync();
        await page.Button("Start the incident").ClickAsync();
        await Expect(page).ToHaveTitleAsync("Drill: Two villages · Emergency Dashboard");
        return page;
    }
}
