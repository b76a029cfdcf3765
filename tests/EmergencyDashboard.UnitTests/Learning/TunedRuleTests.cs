using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;

namespace EmergencyDashboard.UnitTests.Learning;

public class TunedRuleTests
{
    private static readonly TrainingRequest OnTheLine = new(
        TrainerTests.Line,
        false,
        Method.TunedRule,
        TrainerTests.Brief with
        {
            Episodes = 440,
            HeadStartNudge = 0.2,
            HeadStartStep = 0.02,
        },
        1
    );

    private static readonly Lazy<TrainedPolicy> Tuned = new(() => Trainer.Train(OnTheLine));

    [Fact]
    public void Its_curve_begins_at_the_rule_and_it_finds_an_order_that_beats_that()
    {
        var byRule = Finish(TrainerTests.Line).Truth.Rescued;
        List<TrainingPoint> points = [];

        var trained = Trainer.Train(OnTheLine, points.Add);

        Assert.Equal((0, 440), (points[0].Episode, points[^1].Episode));
        Assert.Equal(byRule, points[0].Validation.Value, 1e-9);
        Assert.All(points, point => Assert.Null(point.FirstQValue));
        Assert.True(Finish(TrainerTests.Line, trained.Policy).Truth.Rescued > byRule + 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Tuning_that_goes_the_wrong_way_leaves_the_rule_as_it_was(bool keepsBest)
    {
        var settings = OnTheLine.Settings with { Episodes = 30, HeadStartStep = -5, KeepsBest = keepsBest };
        List<TrainingPoint> points = [];

        var trained = Trainer.Train(OnTheLine with { Settings = settings }, points.Add);

        Assert.True(points[^1].Validation < points[0].Validation);
        Assert.Equal(Finish(TrainerTests.Line).Story(), Finish(TrainerTests.Line, trained.Policy).Story());
        Assert.StartsWith("The most-per-hour rule, unchanged", PolicyDescription.Of(trained));
    }

    [Fact]
    public void A_stopped_one_keeps_its_best_and_its_checkpoint_plays_only_the_rounds_that_are_left()
    {
        using var stop = new CancellationTokenSource();
        var text = "";
        var stopped = Trainer.Train(OnTheLine, save: Save, stop: stop.Token);
        var checkpoint = CheckpointFile.Parse("checkpoint", text);
        List<TrainingPoint> points = [];

        Trainer.Train(OnTheLine, points.Add, checkpoint);

        Assert.True(checkpoint.BelongsTo(OnTheLine));
        Assert.Equal([0, 15, 30], checkpoint.Points.Select(point => point.Episode));
        Assert.Equal(checkpoint.Points.Max(point => point.Validation), stopped.Validation);
        Assert.Equal((45, 440), (points[0].Episode, points[^1].Episode));
        Assert.Single(text.Split("Farther").Skip(PolicyFile.Write(stopped).Split("Farther").Length - 1));

        void Save(Checkpoint reached)
        {
            text = CheckpointFile.Write(reached);
            if (reached.RoundsTuned == 2)
                stop.Cancel();
        }
    }

    [Fact]
    public void Its_file_is_of_format_3_and_acts_the_same()
    {
        var text = PolicyFile.Write(Tuned.Value);
        var file = JsonNode.Parse(text);

        Assert.Equal((3, "people"), ((int)file["formatVersion"], (string)file["features"]));
        Assert.Equal(
            Finish(TrainerTests.Line, Tuned.Value.Policy).Story(),
            Finish(TrainerTests.Line, PolicyFile.Parse("p.json", text).Policy).Story()
        );
    }

    [Theory]
    [InlineData("\"features\": \"people\"", "\"features\": \"other\"", "the features \"other\" do not fit")]
    [InlineData("\"features\"", "\"feature\"", "it has no features")]
    [InlineData("\"formatVersion\": 3", "\"formatVersion\": 1", "format 1 cannot hold its method")]
    [InlineData("\"tuned-rule\"", "\"dqn\"", "the model does not fit")]
    [InlineData("\"algorithm\":\"variant\"", "\"algorithm\":7", "settings cannot be read")]
    public void A_damaged_file_is_refused(string part, string replacement, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<BadInputException>(() =>
                    PolicyFile.Parse("p.json", PolicyFile.Write(Tuned.Value).Replace(part, replacement))
                )
                .Message
        );

    [Fact]
    public void Untuned_it_gives_the_rules_choice_102_points_and_calls_them_no_Q_value()
    {
        var mission = Begin(TrainerTests.Line);
        mission.RunToDecision();

        var appraisal = OnTheLine.PolicyOf(new GateModel(OnTheLine.Features.RateGates())).Appraise(mission.Decision);

        Assert.Equal(102, appraisal.Values[RatePolicy.Best(mission.Decision)].Value, 1e-3);
        Assert.StartsWith("Points, not people", appraisal.Measure);
    }

    [Fact]
    public void A_network_begins_with_its_choices_and_tunes_nothing_again()
    {
        var start = Checkpoint.GoingOnFrom(Tuned.Value, OnTheLine with { Method = Method.D3qnPer });

        Assert.IsType<QNetwork>(start.Latest.Model);
        Assert.Equal(0, start.Request.MethodSettings.HeadStartRounds);
        Assert.Equal(
            Finish(TrainerTests.Line, Tuned.Value.Policy).Story(),
            Finish(TrainerTests.Line, start.Latest.Policy).Story()
        );
        Assert.EndsWith(
            "its choices come mostly from that tuning.",
            PolicyDescription.Of(start.Latest with { Episode = 9 })
        );
    }

    [Theory]
    [InlineData("q-learning", "default", "a table cannot go on from a tuned rule")]
    [InlineData("d3qn-per", "paper", "would mean nothing under the paper ones")]
    [InlineData("tuned-rule", "paper", "the tuned rule is not in the paper")]
    public void What_cannot_go_on_from_it_is_refused(string method, string preset, string cause)
    {
        var request = OnTheLine with { Method = Methods.Parse(method), Settings = TrainingSettings.Named(preset) };

        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Checkpoint.GoingOnFrom(Tuned.Value, request)).Message
        );
    }

    [Theory]
    [InlineData("tuned-rule")]
    [InlineData("q-learning")]
    public void The_number_of_cores_changes_nothing(string method)
    {
        var request = TrainerTests.Request(Methods.Parse(method));

        Assert.Equal(Train(cores: 1), Train(cores: 3));

        string Train(int cores)
        {
            Checkpoint last = null;
            new Trainer(request, cores).Run(null, null, reached => last = reached, CancellationToken.None);
            return CheckpointFile.Write(last);
        }
    }
}
