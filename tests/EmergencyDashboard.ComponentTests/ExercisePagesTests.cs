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

public class ExercisePagesTests : PageTest
{
    private ExerciseLibrary Library => Services.GetRequiredService<ExerciseLibrary>();
    private LiveMissionStore LiveMissions => Services.GetRequiredService<LiveMissionStore>();

    private static Task SeekAsync(IRenderedComponent<IComponent> page, int minute) =>
        page.InvokeAsync(() =>
            page.Find("[aria-label='Moment of the mission']").InputAsync(new ChangeEventArgs { Value = $"{minute}" })
        );

    [Fact]
    public async Task Going_back_shows_the_past_to_this_viewer_alone_and_a_click_there_asks_what_if()
    {
        var (page, live) = await OpenAsync(Setup("dingri-field"));
        await live.FinishAsync();
        page.Shows(".clock", "finished");
        await SeekAsync(page, 300);
        page.Shows(".clock", "05:00");
        Assert.All(page.FindAll(".event-log time"), time =>
            Assert.True(string.CompareOrdinal(time.TextContent, "05:00") <= 0)
        );
        Assert.True(live.Frames.Value.IsFinished);

        await page.ClickAsync("[data-team=ST2]");
        await page.PressAsync("Compare both");
        var fork = await LiveMissions.GetAsync(
            Services.GetRequiredService<NavigationManager>().Uri.Split("/compare/")[1]
        );
        Assert.Equal(("What if, at 05:00, team ST2 is lost?", 5), (fork.Setup.Fork.Question, fork.Frames.Value.Hour));
        Assert.Empty(live.Setup.Added);
    }

    [Fact]
    public async Task A_cue_is_added_at_the_moment_shown_dragged_changed_and_removed()
    {
        var id = Library.Add(ExerciseMissions.Blank() with { Policy = "rate" });
        IRenderedComponent<IComponent> page = Render<ExercisePage>(parameters =>
            parameters.Add(editor => editor.Id, id)
        );
        page.WaitForElement("map-canvas");
        await SeekAsync(page, 150);
        page.Shows(".clock", "02:30");
        await page.ClickAsync("[data-zone=NT]");
        await page.InvokeAsync(() =>
            page.Find("[role=dialog] textarea").ChangeAsync(new ChangeEventArgs { Value = "<b>Watch</b>" })
        );
        await page.PressAsync("Save");
        Assert.Equal(
            new Cue(new Surge("NT", 300, true) { AtHour = 2.5 }, "<b>Watch</b>"),
            Assert.Single(Library.Get(id).Script.Cues)
        );
        page.Shows(".cues", "<b>Watch</b>");

        await page.InvokeAsync(() => page.Find(".cue-lane input").ChangeAsync(new ChangeEventArgs { Value = "390" }));
        await page.PressAsync("Change");
        await page.SetAsync("More people in need", "-4");
        await page.PressAsync("Save");
        page.Shows("[role=alert]", "More people in need: must be greater than 0, but is -4.");
        await page.SetAsync("More people in need", "40");
        await page.PressAsync("Save");
        Assert.Equal(new Surge("NT", 40, true) { AtHour = 6.5 }, Assert.Single(Library.Get(id).Script.Cues).Disruption);
        await page.PressAsync("Remove");
        Assert.Empty(Library.Get(id).Script.Cues);
    }

    [Fact]
    public async Task The_presenter_opens_on_the_briefing_and_fires_a_cue_early_and_ends_on_the_takeaway()
    {
        var live = await LiveMissions.CreateAsync(ExerciseLibrary.Lesson("broken-road").ToSetup());
        IRenderedComponent<IComponent> page = Render<PresentPage>(parameters =>
            parameters.Add(presenter => presenter.Id, live.Id)
        );
        page.Shows(".caption", "Put the large villages before the near ones.");

        await page.PressAsync("Skip to the next news (N)");
        page.Shows(".caption", "Brenna–Kaldor closes");
        page.Shows(".sign", "not known yet");
        await page.ClickAsync("[data-shortcut=e]");
        page.Shows(".caption", "The mayor of Pell");
        Assert.True(page.Find("[data-shortcut=e]").HasAttribute("disabled"));

        await live.FinishAsync();
        page.Shows(".takeaway", "A broken road costs most when nobody knows of it.");
        page.Shows(".takeaway li", "With early warning: ");
        Assert.DoesNotContain("Ask the class", page.Markup);

        await page.PressAsync("Watch both side by side");
        var both = Services.GetRequiredService<NavigationManager>().Uri.Split("/present/")[1];
        Render<PresentPage>(parameters => parameters.Add(presenter => presenter.Id, both))
            .Shows(".presenter .pair h2", "With early warning");
        Render<PresenterNotesPage>(parameters => parameters.Add(notes => notes.Id, live.Id))
            .Shows(".trainer-window", "Ask the class");
    }

    [Fact]
    public async Task A_trainee_starts_with_nothing_chosen_can_direct_a_crew_and_hears_of_a_lost_team_while_deciding()
    {
        var room = Services.GetRequiredService<ClassStore>().Add(ExerciseLibrary.Lesson("cut-off-valley"));
        var guests = Services.GetRequiredService<GuestActions>();
        var pass = await guests.JoinAsync(room.JoinToken, "Red");
        await guests.HandOverAsync(pass.Token, TeamKind.Supply, toMachine: true);
        IRenderedComponent<IComponent> page = Render<PlayPage>(parameters =>
            parameters.Add(play => play.Token, pass.Token)
        );
        page.Shows(".objectives", "Clear first the road");
        await page.PressAsync("Start");
        page.Shows(".order", "Where does Crew go?");
        Assert.True(page.Find(".send button").HasAttribute("disabled"));

        await Services
            .GetRequiredService<TrainerActions>()
            .SendAsync(room.Id, [new LoseTeam("Truck 2")], atOneHour: false);
        page.Shows(".news", "Truck 2 is out of action.");
        Assert.NotEmpty(page.FindAll(".news-marks circle"));

        await page.SetAsync("Blocked road", "brenna-kaldor");
        await page.PressAsync("Send Crew");
        page.Shows(".event-log", "Crew sets off to clear Brenna–Kaldor");
        page.WaitForAssertion(() =>
            Assert.DoesNotContain(page.FindAll(".news"), news => news.TextContent.Contains("out of action"))
        );
    }
}
