using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Settings;

internal static class FeatureSets
{
    public static FeatureSet For(Scenario scenario) =>
        scenario.HasGoods
            ? throw new BadInputException(
                "scenario",
                "it has goods, which the learners cannot hand out. Run it with search, rate or myopic."
            )
            : PeopleFeatures.Instance;
}
