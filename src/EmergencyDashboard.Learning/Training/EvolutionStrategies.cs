using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// Tunes a model's gates by evolution strategies (Salimans et al., 2017). A nudge to a gate changes every decision of a
/// mission alike, so two missions show far more than a rehearsal of one decision does.
/// </summary>
internal sealed class EvolutionStrategies(TrainingRequest request, TrainingWorlds worlds, int roundsDone)
{
    // In percent. One mission that goes very badly must not decide a round.
    private const double LargestDifference = 6;
    private const double RootPower = 0.25;

    private readonly TrainingSettings _settings = request.MethodSettings;
    private readonly FeatureSet _features = request.Features;
    private readonly SeededRandom _random = new(~request.Seed - ((roundsDone + 1L) << 32));

    /// <summary>Plays the rounds that are left. After each it gives a running mean of the gates so far.</summary>
    public IEnumerable<(int Round, IValueModel Model)> Rounds(IGatedModel first, CancellationToken stop)
    {
        var averaged = (IGatedModel)first.Copy();
        var latest = (IGatedModel)first.Copy();
        for (var round = roundsDone + 1; round <= _settings.HeadStartRounds; round++)
        {
            var slope = Slope(latest, stop);
            if (stop.IsCancellationRequested)
                yield break;
            var share = 4f / (round + 3);
            for (var at = 0; at < slope.Length; at++)
            {
                latest.Gates[at] += (float)_settings.HeadStartStep * slope[at];
                averaged.Gates[at] = float.Lerp(averaged.Gates[at], latest.Gates[at], share);
            }

            yield return (round, averaged.Copy());
        }
    }

    /// <summary>Of the reward against each gate, in units of its own noise.</summary>
    private float[] Slope(IGatedModel model, CancellationToken stop)
    {
        var slope = new float[model.Gates.Length];
        Pair[] pairs = [.. Enumerable.Range(0, TrainingSettings.PairsInARound).Select(_ => DrawPair(slope.Length))];
        var differences = worlds.Cores.Map(pairs.Length, at =>
            stop.IsCancellationRequested ? 0 : Difference(model, pairs[at])
        );
        var squares = 1e-9;
        foreach (var (pair, difference) in pairs.Zip(differences))
        {
            squares += difference * difference;
            for (var at = 0; at < slope.Length; at++)
                slope[at] += (float)difference * pair.Nudge[at];
        }

        return [.. slope.Select(sum => (float)(sum / Math.Sqrt(squares)))];
    }

    private Pair DrawPair(int weights) =>
        new(
            worlds.Draw(_random),
            TrainingWorlds.TrainingSeed(_random),
            [.. Enumerable.Range(0, weights).Select(Nudge)]
        );

    private double Difference(IGatedModel model, Pair pair)
    {
        var ahead = Play(+1);
        var behind = Play(-1);
        return Weigh((ahead - behind) / (ahead + behind + 1e-9));

        double Play(int sign)
        {
            var nudged = (IGatedModel)model.Copy();
            var gates = nudged.Gates;
            for (var at = 0; at < gates.Length; at++)
                gates[at] += sign * (float)_settings.HeadStartNudge * pair.Nudge[at];
            return Reward.SoFar(pair.Prepared.Run(request.PolicyOf(nudged), pair.Seed));
        }
    }

    private double Weigh(double lead) =>
        _settings.Weighting switch
        {
            Weighting.ByRoot => Math.Sign(lead) * Math.Pow(Math.Abs(lead), RootPower),
            Weighting.InFull => Math.Clamp(200 * lead, -LargestDifference, LargestDifference),
        };

    private float Nudge(int at) => ((2 * _random.Next(2)) - 1) * _features.NudgeScale(at / Observation.OptionSize);

    /// <summary>One world, played with the gates nudged one way and then the other.</summary>
    private sealed record Pair(PreparedScenario Prepared, long Seed, float[] Nudge);
}
