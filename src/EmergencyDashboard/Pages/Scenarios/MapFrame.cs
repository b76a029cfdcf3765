using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The part of the earth that a blank map shows, until its first place says where it is.</summary>
/// <param name="Km">Across its shorter side.</param>
public sealed record MapFrame(double Lat = 0, double Lon = 0, double Km = 30)
{
    // What viewport.js shows around the origin of a map that has no extent.
    private const double Units = 50;

    internal MapView Around(MapView blank)
    {
        var degrees = Km / Units / Earth.KmPerDegree;
        return blank with
        {
            KmPerUnit = Km / Units,
            Grid = new MapGrid(Lon, Lat, degrees / Earth.Squeeze(Lat), degrees),
        };
    }
}
