using EmergencyDashboard.Core.Chance;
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
        var trial = (IGatedModel)first.Copy();
        var averaged = (IGatedModel)first.Copy();
        var gates = first.Gates.ToArray();
        for (var round = roundsDone + 1; round <= _settings.HeadStartRounds; round++)
        {
            var slope = Slope(trial, gates, stop);
            if (stop.IsCancellationRequested)
                yield break;
            var share = 4f / (round + 3);
            for (var at = 0; at < gates.Length; at++)
            {
                gates[at] += (float)_settings.HeadStartStep * slope[at];
                averaged.Gates[at] = float.Lerp(averaged.Gates[at], gates[at], share);
            }

            yield return (round, averaged.Copy());
        }
    }

    /// <summary>Of the reward against each gate, in units of its own noise.</summary>
    private float[] Slope(IGatedModel trial, float[] gates, CancellationToken stop)
    {
        var policy = request.PolicyOf(trial);
        var slope = new float[gates.Length];
        var squares = 1e-9;
        for (var pair = 0; pair < TrainingSettings.PairsInARound && !stop.IsCancellationRequested; pair++)
        {
            var prepared = worlds.Draw(_random);
            var seed = TrainingWorlds.TrainingSeed(_random);
            float[] nudge = [.. gates.Select((_, at) => Nudge(at))];
            var ahead = Play(+1);
            var behind = Play(-1);
            var difference = Weigh((ahead - behind) / (ahead + behind + 1e-9));
            squares += difference * difference;
            for (var at = 0; at < slope.Length; at++)
                slope[at] += (float)difference * nudge[at];

            double Play(int sign)
            {
                var nudged = trial.Gates;
                for (var at = 0; at < nudged.Length; at++)
                    nudged[at] = gates[at] + (sign * (float)_settings.HeadStartNudge * nudge[at]);
                return Reward.SoFar(prepared.Run(policy, seed, cancellation: CancellationToken.None));
            }
        }

        return [.. slope.Select(sum => (float)(sum / Math.Sqrt(squares)))];
    }

    private double Weigh(double lead) =>
        _settings.Weighting switch
        {
            Weighting.ByRoot => Math.Sign(lead) * Math.Pow(Math.Abs(lead), RootPower),
            Weighting.InFull => Math.Clamp(200 * lead, -LargestDifference, LargestDifference),
        };

    private float Nudge(int at) => ((2 * _random.Next(2)) - 1) * _features.NudgeScale(at / Observation.OptionSize);
}
