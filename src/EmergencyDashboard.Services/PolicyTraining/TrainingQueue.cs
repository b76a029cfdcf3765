using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.PolicyTraining;

/// <summary>
/// Every training of this server, from waiting to saved.
/// They belong to the server, so they outlive the page that started them.
/// </summary>
internal sealed partial class TrainingQueue : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, CancellationTokenSource> _active = [];
    private readonly CancellationTokenSource _shutdown = new();
    private readonly WorkQueue _workers = new("Training", Math.Min(4, WorkQueue.SpareCores));
    private readonly TrainingStore _store;
    private readonly TrainingBacklog _backlog;
    private readonly TimeProvider _time;
    private readonly ILogger _log;

    public TrainingQueue(TrainingStore store, TrainingBacklog backlog, TimeProvider time, ILogger<TrainingQueue> log)
    {
        _store = store;
        _backlog = backlog;
        _time = time;
        _log = log;
        var left = backlog.All();
        Trainings = new([.. store.All().Concat(left.Select(job => job.View)).OrderBy(view => view.StartedUtc)]);
        lock (_lock)
            left.FindAll(job => job.View.IsActive).ForEach(Enqueue);
    }

    /// <summary>Oldest first.</summary>
    public Latest<ImmutableList<TrainingView>> Trainings { get; }

    public TrainingView Get(string id) =>
        Trainings.Value.Find(view => view.Id == id)
        ?? throw new NotFoundException($"training {id}", "there is no such training.");

    /// <summary>Stores all the requests or none, and returns their ids.</summary>
    /// <param name="fromShipped">Each goes on training the built-in policy for its scenario.</param>
    public string[] Start(IReadOnlyList<TrainingRequest> requests, bool fromShipped = false)
    {
        foreach (var request in requests)
            request.Check();

        Checkpoint?[] starts =
        [
            .. requests.Select(request => fromShipped ? Checkpoint.GoingOnFromShipped(request) : null),
        ];
        lock (_lock)
        {
            if (_active.Count + requests.Count > Limits.Trainings)
            {
                throw new BusyException(
                    "training",
                    $"at most {Limits.Trainings} trainings can run or wait, and {_active.Count} do. "
                        + "Wait for some to end, or stop them."
                );
            }

            var batch = Ids.New();
            var now = _time.GetUtcNow().UtcDateTime;
            List<TrainingJob> jobs =
            [
                .. requests.Select(
                    (request, place) =>
                        new TrainingJob(
                            TrainingView.Of(Ids.New(), batch, now.AddTicks(place), request) with
                            {
                                IsFromShipped = fromShipped,
                            },
                            starts[place]?.Request ?? request,
                            starts[place]
                        )
                ),
            ];
            _backlog.Add(jobs);
            Trainings.Publish(Trainings.Value.AddRange(jobs.Select(job => job.View)));
            jobs.ForEach(Enqueue);
            return [.. jobs.Select(job => job.View.Id)];
        }
    }

    /// <summary>A running training ends with its best policy so far. A waiting one is dropped.</summary>
    public void Stop(string id)
    {
        lock (_lock)
        {
            if (Get(id).State == TrainingView.Queued)
                Remove(id);
            else
                _active.GetValueOrDefault(id)?.Cancel();
        }
    }

    public void Delete(string id)
    {
        lock (_lock)
        {
            if (Get(id).State == TrainingView.Running)
                throw new WrongStateException($"training {id}", "it is running. Stop it first.");
            Remove(id);
        }
    }

    /// <summary>Those that run or wait go on after a restart.</summary>
    public void Dispose()
    {
        _shutdown.Cancel();
        _workers.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "Training {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private void Enqueue(TrainingJob job)
    {
        var stop = (_active[job.View.Id] = new CancellationTokenSource()).Token;
        _workers.Add(() => Run(job, stop));
    }

    private void Remove(string id)
    {
        _store.Delete(id);
        if (_active.Remove(id, out var stop))
            stop.Cancel();
        Trainings.Publish(Trainings.Value.RemoveAll(view => view.Id == id));
    }

    private void Run(TrainingJob job, CancellationToken stop)
    {
        var (view, request, start) = job;
        lock (_lock)
        {
            if (stop.IsCancellationRequested || _shutdown.IsCancellationRequested)
                return;
            view = view with { State = TrainingView.Running };
            Show(view);
        }

        try
        {
            _backlog.CountAttempt(view.Id);
            var trainer = new Trainer(request);
            view = view with
            {
                Myopic = trainer.Worlds.Validate(new MyopicPolicy()).Rescued,
                Rate = trainer.Worlds.Validate(new RatePolicy()).Rescued,
            };
            var started = _time.GetTimestamp();
            var firstEpisode = start?.Latest.Episode ?? 0;
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, _shutdown.Token);
            var trained = trainer.Run(AddPoint, start, Keep, either.Token);
            if (either.IsCancellationRequested && !stop.IsCancellationRequested)
                _backlog.ForgetAttempts(view.Id);
            else
                Show(_store.Save(view, trained));

            void AddPoint(TrainingPoint point)
            {
                var played = point.Episode - firstEpisode;
                double? pace = played > 0 ? _time.GetElapsedTime(started).TotalSeconds / played : null;
                view = view with
                {
                    Points = view.Points.Add(point),
                    SecondsLeft = pace * (view.Episodes - point.Episode),
                };
                Show(view);
            }

            void Keep(Checkpoint checkpoint)
            {
                _backlog.Save(view.Id, checkpoint);
                if (checkpoint.HeadStartShare is { } share)
                {
                    view = view with { HeadStartShare = share };
                    started = _time.GetTimestamp();
                }
                else
                    view = view with { Stages = view.Stages.Add(checkpoint.Latest) };
                Show(view);
            }
        }
        catch (Exception error)
        {
            if (error is not RefusalException)
                LogFailure(_log, error, view.Id);
            Show(view with { State = TrainingView.Failed, Failure = Record(view.Id, error), SecondsLeft = null });
        }
    }

    /// <summary>Returns what to tell the user.</summary>
    private string Record(string id, Exception failure)
    {
        try
        {
            if (failure is not StorageException)
            {
                _backlog.Fail(id, failure.Message);
                return failure.Message;
            }
        }
        catch (RefusalException)
        {
            // Its request is still stored as it was.
        }

        return $"{failure.Message} This training goes on when the server is next started.";
    }

    private void Show(TrainingView view)
    {
        lock (_lock)
        {
            if (!view.IsActive)
                _active.Remove(view.Id);
            Trainings.Publish(Trainings.Value.SetItem(Trainings.Value.FindIndex(other => other.Id == view.Id), view));
        }
    }
}
