using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

/// <summary>The layers of a mission's map, drawn from single frames.</summary>
public class MissionMapTests : PageTest
{
    private Task<LiveMission> StartAsync() =>
        Services.GetRequiredService<LiveMissionStore>().CreateAsync(Setup("dingri-six"));

    private IRenderedComponent<MissionMap> Draw(LiveFrame frame) =>
        Render<MissionMap>(parameters => parameters.Add(map => map.Frame, frame));

    private static bool IsOnTheRoad(TeamView team) => team is { Link: not null, Progress: > 0.05 and < 0.95 };

    private static async Task<LiveFrame> StepUntilAsync(LiveMission live, Func<SideFrame, bool> isReached)
    {
        while (!isReached(live.Frames.Value.Sides[0]))
        {
            Assert.False(live.Frames.Value.IsFinished);
            await live.StepAsync();
        }

        return live.Frames.Value;
    }

    [Fact]
    public async Task A_zones_actual_need_shows_only_in_the_ground_truth()
    {
        var map = Draw((await StartAsync()).Frames.Value);
        Assert.DoesNotContain("Actual need", map.Markup);

        map.Render(parameters => parameters.Add(shown => shown.ShowTruth, true));

        Assert.Contains("Actual need", map.Find("[data-zone=CT]").GetAttribute("data-tip"));
    }

    [Fact]
    public async Task A_zone_fills_once_it_has_had_a_delivery()
    {
        var frame = await StepUntilAsync(await StartAsync(), side => side.Zones.Any(zone => zone.DeliveredKg > 0));

        var filled = Draw(frame).FindAll("[data-zone]").Where(zone => zone.QuerySelector(".share") is not null);

        Assert.Equal(
            frame.Sides[0].Zones.Where(zone => zone.DeliveredKg > 0).Select(zone => zone.Id),
            filled.Select(zone => zone.GetAttribute("data-zone"))
        );
    }

    [Fact]
    public async Task A_team_on_the_road_is_drawn_part_of_the_way_along_it_with_its_route_ahead()
    {
        var frame = await StepUntilAsync(await StartAsync(), side => side.Teams.Any(IsOnTheRoad));
        var team = frame.Sides[0].Teams.First(IsOnTheRoad);
        var road = frame.Map.Links.Single(link => link.Id == team.Link);
        var from = frame.Map.Zones.Single(zone => zone.Id == team.Zone);
        var to = frame.Map.Zones.Single(zone => zone != from && (zone.Id == road.From || zone.Id == road.To));

        var map = Draw(frame);

        var x = double.Parse(map.Find($"[data-team={team.Id}]").GetAttribute("data-x"), null);
        Assert.Equal(double.Lerp(from.X, to.X, team.Progress), x, 0.1);
        Assert.StartsWith($"M{x:0.##} ", map.Find($"[data-route-of={team.Id}]").GetAttribute("d"));
    }

    [Fact]
    public async Task A_lost_team_leaves_the_map()
    {
        var live = await StartAsync();
        await live.DisruptAsync(new LoseTeam("AT1"));

        var teams = Draw(live.Frames.Value).FindAll("[data-team]");

        Assert.Equal(["ST1"], teams.Select(team => team.GetAttribute("data-team")));
    }

    [Fact]
    public async Task A_replan_that_was_hidden_stays_hidden_in_the_next_frame()
    {
        var live = await StartAsync();
        var driving = await StepUntilAsync(live, side => side.Teams.Any(IsOnTheRoad));
        await live.DisruptAsync(new CloseLink(driving.Sides[0].Teams.First(IsOnTheRoad).Link, Announced: true));
        var frame = await StepUntilAsync(live, side => side.Events.Any(entry => entry.IsReplan));
        var map = Draw(frame);
        Assert.Single(map.FindAll(".map .old-route"));

        await ((IRenderedComponent<IComponent>)map).PressAsync("Hide this replan");
        map.Render(parameters => parameters.Add(shown => shown.Frame, frame));

        Assert.Empty(map.FindAll(".replan, .map .old-route"));
    }
}
