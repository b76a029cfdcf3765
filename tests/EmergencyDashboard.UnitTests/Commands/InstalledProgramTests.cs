using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.UnitTests.Commands;

/// <summary>What any build must do from any folder. `.ci/run` runs this again on the installed tool.</summary>
public sealed partial class InstalledProgramTests
{
    [GeneratedRegex("(?:href|src)=\"([^\"]+\\.(?:css|js|svg))\"")]
    private static partial Regex Asset();

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task It_serves_every_asset_and_loads_libtorch_only_to_train()
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var client = server.Client();
        var (own, linked) = (
            Repository.PathOf("wwwroot-assets"),
            Asset().Matches(await client.GetStringAsync("/")).Select(match => match.Groups[1].Value).ToArray()
        );
        Assert.Contains("_framework/blazor.web.js", linked);
        // Our scripts name files of Plotly.Blazor by version, so an upgrade that forgets them must fail here.
        var plotly = Directory
            .GetFiles(Path.Combine(own, "scripts"), "*-plotly.js")
            .SelectMany(script => File.ReadAllText(script).Split('"'))
            .Where(text => text.Contains("_content/Plotly.Blazor/"))
            .ToArray();
        Assert.Equal(3, plotly.Length);
        foreach (
            var asset in Directory
                .GetFiles(own, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(own, path))
                .Concat(linked)
                .Concat(plotly)
        )
            Assert.NotEmpty(await client.GetStringAsync(asset));

        await client.PostAsync(
            $"/api/missions/{(await client.PostAsync("/api/missions", new { policy = "d3qn-per" })).Text("id")}/finish"
        );
        Assert.False(server.HasLoadedTorch);
        Assert.SkipUnless(
            EmergencyDashboard.Learning.Torch.TorchLibrary.IsPresent,
            "There is no libtorch for this platform."
        );
        var training = await client.EndedAsync(
            $"/api/trainings/{(await client.PostAsync("/api/trainings", new { method = "d3qn-per", episodes = 20 })).Text("id")}"
        );
        Assert.Equal(("finished", null), (training.Text("state"), training.Text("failure")));
        Assert.True(server.HasLoadedTorch);
        Assert.Empty(server.Errors);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task It_plans_with_goods_and_loads_OR_Tools_only_for_them()
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var client = server.Client();

        await FinishAsync("dingri-operational");
        Assert.False(server.HasLoaded("ortools"));

        var mission = await FinishAsync((await client.PostAsync("/api/scenarios", GoodsFiles.Hub)).Text("id"));
        Assert.True(server.HasLoaded("libortools"));
        Assert.Empty(server.Errors);

        // There is stock and time for both villages of 100, by way of the hub.
        var result = await client.GetFromJsonAsync<JsonElement>(mission);
        var goods = result.GetProperty("sides")[0].GetProperty("figures").GetProperty("goods");
        Assert.Equal(
            [200, 200],
            goods.EnumerateArray().Select(good => Math.Round(good.GetProperty("reached").GetDouble()))
        );

        async Task<string> FinishAsync(string scenario)
        {
            var id = (await client.PostAsync("/api/missions", new { scenario, policy = "search" })).Text("id");
            await client.PostAsync($"/api/missions/{id}/finish");
            return $"/api/missions/{id}";
        }
    }
}
