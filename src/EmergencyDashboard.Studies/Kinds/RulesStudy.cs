using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>One policy against the rules. With no search to wait for, it affords the many worlds that a small lead needs.</summary>
internal sealed class RulesStudy() : StudyKind("rules", "Does a policy beat the simple rules?")
{
    public override bool UsesPolicy => true;
    public override bool LeadsWithItsAnswer => true;
    public override StudySettings Defaults => base.Defaults with { Runs = 200, Policy = Method.D3qnPer.Name() };

    public override string UsualPolicy(Scenario scenario) => Defaults.Policy;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario)
    {
        var policies = PolicyFindings.Rules.Prepend(settings.Policy).Distinct();
        return (scenario.HasGoods ? [true] : Findings.WithAndWithout).SelectMany(
            _ => policies,
            (assessment, policy) => new Arm(policy, assessment)
        );
    }

    public override IEnumerable<Section> Report(StudyResults results) => [PolicyFindings.AgainstTheRules(results)];
}
