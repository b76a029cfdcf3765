using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Allocation.Outlooks;

internal static class FleetNames
{
    /// <summary>"tractor" for Tractor1 and Tractor2, and otherwise its way of travel.</summary>
    public static string Of(Fleet fleet)
    {
        var stems = fleet
            .Carriers.Select(carrier => carrier.Team.Id.TrimEnd([.. "0123456789-_ "]))
            .Distinct()
            .ToArray();
        if (stems is [{ Length: >= 4 } stem] && stem.Skip(1).All(char.IsLower))
            return stem.ToLowerInvariant().TrimEnd('s');
        return fleet.Team.Travel switch
        {
            Travel.Air => "aircraft",
            Travel.Foot => "porter",
            Travel.Road => fleet.Team.IsHeavy ? "truck" : "light vehicle",
        };
    }
}
