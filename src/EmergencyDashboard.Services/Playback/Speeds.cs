using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Services.Playback;

/// <summary>Speeds of playback, in mission minutes for each real second.</summary>
internal static class Speeds
{
    public static double Usual(Scenario scenario) => scenario.HasGoods ? 120 : 30;

    public static double[] Offered(Scenario scenario) =>
        scenario.HasGoods ? [5, 30, 60, 120, 240, 480, 1440] : [1, 5, 15, 30, 60, 120, 480];
}
