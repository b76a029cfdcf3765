using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>An answer about one file says nothing of the next, so it goes when its file does.</summary>
internal static class ImportAnswers
{
    /// <param name="result">Of <paramref name="before"/>.</param>
    public static ImportOptions StillValid(ImportState before, ImportState after, ImportResult? result)
    {
        var (old, now, options) = (before.Roles, after.Roles, after.Options);
        if (Left(FileRole.Places) is not null)
            options = WithoutPlaces(options);
        else if (Left(FileRole.JoinedPlaces) is { } joined)
            options = WithoutJoin(options, result?.Zones, joined);
        if (Left(FileRole.Links) is not null)
            options = WithoutFields(options, Fields.OfLinks) with { Routes = null };
        if (Left(FileRole.Roads) is not null)
            options = options with { Box = null, RoadColumns = [], RoadLayer = null, Attribution = null };
        if (Left(FileRole.Damage) is not null)
            options = options with { DamageColumn = null, StatusLayer = null };

        // What was said of other places must not change a whole scenario that has just come.
        if (now[FileRole.Scenario] is { } whole && whole.File.Name != old[FileRole.Scenario]?.File.Name)
            options = options with
            {
                NeedRatio = null,
                NeedFromShaking = false,
                Quake = null,
                GivenEffects = null,
                Buildings = null,
            };
        if (now[FileRole.Shaking] is not null)
            options = options with { Quake = null };
        else if (options.Quake is null && (old[FileRole.Shaking] is not null || before.Options.Quake is not null))
            options = options with { NeedFromShaking = false };

        string?[] gone = [Left(FileRole.Roads), Left(FileRole.Damage)];
        var statuses = result?.Roads?.Damage.Statuses.Where(use => gone.Contains(use.File)) ?? [];
        return options with
        {
            ClosedStatuses = Left(FileRole.Links) is null
                ? options.ClosedStatuses.RemoveRange(statuses.Select(use => use.Status.Label))
                : [],
        };

        // The name of the file that had a role, if it has it no longer.
        string? Left(FileRole role) =>
            old[role] is { } file && (now[role]?.File.Name, now[role]?.Sheet) != (file.File.Name, file.Sheet)
                ? file.File.Name
                : null;
    }

    private static ImportOptions WithoutFields(ImportOptions options, IEnumerable<Field> fields)
    {
        string[] names = [.. fields.Select(field => field.Name)];
        return options with { Columns = options.Columns.RemoveRange(names), Units = options.Units.RemoveRange(names) };
    }

    private static ImportOptions WithoutPlaces(ImportOptions options) =>
        WithoutFields(options, Fields.OfZones) with
        {
            Where = [],
            JoinOn = null,
            HouseholdSize = null,
            SumsRows = false,
            SkipsUnlocated = false,
            KeepsTotals = false,
            DropsTotals = false,
            CoordinateSystem = null,
        };

    private static ImportOptions WithoutJoin(ImportOptions options, DataTable? table, string file)
    {
        var headers = table is { Joined: var (grid, first) }
            ? table
                .Columns.Where(column => column.Index >= first == (grid.File == file))
                .Select(column => column.Label)
                .ToHashSet()
            : [];
        var fields = Fields.OfZones.Where(field => headers.Contains(options.Columns.GetValueOrDefault(field.Name, "")));
        return WithoutFields(options, fields) with
        {
            Where = options.Where.RemoveAll(condition => headers.Contains(condition.Column)),
            JoinOn = null,
        };
    }
}
