using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Exercises;
using EmergencyDashboard.Pages.Incidents;
using EmergencyDashboard.Pages.PolicyTraining;
using EmergencyDashboard.Pages.Studies;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor;

namespace EmergencyDashboard.ComponentTests;

public class PolicyPickerTests : PageTest
{
    private const string Title = "Learned: mine.json";

    private string LastId => Services.GetRequiredService<NavigationManager>().Uri.Split('/')[^1];

    private static void Upload(IRenderedComponent<IComponent> page, string text) =>
        page.FindComponent<PolicyPicker>()
            .FindComponent<InputFile>()
            .UploadFiles(InputFileContent.CreateFromText(text, "mine.json"));

    private static void UploadDqn(IRenderedComponent<IComponent> page)
    {
        Upload(page, PolicyFiles.Dqn);
        page.Shows(".policy-line", "A neural network");
    }

    [Theory]
    [InlineData("Which road's loss costs the most?")]
    [InlineData("Which policy does best?")]
    public async Task A_study_starts_with_an_opened_file(string question)
    {
        var form = Render<StudiesPage>();
        await form.PressAsync(question);
        UploadDqn(form);

        await form.PressAsync("Start");

        Services.GetRequiredService<StudyQueue>().Cancel(LastId);
        Assert.Equal(PolicyFiles.Dqn, Services.GetRequiredService<StudyStore>().Get(LastId).SavedPolicy.FileText());
    }

    [Fact]
    public void A_plan_is_refused_where_it_cannot_be_followed()
    {
        var form = Render<StudiesPage>();

        Upload(form, """{"plan": {}}""");

        form.Shows(".policy-notes", "this is a plan");
        Assert.Equal("rate", form.Field("Policy").GetAttribute("value"));
    }

    [Fact]
    public async Task On_a_scenario_that_it_does_not_fit_it_is_put_aside_and_listed_as_unavailable_with_the_reason()
    {
        var (page, live) = await OpenAsync(Setup("dingri-six"));
        UploadDqn(page);

        await page.SetAsync("Scenario", "valley-relief");

        page.Shows("option[disabled]", $"{Title} (unavailable)");
        page.Shows(".unavailable", "goods");
        Assert.Equal("search", live.Setup.Sides[0].Policy.Name);
        Assert.Contains(
            "was put aside",
            Assert.Single(Services.GetRequiredService<ISnackbar>().ShownSnackbars).Message
        );
    }

    [Fact]
    public async Task Compare_says_what_each_sides_policy_is()
    {
        var setup = Setup("dingri-six").AsComparison();
        var saved = PolicyCatalog.FromFile("mine.json", PolicyFiles.Table);

        var (page, _) = await OpenAsync(setup.WithSide(1, setup.Sides[1] with { Policy = saved }));

        Assert.Collection(
            page.FindAll(".pair > section > .policy-line"),
            line => Assert.Contains("for each hour it takes", line.TextContent),
            line => Assert.StartsWith("A table of values", line.TextContent)
        );
    }

    [Fact]
    public async Task An_exercise_keeps_an_opened_file_until_another_policy_is_chosen()
    {
        var library = Services.GetRequiredService<ExerciseLibrary>();
        var id = library.Add(ExerciseMissions.Blank() with { Policy = "rate" });
        var page = Render<ExercisePage>(parameters => parameters.Add(editor => editor.Id, id));

        UploadDqn(page);
        Assert.Equal(Title, library.Get(id).SavedPolicy.Title);
        Assert.DoesNotContain("Hindsight", page.Field("The machine's policy").TextContent);

        await page.SetAsync("The machine's policy", "myopic");
        Assert.Equal(("myopic", null), (library.Get(id).Policy, library.Get(id).SavedPolicy));
    }

    [Fact]
    public async Task An_incident_proposes_and_rehearses_with_an_opened_file()
    {
        var incident = Services
            .GetRequiredService<IncidentStore>()
            .Start(
                "Quake",
                ScenarioCatalog.BuiltIn("dingri-operational").Scenario,
                DateTimeOffset.UtcNow.AddHours(-1),
                true
            );
        var page = Render<IncidentPage>(parameters => parameters.Add(desk => desk.Id, incident.Id));
        page.WaitForElement("map-canvas");
        await page.ClickAsync(".desk-side button[aria-pressed=false]");
        UploadDqn(page);

        await page.PressAsync("Propose orders");
        page.Shows(".proposed-by", Title);
        Assert.NotEmpty(page.FindAll(".order-card.proposed"));

        await page.PressAsync("Rehearse from here");
        var rehearsal = await Services.GetRequiredService<LiveMissionStore>().GetAsync(LastId);
        Assert.Equal(Title, rehearsal.Setup.Sides[0].Policy.Title);
    }

    [Fact]
    public async Task A_finished_training_is_compared_with_the_rules_in_one_click_and_the_study_outlives_it()
    {
        var trainings = Services.GetRequiredService<TrainingQueue>();
        var options = """{"scenario": "dingri-six", "method": "q-learning", "episodes": 3}""";
        var reader = ActivatorUtilities.CreateInstance<Api.OptionReader>(Services);
        var id = trainings.Start([reader.Training(options).Request])[0];
        var page = Render<TrainingPage>();
        page.Shows(".actions", "Compare with the rules");

        await page.PressAsync("Compare with the rules");
        trainings.Delete(id);

        var queue = Services.GetRequiredService<StudyQueue>();
        Assert.Equal((LastId, "rules"), queue.Studies.Value.Select(view => (view.Id, view.Settings.Kind)).Single());
        queue.Cancel(LastId);
        var study = Services.GetRequiredService<StudyStore>().Get(LastId);
        Assert.Contains(study.Units, unit => unit.Arm.Policy == study.Settings.Policy);
        Assert.StartsWith("A table of values", study.SavedPolicy.Description);
        Assert.Equal("Saved: Q-learning", study.Settings.TitleOf(study.Settings.Policy));
    }
}
