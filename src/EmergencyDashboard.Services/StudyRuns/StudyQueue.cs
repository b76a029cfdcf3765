using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Parts;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Services.StudyRuns;

/// <summary>
/// Runs this server's studies one after another, and takes up those that a shutdown or a kill left unfinished.
/// </summary>
internal sealed partial class StudyQueue : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, CancellationTokenSource> _active = [];
    private readonly WorkQueue _worker = new("Studies", 1);
    private readonly StudyStore _store;
    private readonly TimeProvider _time;
    private readonly ILogger _log;

    public StudyQueue(StudyStore store, TimeProvider time, ILogger<StudyQueue> log)
    {
        _store = store;
        _time = time;
        _log = log;
        Studies = new(store.All());
        foreach (var view in Studies.Value.Where(view => view.IsActive))
        {
            if (view.CanGoOn)
                Enqueue(view.Id);
            else
                Update(view.Id, old =>
                    old with
                    {
                        State = StudyState.Stopped,
                        Note = "Another version of the program began it. Run it again.",
                    }
                );
        }
    }

    /// <summary>Oldest first.</summary>
    public Latest<ImmutableList<StudyView>> Studies { get; }

    public StudyView Get(string id) => Studies.Value.Find(view => view.Id == id) ?? throw StudyStore.Missing(id);

    public string Start(Study study)
    {
        lock (_lock)
        {
            CheckRoom();
            var view = _store.Add(study, _time.GetUtcNow().UtcDateTime, []);
            Studies.Publish(Studies.Value.Add(view));
            Enqueue(view.Id);
            return view.Id;
        }
    }

    /// <summary>Stores a study that <c>study</c> or <c>merge</c> has finished, and returns its id.</summary>
    /// <param name="name">What to call the file in a message.</param>
    public string Open(string path, string name)
    {
        var parts = PartsFile.Read(path, name);
        if (parts.Shard != Shard.Whole)
            throw new BadInputException(
                name,
                $"this is shard {parts.Shard}. Join the shards with `merge`, and open its {PartsFile.WholeName}."
            );
        if (parts.Left.Length > 0)
            throw new BadInputException(name, "this study is unfinished. Run its command again to finish it.");
        parts.CheckReport(name);

        var view = _store.Add(parts.Study, _time.GetUtcNow().UtcDateTime, parts.Done);
        lock (_lock)
            Studies.Publish(Studies.Value.Add(view));
        return view.Id;
    }

    /// <summary>Keeps the units that are done.</summary>
    public void Cancel(string id)
    {
        lock (_lock)
        {
            if (!_active.Remove(id, out var stop))
                return;
            stop.Cancel();
            Update(id, view => view with { State = StudyState.Stopped, SecondsLeft = null });
            _store.SetCancelled(id, true);
        }
    }

    public void Resume(string id)
    {
        lock (_lock)
        {
            if (Studies.Value.Find(view => view.Id == id) is not { State: StudyState.Stopped, CanGoOn: true })
                return;
            CheckRoom();
            _store.SetCancelled(id, false);
            Enqueue(id);
        }
    }

    public void Delete(string id)
    {
        lock (_lock)
        {
            Cancel(id);
            _store.Delete(id);
            Studies.Publish(Studies.Value.RemoveAll(view => view.Id == id));
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            foreach (var stop in _active.Values)
                stop.Cancel();
        }

        _worker.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "Study {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private void CheckRoom()
    {
        if (_active.Count >= Limits.Studies)
            throw new BusyException(
                "study",
                $"{Limits.Studies} studies are running or waiting, which is the limit. Wait for one to end, or stop it."
            );
    }

    private void Enqueue(string id)
    {
        lock (_lock)
        {
            var stop = (_active[id] = new CancellationTokenSource()).Token;
            Update(id, view => view with { State = StudyState.Queued, Note = null });
            _worker.Add(() => Run(id, stop));
        }
    }

    private void Run(string id, CancellationToken stop)
    {
        try
        {
            if (!UnlessStopped(() => Update(id, view => view with { State = StudyState.Running })))
                return;
            var study = _store.Get(id);
            int[] left = [.. Enumerable.Range(0, study.Units.Length).Except(_store.DoneUnits(id))];
            var started = _time.GetTimestamp();
            var progress = new StudyProgress(StudyRunner.ExpectedSeconds(study, stop), left);
            var doneBefore = 1 - ((double)left.Length / study.Units.Length);
            var shown = 0.0;
            StudyRunner.Run(study, left, WorkQueue.SpareCores, Keep, stop, Advance);

            void Keep(int unit, MissionRow[] rows) =>
                UnlessStopped(() =>
                {
                    _store.AddRows(id, unit, rows);
                    progress.Set(unit, 1);
                    Show(newlyDone: 1);
                });

            void Advance(int unit, double share)
            {
                progress.Set(unit, share);
                if (progress.Share > shown + 0.01)
                    UnlessStopped(() => Show(newlyDone: 0));
            }

            void Show(int newlyDone)
            {
                // The estimate gives way to the pace so far as the work goes on.
                var measured = _time.GetElapsedTime(started).TotalSeconds / progress.DoneSeconds;
                var pace = double.Lerp(1.0 / WorkQueue.SpareCores, measured, Math.Min(1, 5 * progress.Share));
                shown = progress.Share;
                Update(id, view =>
                    view with
                    {
                        Done = view.Done + newlyDone,
                        Share = double.Lerp(doneBefore, 1, progress.Share),
                        SecondsLeft = Math.Max(0, pace * (progress.TotalSeconds - progress.DoneSeconds)),
                    }
                );
            }

            End(StudyState.Finished, null);
        }
        catch (Exception error)
        {
            if (error is not (RefusalException or OperationCanceledException))
                LogFailure(_log, error, id);
            End(StudyState.Stopped, error.Message);
        }

        void End(StudyState state, string? note) =>
            UnlessStopped(() =>
            {
                _active.Remove(id);
                Update(id, view => view with { State = state, Note = note, SecondsLeft = null });
            });

        bool UnlessStopped(Action change)
        {
            lock (_lock)
            {
                if (!stop.IsCancellationRequested)
                    change();
                return !stop.IsCancellationRequested;
            }
        }
    }

    private void Update(string id, Func<StudyView, StudyView> change)
    {
        lock (_lock)
            Studies.Publish([.. Studies.Value.Select(view => view.Id == id ? change(view) : view)]);
    }
}
