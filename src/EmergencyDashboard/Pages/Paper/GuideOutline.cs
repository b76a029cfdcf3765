using EmergencyDashboard.Services.PaperGuide;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Pages.Paper;

/// <param name="Name">What the page's address calls it.</param>
internal sealed record GuideCase(string Name, string Title)
{
    /// <summary>Null where the case is a training.</summary>
    public Func<GuideResults, Task<GuideStep>>? Run { get; init; }

    public GuideLearner? Learner { get; init; }
}

/// <summary>A step of the guide, and the cases that it can show. It opens with the first.</summary>
internal sealed record GuideOutline(string Title, params GuideCase[] Cases)
{
    public static ImmutableArray<GuideOutline> Steps { get; } =
    [
        new("Six zones", new GuideCase("route", "The published route") { Run = results => results.SixZonesAsync() }),
        new(
            "Three learners",
            new("published-dr1", "As published, DR1") { Learner = new(IsAsPublished: true, WithAssessment: true) },
            new("published-dr2", "As published, DR2") { Learner = new(IsAsPublished: true, WithAssessment: false) },
            new("variant-dr1", "Our variant, DR1") { Learner = new(IsAsPublished: false, WithAssessment: true) }
        ),
        new(
            "Link 10 fails",
            Failure(LinkFailureStep.AsDescribed, "XGT–LT, as the text describes it"),
            Failure(LinkFailureStep.AsCounted, "QDT–XGT, the tenth in Table A2")
        ),
        new(
            "DR1 and DR2",
            Assessment(PaperClaims.TwelveZones, "Twelve zones"),
            Assessment(PaperClaims.SixZones, "Six zones"),
            Assessment(PaperClaims.FieldConditions, "Harder conditions (assumed)")
        ),
        new("The claims", new GuideCase("claims", "Every claim") { Run = results => results.ClaimsAsync() }),
    ];

    private static GuideCase Failure(string link, string title) =>
        new(link, title) { Run = results => results.LinkFailureAsync(link) };

    private static GuideCase Assessment(string scenario, string title) =>
        new(scenario, title) { Run = results => results.AssessmentAsync(scenario) };
}
