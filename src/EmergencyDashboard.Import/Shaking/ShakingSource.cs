using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Shaking;

/// <param name="Quake">Set where the shaking is worked out from an epicentre.</param>
/// <param name="Origin">Ends the sentence "Shaking is …".</param>
internal sealed record ShakingSource(IShaking Shaking, Quake? Quake, string Origin)
{
    public static ShakingSource Of(Quake quake)
    {
        var checks = new Checks();
        quake.Check(checks, "");
        BadInputException.ThrowIfErrors("earthquake", checks.Problems);
        var origin =
            $"estimated for magnitude {Words.Exact(quake.Magnitude)} at {Words.Exact(quake.Lat)}, "
            + $"{Words.Exact(quake.Lon)}, {Words.Exact(quake.DepthKm)} km deep, as if from one point. "
            + "Along a long rupture it is stronger, so use a ShakeMap when there is one";
        return new ShakingSource(new QuakeShaking(quake), quake, origin);
    }
}
