using Bunit;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Classes;
using EmergencyDashboard.Pages.Exercises;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Pages.PolicyTraining;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Pages.Studies;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.StudyRuns;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

/// <summary>A mistyped number, a second click or a reload loses nothing and makes nothing twice.</summary>
public class SlipTests : PageTest
{
    private const string Stock = "[aria-label='Stock (kg) of store 1']";

    private T Get<T>() => Services.GetRequiredService<T>();

    private static async Task TypeAsync(IRenderedComponent<IComponent> page, string selector, string text)
    {
        for (var length = 1; length <= text.Length; length++)
            await page.InvokeAsync(() =>
                page.Find(selector).InputAsync(new ChangeEventArgs { Value = text[..length] })
            );
    }

    private static Task PressTwiceAsync(IRenderedComponent<IComponent> page, string name) =>
        page.InvokeAsync(() =>
        {
            return Task.WhenAll(Press(), Press());
            Task Press() => page.FindAll("button").First(button => button.TextContent.Trim() == name).ClickAsync(new());
        });

    private async Task<(IRenderedComponent<IComponent> Page, Func<double> Stored)> EditStockAsync()
    {
        var id = Get<ScenarioLibrary>().Add(ScenarioCatalog.BuiltIn("mountain-valley").Scenario);
        var page = Render<EditorPage>(parameters => parameters.Add(editor => editor.Id, id));
        await page.PressAsync("Stores");
        return (page, () => Get<ScenarioLibrary>().Get(id).Scenario.SupplyPoints[0].StockKg);
    }

    [Fact]
    public async Task Stock_typed_as_we_print_it_is_stored()
    {
        var (page, stored) = await EditStockAsync();

        await TypeAsync(page, Stock, "30,000");
        await page.PressAsync("Save");

        Assert.Equal(30_000, stored());
    }

    [Theory]
    [InlineData("30,00x", "must be a number")]
    [InlineData("30.000", "could mean 30,000 or 30")]
    [InlineData("-5", "must not be negative")]
    public async Task Nothing_is_saved_while_a_field_is_in_error_even_on_another_table(string text, string cause)
    {
        var (page, stored) = await EditStockAsync();

        await TypeAsync(page, Stock, text);
        await page.PressAsync("Teams");
        await page.PressAsync("Save");

        page.Shows("[role=alert]", $"store, Stock (kg): {cause}");
        Assert.Equal(16_387, stored());
        await page.PressAsync("Stores");
        Assert.Equal(text, page.Find(Stock).GetAttribute("value"));
    }

    [Fact]
    public async Task A_study_and_a_disruption_do_not_act_on_the_old_value_of_a_field_in_error()
    {
        var form = Render<StudiesPage>();
        await form.SetAsync("Worlds", "twenty");
        await form.PressAsync("Start");
        form.Shows(".problems", "Worlds: mend what is typed there first.");
        Assert.Empty(Get<StudyQueue>().Studies.Value);

        var (page, live) = await OpenAsync(Setup("dingri-six"));
        await page.ClickAsync("[data-zone=CT]");
        await page.SetAsync("More people in need", "3oo");
        await page.PressAsync("Apply now");
        page.Shows(".problems", "More people in need: mend");
        Assert.Empty(live.Setup.Added);
    }

    [Fact]
    public async Task Choosing_a_question_again_keeps_its_form()
    {
        var page = Render<StudiesPage>();
        await page.SetAsync("Worlds", "1,200");

        await page.ClickAsync(".questions button");
        await page.ClickAsync(".questions button:nth-child(3)");
        await page.ClickAsync(".questions button");

        Assert.Equal("1200", page.Field("Worlds").GetAttribute("value"));
    }

