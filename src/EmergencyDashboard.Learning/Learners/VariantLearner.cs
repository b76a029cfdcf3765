using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>The network or table that our variant's transitions teach.</summary>
internal interface IVariantValues : IDisposable
{
    IValueModel Model { get; }

    void Remember(Transition transition);

    /// <summary>Returns the mean squared error of the Q-values that it learned from, if any, in people.</summary>
    /// <param name="progress">The share of episodes that are done.</param>
    double? Update(double progress);
}

/// <summary>
/// Our variant: a shortlist of options, returns over many steps, rehearsals of some decisions, and a few updates after
/// each episode. docs/learning.md says why it departs from the paper.
/// </summary>
/// <param name="start">The trained model that the training began with, if any.</param>
internal sealed class VariantLearner(
    IVariantValues values,
    FeatureSet features,
    TrainingSettings settings,
    IValueModel? start,
    Cores cores
) : ILearner
{
    // Beside those that are rehearsed, about this many of an episode's decisions are remembered.
    private const int PlainTransitions = 2;

    private readonly Rehearsal _rehearsal = new(features, settings, values.Model, start, cores);
    private readonly Dictionary<PreparedScenario, int> _lastLengths = [];

    public IValueModel Model => values.Model;

    public List<double> Play(Episode episode, CancellationToken stop)
    {
        var (prepared, seed, progress, random) = episode;
        var mission = prepared.Start(seed);
        var window = new ReturnWindow(settings.ReturnSteps, settings.Discount);
        var share = 1.0 / _lastLengths.GetValueOrDefault(prepared, 3 * prepared.Scenario.PlaceCount + 1);
        var decisions = 0;
        for (; mission.RunToDecision(); decisions++)
        {
            if (stop.IsCancellationRequested)
                return [];
            mission.CheckLimits();
            var seen = features.ObserveShortlist(mission.Decision);
            var best = Model.Values(seen).ArgMax();
            var row = episode.Explore(settings.Exploration(progress), best, seen.Count);
            window.Close(seen, explores: row != best).ForEach(values.Remember);

            if (_rehearsal.EarnAndCheck(share) && seen.Count > 1)
                window.Open(seen, row, _rehearsal.Run(mission.Decision, seen, best, random));
            else if (decisions == 0 || random.NextDouble() < PlainTransitions * share)
                window.Open(seen, row, []);

            window.AddReward(Reward.OfChoosing(mission, seen.Choices[row]));
        }

        window.Close(null, explores: false).ForEach(values.Remember);
        _lastLengths[prepared] = Math.Max(1, decisions);
        return
        [
            .. Enumerable.Range(0, settings.UpdatesPerEpisode).Select(_ => values.Update(progress)).OfType<double>(),
        ];
    }

    public void Dispose() => values.Dispose();
}
