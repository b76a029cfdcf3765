using System.Globalization;
using AngleSharp.Dom;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Hosting;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

/// <summary>Pages with the dashboard's real services behind them.</summary>
public abstract class PageTest : BunitContext
{
    private readonly TempFolder _data = new();

    protected PageTest()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        DefaultWaitTimeout = TimeSpan.FromSeconds(90);
        JSInterop.Mode = JSRuntimeMode.Loose;
        DashboardHost.AddDashboard(Services, new DataFolder(_data.Root));
    }

    private protected static MissionSetup Setup(string scenario) => UnderRate(ScenarioCatalog.BuiltIn(scenario));

    private protected static MissionSetup SetupOf(string file) => UnderRate(ScenarioFile.Parse("s.json", file));

    private static MissionSetup UnderRate(LoadedScenario loaded)
    {
        var usual = MissionSetup.Of(loaded);
        return usual.WithSide(0, usual.Sides[0] with { Policy = PolicyCatalog.BuiltIn("rate") });
    }

    private protected async Task<(IRenderedComponent<IComponent> Page, LiveMission LiveMission)> OpenAsync(
        MissionSetup setup
    )
    {
        var live = await Services.GetRequiredService<LiveMissionStore>().CreateAsync(setup);
        IRenderedComponent<IComponent> page = setup.IsComparison
            ? Render<ComparePage>(parameters => parameters.Add(compare => compare.Id, live.Id))
            : Render<LivePage>(parameters => parameters.Add(live => live.Id, live.Id));
        page.WaitForElement("map-canvas");
        return (page, live);
    }

    private protected static async Task FinishAsync(LiveMission live)
    {
        while (!live.Frames.Value.IsFinished)
            await live.StepAsync();
    }

    protected override async ValueTask DisposeAsyncCore()
    {
        await base.DisposeAsyncCore();
        _data.Dispose();
    }
}

/// <summary>
/// Each action finds its element on the renderer's own thread, where no new frame can replace it first.
/// </summary>
internal static class UserActions
{
    public static Task PressAsync(this IRenderedComponent<IComponent> page, string name) =>
        page.InvokeAsync(() =>
            page.FindAll("button")
                .First(button => button.TextContent.Trim() == name || button.GetAttribute("aria-label") == name)
                .ClickAsync(new())
        );

    public static Task ClickAsync(this IRenderedComponent<IComponent> page, string selector) =>
        page.InvokeAsync(() => page.Find(selector).ClickAsync(new()));

    public static Task SetAsync(this IRenderedComponent<IComponent> page, string label, object value) =>
        page.InvokeAsync(() => page.Field(label).ChangeAsync(new ChangeEventArgs { Value = value }));

    public static IElement Field(this IRenderedComponent<IComponent> page, string label) =>
        page.FindAll("label").Last(candidate => candidate.TextContent.Trim() == label) is var found
        && found.GetAttribute("for") is { } id
            ? page.Find($"[id='{id}']")
            : found.QuerySelector("input");

    public static void Shows(this IRenderedComponent<IComponent> page, string selector, string text) =>
        page.WaitForAssertion(() =>
            Assert.Contains(page.FindAll(selector), element => element.TextContent.Contains(text))
        );
}
