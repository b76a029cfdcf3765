using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Commands;

/// <summary>Names the flag that would mend a problem. A page has a control in its place.</summary>
internal static class FlagAdvice
{
    public static string For(Problem problem) =>
        problem.Remedy is not { } remedy ? ""
        : problem.IsWarning ? $" To change this, use {Flag(remedy)}."
        : $" Use {Flag(remedy)}.";

    private static string Flag(Remedy remedy) =>
        remedy switch
        {
            ImportRemedy import => Flag(import),
            AnotherDataFolder => "--data-dir",
            _ => throw new UnknownCaseException(remedy),
        };

    private static string Flag(ImportRemedy remedy) =>
        remedy.Setting switch
        {
            ImportSetting.Column => $"--column {remedy.Field}={(remedy.Choices is [var only] ? only : "HEADER")}",
            ImportSetting.Attribution => "--attribution",
            ImportSetting.Box => "--bbox",
            ImportSetting.Buildings => $"--buildings {string.Join('|', remedy.Choices)}",
            ImportSetting.Zones => "--zones",
            ImportSetting.DecimalMark => "--decimal-mark",
            ImportSetting.DropTotals => "--drop-totals",
            ImportSetting.Encoding => "--encoding",
            ImportSetting.Links => "--links",
            ImportSetting.MissingNeedAsZero => "--missing-need-as-zero",
            ImportSetting.NeedFromShaking => "--need-from-shaking",
            ImportSetting.NeedRatio => "--need-ratio 0.15",
            ImportSetting.CoordinateSystem => "--crs",
            ImportSetting.HouseholdSize => "--household-size",
            ImportSetting.JoinOn => "--join-on HEADER=HEADER",
            ImportSetting.KeepRoutes => "--routes keep",
            ImportSetting.ReduceRoutes => "--routes reduce",
            ImportSetting.KeepTotals => "--keep-totals",
            ImportSetting.Population => "--population",
            ImportSetting.PopulationWithin => "--population-within KM",
            ImportSetting.RoadLayer => "--roads-layer NAME",
            ImportSetting.RoadStatusColumn => $"--road-column \"status={remedy.Field ?? "HEADER"}\"",
            ImportSetting.StatusLayer => "--road-status-layer NAME",
            ImportSetting.StatusWithin => $"--road-status-within {remedy.Choices.FirstOrDefault("METRES")}",
            ImportSetting.Roads => "--roads",
            ImportSetting.SkipHiddenRows => "--skip-hidden-rows",
            ImportSetting.SkipUnlocated => "--skip-unlocated",
            ImportSetting.Status => $"--status \"{remedy.Field}=closed\" or =open",
            ImportSetting.SumRows => "--sum-rows or --where COLUMN=VALUE",
            ImportSetting.Unit => $"--unit {remedy.Field}={string.Join('|', remedy.Choices)}",
        };
}
