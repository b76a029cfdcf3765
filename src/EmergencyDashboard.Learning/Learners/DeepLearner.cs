using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Torch;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>
/// D3QN-PER (Algorithm 1, lines 12–19), or plain DQN: no dueling head, a plain target and uniform replay.
/// </summary>
internal sealed class DeepLearner : ILearner
{
    private readonly TrainingSettings _settings;
    private readonly SeededRandom _random;
    private readonly ReplayMemory _memory;
    private readonly QNetwork _online;
    private readonly QNetwork _averaged;
    private readonly TorchNetwork _gradients;
    private IValueModel _target;
    private long _decisions;
    private long _updates;

    public DeepLearner(Method method, TrainingSettings settings, SeededRandom random)
    {
        TorchLibrary.Load();
        var shape = new NetworkShape(settings.HiddenUnits, IsDueling: method == Method.D3qnPer);
        _settings = settings;
        _random = random;
        _memory = new ReplayMemory(settings.ReplayCapacity, shape.IsDueling ? settings.PriorityExponent : 0);
        _online = new QNetwork(shape, shape.FirstWeights(random));
        _averaged = new QNetwork(shape, [.. _online.Weights]);
        _target = _online.Copy();
        _gradients = new TorchNetwork(shape, _online.Weights);
    }

    public IValueModel Model => _averaged;

    public double? Learn(Transition transition, double progress)
    {
        _memory.Add(transition);
        if (++_decisions % _settings.DecisionsPerUpdate != 0 || _decisions < _settings.BatchSize)
            return null;

        var batch = _memory.Draw(_settings.BatchSize, _settings.ImportanceExponent(progress), _random);
        float[] targets =
        [
            .. batch.Select(sample =>
                _online.Shape.IsDueling
                    ? Targets.Doubled(sample.Transition, _online, _target)
                    : Targets.Plain(sample.Transition, _target)
            ),
        ];
        var errors = _gradients.Descend(batch, targets, _settings.StepSize(progress));
        _gradients.CopyWeightsTo(_online.Weights);
        foreach (var (sample, error) in batch.Zip(errors))
            _memory.SetError(sample.Slot, error);

        if (++_updates % _settings.UpdatesPerTargetSync == 0)
            _target = _online.Copy();
        var share = 1f / Math.Min(_settings.AveragedUpdates, 1 + (_updates / 4));
        for (var at = 0; at < _online.Weights.Length; at++)
            _averaged.Weights[at] = float.Lerp(_averaged.Weights[at], _online.Weights[at], share);
        return batch.Zip(errors, (sample, error) => sample.Weight * error * error).Sum()
            / batch.Sum(sample => sample.Weight);
    }

    public void Dispose() => _gradients.Dispose();
}
