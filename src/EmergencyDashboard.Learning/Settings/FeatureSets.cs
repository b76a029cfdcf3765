using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Features.Goods;

namespace EmergencyDashboard.Learning.Settings;

internal static class FeatureSets
{
    public static FeatureSet For(Scenario scenario) =>
        scenario.HasGoods ? GoodsFeatures.Instance : PeopleFeatures.Instance;
}
