using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.Options;

internal enum ImportSetting
{
    Attribution,
    Box,
    Column,
    DecimalMark,
    Encoding,
    Links,
    MissingNeedAsZero,
    NeedRatio,
    Zones,
}

/// <param name="Field">The field that needs a column.</param>
internal sealed record ImportRemedy(ImportSetting Setting, string? Field = null) : Remedy;
