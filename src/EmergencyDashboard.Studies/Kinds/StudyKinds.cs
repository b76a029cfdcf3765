using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Kinds;

internal static class StudyKinds
{
    public static ImmutableArray<StudyKind> All { get; } =
    [
        new AssessmentStudy(),
        new MethodsStudy(),
        new RobustnessStudy(),
        new StabilityStudy(),
        new TeamsStudy(),
        new SensitivityStudy(),
        new RoadsStudy(),
        new InvestmentsStudy(),
        new PreparednessStudy(),
        new EquityStudy(),
        new RulesStudy(),
        new PaperStudy(),
    ];

    public static StudyKind Named(string name) => All.First(kind => kind.Name == name);

    public static StudyKind Of(StudySettings settings) => Named(settings.Kind);

    public static StudyKind Of(Study study) => Of(study.Settings).For(study.Scenario);
}
