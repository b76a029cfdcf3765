using System.Text.Json;
using CsCheck;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Live;

public class RewindTests
{
    private static string Picture(LiveFrame frame) => JsonSerializer.Serialize(LiveUpdate.Between(null, frame));

    private static LiveFrame Field(string policy) => Finished(Setup(BuiltIn("dingri-field"), policy)).Frame();

    private static WhatIf At(LiveFrame end, double hour) => new(end, new Replay(end).At(hour), 0, "");

    /// <summary>Part of the script is added live, as a user would.</summary>
    private static MissionPlayer Disturbed(Scenario scenario, string policy)
    {
        var live = scenario.Disruptions.Where(disruption => disruption is LinkDisruption or Surge).ToArray();
        var player = MissionPlayer.Open(
            Setup(
                scenario with
                {
                    Disruptions =
                    [
                        .. scenario.Disruptions.Where(disruption => disruption is not (LinkDisruption or Surge)),
                    ],
                },
                policy
            )
        );
        foreach (var disruption in live)
        {
            player.AdvanceBy(disruption.AtHour / 8);
            if (player.Hour < scenario.HorizonHours)
                player.Disrupt(disruption with { AtHour = 0 });
        }

        return player;
    }

    [Theory]
    [InlineData("rate", 300)]
    [InlineData("search", 60)]
    [InlineData("hindsight", 40)]
    public void A_branch_with_no_change_equals_its_parent(string policy, int cases) =>
        Gen.Select(RandomScenarios.Any, Gen.Double[0, 1], Gen.Bool)
            .ForAll(cases, sample =>
            {
                var (scenario, share, isRunning) = sample;
                var parent = Disturbed(scenario, policy);
                if (!isRunning)
                    parent.Finish();
                var latest = parent.Frame();
                var fork = Finished(At(latest, share * latest.Hour).With(PolicyCatalog.BuiltIn(policy)));
                parent.Finish();
                Assert.All(fork.Missions, side => Assert.Equal(parent.Sides[0].Mission.Story(), side.Story()));
            });

    [Fact]
    public void A_branch_of_search_on_Dingri_equals_its_parent_though_search_carries_a_plan()
    {
        var end = Field("search");
        foreach (var hour in new[] { 0, 3.3, 9 })
            Assert.Equal(
                end.Sides[0].Story(),
                Finished(At(end, hour).With(PolicyCatalog.BuiltIn("search"))).Frame().Sides[1].Story()
            );
    }

    [Fact]
    public void Seeking_in_any_order_shows_what_a_viewer_saw_live() => RandomScenarios.Any.ForAll(150, scenario =>
        {
            var player = MissionPlayer.Open(Setup(scenario));
            List<LiveFrame> seen = [];
            for (; !player.IsFinished && seen.Count < 6; seen.Add(player.Frame()))
                player.AdvanceBy(1.7);
            player.Finish();
            var replay = new Replay(player.Frame());
            foreach (var frame in seen.Concat(Enumerable.Reverse(seen)))
                Assert.Equal(Picture(frame), Picture(replay.At(frame.Hour)));
        });

    [Fact]
    public void A_replay_never_asks_the_policy()
    {
        var end = Field("rate");
        var broken = new PolicySource("rate", "", "", _ => new FuncPolicy(_ =>
            throw new InvalidOperationException("asked")
        ));
        var changed = end with { Setup = end.Setup.WithSide(0, end.Setup.Sides[0] with { Policy = broken }) };
        Assert.Equal(Picture(end), Picture(new Replay(changed).At(end.Hour)));
    }

    [Fact]
    public void Another_disruption_hits_the_branch_alone_and_gives_the_scripted_mission()
    {
        var end = Field("rate");
        var fork = Finished(At(end, 5).With(new LoseTeam("ST2")));
        var scripted = new PreparedScenario(BuiltIn("dingri-field").With(new LoseTeam("ST2") { AtHour = 5 })).Run(
            new RatePolicy(),
            1,
            Recording.Journal
        );
        Assert.Equal(end.Sides[0].Story(), fork.Frame().Sides[0].Story());
        Assert.Equal(scripted.Story(), fork.Sides[1].Mission.Story());
        Assert.Equal("What if, at 05:00, team ST2 is lost?", fork.Setup.Fork.Question);
    }

    [Fact]
    public void Another_decision_changes_that_order_and_what_follows()
    {
        // From A, the rule takes C (300 people, an hour away) before B. The branch takes B first.
        var end = Finished(Setup(Small("A:0 B:100 C:300", "A-B:60 A-C:60 B-C:60", Supplier("A")))).Frame();
        var toB = DecisionView
            .Of(Replay.Before(end, 0, 0).Decision, 0)
            .Options.First(option => option is { Zone: "B", Share: 1 });
        var fork = Finished(At(end, 2).With(0, toB.Index));
        Assert.Equal(
            [("C", 4), ("B", 6)],
            fork.Sides[0].Mission.Deliveries().Select(visit => (visit.Zone, Math.Round(visit.EndHour)))
        );
        Assert.Equal(
            [("B", 2), ("C", 6)],
            fork.Sides[1].Mission.Deliveries().Select(visit => (visit.Zone, Math.Round(visit.EndHour)))
        );
    }

    [Fact]
    public void Another_policy_keeps_the_past_and_takes_every_later_decision()
    {
        var end = Field("rate");
        var branch = Finished(At(end, 5).With(PolicyCatalog.BuiltIn("myopic"))).Sides[1];
        var expected = new PreparedScenario(BuiltIn("dingri-field")).Start(1, Recording.Journal);
        expected.AdvanceTo(5, new RatePolicy());
        expected.RunToEnd(new MyopicPolicy());
        Assert.Equal(expected.Story(), branch.Mission.Story());
        Assert.Throws<BadInputException>(() => At(end, 5).With(PolicyCatalog.BuiltIn("hindsight")));
    }

    [Fact]
    public void A_disruption_of_both_sides_of_a_fork_ends_the_originals_record()
    {
        var fork = MissionPlayer.Open(At(Field("rate"), 2).With(PolicyCatalog.BuiltIn("rate")));
        fork.Disrupt(new Surge("NT", 900, true));
        fork.Finish();
        var scripted = new PreparedScenario(
            BuiltIn("dingri-field").With(new Surge("NT", 900, true) { AtHour = 2 })
        ).Run(new RatePolicy(), 1, Recording.Journal);
        Assert.All(fork.Missions, side => Assert.Equal(scripted.Story(), side.Story()));
    }
}
