using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Exercises;

/// <summary>
/// Edits an exercise over a rehearsal of it, so that the trainer sees where the teams are at each moment.
/// </summary>
public sealed partial class ExercisePage
{
    private readonly Refusal _refusal;
    private readonly ChangeGate _address = new();
    private readonly BackgroundWork<LiveFrame> _rehearsal;
    private Exercise? _exercise;
    private string _source = "";
    private PolicySource _policy = MissionSetup.UsualPolicy;
    private MapView? _map;
    private Rewind? _rewind;
    private CueDraft? _editing;
    private Cue? _removed;
    private MapTarget? _selected;
    private bool _showTruth;

    public ExercisePage()
    {
        _rehearsal = new(ShowRehearsal);
        _refusal = new(NameCue);
    }

    [Parameter]
    public string Id { get; set; } = "";

    private static IEnumerable<PickerOption> CounterpartOptions =>
        Enum.GetValues<Counterpart>()
            .Select(each => new PickerOption(EnumNames.Of(each), each.Title()))
            .Prepend(new PickerOption("", "With nothing"));

    private bool IsLesson => ExerciseLibrary.LessonIds.Contains(Id);
    private IEnumerable<(int Index, Cue Item)> Cues =>
        _exercise?.Script.Cues.Index().OrderBy(cue => cue.Item.Disruption.AtHour) ?? Enumerable.Empty<(int, Cue)>();

    private string PreviewNote =>
        _rehearsal.Failure
        ?? (
            _rehearsal.Result?.Sides[0].Relief is { } relief
                ? $"Rehearsed by the machine: {CoverTexts.Outcome(relief.Results)} Move along the timeline to see where the teams are."
            : _rehearsal.Result is { } end
                ? $"Rehearsed by the machine, which {(end.Terms.IsRelief ? "reaches" : "rescues")} "
                    + $"{Words.People(end.Sides[0].Figures.Helped(end.Terms))}. "
                    + "Move along the timeline to see where the teams are."
            : "Rehearsing the exercise…"
        );

    public void Dispose()
    {
        _rehearsal.Dispose();
        _rewind?.Dispose();
    }

    protected override void OnParametersSet()
    {
        if (!_address.HasChanged(Id))
            return;
        _exercise = null;
        _removed = null;
        _rewind = null;
        _editing = null;
        _selected = null;
        _refusal.Try(() => Show(Library.Get(Id)));
    }

