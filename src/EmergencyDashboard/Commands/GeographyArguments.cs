using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.RoadFiles;
using static EmergencyDashboard.Commands.TableArguments;

namespace EmergencyDashboard.Commands;

/// <summary>The options of <c>import</c> for roads, people and shaking.</summary>
internal sealed class GeographyArguments
{
    private readonly Option<string> _roads = new("--roads")
    {
        HelpName = "FILE",
        Description = $"The roads: {RoadSource.Formats}.",
    };

    private readonly Option<string> _roadsLayer = Text("--roads-layer", "NAME", "The layer of --roads to read.");

    private readonly Option<string[]> _roadColumns = Repeated(
        "--road-column",
        "FIELD=HEADER",
        "The column of --roads or --road-status that holds class, status, oneWay, bridge or surface."
    );

    private readonly Option<string> _status = Text(
        "--road-status",
        "FILE",
        $"Damage and access, to lay over the roads: {StatusFile.Formats}."
    );
    private readonly Option<string> _statusLayer = Text(
        "--road-status-layer",
        "NAME",
        "The layer or sheet of --road-status to read."
    );
    private readonly Option<string> _statusWithin = Text(
        "--road-status-within",
        "METRES",
        "How far a report may lie from its road; 50 if not given."
    );
    private readonly Option<string> _population = Text(
        "--population",
        "FILE",
        $"A raster of people: {RasterFile.Formats}."
    );
    private readonly Option<string> _populationWithin = Text(
        "--population-within",
        "KM",
        "How far people may live from the place that they count for; 5 if not given."
    );
    private readonly Option<string> _box = new("--bbox")
    {
        HelpName = "WEST,SOUTH,EAST,NORTH",
        Description = "The part of the roads to read; the zones' surroundings if not given.",
    };
    private readonly Option<string[]> _speeds = new("--road-speed")
    {
        HelpName = "CLASS=KMH",
        Description = "The speed on a class of road or a surface. May be repeated.",
    };
    private readonly Option<string> _shaking = new("--shaking")
    {
        HelpName = "FILE",
        Description = "A ShakeMap grid.xml, its contours, or a USGS event record.",
    };
    private readonly Option<string> _quake = new("--quake")
    {
        HelpName = "LAT,LON,MAGNITUDE,DEPTH_KM",
        Description = "An epicentre, to estimate the shaking from.",
    };
    private readonly Option<string[]> _effects = new("--effect")
    {
        HelpName = "MMI,NEED,PER_KM,PER_BRIDGE",
        Description = "A row of the table from shaking to need and broken roads, in shares. May be repeated.",
    };

    private readonly Option<bool> _needFromShaking = new("--need-from-shaking")
    {
        Description = "Work out every need from the shaking, even those that were counted.",
    };

    private readonly Option<string> _attribution = new("--attribution")
    {
        HelpName = "TEXT",
        Description = "The credit to show on maps of these roads.",
    };

    public Option[] Options =>
        [
            _roads,
            _roadsLayer,
            _roadColumns,
            _attribution,
            _box,
            _speeds,
            _status,
            _statusLayer,
            _statusWithin,
            _population,
            _populationWithin,
            _shaking,
            _quake,
            _effects,
            _needFromShaking,
        ];

    public RoadSource? Roads(ParseResult parsed) => File(parsed, _roads) is { } file ? new RoadSource(file) : null;

    public LargeFile? RoadStatus(ParseResult parsed) => File(parsed, _status);

    public PopulationSource? Population(ParseResult parsed) =>
        File(parsed, _population) is { } file ? new PopulationSource(file) : null;

    public LargeFile? Shaking(ParseResult parsed) => File(parsed, _shaking);

    public ImportOptions AddTo(ImportOptions options, ParseResult parsed)
    {
        var quake = parsed.GetValue(_quake) is { } epicentre ? FourNumbers(_quake, epicentre) : null;
        var effects = (parsed.GetValue(_effects) ?? [])
            .Select(text => FourNumbers(_effects, text))
            .Select(row => new ShakingEffect(row[0], row[1], row[2], row[3]));
        return options with
        {
            Box = parsed.GetValue(_box) is { } box ? GeoBox.Parse($"{_box.Name} {box}", box) : null,
            RoadLayer = parsed.GetValue(_roadsLayer),
            RoadColumns = options.RoadColumns.SetItems(Assignments(parsed, _roadColumns).Select(RoadColumn)),
            StatusLayer = parsed.GetValue(_statusLayer),
            StatusWithinMetres = TableArguments.Number(parsed, _statusWithin) ?? options.StatusWithinMetres,
            PopulationWithinKm = TableArguments.Number(parsed, _populationWithin) ?? options.PopulationWithinKm,
            Attribution = parsed.GetValue(_attribution),
            Quake = quake is null ? null : new Quake(quake[0], quake[1], quake[2], quake[3]),
            Speeds = options.Speeds.SetItems((parsed.GetValue(_speeds) ?? []).Select(Speed)),
            GivenEffects = effects.Any()
                ? [.. effects.UnionBy(options.Effects, effect => effect.Mmi).OrderBy(effect => effect.Mmi)]
                : options.GivenEffects,
            NeedFromShaking = parsed.GetValue(_needFromShaking),
        };
    }

    private static LargeFile? File(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } path ? new LargeFile(path, path) : null;

    private static KeyValuePair<RoadField, string> RoadColumn(KeyValuePair<string, string> given) =>
        Enum.GetValues<RoadField>()
            .Where(field => EnumNames.Of(field).Equals(given.Key, StringComparison.OrdinalIgnoreCase))
            .ToArray()
            is [var named]
            ? KeyValuePair.Create(named, given.Value)
            : throw new BadInputException(
                $"--road-column {given.Key}",
                $"the field must be {Words.List(Enum.GetValues<RoadField>().Select(field => EnumNames.Of(field)), "or")}."
            );

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public static double[] FourNumbers(Option option, string text)
    {
        var parts = text.Split(',');
        double[] numbers = [.. parts.Select(Number).OfType<double>()];
        if (parts.Length != 4 || numbers.Length != 4)
            throw new BadInputException($"{option.Name} {text}", $"write it as four numbers: {option.HelpName}.");
        return numbers;
    }

    private KeyValuePair<string, double> Speed(string text) =>
        text.Split('=') is [var name, var speed] && Number(speed) is { } kmPerHour
            ? KeyValuePair.Create(name.Trim(), kmPerHour)
            : throw new BadInputException($"{_speeds.Name} {text}", "write it as CLASS=KMH, such as track=15.");
}
