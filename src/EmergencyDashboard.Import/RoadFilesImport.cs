using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.RoadNetworks;

namespace EmergencyDashboard.Import;

/// <summary>Reads an import's file of roads and its file of damage, and keeps what the user should check.</summary>
internal sealed class RoadFilesImport(
    RoadSource roads,
    LargeFile? statusFile,
    ImportOptions options,
    ImportNotes notes,
    ImportProgress progress
)
{
    // Roads are read this far around the zones, or half their spread if that is more, so that detours are not cut off.
    private const double LeastMarginKm = 15;

    private bool _givesPlaces;

    public RoadFindings Findings { get; private set; } = new(null, null, RoadDamage.None);

    private string File => roads.File.Name;

    /// <summary>For an import with no table of zones.</summary>
    public ImmutableArray<Zone> Places()
    {
        _givesPlaces = true;
        return OsmPlaces.Of(File, Read(GeoBox.World).Extract, options, notes);
    }

    /// <param name="scenario">Each of its zones has coordinates.</param>
    public Scenario AddTo(Scenario scenario, List<string> assumed)
    {
        var zones = GeoBox.Around(scenario.Zones.Select(zone => zone.Location).OfType<GeoPoint>());
        var read = Read(_givesPlaces ? GeoBox.World : zones.Widened(Math.Max(LeastMarginKm, zones.LongerSideKm / 2)));
        Findings = Findings with { RoadColumns = read.Columns };
        foreach (var warning in read.Warnings)
            notes.Add(File, warning);
        var reports = statusFile is null ? null : StatusFile.Read(statusFile, options, notes, progress.Part(0.7, 0.72));
        Findings = Findings with { StatusColumns = reports?.Columns };
        if (read.Extract.Lines.Count > 0)
            CheckColumns();

        var import = new RoadImport(File, read.Extract, options, notes, assumed) { Reports = reports };
        scenario = import.AddTo(scenario, progress.Part(0.72, 0.98));
        Findings = Findings with { Damage = import.Damage };
        var remote = scenario.Links.Where(link => link.IsFootOnly).Select(link => link.To).ToHashSet();
        notes.WarnOfZones(
            File,
            scenario.Zones.Where(zone => remote.Contains(zone.Id)),
            $"these places are more than {Words.Exact(PlaceJoiner.RoadsideKm)} km from a road, "
                + "so only a trail leads there and only porters or a helicopter can serve them"
        );
        return scenario;
    }

    private RoadsRead Read(GeoBox usualBox) => roads.Read(options.Box ?? usualBox, options, progress.Part(0.05, 0.7));

    private void CheckColumns()
    {
        string[] all =
        [
            .. new[] { Findings.RoadColumns, Findings.StatusColumns }.SelectMany(file => file?.All ?? []).Distinct(),
        ];
        foreach (
            var (field, header) in options
                .RoadColumns.Where(given => given.Value.Length > 0)
                .OrderBy(given => given.Key)
        )
        {
            if (!all.Any(column => Folding.Name(column) == Folding.Name(header)))
                throw new BadInputException(
                    File,
                    $"there is no column \"{header}\" with values, for the road's {EnumNames.Of(field)}. "
                        + (
                            all.Length == 0
                                ? "This file has no columns to choose from."
                                : $"The columns are {LayerChoice.Listed(all)}."
                        )
                );
        }
    }
}
