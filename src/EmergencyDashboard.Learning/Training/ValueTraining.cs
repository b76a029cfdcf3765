using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// Runs a learner's episodes, draws its curve and picks its result. All learners meet the same worlds, reward and
/// budget.
/// </summary>
internal sealed class ValueTraining(Checkpoint start, TrainingWorlds worlds, ILearner learner)
{
    private readonly TrainingRequest _request = start.Request;
    private readonly TrainingSettings _settings = start.Request.MethodSettings;
    private readonly List<double> _errors = [];
    private TrainedPolicy _latest = start.Latest;
    private TrainedPolicy? _best = start.Best;
    private ImmutableList<TrainingPoint> _points = start.Points;

    public TrainedPolicy Run(Action<TrainingPoint>? report, Action<Checkpoint>? save, CancellationToken stop)
    {
        var random = new SeededRandom(_request.Seed + ((long)_latest.Episode << 32));
        var schedule = new CurveSchedule(_settings.Episodes);
        for (var episode = _latest.Episode + 1; episode <= _settings.Episodes; episode++)
        {
            var progress = (episode - 1.0) / _settings.Episodes;
            var prepared = worlds.Draw(random);
            _errors.AddRange(learner.Play(new(prepared, TrainingWorlds.TrainingSeed(random), progress, random), stop));

            var isStopped = stop.IsCancellationRequested;
            var validates = isStopped || schedule.IsDue(episode, _settings.Validations);
            if (!validates && !schedule.IsDue(episode, CurveSchedule.Points))
                continue;

            var point = Point(episode, progress, validates);
            _points = _points.Add(point);
            report?.Invoke(point);
            if (validates)
                save?.Invoke(new Checkpoint(_latest, _best, _points) { Start = start.Start });
            if (isStopped)
                break;
        }

        return _settings.KeepsBest || _latest.Episode < _settings.Episodes ? _best ?? _latest : _latest;
    }

    private TrainingPoint Point(int episode, double progress, bool validates)
    {
        var point = new TrainingPoint(
            episode,
            worlds.FirstDecisions.Average((_latest with { Model = learner.Model }).QValue),
            _errors.Count > 0 ? Math.Sqrt(_errors.Average()) : null,
            _settings.Exploration(progress),
            null
        );
        _errors.Clear();
        if (!validates)
            return point;
        var earned = Validate(episode);
        return point with { Validation = _latest.Validation, Return = earned };
    }

    /// <summary>Returns the discounted count.</summary>
    private double Validate(int episode)
    {
        var model = learner.Model.Copy();
        var (rescued, earned) = worlds.Validate(_request.PolicyOf(model));
        _latest = new TrainedPolicy(_request, model, episode, rescued);

        // A checkpoint of the first half may choose well by luck, while its values are still far off.
        var half = _settings.Episodes / 2;
        var isOutgrown = episode > half && _best?.Episode > 0 && _best.Episode <= half;
        if (_best is null || isOutgrown || rescued > _best.Validation)
            _best = _latest;
        return earned;
    }
}
