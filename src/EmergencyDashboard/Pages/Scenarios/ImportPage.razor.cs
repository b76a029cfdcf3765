using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class ImportPage : IDisposable
{
    private const string FirstPaste = "Pasted cells";
    private const string SecondPaste = "More pasted cells";

    // Longer text goes up as a file, and does not come back into its box. large-paste.js has the same limit.
    private const int LongestPaste = 200_000;

    private readonly Refusal _refusal = new();
    private readonly ChangeGate _opened = new();
    private readonly Dictionary<string, (string Path, string Text)> _pasted = [];
    private readonly ImportWork _upload;
    private readonly ImportWork _reading;
    private ImportState? _state;
    private ImportState? _beforeRemoval;
    private ImportResult? _result;
    private IReadOnlyList<string> _shortfalls = [];
    private IReadOnlyList<string> _remarks = [];
    private ElementReference _assumed;
    private int _revision;
    private int _choices;

    public ImportPage()
    {
        _upload = new ImportWork(() => _ = InvokeAsync(StateHasChanged));
        _reading = new ImportWork(() => _ = InvokeAsync(StateHasChanged));
    }

    /// <summary>The id of a scenario in the library, to add the files to.</summary>
    [SupplyParameterFromQuery]
    public string? Into { get; set; }

    private ImportState State => _state ?? throw new InvalidOperationException("The page has not been opened.");
    private ImportUploads Uploads => new(Data);
    private ImportMemory Memory => new(JS, Uploads, Into);
    private ImportSettings Settings => new(State, ChangeAsync);
    private bool IsBusy => _upload.IsBusy || _reading.IsBusy;
    private double Share => (_upload.IsBusy ? _upload : _reading).Share;
    private bool CanRun => _result is { Scenario: not null, LacksLinks: false };

    private Scenario? Savable =>
        State.Saved is not null && _result?.Changes is null ? null : _result?.Scenario ?? _result?.Draft;

    private string Headline =>
        _upload.IsBusy ? "Uploading…"
        : _reading.IsBusy ? "Reading…"
        : ImportHeadline.Of(_result, State);

    private EarthquakeSettings Earthquake =>
        new(
            State.Options.Quake,
            _result?.ExampleQuake,
            State.HasWholeScenario && !HasShaking ? [] : (_result?.Scenario ?? _result?.Draft)?.ShakingEffects ?? [],
            quake => _ = InvokeAsync(() => ChangeAsync(State.WithQuake(quake))),
            effects =>
                _ = InvokeAsync(() =>
                    Settings.SetAsync(
                        State.Options with
                        {
                            GivenEffects = effects,
                            Buildings = BuildingClass.Of(effects),
                        }
                    )
                )
        );

    private bool HasShaking => State.Options.Quake is not null || State.Roles[FileRole.Shaking] is not null;

    private bool AddsTablesOrPeople =>
        State.Options.NeedRatio is not null
        || (State.Roles[FileRole.Places] ?? State.Roles[FileRole.Links] ?? State.Roles[FileRole.Population])
            is not null;

    public void Dispose()
    {
        _upload.Cancel();
        _reading.Cancel();
        DeleteFiles(_beforeRemoval, except: _state);
    }

    protected override async Task OnParametersSetAsync()
    {
        if (!_opened.HasChanged(Into ?? ""))
            return;
        (_state, _result, _beforeRemoval) = (null, null, null);
        Scenario? saved = null;
        if (Into is { } id && !_refusal.Try(() => (saved, _revision) = Library.Get(id)))
            return;
        Uploads.DeleteOld();
        (_state, var lost) = await Memory.RecallAsync(ImportState.Empty(saved));
        _remarks = [.. lost.Select(name => $"{name} is no longer kept here. Choose it again.")];
        if (!_state.Files.IsEmpty)
            _remarks = ["Your unfinished import is back.", .. _remarks];
        if (Into is not null && Unsaved.Ids().Contains(Into))
            _remarks =
            [
                .. _remarks,
                "The editor has unsaved changes to this scenario. Save them first, or they are left out here.",
            ];
        await ReadAsync();
    }

    private static void DeleteFiles(ImportState? state, params ImportState?[] except)
    {
        ImportUploads.Delete(PathsOf(state).Except(except.SelectMany(PathsOf)));

        static IEnumerable<string> PathsOf(ImportState? state) => state?.Files.Select(file => file.File.Path) ?? [];
    }

    private async Task UploadAsync(InputFileChangeEventArgs change)
    {
        List<GivenFile> files = [];
        List<string> failures = [];
        foreach (var sent in change.GetMultipleFiles(change.FileCount))
        {
            GivenFile? file = null;
            if (
                !await _refusal.TryFileAsync(async () =>
                    file = await _upload.RunAsync(progress => Uploads.ReceiveAsync(sent, progress))
                )
            )
                failures.AddRange(_refusal.Lines);
            else if (file is null)
                break;
            else
                files.Add(file);
        }

        _choices++;
        var changed = files.Aggregate(State, (state, file) => state.WithUploaded(file));
        string[] replaced = [.. State.Files.Except(changed.Files).Select(file => file.File.Name).Distinct()];
        var reading = ChangeAsync(changed);
        _remarks =
        [
            .. failures,
            .. replaced.Select(name => $"The new {name} has replaced the earlier one."),
            .. _remarks,
        ];
        await reading;
    }

    private string Pasted(string box)
    {
        if (State.Files.FirstOrDefault(file => file.File.Name == box)?.File.Path is not { } path)
            return "";
        if (_pasted.GetValueOrDefault(box).Path != path)
        {
            var text = new FileInfo(path) is { Exists: true, Length: <= 4 * LongestPaste }
                ? File.ReadAllText(path)
                : "";
            _pasted[box] = (path, text.Length <= LongestPaste ? text : "");
        }

        return _pasted[box].Text;
    }

    private async Task PasteAsync(string box, string text)
    {
        if (text == Pasted(box))
            return;
        var changed = State with { Files = State.Files.RemoveAll(file => file.File.Name == box) };
        if (string.IsNullOrWhiteSpace(text) || _refusal.Try(() => changed = State.With(Uploads.Store(box, text))))
            await ChangeAsync(changed);
    }

    private Task StartAgainAsync() => ChangeAsync(ImportState.Empty(State.Saved));

    private Task BringBackAsync()
    {
        var earlier = (_beforeRemoval ?? State) with { Saved = State.Saved };
        (_beforeRemoval, _remarks) = (null, []);
        return UseAsync(earlier);
    }

    private Task ChangeAsync(ImportState changed)
    {
        var asked = new ImportSettings(changed, ChangeAsync).Given().Select(answer => answer.Label);
        changed = changed with { Options = ImportAnswers.StillValid(State, changed, _result) };
        string[] dropped =
        [
            .. asked.Except(new ImportSettings(changed, ChangeAsync).Given().Select(answer => answer.Label)),
        ];
        _remarks =
            dropped.Length == 0
                ? []
                : [$"These answers were about another file, and were taken back: {Words.List(dropped)}."];

        // Bringing a file back restores the import as it then was, so it is offered only until other files come.
        if (changed.Files.Length != State.Files.Length)
        {
            DeleteFiles(_beforeRemoval, except: [State, changed]);
            _beforeRemoval = changed.Files.Length < State.Files.Length ? State : null;
        }

        return UseAsync(changed);
    }

    private async Task UseAsync(ImportState state)
    {
        DeleteFiles(_state, except: [state, _beforeRemoval]);
        _state = state;
        _refusal.Clear();
        var keeping = Memory.KeepAsync(state);
        await ReadAsync();
        await keeping;
    }

    private async Task ReadAsync()
    {
        var state = State;
        ImportResult? result = null;
        IReadOnlyList<string> shortfalls = [];
        _reading.Cancel();
        if (state.HasPlaces)
            await _refusal.TryFileAsync(async () =>
                result = await _reading.RunAsync(progress =>
                    Task.Run(() =>
                    {
                        var read = state.Run(progress);
                        shortfalls = read.Scenario is { } scenario ? ReachLimit.Shortfalls(scenario) : [];
                        return read;
                    })
                )
            );

        // A newer change brings its own result.
        if (ReferenceEquals(state, _state))
            (_result, _shortfalls) = (result, shortfalls);
        StateHasChanged();
    }

    /// <summary>Leaves out the file that takes longest, or it would only be read again.</summary>
    private Task CancelAsync()
    {
        if (_upload.IsBusy)
        {
            _upload.Cancel();
            return Task.CompletedTask;
        }

        var roles = State.Roles;
        var slow = roles[FileRole.Roads]
            ?? roles[FileRole.Population]
            ?? roles[FileRole.Shaking]
            ?? roles[FileRole.Damage];
        return slow is null
            ? Task.CompletedTask
            : ChangeAsync(State.WithRole(State.Files.IndexOf(slow), FileRole.Unused));
    }

    private Task<bool> SaveAsync(Scenario scenario, bool isCopy, Func<string, Task> open) =>
        _refusal.TryOnceAsync(async () =>
        {
            var id =
                isCopy ? Library.AddCopy(scenario)
                : Into is null ? Library.Add(scenario with { Name = Library.FreeName(scenario.Name) })
                : await SaveIntoAsync(Into, scenario);
            var finished = State;
            await Memory.ForgetAsync();
            await open(id);
            DeleteFiles(finished);
        });

    private async Task<string> SaveIntoAsync(string id, Scenario scenario)
    {
        try
        {
            _revision = Library.Save(id, scenario, _revision);
            return id;
        }
        catch (WrongStateException)
        {
            (var newer, _revision) = Library.Get(id);
            await UseAsync(State with { Saved = newer });
            throw new WrongStateException(
                newer.Name,
                "it was changed in another tab, so nothing was saved. Your files are now laid over the newer version. "
                    + "Check what changes, and save again."
            );
        }
    }

    private Task RunLiveAsync(string id) => Navigation.RunLiveAsync(LiveMissions, Library.Load(id));

    private Task EditAsync(string id)
    {
        Navigation.Edit(id);
        return Task.CompletedTask;
    }
}