    private static ImmutableArray<string> Lines(string text) =>
        [.. text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    private Task<bool> CompareAsync(Exercise exercise, Counterpart counterpart) =>
        _refusal.TryOnceAsync(() => Actions.CompareAsync(exercise.ToSetup(), counterpart, ExerciseActions.PathOf(Id)));

    private void Show(Exercise exercise)
    {
        var setup = exercise.ToSetup();
        if (_exercise is null || ScenarioWriter.Write(_exercise.Scenario) != ScenarioWriter.Write(exercise.Scenario))
        {
            _map = MapLayout.Of(new(exercise.Scenario));
            _removed = null;
            _rewind = null;
            _editing = null;
            _selected = null;
        }

        _exercise = exercise;
        _source = setup.Loaded.Source;
        _policy = setup.Sides[0].Policy;
        var map = _map;
        _rehearsal.Start(cancellation =>
        {
            var player = MissionPlayer.Open(setup);
            player.AdvanceBy(double.PositiveInfinity, _ => cancellation.IsCancellationRequested);
            return
            [
                new FrameBuilder(player, run: 1, map).Build(new Pace(false, Speeds.Usual(exercise.Scenario), null)),
            ];
        });
    }

    private async void ShowRehearsal()
    {
        try
        {
            if (_rehearsal.Result is { } end && !ReferenceEquals(end, _rewind?.Latest))
            {
                var rewind = new Rewind(end, Time, StateHasChanged);
                await rewind.SeekAsync(_rewind?.Shown.Hour ?? 0);

                // Another call may have shown the same rehearsal meanwhile, and the user moved along it.
                if (ReferenceEquals(end, _rehearsal.Result) && !ReferenceEquals(end, _rewind?.Latest))
                    _rewind = rewind;
            }

            StateHasChanged();
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }

    private string Describe(Cue cue) => _map is null ? "" : DisruptionTexts.Sentence(cue.Disruption, _map);

    private bool Change(Func<Exercise, Exercise> change) =>
        _exercise is { } read && !IsLesson && _refusal.Try(() => Show(Library.Save(Id, read, change(read))));

    private void Rewrite(Func<ExerciseScript, ExerciseScript> change)
    {
        // The cues stay the same instances, so that a click that ends the typing still finds its cue.
        if (_exercise is { } read && !IsLesson)
            _refusal.Try(() =>
                _exercise = Library
                    .Save(Id, read, read with { Script = change(read.Script) })
                    .WithCues(read.Script.Cues)
            );
    }

    private void Copy()
    {
        if (_exercise is { Script: var script })
            Actions.Add(
                _exercise with
                {
                    Script = script with { Name = ExerciseFile.FitName($"Copy of {script.Name}") },
                }
            );
    }

    private void Pick(MapTarget target)
    {
        if (IsLesson)
            return;
        if (_editing is null)
            AddCue();
        _selected = target;
    }

    private void AddCue()
    {
        _editing = new CueDraft(null, new DisruptionDraft(), _rewind?.Shown.Hour ?? 0, "");
        _selected = null;
    }

    private void OpenCue(int index, Cue cue)
    {
        _editing = new CueDraft(index, DisruptionDraft.Of(cue.Disruption), cue.Disruption.AtHour, cue.Note);
        _selected = null;
    }

    private void CloseCue()
    {
        _editing = null;
        _selected = null;
        _refusal.Clear();
    }

    private void SaveCue()
    {
        if (_editing is not { } editing)
            return;
        var isSaved = Change(old =>
        {
            Cue[] cues =
            [
                .. editing
                    .Draft.ToDisruptions(old.ToSetup().Combined)
                    .Select(each => new Cue(each with { AtHour = editing.AtHour }, "")),
            ];
            cues[^1] = cues[^1] with { Note = editing.Note };
            return old.WithCues(
                editing.Index is { } index
                    ? old.Script.Cues.RemoveAt(index).InsertRange(index, cues)
                    : old.Script.Cues.AddRange(cues)
            );
        });
        if (isSaved)
            CloseCue();
    }

    private void Move(int index, ChangeEventArgs change)
    {
        if (!double.TryParse(change.Value as string, CultureInfo.InvariantCulture, out var minute))
            return;
        Change(old =>
            old.WithCues(
                old.Script.Cues.Select(
                    (cue, at) =>
                        at == index ? cue with { Disruption = cue.Disruption with { AtHour = minute / 60 } } : cue
                )
            )
        );
    }

    /// <param name="index">Null for a new cue.</param>
    private sealed class CueDraft(int? index, DisruptionDraft draft, double hour, string note)
    {
        public int? Index => index;
        public DisruptionDraft Draft => draft;
        public string Note { get; set; } = note;
        public int Hours { get; set; } = (int)Math.Round(hour * 60) / 60;
        public int Minutes { get; set; } = (int)Math.Round(hour * 60) % 60;

        // A time that was not touched keeps its seconds.
        public double AtHour =>
            draft.Existing is { } old && Math.Round(old.AtHour * 60) == (Hours * 60.0) + Minutes
                ? old.AtHour
                : Hours + (Minutes / 60.0);
    }

    // A save reads every cue anew, so the cue of a second click is no longer among them, even if one is just like it.
    private void RemoveCue(Cue cue)
    {
        var index = _exercise?.Script.Cues.IndexOf(cue, 0, ReferenceEqualityComparer.Instance) ?? -1;
        if (index < 0 || !Change(old => old.WithCues(old.Script.Cues.RemoveAt(index))))
            return;
        _removed = cue;
        _editing = null;
    }

    private void BringBackCue()
    {
        if (_removed is { } cue && Change(old => old.WithCues(old.Script.Cues.Add(cue))))
            _removed = null;
    }

    /// <summary>The list shows cues by their times. The one being edited needs only its field named.</summary>
    private string NameCue(string place) =>
        _editing is null
        && place.Split('[', ']') is ["cues", var number, ..]
        && _exercise?.Script.Cues.ElementAtOrDefault(int.Parse(number, CultureInfo.InvariantCulture)) is { } cue
            ? $"Change or remove the disruption at {Clock(cue.Disruption.AtHour)} first "
                + $"({FieldNames.Describe(place)})"
            : place;

    private string Clock(double hour) => _map?.Calendar.Clock(hour) ?? Words.Clock(hour);

    private void UseScenario(string source)
    {
        var before = _policy;
        var isChanged = Change(old =>
        {
            var moved = old with { Scenario = Scenarios.Get(source).Scenario };
            return before.Misfit(moved.Scenario) is null ? moved : moved.WithPolicy(MissionSetup.UsualPolicy);
        });
        if (isChanged && _exercise is { } exercise && PolicyChoices.Replaced(before, exercise.Scenario) is { } notice)
            Snackbar.Add(notice);
    }

    private PolicyChoice PolicyChoiceOf(Exercise exercise) =>
        new(exercise.Scenario, _policy, policy => Change(old => old.WithPolicy(policy)))
        {
            WithAssessment = exercise.WithAssessment,
            Offers = ExerciseMissions.CanUse,
        };
}
