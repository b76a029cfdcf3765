using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// Tunes a network's gates before Q-learning begins, by evolution strategies (Salimans et al., 2017). A nudge to a gate
/// changes every decision of a mission alike, so two missions show far more than a rehearsal of one decision does.
/// </summary>
internal sealed class HeadStart(TrainingSettings settings, TrainingWorlds worlds, SeededRandom random)
{
    private const int PairsInARound = 60;

    // In percent. One mission that goes very badly must not decide a round.
    private const double LargestDifference = 6;

    public QNetwork Tune(NetworkShape shape, CancellationToken stop)
    {
        var network = new QNetwork(shape, shape.FirstWeights(random));
        network.Weights.AsSpan(shape.RangeOf(Block.Out)).Clear();
        var gates = RateRule();
        float[] averaged = [.. gates];
        for (var round = 1; round <= settings.HeadStartRounds && !stop.IsCancellationRequested; round++)
        {
            var slope = Slope(network, gates);
            var share = 4f / (round + 3);
            for (var at = 0; at < gates.Length; at++)
            {
                gates[at] += (float)settings.HeadStartStep * slope[at];
                averaged[at] = float.Lerp(averaged[at], gates[at], share);
            }
        }

        averaged.CopyTo(network.Weights.AsSpan(shape.RangeOf(Block.Gates)));
        return network;
    }

    private static float[] RateRule()
    {
        var gates = new float[Observation.GateCount * Observation.OptionSize];
        foreach (var kind in (StateFeature[])[StateFeature.Supplies, StateFeature.Assesses, StateFeature.Repairs])
        {
            gates[((int)kind * Observation.OptionSize) + (int)OptionFeature.RelativeRate] = 1;
            gates[((int)kind * Observation.OptionSize) + (int)OptionFeature.IsRuleChoice] = 0.02f;
        }

        return gates;
    }

    /// <summary>Of the count against each gate, in units of its own noise.</summary>
    private float[] Slope(QNetwork network, float[] gates)
    {
        var slope = new float[gates.Length];
        var squares = 1e-9;
        for (var pair = 0; pair < PairsInARound; pair++)
        {
            var prepared = worlds.Draw(random);
            var seed = TrainingWorlds.TrainingSeed(random);
            float[] nudge = [.. gates.Select((_, at) => Nudge(at))];
            var ahead = Rescued(+1);
            var behind = Rescued(-1);
            var difference = Math.Clamp(
                200 * (ahead - behind) / (ahead + behind + 1e-9),
                -LargestDifference,
                LargestDifference
            );
            squares += difference * difference;
            for (var at = 0; at < slope.Length; at++)
                slope[at] += (float)difference * nudge[at];

            double Rescued(int sign)
            {
                var nudged = network.Weights.AsSpan(network.Shape.RangeOf(Block.Gates));
                for (var at = 0; at < nudged.Length; at++)
                    nudged[at] = gates[at] + (sign * (float)settings.HeadStartNudge * nudge[at]);
                return prepared.Run(new LearnedPolicy(network, settings), seed).Truth.Rescued;
            }
        }

        return [.. slope.Select(sum => (float)(sum / Math.Sqrt(squares)))];
    }

    // The gates that scale with the situation act together, so each is nudged less.
    private float Nudge(int at) =>
        ((2 * random.Next(2)) - 1) * (at / Observation.OptionSize < (int)StateFeature.StockGate ? 1 : 0.5f);
}
