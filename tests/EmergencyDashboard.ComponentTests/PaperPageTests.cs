using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Pages.Paper;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.PaperGuide;
using EmergencyDashboard.Services.PolicyTraining;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace EmergencyDashboard.ComponentTests;

public class PaperPageTests : PageTest
{
    // Measuring every claim takes seconds, and has its own test.
    public PaperPageTests() =>
        Services.AddSingleton(
            new GuideResults
            {
                RunClaims = () => GuideStep.Of("Claims", "", new Section("Claims", "Of 2 claims: 2 hold.", [], null)),
            }
        );

    [Fact]
    public void The_first_step_gives_the_overall_verdict() =>
        Render<PaperPage>().Shows(".overall", "Of 2 claims: 2 hold.");

    [Fact]
    public void An_address_that_names_no_step_or_case_opens_the_first()
    {
        Services.GetRequiredService<NavigationManager>().NavigateTo("paper/-3?case=nonsense");

        Render<PaperPage>(parameters => parameters.Add(page => page.Number, -3)).Shows(".headline", "34.94 h");
    }

    [Fact]
    public void Learners_that_cannot_train_say_why_and_leave_nothing_among_the_users_policies()
    {
        Services.AddSingleton(_ => new GuideTrainings(NullLogger<GuideTrainings>.Instance)
        {
            Train = (_, _, _, _) => throw new MissingLibraryException("training", "this build has no libtorch."),
        });

        var page = Render<PaperPage>(parameters => parameters.Add(paper => paper.Number, 2));

        page.Shows(".headline", "Nothing has been learned.");
        page.Shows(".problems", "this build has no libtorch.");
        Assert.Empty(Services.GetRequiredService<TrainingQueue>().Trainings.Value);
    }
}
