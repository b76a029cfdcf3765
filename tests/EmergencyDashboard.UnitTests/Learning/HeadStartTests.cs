using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Synthetic;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.UnitTests.Learning;

public class HeadStartTests
{
    private static readonly TrainingRequest OnTheLine = new(
        TrainerTests.Line,
        false,
        Method.D3qnPer,
        TrainerTests.Brief with
        {
            HeadStartRounds = 30,
            HeadStartNudge = 0.2,
            HeadStartStep = 0.02,
        },
        1
    );

    private static Checkpoint Untuned =>
        Checkpoint.From(
            new(
                OnTheLine,
                QNetwork.ActingAs(OnTheLine.Features.RateGates(), OnTheLine.NetworkShape, new SeededRandom(1)),
                0,
                0
            )
        );

    private static Checkpoint Tune(Checkpoint start, Action<Checkpoint> save = null) =>
        HeadStart.Finish(start, new TrainingWorlds(start.Request), save, CancellationToken.None);

    [Fact]
    public void It_begins_as_the_rule_and_finds_an_order_that_beats_it()
    {
        var byRule = Finish(TrainerTests.Line).Truth.Rescued;

        Assert.Equal(byRule, Finish(TrainerTests.Line, Untuned.Latest.Policy).Truth.Rescued);
        Assert.True(Finish(TrainerTests.Line, Tune(Untuned).Latest.Policy).Truth.Rescued > byRule + 1);
    }

    [Fact]
    public void A_killed_one_plays_only_the_rounds_that_are_left()
    {
        List<Checkpoint> saved = [];
        Tune(Untuned, saved.Add);
        var halfWay = CheckpointFile.Parse(
            "checkpoint",
            CheckpointFile.Write(saved.Find(one => one.RoundsTuned == 15))
        );
        Assert.Equal(0.5, halfWay.HeadStartShare);

        List<int> rounds = [];
        Tune(halfWay, checkpoint => rounds.Add(checkpoint.RoundsTuned));

        Assert.Equal([17, 18, 20, 21, 23, 24, 26, 27, 29, 30], rounds);
    }

    // Blind teams gain much from part orders, which the policy for any district has seldom needed.
    [Fact]
    public void It_fits_the_policy_for_any_district_to_a_scenario_and_gains_in_worlds_that_it_did_not_meet()
    {
        var prepared = new PreparedScenario(BuiltIn("dingri-field"), withAssessment: false);
        var request = new TrainingRequest(prepared.Scenario, false, Method.D3qnPer, TrainingSettings.Tuned, 1);
        var forAny = ShippedPolicies.For(Method.D3qnPer, new PreparedScenario(BuiltIn("mountain-valley")));
        var shipped = Checkpoint.GoingOnFrom(forAny, request);

        var tuned = Tune(shipped);

        var result = PairedComparison.Run(
            new(prepared, tuned.Latest.Policy),
            new(prepared, shipped.Latest.Policy),
            1,
            1000,
            1
        );
        Assert.True(result.Difference.CiLow > 0, $"{result.Difference}");
    }

    [Fact]
    public void A_training_that_is_stopped_in_it_is_no_worse_than_the_policy_that_it_began_with()
    {
        NetworkTests.NeedsTorch();
        using var stop = new CancellationTokenSource();
        var start = Checkpoint.GoingOnFromShipped(
            OnTheLine with
            {
                Settings = OnTheLine.Settings with { Episodes = 1500 },
            }
        );
        List<int> rounds = [];

        var trained = Trainer.Train(start.Request, start: start, save: Stop, stop: stop.Token);

        Assert.Equal(5, rounds[0]);
        Assert.DoesNotContain(rounds, round => round > 5);
        Assert.True(
            Finish(TrainerTests.Line, trained.Policy).Truth.Rescued
                >= Finish(TrainerTests.Line, start.Latest.Policy).Truth.Rescued
        );

        void Stop(Checkpoint checkpoint)
        {
            rounds.Add(checkpoint.RoundsTuned);
            stop.Cancel();
        }
    }
}
