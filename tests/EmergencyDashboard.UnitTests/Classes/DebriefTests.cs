using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Classes;

public class DebriefTests
{
    // One team, 100 people an hour, and survival that falls by a tenth of itself each hour.
    private static readonly Scenario TwoZones = Small("A:0 B:100 C:100", "A-B:60 A-C:240 B-C:180", Supplier("A")) with
    {
        Survival = new SurvivalCurve(1, -0.1, 1),
    };

    private static Debrief Play(Scenario scenario, long seed, params string[] zones) =>
        Debrief.Of(Played(scenario, seed, zones), (_, _) => false, CancellationToken.None);

    private static LiveFrame Played(Scenario scenario, long seed, params string[] zones)
    {
        var player = MissionPlayer.Open(Setup(scenario, seed: seed) with { ByHand = [TeamKind.Supply] });
        foreach (var zone in zones)
        {
            player.Finish();
            var decision = player.Frame().Decision;
            player.Order(decision.Number, decision.Options.First(option => option.Zone == zone).Index);
        }

        player.Command([]);
        player.Finish();
        return player.Frame();
    }

    [Fact]
    public void A_poor_first_order_costs_what_the_arithmetic_says()
    {
        var (nearFirst, farFirst) = (100 * (Math.Exp(-0.2) + Math.Exp(-0.6)), 100 * (Math.Exp(-0.5) + Math.Exp(-0.9)));
        var debrief = Play(TwoZones, 1, "C", "B");
        var costly = Assert.Single(debrief.Costliest);
        Assert.Equal((0, "C,", "B,"), (costly.Hour, costly.Taken[..2], costly.Better[..2]));
        Assert.Equal(nearFirst - farFirst, costly.Cost, 1e-6);
        Assert.Equal(farFirst, debrief.Rescued, 1e-6);
        Assert.All([debrief.Myopic, debrief.Search, debrief.Hindsight], yardstick =>
            Assert.Equal(nearFirst, yardstick, 1e-6)
        );
    }

    [Fact]
    public void A_sound_order_is_not_blamed_for_bad_luck()
    {
        var debrief = Play(TwoZones.With(new CloseLink("A-B", false)), 1, "B");
        Assert.True(debrief.Rescued < debrief.Hindsight - 1);
        Assert.Empty(debrief.Costliest);
        Assert.Equal(1, debrief.OwnOrders);
        Assert.True(debrief.Orders > 1);
    }

    [Fact]
    public void The_same_first_order_gets_the_same_judgement_in_every_world()
    {
        var uncertain = TwoZones with { Demand = new Demand(NeedDistribution.Lognormal, 0.8) };
        var debriefs = Enumerable.Range(1, 4).Select(seed => Play(uncertain, seed, "C")).ToArray();
        Assert.True(debriefs.DistinctBy(debrief => debrief.Rescued).Count() > 1);
        Assert.Single(debriefs.Select(debrief => Assert.Single(debrief.Costliest)).Distinct());
    }

    [Fact]
    public void Two_worlds_look_the_same_to_a_trainee_until_a_team_finds_a_difference()
    {
        // Without assessors nobody counts the need, and the road B-C is never driven.
        var scenario = Small("A:0 B:100 C:100", "A-B:60 A-C:60 B-C:600", Supplier("A")) with
        {
            Demand = new Demand(NeedDistribution.Lognormal, 1),
        };
        var (plain, other) = (
            Stream(scenario, 1),
            Stream(scenario.With(new CloseLink("B-C", false) { AtHour = 1.2 }), 2)
        );
        Assert.Equal(plain.Known, other.Known);
        Assert.NotEqual(plain.Rescued, other.Rescued);

        static (List<string> Known, double Rescued) Stream(Scenario scenario, long seed)
        {
            var (player, known) = (MissionPlayer.Open(Setup(scenario, seed: seed)), new List<string>());
            while (!player.IsFinished)
            {
                player.AdvanceBy(0.5);
                known.Add(
                    System.Text.Json.JsonSerializer.Serialize(
                        new object[] { player.Frame().Redacted(), SeatUpdate.Between(null, player.Frame()) }
                    )
                );
            }

            return (known, player.Sides[0].Mission.Truth.Rescued);
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void A_poor_order_is_not_blamed_if_the_hint_chose_it(int hintedOrders, int blamed)
    {
        var frame = Played(TwoZones, 1, "C", "B");
        var taken = frame.Sides[0].Decisions[0].ChoiceIn(Replay.Before(frame, 0, 0).Decision).Value;
        var seat = new Seat("", "", "", null, [0], null)
        {
            Advice = ImmutableDictionary<int, int>.Empty.Add(0, hintedOrders == 1 ? taken : taken + 1),
        };

        var debrief = Debrief.Of(frame, seat.Followed, CancellationToken.None);

        Assert.Equal((hintedOrders, blamed), (debrief.HintedOrders, debrief.Costliest.Count));
    }

    [Fact]
    public void What_happened_is_what_this_trainee_met()
    {
        var scenario = TwoZones.With(new CloseLink("A-C", false));

        Assert.Equal(
            [new Encounter(0, "The road A–C closes. Headquarters does not know. No team came upon it.")],
            Play(scenario, 1, "B", "C").Encounters
        );
        Assert.Equal(
            [
                new Encounter(0, "The road A–C closes. Headquarters does not know."),
                new Encounter(2, "ST1 meets a blockage on A–C and turns back."),
            ],
            Play(
                scenario with
                {
                    Links = scenario.Links.SetItem(2, scenario.Links[2] with { Minutes = 600 }),
                },
                1,
                "C"
            ).Encounters
        );
    }

    [Theory]
    [InlineData(101, 1)]
    [InlineData(160, 2)]
    public void A_trainee_is_asked_about_a_real_remainder_but_never_about_a_top_up(double need, int asked)
    {
        // A job may last an hour, which serves 100.
        var scenario = Small($"A:0 B:{need}", "A-B:60", Supplier("A")).Operational() with
        {
            MaxJobHours = 1,
            Demand = new Demand { SupplyReportSigma = 0 },
        };
        var player = MissionPlayer.Open(Setup(scenario) with { ByHand = [TeamKind.Supply] });

        var questions = 0;
        for (player.Finish(); !player.IsFinished; player.Finish(), questions++)
            player.Order(player.Frame().Decision.Number, 0);

        var frame = player.Frame();
        var debrief = Debrief.Of(frame, (_, _) => false, CancellationToken.None);
        Assert.Equal((asked, asked, asked), (questions, debrief.OwnOrders, debrief.Orders));
        Assert.Equal(need, frame.Sides[0].Figures.Reached, 1e-6);
        Assert.Equal(frame.Sides[0].Story(), Replay.PlayerAt(frame).Frame().Sides[0].Story());
    }
}