    [Fact]
    public async Task A_second_click_makes_no_second_scenario_exercise_class_training_or_study()
    {
        await PressTwiceAsync(Render<LibraryPage>(), "Edit a copy");
        await PressTwiceAsync(Render<ExercisesPage>(), "New exercise");
        await PressTwiceAsync(Render<ExercisesPage>(), "Start a class");
        await PressTwiceAsync(Render<StudiesPage>(), "Start");
        var training = Render<TrainingPage>();
        await training.SetAsync("Episodes", "1");
        await PressTwiceAsync(training, "Train");

        Assert.Single(Get<ScenarioLibrary>().All());
        Assert.Single(Get<ExerciseLibrary>().Own());
        Assert.Single(Get<ClassStore>().Rooms.Value);
        Assert.Single(Get<StudyQueue>().Studies.Value);
        Assert.Single(Get<TrainingQueue>().Trainings.Value.DistinctBy(view => view.Batch));
    }

    [Fact]
    public async Task A_removed_disruption_can_be_brought_back_and_an_empty_message_is_named_as_on_the_screen()
    {
        var cue = new Cue(new Message("Hello") { AtHour = 1 }, "Why");
        var id = Get<ExerciseLibrary>().Add((ExerciseMissions.Blank() with { Policy = "rate" }).WithCues([cue]));
        var page = Render<ExercisePage>(parameters => parameters.Add(editor => editor.Id, id));
        page.WaitForElement("map-canvas");

        await page.PressAsync("Remove");
        await page.PressAsync("Bring it back");
        Assert.Equal([cue], Get<ExerciseLibrary>().Get(id).Script.Cues);

        await page.PressAsync("Add at 00:00");
        await page.PressAsync("Message");
        await page.PressAsync("Save");
        page.Shows(".problems", "The message: must");
        Assert.DoesNotContain("cues[", page.Markup);
    }

    [Fact]
    public async Task Text_is_stored_while_its_field_has_the_focus_and_private_notes_stay_off_the_debrief()
    {
        var id = Get<ExerciseLibrary>().Add(ExerciseLibrary.Lesson("broken-road"));
        var editor = Render<ExercisePage>(parameters => parameters.Add(each => each.Id, id));
        await TypeAsync(editor, "[aria-label=Name]", "N");
        await TypeAsync(editor, "textarea", "B");
        Assert.True(Get<ExerciseLibrary>().Get(id).Script is { Name: "N", Briefing: "B" });

        var room = Get<ClassStore>().Add(Get<ExerciseLibrary>().Get(id));
        await Get<TrainerActions>().EndAsync(room.Id);
        var debrief = Render<ClassPage>(parameters => parameters.Add(each => each.Id, room.Id));
        await TypeAsync(debrief, "textarea", "C");

        Assert.Equal("C", Get<ClassStore>().Get(room.Id).Comments);
        Assert.DoesNotContain("Ask the class", debrief.Markup);
        Render<ClassNotesPage>(parameters => parameters.Add(each => each.Id, room.Id))
            .Shows(".trainer-window", "Ask the class");
    }

    [Fact]
    public async Task A_mission_that_is_deleted_elsewhere_says_so()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));

        await Get<LiveMissionStore>().DeleteAsync(live.Id);

        page.Shows(".empty-state", "it has been deleted");
        Assert.Empty(page.FindAll("map-canvas"));
    }

    [Fact]
    public async Task Missions_say_what_differs_and_a_name_stays_with_its_run_and_its_files()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));
        await live.DisruptAsync(new LoseTeam("ST1") { AtHour = 1 });
        await live.FinishAsync();
        var list = Render<MissionsPage>();
        list.Shows(
            "th",
            "Paper rules · seed 1 · Most per hour, 1 assessment + 1 supply teams · at 01:00 team ST1 is lost"
        );

        await list.PressAsync("Rename");
        await TypeAsync(list, ".renamable input", "A");
        await page.PressAsync("GEOJSON");
        await live.RestartAsync();

        Assert.Matches(
            @"^a-at-\d\dh\d\d-results\.geojson$",
            (string)JSInterop.VerifyInvoke("dashboard.download").Arguments[0]
        );
        var named = Render<MissionsPage>()
            .FindAll("tbody tr")
            .Single(row => row.QuerySelector("[aria-label='Rename A']") is not null);
        Assert.Contains("Finished", named.TextContent);
    }
}
