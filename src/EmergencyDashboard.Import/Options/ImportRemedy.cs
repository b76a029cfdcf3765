using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.Options;

internal enum ImportSetting
{
    Attribution,
    Box,
    Buildings,
    Column,
    CoordinateSystem,
    DecimalMark,
    DropTotals,
    Encoding,
    HouseholdSize,
    JoinOn,
    KeepRoutes,
    KeepTotals,
    Links,
    MissingNeedAsZero,
    NeedFromShaking,
    NeedRatio,
    Population,
    PopulationWithin,
    ReduceRoutes,
    RoadLayer,
    Roads,
    RoadStatusColumn,
    SkipHiddenRows,
    SkipUnlocated,
    Status,
    StatusLayer,
    StatusWithin,
    SumRows,
    Unit,
    Zones,
}

/// <param name="Field">The field that needs a column or a unit, or the status that needs a meaning.</param>
internal sealed record ImportRemedy(ImportSetting Setting, string? Field = null) : Remedy
{
    /// <summary>The answers to choose from, where they are few.</summary>
    public ImmutableArray<string> Choices { get; init; } = [];
}
