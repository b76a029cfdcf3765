using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <summary>Finds options that cannot work, before any file is read.</summary>
internal static class ImportChecks
{
    public static void Check(ImportOptions options, ImportFiles files)
    {
        var checks = new Checks();
        checks.Probability("need ratio", options.NeedRatio ?? 0);
        checks.Between("detour factor", options.Detour, 1, 20);
        checks.Positive("speed", options.KmPerHour, 1000);
        checks.Between("household size", options.HouseholdSize, 1, 50);
        checks.Between("reach of a report of damage, in metres", options.StatusWithinMetres, 1, 1000);
        checks.Between("reach of a place, in km", options.PopulationWithinKm, 0.01, 100);
        CheckUnits(checks, options);
        var fields = Fields.All.Select(known => known.Name).ToHashSet();
        foreach (var field in options.Columns.Keys)
            checks.Known("column", field, fields, "field");
        foreach (var (name, speed) in options.Speeds)
        {
            checks.Known("road speed", name, RoadSpeeds.Assumed.Keys.ToHashSet(), "class or surface");
            checks.Positive($"speed for {name}", speed, 200);
        }

        ShakingEffect.Check(checks, options.Effects);
        options.Relief.Check(checks);
        if (options is { IsForPaperRules: true, Relief.NeedsOperationalRules: true })
            checks.Error(
                "rules",
                "a basket or a start needs the operational rules, since the paper rules have no goods or calendar."
            );
        if (options is { Aim: Aim.Rescue, Relief.Basket: not null })
            checks.Error("aim", "a basket is for relief, and not for rescue.");
        if (
            options.Box is { } box
            && !(box.West < box.East && box.South < box.North && GeoBox.World.Union(box) == GeoBox.World)
        )
            checks.Error(
                "box",
                "must be west, south, east and north in degrees, with west below east and south below north."
            );
        if (files is { Roads: not null, Links: not null })
            checks.Error("", "give a file of roads or a table of links, not both.");
        if (files.Shaking is not null && options.Quake is not null)
            checks.Error("", "give a file of shaking or an epicentre, not both.");
        if (options is { NeedFromShaking: true, Quake: null } && files.Shaking is null)
            checks.Error("", "to work out the need from shaking, give a file of shaking or an epicentre.");
        BadInputException.ThrowIfErrors("import", checks.Problems);
    }

    /// <summary>For a new scenario, which has no roads of its own.</summary>
    public static void CheckDamageHasRoads(ImportFiles files)
    {
        if (files is { Damage: not null, Roads: null })
            throw new BadInputException(
                "import",
                "a file of damage is laid over a file of roads, and there is none. "
                    + "A table of links can have a column of statuses instead."
            );
    }

    private static void CheckUnits(Checks checks, ImportOptions options)
    {
        var withUnits = Fields.All.Where(field => field.Units.Length > 1).Select(field => field.Name).ToHashSet();
        foreach (var (name, unit) in options.Units)
        {
            if (!withUnits.Contains(name) || Fields.Named(name) is not { } field)
                checks.Error("unit", $"\"{name}\" takes no unit. These do: {Words.List(withUnits)}.");
            else if (field.Units.Named(unit) is null)
                checks.Error(
                    "unit",
                    $"\"{unit}\" is not one of {Words.List(field.Units.Select(known => known.Name), "or")}."
                );
        }

        if (
            options.CoordinateSystem is { } system
            && CoordinateSystems.ToDegrees(system) is null
            && !system.EndsWith("4326", StringComparison.Ordinal)
        )
            checks.Error(
                "coordinate system",
                $"\"{system}\" is not known. Give Web Mercator or a UTM zone, such as EPSG:32645 or UTM 45N, "
                    + "or a .prj file."
            );
    }
}
