using System.Text;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;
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
        "Give "
        + RoadSource.Formats
        + ". "
        + "Or a list with from, to and a time, a square table of times, or a router's response. "
        + "Without one, roads are estimated from coordinates.";

    private const string PopulationHelp =
        "If the places have no populations: a raster from WorldPop or GHSL, as "
        + RasterFile.Formats
        + ". "
        + "Each cell's people go to its polygon, or to the nearest place.";

    private const string ShakingHelp =
        "A ShakeMap grid.xml, its contours or a USGS event record; or just an epicentre. It gives each place its need "
        + "and each road its risk.";

    private readonly Refusal _refusal = new();
    private readonly UploadSlot<RoadSource> _roads = new(file => new RoadSource(file));
    private readonly UploadSlot<LargeFile> _damage = new(file => file);
    private readonly UploadSlot<PopulationSource> _population = new(file => new PopulationSource(file));
    private readonly UploadSlot<LargeFile> _shaking = new(file => file);
    private SourceFile? _zones;
    private SourceFile? _joined;
    private SourceFile? _links;
    private ImportOptions _options = new() { Relief = new(ReliefBasket.FoodAndShelter), RecordsOrigins = true };
    private ImportResult? _result;
    private bool _hidesMap;
    private CancellationTokenSource? _work;
    private Action? _clearLatest;
    private string? _activity;
    private double _share;

    private int _joinedInput;
    private int _latest;

    private bool IsBusy => _activity is not null;

    private string DamageHelp =>
        "Reports of closed roads and fallen bridges, as from Copernicus or the Logistics Cluster: "
        + $"{StatusFile.Formats}.{(_roads.Source is null ? " It needs a map of the roads in step 2 first." : "")}";

    private ImportOptions ForOtherDamage =>
        _options with
        {
            DamageColumn = null,
            StatusLayer = null,
            ClosedStatuses = _options.ClosedStatuses.RemoveRange(
                _result
                    ?.Roads?.Damage.Statuses.Where(use => use.File == _damage.Source?.Name)
                    .Select(use => use.Status.Label)
                    ?? []
            ),
        };

    private ImportSettings Settings => new(_options, SetAsync);

    private EarthquakeSettings Earthquake =>
        new(
            _options.Quake,
            _result?.ExampleQuake,
            _result?.Scenario is { ShakingEffects.IsEmpty: false } ? _options.Effects : [],
            quake => _ = InvokeAsync(() => UseQuakeAsync(quake)),
            effects =>
                _ = InvokeAsync(() =>
                    SetAsync(_options with { Effects = effects, Buildings = BuildingClass.Of(effects) })
                )
        );

    private string Headline => _activity ?? ImportHeadline.Of(_result);

    public void Dispose()
    {
        _work?.Cancel();
        _roads.Dispose();
        _damage.Dispose();
        _population.Dispose();
        _shaking.Dispose();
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
            if (await ReceiveAsync(file, _roads.Clear) is not { } upload)
                return;
            if (RoadSource.Suits(upload.File))
            {
                _roads.Set(upload);
                _links = null;
                await SetAsync(_options with { Box = null, RoadColumns = [], RoadLayer = null });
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

    private Task<bool> UploadAsync<T>(IBrowserFile file, UploadSlot<T> slot, ImportOptions options)
        where T : class =>
        _refusal.TryFileAsync(async () =>
        {
            if (await ReceiveAsync(file, slot.Clear) is not { } upload)
                return;
            slot.Set(upload);
            await SetAsync(options);
        });

    private Task<Upload?> ReceiveAsync(IBrowserFile file, Action clear)
    {
        _clearLatest = clear;
        return WorkAsync("Uploading…", progress => Upload.ReceiveAsync(file, progress));
    }

    private Task RemoveAsync<T>(UploadSlot<T> slot, ImportOptions options)
        where T : class
    {
        slot.Clear();
        return SetAsync(options);
    }

    private Task UseQuakeAsync(Quake? quake) => RemoveAsync(_shaking, _options with { Quake = quake });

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
            _roads.Set(null);
            _damage.Clear();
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
            Roads = _roads.Source,
            RoadStatusFile = _damage.Source,
            Population = _population.Source,
            ShakingFile = _shaking.Source,
        };
        var request = ++_latest;
        var isEmpty = _zones is null && _roads.Source is null;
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

    /// <summary>Takes away the file that was given last, or it would only be read again.</summary>
    private Task CancelAsync()
    {
        (_clearLatest ?? _roads.Clear)();
        _clearLatest = null;
        if (_roads.Source is null)
            _damage.Clear();
        return SetAsync(_options);
    }

    private Task UseSheetAsync(SourceFile? file, string sheet, bool isZones) =>
        UseAsync(file is null ? null : file with { Sheet = sheet }, isZones);

    private Task<bool> SaveAndRunAsync(Scenario scenario) =>
        _refusal.TryOnceAsync(() => Navigation.RunLiveAsync(LiveMissions, Library.Load(Library.Add(scenario))));
}
