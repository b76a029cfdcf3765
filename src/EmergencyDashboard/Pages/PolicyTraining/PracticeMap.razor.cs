using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.PolicyTraining;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.PolicyTraining;

/// <summary>Plays a training's stages in one world, from its first to its latest.</summary>
public sealed partial class PracticeMap
{
    // The first stages differ most, so it shows these before it leaps to the latest.
    private const int EarlyStages = 2;
    private const int TicksAtTheEnd = 12;

    private readonly CancellationTokenSource _disposed = new();
    private readonly Refusal _refusal = new();
    private PracticeRun? _run;
    private LiveFrame? _frame;
    private int _stage;
    private int _ticksSinceEnd;
    private bool _isPaused;

    [CascadingParameter]
    private TrainingView Training { get; set; } = null!;

    public void Dispose()
    {
        _disposed.Cancel();
        _disposed.Dispose();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
            return;
        var disposed = _disposed.Token;
        while (!disposed.IsCancellationRequested)
        {
            if (!_isPaused && !await _refusal.TryAsync(AdvanceAsync))
                _isPaused = true;
            await Task.Delay(Budget.Tick, Time, disposed)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
        }
    }

    private async Task AdvanceAsync()
    {
        if (_run is not null && _frame?.IsFinished == true)
        {
            if (++_ticksSinceEnd > TicksAtTheEnd)
                GoToNextStage();
            return;
        }

        var stage = _stage;
        var policy = Training.Stages[stage];
        var run = _run ?? await Task.Run(() => new PracticeRun(policy, _frame?.Map));
        var frame = await Task.Run(() => run.NextFrame(Budget.Tick));
        if (stage != _stage)
            return;
        _run = run;
        _frame = frame;
        StateHasChanged();
    }

    private void GoToNextStage()
    {
        var latest = Training.Stages.Count - 1;
        if (_stage < latest)
            Show(_stage < EarlyStages ? _stage + 1 : latest);
    }

    private void Choose(ChangeEventArgs change)
    {
        if (int.TryParse(change.Value as string, out var stage))
            Show(Math.Clamp(stage, 0, Training.Stages.Count - 1));
    }

    private void Show(int stage)
    {
        _stage = stage;
        _run = null;
        _ticksSinceEnd = 0;
        _isPaused = false;
    }
}
