using EmergencyDashboard.Core.Chance;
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
    private const int Saves = 20;

    // In percent. One mission that goes very badly must not decide a round.
    private const double LargestDifference = 6;
    private const double PowerAcrossDistricts = 0.25;

    /// <summary>A network that acts as the rate rule does, and has learned no values.</summary>
    public static QNetwork LikeTheRule(NetworkShape shape, SeededRandom random)
    {
        var network = new QNetwork(shape, shape.FirstWeights(random));
        network.Weights.AsSpan(shape.RangeOf(Block.Out)).Clear();
        RateRule().CopyTo(network.Weights.AsSpan(shape.RangeOf(Block.Gates)));
        return network;
    }

    /// <summary>Plays the rounds that are left. The training then trusts the tuned network as its start.</summary>
    /// <param name="save">Called now and then, with what a killed training would go on from.</param>
    public Checkpoint Finish(Checkpoint start, Action<Checkpoint>? save, CancellationToken stop)
    {
        if (start.Latest is not { Episode: 0, Model: QNetwork first })
            return start;
        var range = first.Shape.RangeOf(Block.Gates);
        var trial = new QNetwork(first.Shape, [.. first.Weights]);
        var gates = first.Weights[range];
        var reached = start;
        float[] averaged = [.. first.Weights];
        for (var round = start.RoundsTuned + 1; round <= settings.HeadStartRounds; round++)
        {
            var slope = Slope(trial, gates, stop);
            if (stop.IsCancellationRequested)
                break;
            var share = 4f / (round + 3);
            var averagedGates = averaged.AsSpan(range);
            for (var at = 0; at < gates.Length; at++)
            {
                gates[at] += (float)settings.HeadStartStep * slope[at];
                averagedGates[at] = float.Lerp(averagedGates[at], gates[at], share);
            }

            var tuned = start.Latest with { Model = new QNetwork(first.Shape, [.. averaged]) };
            reached = start with { Latest = tuned, Start = tuned, RoundsTuned = round };
            if (Saves * round / settings.HeadStartRounds > Saves * (round - 1) / settings.HeadStartRounds)
                save?.Invoke(reached);
        }

        return reached;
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
    private float[] Slope(QNetwork network, float[] gates, CancellationToken stop)
    {
        var slope = new float[gates.Length];
        var squares = 1e-9;
        for (var pair = 0; pair < PairsInARound && !stop.IsCancellationRequested; pair++)
        {
            var prepared = worlds.Draw(random);
            var seed = TrainingWorlds.TrainingSeed(random);
            float[] nudge = [.. gates.Select((_, at) => Nudge(at))];
            var ahead = Rescued(+1);
            var behind = Rescued(-1);
            var difference = Weigh((ahead - behind) / (ahead + behind + 1e-9));
            squares += difference * difference;
            for (var at = 0; at < slope.Length; at++)
                slope[at] += (float)difference * nudge[at];

            double Rescued(int sign)
            {
                var nudged = network.Weights.AsSpan(network.Shape.RangeOf(Block.Gates));
                for (var at = 0; at < nudged.Length; at++)
                    nudged[at] = gates[at] + (sign * (float)settings.HeadStartNudge * nudge[at]);
                return prepared
                    .Run(new LearnedPolicy(network, settings), seed, cancellation: CancellationToken.None)
                    .Truth.Rescued;
            }
        }

        return [.. slope.Select(sum => (float)(sum / Math.Sqrt(squares)))];
    }

    // A root gives weight to districts where choices matter little. It also shrinks rare large losses,
    // so on one scenario, and where supplies can be wasted, a difference counts in full.
    private double Weigh(double lead) =>
        settings.GeneratedDistricts > 0 && !worlds.Own.Region.Rules.CanWaste
            ? Math.Sign(lead) * Math.Pow(Math.Abs(lead), PowerAcrossDistricts)
            : Math.Clamp(200 * lead, -LargestDifference, LargestDifference);

    // The gates that scale with the situation act together, so each is nudged less.
    private float Nudge(int at) =>
        ((2 * random.Next(2)) - 1) * (at / Observation.OptionSize < (int)StateFeature.StockGate ? 1 : 0.5f);
}
