using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>Gives a request its first model and its algorithm.</summary>
internal sealed class Trainer
{
    // A trained model that learned from a nearly empty memory would forget all else.
    private const int TransitionsBeforeGoingOn = 400;

    private readonly TrainingRequest _request;

    public Trainer(TrainingRequest request, int cores = 1)
    {
        request.Check();
        _request = request;
        Worlds = new TrainingWorlds(request) { Cores = new(cores) };
        if (Worlds.FirstDecisions.Length == 0)
            throw new BadInputException(
                request.Scenario.Name,
                "no team ever has a decision to make, so there is nothing to learn."
            );
    }

    public TrainingWorlds Worlds { get; }

    /// <inheritdoc cref="Run"/>
    public static TrainedPolicy Train(
        TrainingRequest request,
        Action<TrainingPoint>? report = null,
        Checkpoint? start = null,
        Action<Checkpoint>? save = null,
        CancellationToken stop = default
    ) => new Trainer(request).Run(report, start, save, stop);

    /// <summary>
    /// Learns on the calling thread from start to end. When stopped, it returns the best policy so far.
    /// </summary>
    /// <param name="start">Where an earlier run had got to, or a model to go on from.</param>
    /// <param name="save">Called at each validation, and now and then in a head start.</param>
    public TrainedPolicy Run(
        Action<TrainingPoint>? report,
        Checkpoint? start,
        Action<Checkpoint>? save,
        CancellationToken stop
    )
    {
        var random = new SeededRandom(~_request.Seed);
        start ??= Begin(random);
        if (_request.Method == Method.TunedRule)
            return new RuleTraining(Worlds, report, save).Run(start, stop);

        start = HeadStart.Finish(WithItselfAsCandidate(start), Worlds, save, stop);
        using var learner = LearnerFor(start, random);
        return new ValueTraining(start, Worlds, learner).Run(report, save, stop);
    }

    private ILearner LearnerFor(Checkpoint start, SeededRandom random)
    {
        var settings = start.Request.MethodSettings;
        if (start.Start is not null || start.Latest.Episode > 0)
            settings = settings with { TransitionsBeforeLearning = TransitionsBeforeGoingOn };
        return (settings.Algorithm, start.Latest.Model.Copy()) switch
        {
            (Algorithm.Published, QNetwork network) => new PublishedD3qnPer(network, settings, random),
            (Algorithm.Published, QTable table) => new PublishedQLearning(table, settings),
            (Algorithm.Variant, QNetwork network) => Variant(new VariantNetwork(network, settings, random)),
            (Algorithm.Variant, QTable table) => Variant(new VariantTable(table)),
            var other => throw new UnknownCaseException(other),
        };

        VariantLearner Variant(IVariantValues values) =>
            new(values, start.Request.Features, settings, start.Start?.Model, Worlds.Cores);
    }

    private Checkpoint Begin(SeededRandom random)
    {
        var features = _request.Features;
        var shape = _request.NetworkShape;
        return _request.Method switch
        {
            Method.TunedRule => Checkpoint.From(Untrained(new GateModel(features.RateGates()))),
            Method.QLearning => new(Untrained(new QTable(features, [])), null, []),
            _ when _request.MethodSettings.HeadStartRounds > 0 => Checkpoint.From(
                Untrained(QNetwork.ActingAs(features.RateGates(), shape, random))
            ),
            _ => new(Untrained(new QNetwork(shape, shape.FirstWeights(random))), null, []),
        };

        TrainedPolicy Untrained(IValueModel model) => new(_request, model, 0, 0);
    }

    /// <summary>
    /// A trained policy competes with what is made of it, so the result is never worse on the validation worlds.
    /// A head start does not compete, since it has learned no values.
    /// </summary>
    private Checkpoint WithItselfAsCandidate(Checkpoint start) =>
        start is { Request.Settings.Origin: Origin.TrainedPolicy, Best: null, Latest: { Episode: 0 } trained }
            ? start with
            {
                Best = trained with { Validation = Worlds.Validate(trained.Policy).Rescued },
            }
            : start;
}
