using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.RoadLayers;

/// <summary>The columns of a file's layers, and what was read from which.</summary>
internal sealed record ColumnsRead(string File, string[] All, (RoadField Field, string Column)[] Read, string[] Unread);

/// <summary>Makes roads, or reports about roads, of the features of a file. Each layer has its own columns.</summary>
internal sealed class RoadLayerSet
{
    // Keys that have their meaning from OpenStreetMap, whatever the columns are.
    private static readonly string[] OsmKeys =
        "name ref access emergency hgv motorcar motor_vehicle vehicle foot bicycle tunnel ford route ferry duration junction smoothness barrier area".Split(
            ' '
        );

    private readonly string _file;
    private readonly (RoadFeature[] Features, RoadColumns Columns, LayerTags Tags)[] _layers;
    private readonly List<Problem> _warnings = [];

    public RoadLayerSet(string file, IEnumerable<RoadFeature> features, ImmutableDictionary<RoadField, string> given)
    {
        _file = file;
        _layers =
        [
            .. from layer in features.GroupBy(feature => feature.Layer)
            let columns = new RoadColumns(layer, given)
            select (layer.ToArray(), columns, new LayerTags(columns)),
        ];
        foreach (var (column, value) in _layers.SelectMany(layer => layer.Columns.MissedClosures()).Distinct())
            Warn(
                $"the column \"{column}\" holds \"{value}\", but was not read as a status.",
                new ImportRemedy(ImportSetting.RoadStatusColumn, column)
            );
    }

    public IReadOnlyList<Problem> Warnings => _warnings;

    public ColumnsRead Columns
    {
        get
        {
            string[] all = [.. _layers.SelectMany(layer => layer.Columns.All).Distinct()];
            (RoadField Field, string Column)[] read = [.. _layers.SelectMany(layer => layer.Columns.Read).Distinct()];
            return new ColumnsRead(
                _file,
                all,
                read,
                [
                    .. all.Except(read.Select(known => known.Column))
                        .Except(_layers.SelectMany(layer => layer.Columns.Consulted))
                        .Except(OsmKeys, StringComparer.OrdinalIgnoreCase),
                ]
            );
        }
    }

    public RoadExtract Roads(GeoBox? extent)
    {
        var extract = new RoadExtract(_file, GeoBox.World) { Extent = extent };
        var others = 0;
        foreach (var (features, _, tags) in _layers)
        {
            extract.Attribution ??= tags.IsFromOsm ? RoadExtract.OsmCredit : null;
            foreach (var feature in features)
            {
                if (feature.Parts[0].Length == 1)
                    AddPoints(extract, feature, tags);
                else if (tags.MayBeRoad(feature))
                    AddLines(extract, feature, tags);
                else
                    others++;
            }
        }

        WarnOfOthers(others);
        if (_layers.SelectMany(layer => layer.Tags.UnclearDirections).ToArray() is [_, ..] unclear)
            Warn($"these values give no direction, so their lines go both ways: {LayerChoice.Listed(unclear)}.", null);
        return extract;
    }

    public List<RoadReport> Reports()
    {
        List<RoadReport> reports = [];
        var others = 0;
        foreach (var (features, _, tags) in _layers)
        {
            foreach (var feature in features)
            {
                // A point on a bridge may well name its river.
                if (feature.Parts is [{ Length: > 1 }, ..] && !tags.MayBeRoad(feature))
                {
                    others++;
                    continue;
                }

                var osm = tags.Of(feature);
                var statuses = tags.Statuses.OfReport(osm);
                var place =
                    _layers.Length > 1 ? $"{feature.Place} of {Path.GetFileName(feature.Layer)}" : feature.Place;
                var isBridge =
                    osm["bridge"] is not null || RoadWords.IsBridge($"{osm["name"]} {Path.GetFileName(feature.Layer)}");
                reports.AddRange(
                    feature.Parts.Select(part => new RoadReport(place, part, statuses) { IsOfBridge = isBridge })
                );
            }
        }

        WarnOfOthers(others);
        if (_layers.Sum(layer => layer.Features.Count(feature => feature.Parts.Length == 0)) is > 0 and var areas)
            Warn(
                $"{Words.Count(areas, "polygon was", "polygons were")} not read. Only lines and points close roads.",
                null
            );
        return reports;
    }

    private static void AddPoints(RoadExtract extract, RoadFeature feature, LayerTags tags)
    {
        var osm = tags.Of(feature);
        foreach (var point in feature.Parts)
        {
            if (RoadTraits.IsSet(osm["ford"]))
                extract.Fords.Add(RoadLine.JointAt(point[0]));
            if (tags.Statuses.OfPoint(osm) is { IsEmpty: false } statuses)
                extract.Obstacles.Add(new RoadReport(feature.Place, point, statuses));
        }
    }

    private static void AddLines(RoadExtract extract, RoadFeature feature, LayerTags tags)
    {
        var osm = tags.Of(feature);
        if (RoadTraits.Of(osm, tags.Statuses.OfLine(osm)) is not { } traits)
            return;
        foreach (var line in feature.Parts)
            extract.Lines.Add(new RoadLine(line, Joints(line, traits, extract.Lines.Count), traits));
    }

    // Lines meet where they have the same point, but none that passes over or under a bridge or a tunnel meets it.
    private static long[] Joints(GeoPoint[] line, RoadTraits traits, int lineNumber)
    {
        var isApart = traits.IsBridge || traits.IsTunnel;
        return
        [
            .. line.Select(
                (point, index) =>
                    isApart && index > 0 && index < line.Length - 1 ? Alone(index) : RoadLine.JointAt(point)
            ),
        ];

        long Alone(int index) => -1 - (((long)lineNumber << 24) + index);
    }

    private void WarnOfOthers(int count)
    {
        if (count > 0)
            Warn(
                $"{Words.Count(count, "line was", "lines were")} left out as no road: a river, a railway or the like, "
                    + "or one with nothing under \"highway\".",
                null
            );
    }

    private void Warn(string cause, Remedy? remedy) =>
        _warnings.Add(new Problem("", cause, IsWarning: true) { Remedy = remedy });
}
