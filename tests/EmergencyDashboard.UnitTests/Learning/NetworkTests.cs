using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Torch;

namespace EmergencyDashboard.UnitTests.Learning;

public class NetworkTests
{
    internal static void NeedsTorch()
    {
        Assert.SkipUnless(TorchLibrary.IsPresent, "There is no libtorch for this platform.");
        TorchLibrary.Load();
    }

    private static Observation Options(params float[] firstFeature) =>
        new(
            new float[PeopleFeatures.Instance.StateSize],
            [.. firstFeature.SelectMany(value => new float[Observation.OptionSize - 1].Prepend(value))],
            [.. Enumerable.Range(0, firstFeature.Length)],
            ValueUnit: 1,
            AdvantageUnit: 1
        );

    /// <summary>
    /// Its advantage is the option's first feature times a factor, and a dueling one values every state at 10.
    /// </summary>
    private static QNetwork Simple(bool isDueling, float factor = 1, float bias = 0)
    {
        var shape = new NetworkShape(PeopleFeatures.Instance, 32, isDueling);
        var weights = new float[shape.Size];
        foreach (
            var (block, value) in new[]
            {
                (Block.OptionIn, 1),
                (Block.Second, 1),
                (Block.Out, factor),
                (Block.ValueBias, 2),
                (Block.ValueOut, 5),
                (Block.OutBias, bias),
            }
        )
            weights[shape.RangeOf(block).Start] = value;
        return new QNetwork(shape, weights);
    }

    private static Transition[] RealSteps()
    {
        List<Transition> steps = [];
        var mission = new PreparedScenario(BuiltIn("dingri-field")).Start(3);
        for (; mission.RunToDecision(); mission.Decide(new RatePolicy()))
        {
            var seen = PeopleFeatures.Instance.ObserveShortlist(mission.Decision);
            Rehearsed[] rehearsals =
                steps.Count % 3 == 0 || seen.Count < 3 ? [] : [new(0, 0), new(1, 0.7f), new(2, -1.5f)];
            steps.Add(
                new Transition(seen, steps.Count % seen.Count, 100 * steps.Count, null, 1) { Rehearsals = rehearsals }
            );
        }

        return [.. steps];
    }

    /// <summary>It has had one update, on a batch that held each transition once.</summary>
    private static (float[] Weights, double Loss) AfterOneUpdate(QNetwork start, Transition[] steps)
    {
        var settings = TrainingSettings.Tuned with
        {
            BatchSize = steps.Length,
            LearningRate = 0.001,
            WeightDecay = 0,
            AveragedUpdates = 1,
        };
        using var learner = new VariantNetwork(start, settings, new SeededRandom(1));
        foreach (var step in steps)
            learner.Remember(step);
        var loss = learner.Update(progress: 0).Value;
        return (((QNetwork)learner.Model).Weights, loss);
    }

    private static QNetwork Scrambled(bool isDueling, int hidden)
    {
        var (shape, random) = (new NetworkShape(PeopleFeatures.Instance, hidden, isDueling), new SeededRandom(5));
        return new QNetwork(
            shape,
            [.. Enumerable.Range(0, shape.Size).Select(_ => (float)(random.NextDouble() - 0.5) / 2)]
        );
    }

    [Fact]
    public void The_dueling_mean_is_over_the_feasible_options_only()
    {
        Assert.Equal([8, 9, 13], Simple(isDueling: true).Values(Options(1, 2, 6)));
        Assert.Equal([9.5f, 10.5f], Simple(isDueling: true).Values(Options(1, 2)));
        Assert.Equal([1, 2, 6], Simple(isDueling: false).Values(Options(1, 2, 6)));
    }

