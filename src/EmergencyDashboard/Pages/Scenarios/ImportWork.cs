using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One piece of work at a time, with its progress: a new one cancels the last.</summary>
/// <param name="changed">Is called from any thread.</param>
internal sealed class ImportWork(Action changed)
{
    private CancellationTokenSource? _current;

    public bool IsBusy => _current is not null;
    public double Share { get; private set; }

    public void Cancel() => _current?.Cancel();

    /// <summary>Null if it was cancelled.</summary>
    public async Task<T?> RunAsync<T>(Func<ImportProgress, Task<T>> work)
        where T : class
    {
        Cancel();
        using var own = new CancellationTokenSource();
        (_current, Share) = (own, 0);
        changed();
        try
        {
            var result = await work(new ImportProgress(Report, own.Token));
            return _current == own ? result : null;
        }
        catch (Exception) when (own.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            if (_current == own)
                _current = null;
        }
    }

    private void Report(double share)
    {
        if (share < Share + 0.02)
            return;
        Share = share;
        changed();
    }
}
