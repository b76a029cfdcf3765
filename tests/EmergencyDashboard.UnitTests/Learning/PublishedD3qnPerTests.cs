using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.UnitTests.Learning;

/// <summary>
/// Worked by hand from Eqs. 20 to 26, on a network with three weights that count. In tens of people,
/// Q = s + b + g (f − the mean f of the options), beginning at s = 0, b = 1 and g = 0.5.
/// </summary>
public class PublishedD3qnPerTests
{
    // The importance exponent is 0.4 + 0.6 / 6 = 0.5.
    private const double Progress = 1.0 / 6;

    private static readonly NetworkShape Shape = new(PeopleFeatures.Instance, 32, IsDueling: true);
    private static readonly int S = Shape.RangeOf(Block.StateOut).Start.Value;
    private static readonly int B = Shape.RangeOf(Block.OutBias).Start.Value;
    private static readonly int G = Shape.RangeOf(Block.Gates).Start.Value;

    private static readonly Transition First = new(Seen(1, 3), Row: 1, Reward: 20, Seen(2, 6), Discount: 0.5f);
    private static readonly Transition Last = new(Seen(4, 0), Row: 0, Reward: 15, Next: null, Discount: 0.5f);

    private static readonly TrainingSettings Settings = TrainingSettings.Paper with
    {
        BatchSize = 4,
        LearningRate = 0.75,
        LastLearningRate = 0.75,
        UpdatesPerTargetSync = 2,
    };

    [Fact]
    public void The_first_update_has_the_targets_errors_priorities_weights_loss_and_step_of_the_paper()
    {
        using var learner = Begin();

        var update = Learn(learner);

        Assert.Equal([First, Last, Last, Last], update.Steps);
        // The next options are worth 0 and 2, so the first target is 2 + 0.5 × 2. The Q-values are 1.5 and 2.
        Near([3, 1.5, 1.5, 1.5], update.Targets);
        Near([1.5, -0.5, -0.5, -0.5], update.Errors);
        // (2 × 1/4)^−0.5 and (2 × 3/4)^−0.5, over the larger.
        Near([1, 0.577350, 0.577350, 0.577350], update.Importance);
        // (1.5² + 3 × 0.577350 × 0.5²) / 4
        Near([0.670753], [update.Loss]);
        // 1.51^0.6 = 1.280520 and 0.51^0.6 = 0.667640, over their sum.
        var chances = learner.Memory.Draw(100, new SeededRandom(1)).Select(sample => (float)sample.Probability);
        Near([0.657297, 0.342703], [.. chances.Distinct()]);
        // The slopes are −0.316987 for s and b, and 0.116025 for g. Adam's first step is 0.75 against each sign.
        Near([0.75, 1.75, -0.25], Weights(learner));
        Assert.Equal(3, ((QNetwork)learner.Model).Weights.Count(weight => weight != 0));
    }

    [Fact]
    public void The_online_network_picks_the_next_option_and_the_target_network_values_it_until_it_catches_up()
    {
        using var learner = Begin();
        Learn(learner);

        var second = Learn(learner);

        // Now g < 0, so it picks f = 2, which the target network still values at 0. The Q-values are 2.25 and 2.
        Near([2, 1.5, 1.5, 1.5], second.Targets);
        Near([-0.25, -0.5, -0.5, -0.5], second.Errors);
        Near([0.123878], [second.Loss]);
        // With slopes of 0.558013 and 0.991025, Adam's mean over its root is 0.316268 and 0.816971.
        Near([0.512799, 1.512799, -0.862728], Weights(learner));
        // Both networks now value f = 2 at 2.025598 + 2 × 0.862728.
        Near([3.875527, 1.5, 1.5, 1.5], Learn(learner).Targets);
    }

    [Fact]
    public void Each_decision_is_stored_with_its_own_reward_and_has_one_update()
    {
        NetworkTests.NeedsTorch();
        var settings = TrainingSettings.Paper with { BatchSize = 1, FirstExploration = 0 };
        var start = QNetwork.ActingAs(Shape.Features.RateGates(), Shape, new SeededRandom(1));
        using var learner = new PublishedD3qnPer(start, settings, new SeededRandom(1));
        var prepared = new PreparedScenario(Small("A:300 B:100", "A-B:60", Supplier("A")));
        var episode = new Episode(prepared, 1, 0, new SeededRandom(1));

        // The first decision of all finds the memory empty.
        Assert.Single(learner.Play(episode, CancellationToken.None));
        var stored = learner.Memory.Draw(1000, new SeededRandom(1)).Select(sample => sample.Transition).Distinct();
        Assert.Equal(
            [(300f, 0.98f, false), (100f, 0.98f, true)],
            stored.Select(step => (step.Reward, step.Discount, step.Next is null))
        );
        Assert.Equal(2, learner.Play(episode, CancellationToken.None).Count);
    }

    private static Observation Seen(params float[] firstFeature) =>
        new(
            [1, .. new float[Shape.Features.StateSize - 1]],
            [.. firstFeature.SelectMany(value => new float[Observation.OptionSize - 1].Prepend(value))],
            [.. Enumerable.Range(0, firstFeature.Length)],
            ValueUnit: 10,
            AdvantageUnit: 10
        );

    private static PublishedD3qnPer Begin()
    {
        NetworkTests.NeedsTorch();
        var weights = new float[Shape.Size];
        (weights[B], weights[G]) = (1, 0.5f);
        var learner = new PublishedD3qnPer(new QNetwork(Shape, weights), Settings, new SeededRandom(1));
        learner.Memory.Add(First);
        learner.Memory.Add(Last);
        return learner;
    }

    /// <summary>With chances of 1/4 and 3/4, a batch of four holds the first once and the last three times.</summary>
    private static Update Learn(PublishedD3qnPer learner)
    {
        learner.Memory.SetShare(0, 1);
        learner.Memory.SetShare(1, 3);
        return learner.Learn(Progress);
    }

    private static float[] Weights(PublishedD3qnPer learner) =>
        [.. new[] { S, B, G }.Select(at => ((QNetwork)learner.Model).Weights[at])];

    private static void Near(double[] expected, float[] actual) =>
        Assert.Equal(expected, actual.Select(value => (double)value), (left, right) => Math.Abs(left - right) < 5e-5);
}
