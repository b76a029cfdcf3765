using System.Reflection;
using EmergencyDashboard.Pages.Layouts;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Pages.Studies;
using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public sealed class MenuTests : PageTest
{
    private static readonly string[] Jobs = ["Plan", "Respond", "Teach", "Analyse"];

    private NavigationManager Navigation => Services.GetRequiredService<NavigationManager>();

    private static string[] Routes =>
        [
            .. typeof(MainMenu)
                .Assembly.GetTypes()
                .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
                .Select(route => route.Template.Replace("/{Id?}", "", StringComparison.Ordinal)[1..]),
        ];

    [Fact]
    public void The_menu_has_at_most_eight_entries_each_under_a_job_and_each_a_page()
    {
        var menu = Render<MainMenu>();

        var links = menu.FindAll("a").Select(link => link.GetAttribute("href") ?? "").ToArray();
        Assert.InRange(links.Length, Jobs.Length, 8);
        Assert.Equal(Jobs, menu.FindAll("[role=group] > span").Select(label => label.TextContent));
        Assert.Equal(links.Length, menu.FindAll("[role=group] > a").Count);
        Assert.Contains("paper", links);
        Assert.Contains("studies?kind=preparedness", links);
        Assert.All(links, link => Assert.Contains(link.Split('?')[0], Routes));
    }

    [Fact]
    public async Task Every_main_page_is_in_the_menu_or_one_click_from_its_parent()
    {
        var (live, _) = await OpenAsync(Setup("dingri"));
        IRenderedComponent<IComponent>[] parents = [Render<MainMenu>(), Render<StudiesPage>(), live];

        var links = parents.SelectMany(page => page.FindAll("a")).Select(link => link.GetAttribute("href")).ToArray();

        Assert.All(Routes.Where(route => route is not ("" or "not-found") && !route.Contains('/')), route =>
            Assert.Contains(route, links)
        );
    }

    [Theory]
    [InlineData("", "Live response")]
    [InlineData("missions", "Live response")]
    [InlineData("live/abc/orders?at=2", "Live response")]
    [InlineData("scenarios/import", "Scenarios")]
    [InlineData("studies?kind=preparedness", "What to buy")]
    [InlineData("studies?kind=teams", "Studies")]
    [InlineData("training", "Studies")]
    [InlineData("paper/3", "The paper")]
    public void One_entry_is_marked_as_the_current_one(string address, string entry)
    {
        var menu = Render<MainMenu>();

        Navigation.NavigateTo(address);

        Assert.Equal(entry, Assert.Single(menu.FindAll("[aria-current=page]")).TextContent);
    }

    [Fact]
    public async Task The_welcome_can_be_brought_back_offers_each_job_and_closes_on_Escape()
    {
        JSInterop.Setup<string?>("localStorage.getItem", "tour-seen").SetResult("yes");
        var tour = Render<Tour>();
        Assert.Empty(tour.FindAll(".welcome"));

        await tour.PressAsync("Start here");
        Assert.Equal(Jobs, tour.FindAll(".ways h3:has(+ button)").Select(heading => heading.TextContent));

        await tour.Find(".ways button").KeyDownAsync(new KeyboardEventArgs { Key = "Escape" });
        Assert.Empty(tour.FindAll(".welcome"));
    }

    [Fact]
    public async Task Compare_opens_the_scenario_last_shown_and_keeps_a_comparison_of_it()
    {
        await OpenAsync(Setup("dingri").AsComparison());
        var (_, shown) = await OpenAsync(SetupOf(GoodsFiles.TwoVillages));

        var comparison = await FollowCompareAsync();

        Assert.True(comparison.Setup.IsComparison);
        Assert.Equal(shown.Setup.Loaded.Scenario.Name, comparison.Setup.Loaded.Scenario.Name);

        Render<ComparePage>(page => page.Add(compare => compare.Id, comparison.Id)).WaitForElement("map-canvas");
        Render<LivePage>(page => page.Add(live => live.Id, shown.Id)).WaitForElement("map-canvas");
        Assert.Same(comparison, await FollowCompareAsync());
    }

    private async Task<LiveMission> FollowCompareAsync()
    {
        var opened = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        Navigation.LocationChanged += (_, change) => opened.TrySetResult(change.Location);
        Render<ComparePage>();
        var address = await opened.Task.WaitAsync(DefaultWaitTimeout);
        return await Services.GetRequiredService<LiveMissionStore>().GetAsync(address.Split("/compare/")[1]);
    }
}