    [Fact]
    public void A_double_target_values_the_online_choice_and_a_plain_one_takes_the_targets_best()
    {
        // The online network gives 1, 2 and 6; the target network 9, 8 and 4.
        var (online, target) = (Simple(false), Simple(false, factor: -1, bias: 10));
        var step = new Transition(Options(0), 0, Reward: 3, Options(1, 2, 6), Discount: 0.5f);
        Assert.Equal(5, Targets.Decoupled(step, online, target));
        Assert.Equal(7.5f, Targets.Plain(step, target));
        Assert.Equal(3, Targets.Decoupled(step with { Next = null }, online, target));
    }

    [Fact]
    public void Q_learning_moves_a_cell_toward_its_target_by_a_shrinking_step()
    {
        using var learner = new VariantTable(new QTable(PeopleFeatures.Instance, []));
        learner.Remember(new Transition(Options(0), 0, 10, null, 1));
        learner.Remember(new Transition(Options(0), 0, 1, Options(0), 0.5f));
        learner.Update(0);
        Assert.Equal(10 - (4 / Math.Pow(2, 0.7)), learner.Model.Values(Options(0))[0], 1e-5);
    }

    [Theory]
    [InlineData(true, 32)]
    [InlineData(true, 64)]
    [InlineData(false, 32)]
    public void Managed_code_gives_the_same_values_as_TorchSharp(bool isDueling, int hidden)
    {
        NeedsTorch();
        var managed = Scrambled(isDueling, hidden);
        var steps = RealSteps();
        var expected = steps.Average(step => Math.Pow(step.Reward - managed.Values(step.Seen)[step.Row], 2));

        Assert.Equal(1, AfterOneUpdate(managed, steps).Loss / expected, 1e-4);
    }

    // Adam's first step moves each weight by the step size, against the sign of its gradient.
    [Fact]
    public void The_first_step_goes_down_the_slope_of_the_loss()
    {
        NeedsTorch();
        var managed = Scrambled(true, 32);
        var steps = RealSteps();
        var after = AfterOneUpdate(managed, steps).Weights;

        var slopes = Enumerable
            .Range(0, after.Length)
            .Where(at => at % 13 == 0)
            .Select(at => (At: at, Slope: (Loss(at, 0.002f) - Loss(at, -0.002f)) / 0.004))
            .Where(entry => Math.Abs(entry.Slope) > 0.5)
            .ToArray();
        Assert.True(slopes.Length > 30);
        Assert.All(slopes, entry =>
            Assert.Equal(-0.001 * Math.Sign(entry.Slope), after[entry.At] - managed.Weights[entry.At], 1e-5)
        );

        double Loss(int at, float nudge)
        {
            var nudged = (QNetwork)managed.Copy();
            nudged.Weights[at] += nudge;
            return steps.Sum(step =>
            {
                var values = nudged.Values(step.Seen);
                double[] misses =
                [
                    .. step.Rehearsals.Select(tried =>
                        tried.Gain - (values[tried.Row] / (double)step.Seen.AdvantageUnit)
                    ),
                ];
                var spread = misses.Length == 0 ? 0 : misses.Average(miss => Math.Pow(miss - misses.Average(), 2));
                return Math.Pow((step.Reward - values[step.Row]) / step.Seen.ValueUnit, 2) + spread;
            });
        }
    }

    [Fact]
    public void Weakening_an_ELF_version_changes_one_flag_and_nothing_when_it_is_absent()
    {
        var original = File.ReadAllBytes(
            Directory.GetFiles(AppContext.BaseDirectory, "libLibTorchSharp.so", SearchOption.AllDirectories)[0]
        );
        byte[] edited = [.. original];
        Assert.False(ElfVersions.Weaken(edited, "GLIBCXX_3.4.99"));
        Assert.False(ElfVersions.Weaken([1, 2, 3], "GLIBCXX_3.4.32"));
        Assert.True(ElfVersions.Weaken(edited, "GLIBCXX_3.4.32"));
        Assert.Equal(((byte)0, (byte)2), Assert.Single(original.Zip(edited), pair => pair.First != pair.Second));
    }
}
