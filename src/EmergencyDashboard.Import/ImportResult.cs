using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Additions;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <param name="Scenario">Null if there were errors.</param>
/// <param name="LacksLinks">
/// There are neither links nor coordinates to estimate them from, so the scenario is only a draft.
/// </param>
internal sealed record ImportResult(
    Scenario? Scenario,
    bool LacksLinks,
    DataTable? Zones,
    DataTable? Links,
    ImportNotes Notes,
    IReadOnlyList<string> Assumed
)
{
    /// <summary>An epicentre among the zones to start from, as soon as they are read.</summary>
    public Quake? ExampleQuake { get; init; }

    /// <summary>The zones and roads that could be read, even if there were errors.</summary>
    public Scenario? Preview { get; init; }

    /// <summary>A whole scenario that was read, but must be mended in the editor before it can run.</summary>
    public Scenario? Draft { get; init; }

    /// <summary>Null unless something was added to a whole scenario.</summary>
    public ScenarioChanges? Changes { get; init; }

    /// <summary>The places that its closures part from the rest.</summary>
    public ImmutableArray<Zone> CutOff { get; init; } = [];

    /// <summary>Null without a file of roads or of damage.</summary>
    public RoadFindings? Roads { get; init; }
}

/// <summary>What the user should check of the files of roads and damage.</summary>
/// <param name="RoadColumns">Null for a file with tags and no columns, as is <paramref name="StatusColumns"/>.</param>
internal sealed record RoadFindings(ColumnsRead? RoadColumns, ColumnsRead? StatusColumns, RoadDamage Damage);
