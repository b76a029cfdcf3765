using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>Runs a training's episodes, draws its curve and picks its result.</summary>
internal sealed class Trainer
{
    private const int CurvePoints = 120;

    // A trained model that learned from a nearly empty memory would forget all else.
    private const int TransitionsBeforeGoingOn = 400;

    private readonly TrainingRequest _request;
    private readonly TrainingSettings _settings;
    private readonly TrainingWorlds _worlds;
    private readonly ILearner _learner;
    private readonly Episodes _episodes;
    private readonly Decision[] _firstDecisions;
    private readonly TrainedPolicy? _start;
    private TrainedPolicy _latest;
    private TrainedPolicy? _best;
    private ImmutableList<TrainingPoint> _points;

    private Trainer(Checkpoint start, TrainingWorlds worlds, ILearner learner)
    {
        _request = start.Request;
        _settings = _request.Settings;
        _learner = learner;
        _latest = start.Latest;
        _best = start.Best;
        _points = start.Points;
        _worlds = worlds;
        _start = start.Start;
        var random = new SeededRandom(_request.Seed + ((long)_latest.Episode << 32));
        _episodes = new Episodes(_settings, _worlds, learner, _start?.Model, random);
        _firstDecisions = _worlds.FirstDecisions();
        if (_firstDecisions.Length == 0)
            throw new BadInputException(
                _request.Scenario.Name,
                "no team ever has a decision to make, so there is nothing to learn."
            );
    }

    /// <summary>
    /// Runs on the calling thread from start to end. When stopped, it returns the best policy so far.
    /// </summary>
    /// <param name="start">Where an earlier run had got to, or a model to go on from.</param>
    /// <param name="save">Called at each validation, and now and then in a head start.</param>
    public static TrainedPolicy Train(
        TrainingRequest request,
        Action<TrainingPoint>? report = null,
        Checkpoint? start = null,
        Action<Checkpoint>? save = null,
        CancellationToken stop = default
    )
    {
        var random = new SeededRandom(~request.Seed);
        var worlds = new TrainingWorlds(request);
        start = start is null ? Begin(request, random) : WithItselfAsCandidate(start, worlds);
        var settings = start.Request.Settings.For(request.Method);
        var tuning = new SeededRandom(~request.Seed - ((start.RoundsTuned + 1L) << 32));
        start = new HeadStart(settings, worlds, tuning).Finish(start, save, stop);
        if (start.Start is not null || start.Latest.Episode > 0)
            settings = settings with { TransitionsBeforeLearning = TransitionsBeforeGoingOn };

        using ILearner learner = start.Latest.Model.Copy() switch
        {
            QTable table => new TableLearner(table, settings),
            QNetwork network => new DeepLearner(network, settings, random),
            var other => throw new UnknownCaseException(other),
        };
        return new Trainer(start, worlds, learner).Run(report, save, stop);
    }

    private static Checkpoint Begin(TrainingRequest request, SeededRandom random)
    {
        var settings = request.Settings.For(request.Method);
        var shape = new NetworkShape(settings.HiddenUnits, settings.Dueling);
        if (request.Method != Method.QLearning && settings.HeadStartRounds > 0)
            return Checkpoint.From(new(request, HeadStart.LikeTheRule(shape, random), 0, 0));

        IValueModel model =
            request.Method == Method.QLearning ? new QTable([]) : new QNetwork(shape, shape.FirstWeights(random));
        return new Checkpoint(new TrainedPolicy(request, model, 0, 0), null, []);
    }

    /// <summary>
    /// A trained model competes with what is made of it, so the result is never worse on the validation worlds.
    /// A head start does not compete, since it has learned no values.
    /// </summary>
    private static Checkpoint WithItselfAsCandidate(Checkpoint start, TrainingWorlds worlds) =>
        start is { Best: null, RoundsTuned: 0, Latest: { Episode: 0 } trained }
            ? start with
            {
                Best = trained with { Validation = worlds.Validate(trained.Policy).Rescued },
            }
            : start;

    private TrainedPolicy Run(Action<TrainingPoint>? report, Action<Checkpoint>? save, CancellationToken stop)
    {
        for (var episode = _latest.Episode + 1; episode <= _settings.Episodes; episode++)
        {
            var progress = (episode - 1.0) / _settings.Episodes;
            _episodes.Play(progress, stop);

            var isStopped = stop.IsCancellationRequested;
            var validates = isStopped || IsDue(episode, _settings.Validations);
            if (!validates && !IsDue(episode, CurvePoints))
                continue;

            var point = Point(episode, progress, validates);
            _points = _points.Add(point);
            report?.Invoke(point);
            if (validates)
                save?.Invoke(new Checkpoint(_latest, _best, _points) { Start = _start });
            if (isStopped)
                break;
        }

        return _settings.KeepsBest || _latest.Episode < _settings.Episodes ? _best ?? _latest : _latest;
    }

    /// <summary>The first episode, and then ever further apart, since most is learned early.</summary>
    private bool IsDue(int episode, int times) => Stretch(episode, times) > Stretch(episode - 1, times) || episode == 1;

    private int Stretch(int episode, int times) => (int)(times * Math.Pow((double)episode / _settings.Episodes, 0.6));

    private TrainingPoint Point(int episode, double progress, bool validates)
    {
        var policy = new LearnedPolicy(_learner.Model, _settings);
        var point = new TrainingPoint(
            episode,
            _firstDecisions.Average(policy.Value),
            _episodes.TakeLoss(),
            _settings.Exploration(progress),
            null
        );
        if (!validates)
            return point;
        var earned = Validate(episode);
        return point with { Validation = _latest.Validation, Return = earned };
    }

    /// <summary>Returns the discounted count.</summary>
    private double Validate(int episode)
    {
        var model = _learner.Model.Copy();
        var (rescued, earned) = _worlds.Validate(new LearnedPolicy(model, _settings));
        _latest = new TrainedPolicy(_request, model, episode, rescued);

        // A checkpoint of the first half may choose well by luck, while its values are still far off.
        var half = _settings.Episodes / 2;
        var isOutgrown = episode > half && _best?.Episode > 0 && _best.Episode <= half;
        if (_best is null || isOutgrown || rescued > _best.Validation)
            _best = _latest;
        return earned;
    }
}
