using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Preparedness;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The cheapest package that meets a target in the worst of several earthquakes.</summary>
internal sealed class PreparednessStudy()
    : StudyKind(KindName, "What should we buy before an earthquake, and where should it stand?")
{
    public const string KindName = "preparedness";

    public override bool UsesPolicy => true;
    public override bool LeadsWithItsAnswer => true;
    public override StudySettings Defaults => base.Defaults with { Runs = WorldsWithGoods, Policy = "rate" };
    protected override int WorldsWithGoods => 60;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        PreparednessUnit.Levels.Select(level => new Arm(settings.Policy, true) { Value = level });

    public override IEnumerable<Section> Report(StudyResults results) =>
        Recommendation.Of(results) is { } advice ? new PreparednessReport(advice, results.Scenario).Sections() : [];
}
