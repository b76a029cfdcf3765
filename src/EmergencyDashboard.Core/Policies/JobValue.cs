using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Policies;

internal static class JobValue
{
    /// <summary>The weighted count that a supply option is expected to add by itself.</summary>
    public static double Of(Situation situation, in Option option)
    {
        if (option.Goods is not null)
            return option.Worth;
        var endHour = situation.Hour + option.ExpectedHours;
        return option.People * situation.Region.WorthOfJob(endHour - option.HandingOutHours, endHour);
    }
}
