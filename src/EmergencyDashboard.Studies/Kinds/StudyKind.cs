using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>One question: which missions to run for it, and how to read their results.</summary>
internal abstract class StudyKind(string name, string question)
{
    // In places: the sizes on which the learned policy has been measured.
    private const int SmallestDistrict = 30;
    private const int LargestDistrict = 150;
    private const int SmallestWithGoods = 12;

    public string Name => name;
    public string Question => question;
    public virtual bool UsesScenario => true;
    public virtual bool UsesPolicy => false;

    /// <summary>It runs every built-in policy, and a saved one beside them.</summary>
    public virtual bool ComparesPolicies => false;

    public virtual bool Trains => false;

    public virtual int FewestWorlds => 2;

    /// <summary>In relief, the people reached come first in the workbook and the API of other kinds.</summary>
    public virtual bool LeadsWithItsAnswer => false;

    /// <summary>False if it tries every set of rules.</summary>
    public virtual bool UsesOwnRules => true;

    /// <summary>Sizes that answer quickly.</summary>
    public virtual StudySettings Defaults =>
        new(name, 100, 1, "search", 3, TrainingSettings.DefaultEpisodes, null, Assumptions.All[0].Name);

    /// <summary>A mission with goods runs for weeks, and takes far longer than one without.</summary>
    protected virtual int WorldsWithGoods => 20;

    /// <summary>The kind that answers the same question for a scenario with goods.</summary>
    protected virtual StudyKind WithGoods => this;

    public StudyKind For(Scenario scenario) => scenario.HasGoods ? WithGoods : this;

    public StudySettings DefaultsFor(Scenario scenario) =>
        scenario.HasGoods && UsesScenario
            ? Defaults with
            {
                Runs = WithGoods.WorldsWithGoods,
                Policy = UsualPolicy(scenario),
                Assumption = Assumptions.Stock,
            }
            : Defaults with
            {
                Policy = UsualPolicy(scenario),
            };

    /// <summary>
    /// On a district, the learned policy takes the rule's place: it measures better, and is nearly as fast.
    /// </summary>
    public virtual string UsualPolicy(Scenario scenario)
    {
        if (scenario.HasGoods)
            return scenario.PlaceCount >= SmallestWithGoods ? Method.TunedRule.Name() : "rate";

        var isDistrict =
            scenario.Rules == RuleSet.Operational && scenario.PlaceCount is >= SmallestDistrict and <= LargestDistrict;
        return Defaults.Policy == "rate" && UsesOwnRules && isDistrict ? Method.D3qnPer.Name() : Defaults.Policy;
    }

    public abstract IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario);

    /// <summary>The arm that is nearest to the scenario as it stands.</summary>
    public virtual Arm Baseline(StudySettings settings, Scenario scenario) => Arms(settings, scenario).First();

    public abstract IEnumerable<Section> Report(StudyResults results);
}
