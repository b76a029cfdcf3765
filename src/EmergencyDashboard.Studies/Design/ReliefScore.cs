using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Design;

/// <summary>How studies give the score of a scenario with goods: in thousands, unless it is small.</summary>
internal static class ReliefScore
{
    public const string Explanation =
        "The score is the person-days that are covered, each times its good's weight and its place's priority, "
        + "with a place's first loads counting for more than its last. Policies try to raise it.";

    private const double FewestForThousands = 20_000;

    /// <summary>What a score is divided by.</summary>
    public static double Unit(Scenario scenario)
    {
        var personDays = scenario.Zones.Sum(zone => zone.NominalNeed * zone.Priority) * scenario.HorizonHours / 24;
        return personDays * scenario.Goods.Sum(good => good.Weight * good.NeedShare) >= FewestForThousands ? 1000 : 1;
    }

    public static Terms TermsOf(Scenario scenario)
    {
        var units = Unit(scenario) > 1 ? "thousand weighted person-days" : "weighted person-days";
        var heading = Unit(scenario) > 1 ? "Weighted person-days (thousands)" : "Weighted person-days";
        return scenario.Terms with
        {
            Count = heading,
            Heading = heading,
            Verb = "covers",
            Units = units,
            Losses = units,
        };
    }
}
