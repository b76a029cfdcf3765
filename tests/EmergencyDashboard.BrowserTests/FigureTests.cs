using System.Text;
using System.Text.Json.Nodes;

namespace EmergencyDashboard.BrowserTests;

/// <summary>Every kind of chart is exported with awkward names, and the browser measures its text.</summary>
public class FigureTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    // Each line of a text is measured by itself. A glyph's box is taller than its ink, so two may just touch.
    internal const string FindFaults = """
        root => {
          const frame = root.getBoundingClientRect();
          const lines = [...root.querySelectorAll("text")]
            .flatMap(text => text.querySelector("tspan.line") ? [...text.querySelectorAll("tspan.line")] : [text])
            .filter(line => line.textContent.trim() && !line.closest("defs"))
            .map(line => ({ text: line.textContent, box: line.getBoundingClientRect() }))
            .filter(line => line.box.width > 0);
          const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
          const faults = lines.length < 3 ? ["no text"] : [];
          lines.forEach(({ text, box }, index) => {
            if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1)
              faults.push(`outside: ${text}`);
            if (/\de[+-]\d/.test(text)) faults.push(`power of ten: ${text}`);
            for (const other of lines.slice(0, index))
              if (shared(box, other.box, "left", "right") > 3 && shared(box, other.box, "top", "bottom") > 3)
                faults.push(`overlap: ${text} / ${other.text}`);
          });
          return faults;
        }
        """;

    private static readonly string[] Names =
    [
        "Upper Sundarijal Gaunpalika, Ward 11 (the hamlets beyond the second bridge)",
        "西藏自治区日喀则市定日县长所乡古荣村第二安置点",
        "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch",
        "<b>Kaldor</b> & sons",
    ];

    /// <summary>The first lesson's valley, with awkward names and millions in need.</summary>
    private static string AwkwardScenario()
    {
        var scenario = JsonNode.Parse(File.ReadAllText(Repository.PathOf("data/lessons/broken-road.json")))["scenario"];
        scenario["name"] = $"{Names[0]} {Names[1]}";
        scenario["supplyPoints"][0]["stockKg"] = 5e6;
        foreach (var (index, zone) in scenario["zones"].AsArray().Index())
        {
            zone["name"] = $"{Names[index % Names.Length]} {index}";
            zone["nominalNeed"] = 1000 * (double)zone["nominalNeed"];
        }

        foreach (var team in scenario["teams"].AsArray())
        {
            team["capacityKg"] = 1.3e6;
            team["minutesPerPerson"] = 0.0003;
        }

        return scenario.ToJsonString();
    }

    private async Task AssertEveryExportIsCleanAsync(IPage page, int leastCharts)
    {
        var cards = page.Locator(".chart-card, .marked-map");
        await Expect(cards.Nth(leastCharts - 1).Locator(".main-svg, .map[data-view]").First).ToBeAttachedAsync();
        var viewer = await Dashboard.OpenAsync("about:blank", asOwner: false);
        List<string> faults = [];
        foreach (var width in new[] { "90", "" })
        {
            await cards.First.Locator("select").SelectOptionAsync(width);
            foreach (var card in await cards.AllAsync())
            {
                await Expect(card.Locator(".main-svg, .map[data-view]").First).ToBeAttachedAsync();
                var download = await page.RunAndWaitForDownloadAsync(() => card.GetByText("SVG").ClickAsync());
                await viewer.SetContentAsync(await File.ReadAllTextAsync(await download.PathAsync()));
                var found = await viewer.Locator("body > svg").EvaluateAsync<string[]>(FindFaults);
                faults.AddRange(found.Select(fault => $"{download.SuggestedFilename} at {width}: {fault}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("roads", 2)]
    [InlineData("teams", 3)]
    [InlineData("robustness", 5)]
    [Trait("Tier", "Slow")]
    public async Task No_text_overlaps_in_a_studys_figures_or_its_report(string kind, int charts)
    {
        using var folder = new TempFolder();
        var scenario = folder.Write("awkward.json", AwkwardScenario());
        await ServerProcess.RunAsync("study", kind, scenario, "--policy", "rate", "--runs", "6", "--out", folder.Root);
        var page = await Dashboard.OpenAsync("/studies");
        await page.WaitForFunctionAsync(
            "() => document.querySelector('input[accept=\".jsonl\"]')?._blazorInputFileNextFileId !== undefined"
        );
        await page.Field("Open a study file").SetInputFilesAsync(folder.PathOf("parts.jsonl"));

        await AssertEveryExportIsCleanAsync(page, charts);

        var report = await Dashboard.OpenAsync("about:blank", asOwner: false);
        await report.SetContentAsync(await File.ReadAllTextAsync(folder.PathOf("report.html")));
        await Expect(report.Locator("body[data-drawn]")).ToBeAttachedAsync();
        foreach (var figure in await report.Locator("figure").AllAsync())
            Assert.Empty(await figure.EvaluateAsync<string[]>(FindFaults));
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task No_text_overlaps_in_a_missions_charts_and_map()
    {
        using var folder = new TempFolder();
        var page = await Dashboard.OpenAsync("/");
        await page.WaitForFunctionAsync(
            "() => document.querySelector('input[type=file]')?._blazorInputFileNextFileId !== undefined"
        );
        await page.Field("Open a scenario file").SetInputFilesAsync(folder.Write("awkward.json", AwkwardScenario()));
        await Expect(page.Locator("[data-zone=kaldor]")).ToBeAttachedAsync();
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();
        await Expect(page.Locator(".clock")).ToContainTextAsync("finished");

        await AssertEveryExportIsCleanAsync(page, leastCharts: 3);

        var viewer = await Dashboard.OpenAsync("about:blank", asOwner: false);
        foreach (var (width, written) in new[] { ("90", "90mm"), ("190", "190mm"), ("", null) })
        {
            await page.Field("Width of the picture of the map").SelectOptionAsync(width);
            await viewer.SetContentAsync(Encoding.UTF8.GetString(await page.DownloadAsync("Download the map as SVG")));
            var picture = viewer.Locator("body > svg");
            Assert.Empty(await picture.EvaluateAsync<string[]>(FindFaults));
            var onScreen = await page.Locator(".map").First.EvaluateAsync<int>("map => map.clientWidth");
            await Expect(picture).ToHaveAttributeAsync("width", written ?? $"{onScreen}");
        }
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task No_text_overlaps_in_training_charts_with_many_series()
    {
        var page = await Dashboard.OpenAsync("/training");
        await page.Field("Without (DR2)").CheckAsync();
        await page.Field("Episodes").FillAsync("3");
        await page.Button("Train").ClickAsync();
        await Expect(page.Field("Trainings").GetByText("3 episodes")).ToHaveCountAsync(6);

        await AssertEveryExportIsCleanAsync(page, leastCharts: 4);
    }
}
