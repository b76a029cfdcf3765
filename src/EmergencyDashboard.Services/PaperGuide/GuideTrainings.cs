using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Services.Concurrency;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>
/// The guide's trainings. They belong to the server, so they outlive a page. Only their curves are kept, in memory.
/// </summary>
internal sealed partial class GuideTrainings(ILogger<GuideTrainings> log) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<GuideLearner, CancellationTokenSource> _stops = [];

    // A thread each, however few the cores, so that the three curves grow together.
    private readonly WorkQueue _workers = new("Paper's guide", Methods.Learners.Length);

    public Latest<ImmutableDictionary<GuideLearner, GuideTraining>> All { get; } = new([]);

    public Action<GuideLearner, Method, Action<TrainingPoint>, CancellationToken> Train { get; init; } =
        (learner, method, report, stop) => learner.Train(method, report, stop);

    /// <summary>Does nothing if it has been started before, even if it was then stopped.</summary>
    public void Start(GuideLearner learner)
    {
        lock (_lock)
        {
            if (!All.Value.ContainsKey(learner))
                Enqueue(learner);
        }
    }

    /// <summary>From its first episode, unless it is under way.</summary>
    public void StartAgain(GuideLearner learner)
    {
        lock (_lock)
        {
            if (All.Value.GetValueOrDefault(learner) is not { IsActive: true })
                Enqueue(learner);
        }
    }

    /// <summary>Stops all that run or wait. Their curves stay.</summary>
    public void Stop()
    {
        lock (_lock)
        {
            foreach (var stop in _stops.Values)
                stop.Cancel();
        }
    }

    public void Dispose()
    {
        Stop();
        _workers.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "The guide's training of {Method} failed")]
    private static partial void LogFailure(ILogger log, Exception error, Method method);

    private void Enqueue(GuideLearner learner)
    {
        var stop = (_stops[learner] = new CancellationTokenSource()).Token;
        All.Publish(
            All.Value.SetItem(learner, new(learner, [.. Methods.Learners.Select(method => new GuideCurve(method))]))
        );
        foreach (var method in Methods.Learners)
            _workers.Add(() => Run(learner, method, stop));
    }

    private void Run(GuideLearner learner, Method method, CancellationToken stop)
    {
        var curve = new GuideCurve(method);
        var myopic = All.Value[learner].Myopic;
        try
        {
            if (!stop.IsCancellationRequested)
            {
                myopic ??= learner.Myopic();
                Train(learner, method, point => Show(curve with { Points = curve.Points.Add(point) }), stop);
            }

            Show(curve with { IsActive = false });
        }
        catch (Exception error)
        {
            if (error is not RefusalException)
                LogFailure(log, error, method);
            Show(curve with { IsActive = false, Failure = error.Message });
        }

        void Show(GuideCurve next)
        {
            lock (_lock)
            {
                curve = next;
                var training = All.Value[learner];
                var curves = training.Curves.SetItem(Methods.Learners.IndexOf(method), next);
                All.Publish(
                    All.Value.SetItem(learner, training with { Curves = curves, Myopic = myopic ?? training.Myopic })
                );
            }
        }
    }
}
