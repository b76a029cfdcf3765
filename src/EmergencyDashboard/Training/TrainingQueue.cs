using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning;
using EmergencyDashboard.Live;
using EmergencyDashboard.Server;
using EmergencyDashboard.Storage;

namespace EmergencyDashboard.Training;

/// <summary>Every training of this server, from waiting to saved. They belong to the server, so they outlive the page that started them.</summary>
internal sealed partial class TrainingQueue(TrainingStore store, TimeProvider time, ILogger<TrainingQueue> log) : IDisposable
{
    public const int MostActive = 12;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, CancellationTokenSource> _active = [];

    /// <summary>Oldest first.</summary>
    public Latest<ImmutableList<TrainingView>> Trainings { get; } = new(store.All());

    private WorkQueue Workers { get; } = new("Training", Math.Min(4, WorkQueue.SpareCores));

    /// <summary>Takes all the requests or none, and returns their ids.</summary>
    public string[] Start(IReadOnlyList<TrainingRequest> requests)
    {
        lock (_lock)
        {
            if (_active.Count + requests.Count > MostActive)
                throw new BadInputException("training", $"at most {MostActive} trainings can run or wait, and {_active.Count} do. Wait for some to end, or stop them.");
            var batch = Ids.New();
            return [.. requests.Select(request =>
            {
                var view = new TrainingView(
                    Ids.New(), batch, time.GetUtcNow().UtcDateTime, request.Scenario.Name, request.Method.Name(), request.WithAssessment, request.Settings.Preset, request.Seed, request.Settings.Episodes);
                var stop = (_active[view.Id] = new CancellationTokenSource()).Token;
                Trainings.Publish(Trainings.Value.Add(view));
                Workers.Add(() => Run(view, request, stop));
                return view.Id;
            })];
        }
    }

    /// <summary>A running training ends with its best policy so far. A waiting one is dropped.</summary>
    public void Stop(string id)
    {
        lock (_lock)
        {
            if (!Trainings.Value.Exists(view => view.Id == id)) throw new BadInputException($"training {id}", "there is no such training.");
            if (!_active.TryGetValue(id, out var stop)) return;
            stop.Cancel();
            if (!Trainings.Value.Exists(view => view.Id == id && view.State == TrainingView.Queued)) return;
            _active.Remove(id);
            Trainings.Publish(Trainings.Value.RemoveAll(view => view.Id == id));
        }
    }

    public void Delete(string id)
    {
        store.Delete(id);
        lock (_lock) Trainings.Publish(Trainings.Value.RemoveAll(view => view.Id == id && !view.IsActive));
    }

    public void Dispose()
    {
        lock (_lock)
        {
            foreach (var id in _active.Keys.ToArray()) Stop(id);
        }

        Workers.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "Training {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private void Run(TrainingView view, TrainingRequest request, CancellationToken stop)
    {
        lock (_lock)
        {
            if (stop.IsCancellationRequested) return;
            Show(view = view with { State = TrainingView.Running });
        }

        try
        {
            view = view with { Myopic = TrainingWorlds.Validate(new Operation(request.Scenario, request.WithAssessment), new MyopicPolicy(), request.Settings.ValidationWorlds) };
            var started = time.GetTimestamp();
            var trained = Trainer.Train(request, point => Show(view = view with { Points = view.Points.Add(point), SecondsLeft = SecondsLeft(point) }), stop);
            Show(store.Save(view, trained));

            double SecondsLeft(TrainingPoint point) => time.GetElapsedTime(started).TotalSeconds * (view.Episodes - point.Episode) / point.Episode;
        }
        catch (Exception error)
        {
            if (error is not BadInputException) LogFailure(log, error, view.Id);
            Show(view with { State = TrainingView.Failed, Failure = error.Message, SecondsLeft = null });
        }
    }

    private void Show(TrainingView view)
    {
        lock (_lock)
        {
            if (!view.IsActive) _active.Remove(view.Id);
            Trainings.Publish(Trainings.Value.SetItem(Trainings.Value.FindIndex(other => other.Id == view.Id), view));
        }
    }
}
