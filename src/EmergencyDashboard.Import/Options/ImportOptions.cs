using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Options;

/// <param name="Sheet">Of a workbook; the best fitting one if null.</param>
internal sealed record SourceFile(string Name, byte[] Bytes, string? Sheet = null);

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
    public double? NeedRatio { get; init; }
    public bool MissingNeedIsZero { get; init; }
    public string? Encoding { get; init; }
    public char? DecimalMark { get; init; }
    public double Detour { get; init; } = LinkGuess.Detour;
    public double KmPerHour { get; init; } = LinkGuess.KmPerHour;

    /// <summary>What to take of a file of roads. Null for the surroundings of the zones.</summary>
    public GeoBox? Box { get; init; }

    public ImmutableDictionary<string, double> Speeds { get; init; } = RoadSpeeds.Assumed;

    /// <summary>The credit for roads whose file does not show where they came from.</summary>
    public string? Attribution { get; init; }

    public Quake? Quake { get; init; }
    public ImmutableArray<ShakingEffect> Effects { get; init; } = ShakingEffect.Assumed;
}
