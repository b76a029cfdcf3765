using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace EmergencyDashboard.BrowserTests;

/// <summary>Exported pictures are read as other programs read them: as pixels, and as XML.</summary>
[Trait("Tier", "Slow")]
public class PictureTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    // The SVG says where a line runs. The PNG is crossed there at many places, since other marks cover some of them.
    private const string MeasureWidth = """
        async (line, base64) => {
          const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), c => c.charCodeAt(0))]));
          const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
          canvas.drawImage(image, 0, 0);
          const frame = document.querySelector("svg").getBoundingClientRect();
          const scale = image.width / frame.width;
          const at = share => line.getPointAtLength(share * line.getTotalLength()).matrixTransform(line.getScreenCTM());
          const colour = (x, y) => canvas.getImageData(scale * (x - frame.left), scale * (y - frame.top), 1, 1).data;
          const widths = Array.from({ length: 49 }, (_, index) => {
            const [here, next] = [at((index + 1) / 50), at((index + 1) / 50 + 0.001)];
            const along = Math.atan2(next.y - here.y, next.x - here.x);
            const across = step =>
              colour(here.x - step * Math.sin(along) / scale, here.y + step * Math.cos(along) / scale);
            const isInk = step => across(step).every((part, channel) => Math.abs(part - across(0)[channel]) < 30);
            const reach = way => {
              let steps = 0;
              while (steps < 400 && isInk(way * steps / 4)) steps++;
              return steps / 4;
            };
            return reach(1) + reach(-1);
          });
          return widths.sort((a, b) => a - b)[24];
        }
        """;

    // Labels cover most of a short one.
    private const string LongestRoad = """
        roads => {
          const [road] = roads.sort((a, b) => b.getTotalLength() - a.getTotalLength());
          return [road.getAttribute("d"), `${parseFloat(getComputedStyle(road).strokeWidth) * road.getScreenCTM().a}`];
        }
        """;

    private static readonly (string Width, double DotsPerInch)[] Sizes = [("", 288), ("90", 600)];

    /// <summary>The first lesson's valley, with this at the end of every name.</summary>
    private async Task<IPage> OpenMissionAsync(string suffix = "")
    {
        var scenario = JsonNode.Parse(File.ReadAllText(Repository.PathOf("data/lessons/broken-road.json")))["scenario"];
        foreach (var named in scenario["zones"].AsArray().Append(scenario))
            named["name"] = $"{named["name"]}{suffix}";
        using var folder = new TempFolder();
        var page = await Dashboard.OpenAsync("/");
        await page.WaitForFunctionAsync(
            "() => document.querySelector('input[type=file]')?._blazorInputFileNextFileId !== undefined"
        );
        await page.Field("Open a scenario file").SetInputFilesAsync(folder.Write("s.json", scenario.ToJsonString()));
        await Expect(page.Locator("[data-zone=kaldor]")).ToBeAttachedAsync();
        return page;
    }

    private static async Task FinishAsync(IPage page)
    {
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();
        await Expect(page.Locator(".clock")).ToContainTextAsync("finished");
    }

    private static async Task<byte[]> ExportAsync(ILocator card, string format)
    {
        await Expect(card.Locator(".main-svg").First).ToBeAttachedAsync();
        var download = await card.Page.RunAndWaitForDownloadAsync(() => card.GetByText(format).ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    private async Task<ILocator> ShowAsync(byte[] svg, string selector)
    {
        var viewer = await Dashboard.OpenAsync("about:blank", asOwner: false);
        await viewer.SetContentAsync(Encoding.UTF8.GetString(svg));
        return viewer.Locator(selector).First;
    }

    private static async Task AssertWidthAsync(double dots, ILocator line, byte[] png) =>
        Assert.InRange(
            await line.EvaluateAsync<double>(MeasureWidth, Convert.ToBase64String(png)),
            dots - 1.5,
            dots + 1.5
        );

    [Fact]
    public async Task A_charts_PNG_draws_its_lines_at_their_width()
    {
        var page = await OpenMissionAsync();
        await FinishAsync(page);
        var card = page.Locator(".chart-card", new() { Has = page.Locator("path.js-line") }).First;

        foreach (var (width, dotsPerInch) in Sizes)
        {
            await card.Locator("select").SelectOptionAsync(width);
            var line = await ShowAsync(await ExportAsync(card, "SVG"), "path.js-line");

            // A line is 2.5 CSS pixels wide, of which an inch has 96.
            await AssertWidthAsync(2.5 * dotsPerInch / 96, line, await ExportAsync(card, "PNG"));
        }
    }

    [Fact]
    public async Task The_maps_PNG_draws_its_roads_as_wide_as_on_screen()
    {
        var page = await OpenMissionAsync();
        var road = await page.Locator(".map .link:not(.risky, .closed, .trail) .line")
            .EvaluateAllAsync<string[]>(LongestRoad);
        var onScreen = double.Parse(road[1], CultureInfo.InvariantCulture);

        foreach (var (width, dotsPerInch) in Sizes)
        {
            await page.Field("Width of the picture of the map").SelectOptionAsync(width);
            var line = await ShowAsync(await page.DownloadAsync("Download the map as SVG"), $"path[d='{road[0]}']");

            // In print the map's marks are 78% of their size on screen.
            var dots = onScreen * dotsPerInch / 96 * (width == "" ? 1 : 0.78);
            await AssertWidthAsync(dots, line, await page.DownloadAsync("Download the map as PNG"));
        }
    }

    [Fact]
    public async Task A_control_character_in_a_name_leaves_every_SVG_valid()
    {
        var page = await OpenMissionAsync("\u0001\u000B\uFFFFward");
        await FinishAsync(page);
        List<byte[]> pictures = [await page.DownloadAsync("Download the map as SVG")];
        foreach (var card in await page.Locator(".chart-card").AllAsync())
            pictures.Add(await ExportAsync(card, "SVG"));

        Assert.True(pictures.Count > 3);
        Assert.All(pictures.Select(picture => XDocument.Load(new MemoryStream(picture))), svg =>
        {
            Assert.Contains("ward", svg.Root.Value);
            Assert.DoesNotContain(svg.Descendants(), node => node.Name.LocalName == "parsererror");
        });
    }
}
