using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadStatuses;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The options of the import on the page, and how its parts change them.</summary>
internal sealed record ImportSettings(ImportState State, Func<ImportState, Task> ChangeAsync)
{
    private const int MostLayers = 20;

    public ImportOptions Options => State.Options;

    public Task SetAsync(ImportOptions options) => ChangeAsync(State with { Options = options });

    public ImportOptions WithMeaning(string status, bool isClosed) =>
        Options with
        {
            ClosedStatuses = Options.ClosedStatuses.SetItem(status, isClosed),
        };

    /// <summary>The buttons that answer a note. None where another control does.</summary>
    public IEnumerable<(string Label, ImportOptions Options)> Answers(ImportRemedy remedy)
    {
        var field = remedy.Field ?? "";
        return remedy.Setting switch
        {
            ImportSetting.Unit => remedy.Choices.Select(unit =>
                (Words.Capitalise(unit.Replace('-', ' ')), Options with { Units = Options.Units.SetItem(field, unit) })
            ),
            ImportSetting.Status => remedy.Choices.Select(meaning =>
                ($"“{field}” is {meaning}", WithMeaning(field, meaning == "closed"))
            ),
            ImportSetting.Column => remedy.Choices.Select(header =>
                ($"Use “{header}”", Options with { Columns = Options.Columns.SetItem(field, header) })
            ),
            ImportSetting.DecimalMark =>
            [
                ("1,234.5", Options with { DecimalMark = '.' }),
                ("1.234,5", Options with { DecimalMark = ',' }),
            ],
            ImportSetting.Buildings => BuildingClass.All.Select(buildings =>
                (
                    buildings.Title,
                    Options with
                    {
                        Buildings = buildings,
                        GivenEffects = buildings.AppliedTo(Options.Effects),
                    }
                )
            ),
            ImportSetting.NeedFromShaking =>
            [
                ("Work out every need from this shaking", Options with { NeedFromShaking = true }),
            ],
            ImportSetting.SumRows => [("Add them up", Options with { SumsRows = true })],
            ImportSetting.SkipUnlocated => [("Go on without them", Options with { SkipsUnlocated = true })],
            ImportSetting.SkipHiddenRows => [("Leave hidden rows out", Options with { SkipsHiddenRows = true })],
            ImportSetting.KeepTotals => [("Keep them as places", Options with { KeepsTotals = true })],
            ImportSetting.DropTotals => [("Leave such rows out as totals", Options with { DropsTotals = true })],
            ImportSetting.KeepRoutes => [("Keep every route", Options with { Routes = RouteHandling.Keep })],
            ImportSetting.ReduceRoutes => [("Reduce them to roads", Options with { Routes = RouteHandling.Reduce })],
            ImportSetting.MissingNeedAsZero => [("Count them as no need", Options with { MissingNeedIsZero = true })],
            ImportSetting.RoadLayer => remedy
                .Choices.Take(MostLayers)
                .Select(layer => ($"Read only “{layer}”", Options with { RoadLayer = layer })),
            ImportSetting.StatusLayer => remedy
                .Choices.Take(MostLayers)
                .Select(layer => ($"Read only “{layer}”", Options with { StatusLayer = layer })),
            ImportSetting.StatusWithin => remedy.Choices.Select(metres =>
                (
                    $"Take in reports up to {metres} m from a road",
                    Options with
                    {
                        StatusWithinMetres = double.Parse(metres, CultureInfo.InvariantCulture),
                    }
                )
            ),
            ImportSetting.RoadStatusColumn =>
            [
                remedy.Field is null
                    ? ("Every report is of a blockage", WithMeaning(RoadStatus.Missing.Text, isClosed: true))
                    : (
                        $"Read “{field}” as the status",
                        Options with
                        {
                            RoadColumns = Options.RoadColumns.SetItem(RoadField.Status, field),
                        }
                    ),
            ],
            ImportSetting.Attribution
            or ImportSetting.Population
            or ImportSetting.PopulationWithin
            or ImportSetting.Box
            or ImportSetting.CoordinateSystem
            or ImportSetting.Encoding
            or ImportSetting.HouseholdSize
            or ImportSetting.JoinOn
            or ImportSetting.Links
            or ImportSetting.NeedRatio
            or ImportSetting.Roads
            or ImportSetting.Zones => [],
        };
    }

