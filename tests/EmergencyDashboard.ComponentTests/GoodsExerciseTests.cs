using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Pages.Classes;
using EmergencyDashboard.Pages.Exercises;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class GoodsExerciseTests : PageTest
{
    private static Exercise ExerciseOf(string file, params Disruption[] cues) =>
        ExerciseMissions.From(SetupOf(file) with { Added = [.. cues] }, "Relief");

    [Fact]
    public async Task The_presenter_signs_a_limited_road_and_adds_up_what_hubs_were_given()
    {
        var exercise = ExerciseOf(GoodsFiles.Hub, new LimitLink("T-R", Announced: true) { AtHour = 11 });
        var live = await Services.GetRequiredService<LiveMissionStore>().CreateAsync(exercise.ToSetup());
        IRenderedComponent<IComponent> page = Render<PresentPage>(parameters =>
            parameters.Add(each => each.Id, live.Id)
        );
        page.WaitForElement("map-canvas");
        Assert.Empty(page.FindAll(".hub-totals"));

        await page.PressAsync("Skip to the next news (N)");

        page.Shows(".caption", "now takes light vehicles only");
        page.Shows(".sign", "No trucks");
        page.Shows(".hub-totals tr", "Ridge");
    }

    [Fact]
    public async Task The_takeaway_says_what_the_places_cut_off_from_trucks_were_given()
    {
        // The truck is barred from Low before it sets off. With the road open it brings all 450 kg.
        var exercise = ExerciseOf(GoodsFiles.TwoVillages, new LimitLink("T-L", Announced: true));
        var script = exercise.Script with { Takeaway = "Mind the road.", Against = Counterpart.NoDisruptions };
        var live = await Services
            .GetRequiredService<LiveMissionStore>()
            .CreateAsync(exercise.ToSetup() with { Script = script });
        await live.FinishAsync();

        IRenderedComponent<IComponent> page = Render<PresentPage>(parameters =>
            parameters.Add(each => each.Id, live.Id)
        );

        page.Shows(".takeaway li:first-child", "The 1 place cut off from trucks got 0 kg.");
        page.Shows(".takeaway li:last-child", "The 1 place cut off from trucks got 450 kg.");
    }

    [Fact]
    public async Task A_trainee_leaves_a_day_to_the_machine_and_is_then_asked_again()
    {
        var room = Services.GetRequiredService<ClassStore>().Add(ExerciseOf(GoodsFiles.Hub));
        var guests = Services.GetRequiredService<GuestActions>();
        var pass = await guests.JoinAsync(room.JoinToken, "Red");
        IRenderedComponent<IComponent> page = Render<PlayPage>(parameters =>
            parameters.Add(play => play.Token, pass.Token)
        );
        page.Shows(".order", "Briefing");
        await page.PressAsync("Start");
        page.Shows(".order", "Where does TK go?");
        var live = await guests.WatchAsync(pass.Token, pass.Id);
        await live.SetSpeedAsync(6000);

        await page.PressAsync("Let the machine finish this day");

        page.WaitForAssertion(() => Assert.True(live.Frames.Value is { Hour: >= 24, Decision: not null }));
        page.Shows(".event-log", "TR has handed out");
        Assert.Equal([TeamKind.Supply], live.Setup.ByHand);
        await Assert.ThrowsAsync<Core.Errors.WrongStateException>(() => guests.PassDayAsync(pass.Token, 0));
    }
}
