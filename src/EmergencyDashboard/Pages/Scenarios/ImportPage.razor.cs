using System.Text;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.Sources;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components.Forms;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class ImportPage : IDisposable
{
    private const string ZonesHelp =
        "A row for each village or site, with its people in need or its population: " + GridReader.Formats + ".";

    private const string RoadsHelp =
        "An OpenStreetMap extract (.osm.pbf), or road lines as GeoJSON, a zipped shapefile or a GeoPackage. "
        + "Or a list with from, to and a time, a square table of times, or a router's response. "
        + "Without one, roads are estimated from coordinates.";

    private readonly Refusal _refusal = new();
    private SourceFile? _zones;
    private SourceFile? _joined;
    private SourceFile? _links;
    private ImportOptions _options = new();
    private ImportResult? _result;
    private Upload? _roadsUpload;
    private RoadSource? _roads;
    private Upload? _shaking;
    private CancellationTokenSource? _work;
    private string? _activity;
    private double _share;
    private int _shakingInput;
    private int _roadsInput;
    private int _joinedInput;
    private int _latest;

    private bool IsBusy => _activity is not null;

    private ImportSettings Settings => new(_options, SetAsync);

    private EarthquakeSettings Earthquake =>
        new(
            _options.Quake,
            _result?.ExampleQuake,
            _result?.Scenario is { ShakingEffects.IsEmpty: false } ? _options.Effects : [],
            quake => _ = InvokeAsync(() => UseShakingAsync(null, quake)),
            effects => _ = InvokeAsync(() => SetAsync(_options with { Effects = effects }))
        );

    private string Headline =>
        _activity
        ?? _result switch
        {
            null => "Choose a table of villages to begin. A name, a population and coordinates are enough. "
                + "Or begin with an OpenStreetMap extract in step 2.",
            { Scenario: null, Preview: { } read } when read.Zones.Any(zone => zone.NominalNeed > 0) =>
                $"So far {Words.Count(read.PlaceCount, "zone", "zones")} and "
                    + $"{Words.People(read.Zones.Sum(zone => zone.NominalNeed))} in need. Something is still needed.",
            { Scenario: null } => "Something is still needed. Mend it in steps 1 to 4, or in the file.",
            { LacksLinks: true } => "There are no roads, and no coordinates to estimate them from. "
                + "Add a file of roads, or keep the zones as a draft and connect them by hand.",
            { Scenario: var scenario } => $"{Words.Count(scenario.PlaceCount, "zone", "zones")}, "
                + $"{Words.Count(scenario.Links.Length, "road", "roads")} "
                + $"and {Words.People(scenario.Zones.Sum(zone => zone.NominalNeed))} in need.",
        };

    public void Dispose()
    {
        _work?.Cancel();
        _roadsUpload?.Dispose();
        _shaking?.Dispose();
    }

    private Task<bool> UploadJoinedAsync(InputFileChangeEventArgs change) =>
        _refusal.TryFileAsync(async () =>
        {
            if (change.FileCount > 0)
                await JoinAsync(new SourceFile(change.File.Name, await change.File.ReadBytesAsync()));
        });

    private Task JoinAsync(SourceFile? file)
    {
        _joined = file;
        _joinedInput += file is null ? 1 : 0;
        return SetAsync(Settings.ForAnotherFile(isZones: true));
    }

    private Task<bool> UploadZonesAsync(IBrowserFile file) =>
        _refusal.TryFileAsync(async () =>
            await UseAsync(new SourceFile(file.Name, await file.ReadBytesAsync()), isZones: true)
        );

    private Task<bool> UploadRoadsAsync(IBrowserFile file) =>
        _refusal.TryFileAsync(async () =>
        {
            if (await WorkAsync("Uploading…", progress => Upload.ReceiveAsync(file, progress)) is not { } upload)
                return;
            if (RoadSource.Suits(upload.File))
            {
                ReplaceRoads(upload);
                _links = null;
                await SetAsync(_options with { Box = null });
                return;
            }

            using (upload)
            {
                Files.InputText.CheckSize(file.Name, file.Size);
                await UseAsync(
                    new SourceFile(file.Name, await File.ReadAllBytesAsync(upload.File.Path)),
                    isZones: false
                );
            }
        });

    private void ReplaceRoads(Upload? upload)
    {
        _roadsUpload?.Dispose();
        _roadsUpload = upload;
        _roads = upload is null ? null : new RoadSource(upload.File);
    }

    private Task<bool> UploadShakingAsync(InputFileChangeEventArgs change) =>
        _refusal.TryFileAsync(async () =>
        {
            if (
                change.FileCount > 0
                && await WorkAsync("Uploading…", progress => Upload.ReceiveAsync(change.File, progress)) is { } upload
            )
                await UseShakingAsync(upload, null);
        });

    private Task UseShakingAsync(Upload? file, Quake? quake)
    {
        _shaking?.Dispose();
        _shaking = file;

        // A new input, which no longer shows the name of a file.
        _shakingInput += file is null ? 1 : 0;
        return SetAsync(_options with { Quake = quake });
    }

    private static string SpeedLabel(string name) =>
        name switch
        {
            RoadSpeeds.Unclassed => "With no class (km/h)",
            RoadSpeeds.Gravel or RoadSpeeds.Earth => $"At most on {name} (km/h)",
            _ => $"{Words.Capitalise(name)} (km/h)",
        };

    private Task SetSpeedAsync(string name, double speed) =>
        SetAsync(_options with { Speeds = _options.Speeds.SetItem(name, speed) });

    private Task SetCreditAsync(string? text) =>
        SetAsync(_options with { Attribution = string.IsNullOrWhiteSpace(text) ? null : text });

    private Task<bool> SetBoxAsync(string? text) =>
        _refusal.TryAsync(() =>
            SetAsync(_options with { Box = string.IsNullOrWhiteSpace(text) ? null : GeoBox.Parse("area", text) })
        );

    private Task PasteAsync(string text, bool isZones) =>
        UseAsync(
            string.IsNullOrWhiteSpace(text) ? null : new SourceFile("Pasted cells", Encoding.UTF8.GetBytes(text)),
            isZones
        );

    private Task UseAsync(SourceFile? file, bool isZones)
    {
        if (isZones)
        {
            _zones = file;
            _joined = file is null ? null : _joined;
        }
        else
        {
            _links = file;
            ReplaceRoads(null);
        }

        return SetAsync(Settings.ForAnotherFile(isZones));
    }

    private Task ChooseColumnAsync((string Field, string Header) choice) =>
        SetAsync(_options with { Columns = _options.Columns.SetItem(choice.Field, choice.Header) });

    private async Task SetAsync(ImportOptions options)
    {
        _options = options;
        var importer = new Importer(_zones, _links, options)
        {
            JoinedFile = _joined,
            Roads = _roads,
            ShakingFile = _shaking?.File,
        };
        var request = ++_latest;
        var isEmpty = _zones is null && _roads is null;
        var result = await WorkAsync("Reading…", progress => Task.Run(() => isEmpty ? null : importer.Run(progress)));

        // A newer request brings its own result.
        if (request == _latest)
            _result = result;
        StateHasChanged();
    }

    /// <summary>One piece of work at a time: a new one cancels the last. Null if it was cancelled.</summary>
    private async Task<T?> WorkAsync<T>(string activity, Func<ImportProgress, Task<T>> work)
        where T : class?
    {
        _work?.Cancel();
        using var own = new CancellationTokenSource();
        _work = own;
        _activity = activity;
        _share = 0;
        StateHasChanged();
        try
        {
            var result = await work(new ImportProgress(ShowProgress, own.Token));
            return _work == own ? result : null;
        }
        catch (Exception) when (own.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            if (_work == own)
            {
                _work = null;
                _activity = null;
            }
        }
    }

    private void ShowProgress(double share)
    {
        if (share < _share + 0.02)
            return;
        _share = share;
        _ = InvokeAsync(StateHasChanged);
    }

    private Task CancelAsync()
    {
        ReplaceRoads(null);
        _roadsInput++;
        return SetAsync(_options);
    }

    private Task UseSheetAsync(SourceFile? file, string sheet, bool isZones) =>
        UseAsync(file is null ? null : file with { Sheet = sheet }, isZones);

    private Task<bool> SaveAndRunAsync(Scenario scenario) =>
        _refusal.TryOnceAsync(() => Navigation.RunLiveAsync(LiveMissions, Library.Load(Library.Add(scenario))));
}