    /// <summary>The answers and filters in force, each with the options that take it back.</summary>
    public IEnumerable<(string Label, ImportOptions Without)> Given()
    {
        (bool IsGiven, string Label, ImportOptions Without)[] single =
        [
            (
                Options.NeedFromShaking,
                "Every need is worked out from the shaking",
                Options with
                {
                    NeedFromShaking = false,
                }
            ),
            (
                Options.NeedRatio is not null,
                $"{Words.Exact(Math.Round(100 * Options.NeedRatio ?? 0, 9))}% of the population is in need",
                Options with
                {
                    NeedRatio = null,
                }
            ),
            (Options.SumsRows, "Rows of a place are added up", Options with { SumsRows = false }),
            (Options.SkipsUnlocated, "Rows without coordinates are left out", Options with { SkipsUnlocated = false }),
            (Options.SkipsHiddenRows, "Hidden rows are left out", Options with { SkipsHiddenRows = false }),
            (
                Options.RoadLayer is not null,
                $"Roads are read from “{Options.RoadLayer}”",
                Options with
                {
                    RoadLayer = null,
                }
            ),
            (
                Options.StatusLayer is not null,
                $"Damage is read from “{Options.StatusLayer}”",
                Options with
                {
                    StatusLayer = null,
                }
            ),
            (Options.KeepsTotals, "Totals are kept", Options with { KeepsTotals = false }),
            (Options.DropsTotals, "Rows that equal a sum are left out", Options with { DropsTotals = false }),
            (
                Options.Routes is not null,
                Options.Routes == RouteHandling.Keep ? "Every route is kept" : "Routes are reduced to roads",
                Options with
                {
                    Routes = null,
                }
            ),
            (
                Options.HouseholdSize is not null,
                $"{Words.Exact(Options.HouseholdSize ?? 0)} people to a household",
                Options with
                {
                    HouseholdSize = null,
                }
            ),
            (
                Options.CoordinateSystem is not null,
                $"Coordinates are in {Options.CoordinateSystem}",
                Options with
                {
                    CoordinateSystem = null,
                }
            ),
            (
                Options.JoinOn is not null,
                $"Joined on {Options.JoinOn?.Zones} and {Options.JoinOn?.Joined}",
                Options with
                {
                    JoinOn = null,
                }
            ),
        ];
        return
        [
            .. single.Where(answer => answer.IsGiven).Select(answer => (answer.Label, answer.Without)),
            .. Options.Where.Select(condition =>
                ($"{condition.Column} is {condition.Value}", Options with { Where = Options.Where.Remove(condition) })
            ),
            .. Options.Columns.Select(column =>
                (
                    $"{Fields.Named(column.Key)?.Title}: "
                        + (column.Value.Length == 0 ? "no column" : $"“{column.Value}”"),
                    Options with
                    {
                        Columns = Options.Columns.Remove(column.Key),
                    }
                )
            ),
            .. Options.Units.Select(unit =>
                (
                    $"{Fields.Named(unit.Key)?.Title}: {unit.Value}",
                    Options with
                    {
                        Units = Options.Units.Remove(unit.Key),
                    }
                )
            ),
            .. Options.ClosedStatuses.Select(status =>
                (
                    $"“{status.Key}” is {(status.Value ? "closed" : "open")}",
                    Options with
                    {
                        ClosedStatuses = Options.ClosedStatuses.Remove(status.Key),
                    }
                )
            ),
        ];
    }
}
