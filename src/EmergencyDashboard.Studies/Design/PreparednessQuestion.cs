using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Shaking;

namespace EmergencyDashboard.Studies.Design;

// These records are stored as JSON with a study, so their names must last.

/// <param name="Target">The share of those in need who are to hold every good at the end of the day.</param>
/// <param name="Earthquakes">With none, the scenario's own needs count.</param>
internal sealed record PreparednessQuestion(double Target, int ByDay, ImmutableArray<FearedQuake> Earthquakes)
{
    public const int MostEarthquakes = 10;

    public static PreparednessQuestion UsualFor(Scenario scenario) =>
        new(0.9, Math.Min(5, MissionCalendar.Of(scenario).DaysBefore(scenario.HorizonHours)), []);
}

/// <param name="Intensities">By zone, where the shaking came from a map and not from an epicentre.</param>
internal sealed record FearedQuake(string Name, Quake? Quake, double?[]? Intensities = null)
{
    public static FearedQuake Of(Quake quake) =>
        new($"M{Words.Exact(quake.Magnitude)} at {Words.Number(quake.Lat, 2)}, {Words.Number(quake.Lon, 2)}", quake);

    public static FearedQuake Of(string name, ShakingSource source, Scenario scenario) =>
        source.Quake is { } quake
            ? new(name, quake)
            : new(
                name,
                null,
                [.. scenario.Zones.Select(zone => ShakingDamage.Shaken(zone with { Mmi = null }, source.Shaking).Mmi)]
            );

    /// <summary>The scenario with this earthquake's needs and chances of broken roads.</summary>
    public Scenario Strike(Scenario scenario) =>
        Quake is { } quake ? scenario.WithQuake(quake) : scenario.WithIntensities(Intensities ?? []);
}
