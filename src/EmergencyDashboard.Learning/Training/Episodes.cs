using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// Plays the missions of Algorithm 1. All three methods learn from them, so they have the same reward, information
/// and budget.
/// </summary>
/// <param name="start">The trained model that the training began with, if any.</param>
internal sealed class Episodes(
    TrainingSettings settings,
    TrainingWorlds worlds,
    ILearner learner,
    IValueModel? start,
    SeededRandom random
)
{
    // Beside those that are rehearsed, about this many of an episode's decisions are remembered.
    private const int PlainTransitions = 2;

    private readonly Rehearsal _rehearsal = new(settings, learner.Model, start, random);
    private readonly Dictionary<PreparedScenario, int> _lastLengths = [];
    private readonly List<double> _losses = [];

    /// <summary>The root of the mean squared error since it was last asked for.</summary>
    public double? TakeLoss()
    {
        double? loss = _losses.Count > 0 ? Math.Sqrt(_losses.Average()) : null;
        _losses.Clear();
        return loss;
    }

    public void Play(double progress, CancellationToken stop)
    {
        var prepared = worlds.Draw(random);
        var mission = prepared.Start(TrainingWorlds.TrainingSeed(random));
        var window = new ReturnWindow(settings.ReturnSteps, settings.Discount);
        var share = 1.0 / _lastLengths.GetValueOrDefault(prepared, 3 * prepared.Scenario.PlaceCount + 1);
        var decisions = 0;
        for (; mission.RunToDecision(); decisions++)
        {
            if (stop.IsCancellationRequested)
                return;
            mission.CheckLimits();
            var seen = FeatureEncoder.Observe(mission.Decision, settings.IsAsPublished);
            var best = learner.Model.Values(seen).ArgMax();
            var row = random.NextDouble() < settings.Exploration(progress) ? random.Next(seen.Count) : best;
            window.Close(seen, explores: row != best).ForEach(learner.Remember);

            if (settings.IsAsPublished)
            {
                Update(progress);
                window.Open(seen, row, []);
            }
            else if (_rehearsal.EarnAndCheck(share) && seen.Count > 1)
                window.Open(seen, row, _rehearsal.Run(mission.Decision, seen, best));
            else if (decisions == 0 || random.NextDouble() < PlainTransitions * share)
                window.Open(seen, row, []);

            var before = mission.Truth.Rescued;
            mission.Choose(seen.Choices[row]);
            mission.RunToDecision();
            window.AddReward(mission.Truth.Rescued - before);
        }

        window.Close(null, explores: false).ForEach(learner.Remember);
        _lastLengths[prepared] = Math.Max(1, decisions);
        for (var update = 0; update < settings.UpdatesPerEpisode && !settings.IsAsPublished; update++)
            Update(progress);
    }

    private void Update(double progress)
    {
        if (learner.Update(progress) is { } loss)
            _losses.Add(loss);
    }
}
