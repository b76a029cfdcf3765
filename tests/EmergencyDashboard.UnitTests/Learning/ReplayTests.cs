using CsCheck;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;

namespace EmergencyDashboard.UnitTests.Learning;

public class ReplayTests
{
    private static readonly Observation Blank = new([], [], [0], 1, 1);

    private static ReplayMemory Filled(params double[] shares)
    {
        var memory = new ReplayMemory(10_000_000);
        foreach (var (slot, share) in shares.Index())
        {
            memory.Add(new Transition(Blank, 0, slot, null, 1));
            memory.SetShare(slot, share);
        }

        return memory;
    }

    [Fact]
    public void The_sum_tree_agrees_with_a_plain_list() =>
        Gen.Select(Gen.Int[0, 40], Gen.Int[0, 9])
            .Array[1, 80]
            .ForAll(200, writes =>
            {
                var (tree, plain) = (new SumTree(), new int[41]);
                foreach (var (index, weight) in writes)
                    tree[index] = plain[index] = weight;
                int[] owners = [.. plain.SelectMany((weight, index) => Enumerable.Repeat(index, weight))];
                Assert.Equal(owners.Length, tree.Total);
                Assert.Equal(owners, owners.Select((_, mass) => tree.Find(mass)));
                if (owners.Length > 0)
                    Assert.Equal(owners[^1], tree.Find(tree.Total));
            });

    [Theory]
    [InlineData(new[] { 1.0, 2, 3, 4 }, new[] { 100, 200, 300, 400 })]
    [InlineData(new[] { 1.0, 1, 1, 1 }, new[] { 250, 250, 250, 250 })]
    public void Transitions_are_drawn_in_proportion_to_their_priority(double[] shares, int[] counts) =>
        Assert.Equal(
            counts,
            Filled(shares).Draw(1000, new SeededRandom(1)).CountBy(sample => sample.Slot).Select(entry => entry.Value)
        );

    [Theory]
    [InlineData(1, new[] { 1, 0.5, 0.3333, 0.25 })]
    [InlineData(0.5, new[] { 1, 0.7071, 0.5774, 0.5 })]
    public void Importance_weights_undo_the_priorities(double exponent, double[] weights) =>
        Assert.Equal(
            weights,
            Priorities
                .ImportanceWeights(Filled(1, 2, 3, 4).Draw(10, new SeededRandom(1)), exponent)
                .Distinct()
                .Select(weight => Math.Round(weight, 4))
        );

    [Fact]
    public void The_importance_exponent_anneals_to_one() =>
        Assert.Equal(
            [0.4, 0.7, 1],
            new[] { 0, 0.5, 1 }.Select(TrainingSettings.Paper.ImportanceExponent).Select(value => Math.Round(value, 9))
        );

    [Fact]
    public void A_new_transition_gets_the_largest_priority_so_far()
    {
        var memory = Filled(1, 2, 3, 4);
        memory.Add(new Transition(Blank, 0, 0, null, 1));
        Assert.Equal(400, memory.Draw(1400, new SeededRandom(1)).Count(sample => sample.Slot == 4));
    }

    [Fact]
    public void Memory_grows_with_use_and_not_at_all_once_full()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Filled(1, 2, 3, 4);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);

        var (memory, transition) = (new ReplayMemory(100), new Transition(Blank, 0, 0, null, 1));
        for (var added = 0; added < 100; added++)
            memory.Add(transition);
        before = GC.GetAllocatedBytesForCurrentThread();
        for (var added = 0; added < 500; added++)
            memory.Add(transition);
        Assert.Equal((before, 100), (GC.GetAllocatedBytesForCurrentThread(), memory.Count));
    }

    [Fact]
    public void Returns_add_up_discounted_rewards_and_stop_at_an_exploring_move()
    {
        var window = new ReturnWindow(steps: 2, discount: 0.5);
        Move(8);
        Assert.Empty(window.Close(Blank, explores: false));
        Move(4);
        Assert.Equal([(10f, 0.25f)], window.Close(Blank, explores: false).Select(step => (step.Reward, step.Discount)));
        Move(2);
        Assert.Equal(
            [(5f, 0.25f), (2f, 0.5f)],
            window.Close(Blank, explores: true).Select(step => (step.Reward, step.Discount))
        );

        void Move(double reward)
        {
            window.Open(Blank, 0, []);
            window.AddReward(reward);
        }
    }
}
