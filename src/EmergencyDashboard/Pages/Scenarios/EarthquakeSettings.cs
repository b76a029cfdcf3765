using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The earthquake of a scenario or an import, and how to change it.</summary>
/// <param name="Example">What to start from when there is no epicentre; null if the zones have no coordinates.</param>
internal sealed record EarthquakeSettings(
    Quake? Quake,
    Quake? Example,
    ImmutableArray<ShakingEffect> Effects,
    Action<Quake> SetQuake,
    Action<ImmutableArray<ShakingEffect>> SetEffects
)
{
    public static EarthquakeSettings Of(ScenarioDraft draft) =>
        new(
            draft.Scenario.Quake,
            draft.Scenario.ExampleQuake(),
            draft.Scenario.ShakingEffects,
            quake => draft.Apply(draft.Scenario.WithQuake(quake)),
            effects => draft.Apply(draft.Scenario.WithEffects(effects))
        );

    public void MoveTo(double lat, double lon)
    {
        if ((Quake ?? Example) is { } quake)
            SetQuake(quake with { Lat = lat, Lon = lon });
    }
}
