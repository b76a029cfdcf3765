using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>One set of conditions in which the assessment study compares three responses.</summary>
/// <param name="Error">The log spread of the forecasts.</param>
/// <param name="Damage">Added to each road's chance of being broken.</param>
internal sealed record Conditions(RuleSet Rules, double Error, double Damage, int SupplyTeams);

/// <summary>The conditions that the assessment study tries, around the scenario's own.</summary>
internal sealed class AssessmentGrid
{
    private const double NearlyTheSameError = 0.1;

    private static readonly double[] UsualErrors = [0.2, 0.6, 1, 1.5];

    private readonly string _policy;

    public AssessmentGrid(StudySettings settings, Scenario scenario)
    {
        _policy = settings.Policy;
        var error = Math.Round(Assumptions.LogSpreadOf(scenario), 2);
        var suppliers = Math.Max(1, scenario.TeamCount(TeamRole.Supply));
        var assessors = scenario.TeamCount(TeamRole.Assessment);
        Own = new Conditions(RuleSet.Operational, error, Damage: 0, suppliers);
        ExtraTeams = assessors > 0 ? assessors : Math.Max(1, suppliers / 2);
        Errors = [.. UsualErrors.Where(usual => Math.Abs(usual - error) >= NearlyTheSameError).Append(error).Order()];
        SupplyTeams = [.. new[] { (suppliers + 1) / 2, suppliers, 2 * suppliers }.Distinct()];
    }

    public static RuleSet[] RuleSets => [RuleSet.Operational, RuleSet.Paper];
    public static double[] Damages => [0, 0.15, 0.3];

    /// <summary>The scenario as it stands, under the operational rules.</summary>
    public Conditions Own { get; }

    /// <summary>The number of teams that either assess or supply.</summary>
    public int ExtraTeams { get; }
    public double[] Errors { get; }
    public int[] SupplyTeams { get; }

    public IEnumerable<Conditions> All =>
        from rules in RuleSets
        from error in Errors
        from damage in Damages
        from teams in SupplyTeams
        select new Conditions(rules, error, damage, teams);

    public Arm WithNeither(Conditions conditions) =>
        new(_policy, Assessment: false)
        {
            Rules = EnumNames.Of(conditions.Rules),
            Assumption = conditions.Error == Own.Error ? null : Assumptions.LogSpread,
            Value = conditions.Error == Own.Error ? null : conditions.Error,
            AddedRoadDamage = conditions.Damage,
            AssessmentTeams = 0,
            SupplyTeams = conditions.SupplyTeams,
        };

    public Arm WithAssessors(Conditions conditions) =>
        WithNeither(conditions) with
        {
            Assessment = true,
            AssessmentTeams = ExtraTeams,
        };

    public Arm WithMoreSuppliers(Conditions conditions) =>
        WithNeither(conditions) with
        {
            SupplyTeams = conditions.SupplyTeams + ExtraTeams,
        };
}
