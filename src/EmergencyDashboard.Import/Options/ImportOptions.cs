using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Import.Options;

/// <param name="Sheet">Of a workbook; the best fitting one if null.</param>
internal sealed record SourceFile(string Name, byte[] Bytes, string? Sheet = null)
{
    public const string LogSuffix = "-wal";

    /// <summary>The edits that SQLite keeps beside a GeoPackage until it merges them.</summary>
    public byte[]? Log { get; init; }

    public static SourceFile Read(string path, string? sheet) =>
        new(path, InputText.ReadBytes(path), sheet)
        {
            Log = File.Exists(path + LogSuffix) ? InputText.ReadBytes(path + LogSuffix) : null,
        };
}

/// <summary>Keeps the rows that have this value. Conditions on one column are alternatives.</summary>
internal sealed record RowCondition(string Column, string Value);

/// <summary>What a table of travel times between all places is taken to hold.</summary>
internal enum RouteHandling
{
    Reduce,
    Keep,
}

internal sealed record ImportOptions
{
    public const int MostZones = 5000;
    public const int MostLinks = ScenarioLimits.MostLinks;

    public string? Name { get; init; }

    /// <summary>
    /// By field: the header or HXL tag to read it from. An empty one means that the field is not to be read.
    /// </summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = [];

    /// <summary>Null for the operational rules, or for those that an exported workbook names.</summary>
    public RuleSet? Rules { get; init; }

    /// <summary>Null for relief, or for rescue under the paper rules.</summary>
    public Aim? Aim { get; init; }

    /// <summary>Stores where each need came from and what was assumed, even if nothing else calls for format 3.</summary>
    public bool RecordsOrigins { get; init; }

    public double? NeedRatio { get; init; }
    public bool MissingNeedIsZero { get; init; }

    /// <summary>By field: the unit of its column, whatever the header says.</summary>
    public ImmutableDictionary<string, string> Units { get; init; } = [];
    public double? HouseholdSize { get; init; }
    public ImmutableArray<RowCondition> Where { get; init; } = [];

    /// <summary>The headers that the two tables are joined on. Null for those that match best.</summary>
    public (string Zones, string Joined)? JoinOn { get; init; }
    public bool SumsRows { get; init; }
    public bool SkipsUnlocated { get; init; }
    public bool SkipsHiddenRows { get; init; }
    public bool KeepsTotals { get; init; }

    /// <summary>Also leaves out the rows that only their sum marks as totals.</summary>
    public bool DropsTotals { get; init; }

    /// <summary>By the text of a road's status: whether it means closed.</summary>
    public ImmutableDictionary<string, bool> ClosedStatuses { get; init; } = [];

    /// <summary>Null reduces only a router's table, and only under the operational rules.</summary>
    public RouteHandling? Routes { get; init; }

    /// <summary>
    /// An EPSG code or the text of a .prj file, for projected coordinates whose file names no system.
    /// </summary>
    public string? CoordinateSystem { get; init; }

    public string? Encoding { get; init; }
    public char? DecimalMark { get; init; }
    public double Detour { get; init; } = LinkGuess.Detour;
    public double KmPerHour { get; init; } = LinkGuess.KmPerHour;

    /// <summary>What to take of a file of roads. Null for the surroundings of the zones.</summary>
    public GeoBox? Box { get; init; }

    public ImmutableDictionary<string, double> Speeds { get; init; } = RoadSpeeds.Assumed;

    /// <summary>
    /// For the layers of roads and of their damage. An empty header means that the field is not read.
    /// </summary>
    public ImmutableDictionary<RoadField, string> RoadColumns { get; init; } = [];

    /// <summary>
    /// The status in the file of damage, where <see cref="RoadColumns"/> should not speak for that too.
    /// </summary>
    public string? DamageColumn { get; init; }

    /// <summary>Null for those whose names say that they are about roads, as for <see cref="StatusLayer"/>.</summary>
    public string? RoadLayer { get; init; }

    public string? StatusLayer { get; init; }

    /// <summary>How far a report of damage may lie from its road.</summary>
    public double StatusWithinMetres { get; init; } = 50;

    /// <summary>How far the people of a raster's cell may live from the place that they count for.</summary>
    public double PopulationWithinKm { get; init; } = 5;

    /// <summary>The credit for roads whose file does not show where they came from.</summary>
    public string? Attribution { get; init; }

    public bool IsForPaperRules => Rules == RuleSet.Paper;

    public ReliefTerms Relief { get; init; } = ReliefTerms.None;

    public Quake? Quake { get; init; }

    /// <summary>The class that <see cref="Effects"/> started from, if any.</summary>
    public BuildingClass? Buildings { get; init; }

    /// <summary>Null for those of the scenario that is added to, or else the assumed ones.</summary>
    public ImmutableArray<ShakingEffect>? GivenEffects { get; init; }
    public ImmutableArray<ShakingEffect> Effects => GivenEffects ?? ShakingEffect.Assumed;

    /// <summary>Every place with a population takes its need from the shaking, even one that was counted.</summary>
    public bool NeedFromShaking { get; init; }
}
