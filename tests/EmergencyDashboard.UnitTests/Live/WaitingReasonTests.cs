using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Live;

public class WaitingReasonTests
{
    private const int Food = 0;
    private const int Shelter = 1;

    private static readonly Scenario TwoVillages = ScenarioFile.Parse("s.json", GoodsFiles.TwoVillages).Scenario;
    private static readonly Scenario Hub = ScenarioFile.Parse("s.json", GoodsFiles.Hub).Scenario;

    private static WaitingReasons Why(Scenario scenario, string zone, double hour)
    {
        var player = MissionPlayer.Open(Setup(scenario));
        player.AdvanceBy(hour);
        var frame = player.Frame();
        return new WaitingReasons(frame.Sides[0].Known, frame.Region.ZoneIndex[zone], hour);
    }

    [Fact]
    public void A_load_is_on_its_way_then_lasts_and_then_runs_out()
    {
        Assert.Equal(
            new GoodWait(
                "None of 100 people has food.",
                "On its way: 200 kg, enough for all of them (TK), due Sat 07:00, day 1."
            ),
            Why(TwoVillages, "L", 0.5).Goods[Food]
        );
        Assert.Equal(
            [
                new GoodWait("Everyone has food, and the first rations last until Tue 07:30, day 4.", ""),
                new GoodWait(
                    "50 of 100 people lack shelter.",
                    "No store has any left to give out. No more is expected."
                ),
            ],
            Why(TwoVillages, "L", 10).Goods
        );
        Assert.Equal(
            "None of 100 people has food; the rations of 100 have run out.",
            Why(TwoVillages, "L", 80).Goods[Food].State
        );
    }

    [Fact]
    public void It_says_who_can_get_there_and_what_stops_the_others()
    {
        Assert.Equal(
            "No supply team can get there. No road leads there from where the vehicles are.",
            Why(TwoVillages, "F", 1).Access
        );
        Assert.Equal("Only light vehicles can get there. The road takes light vehicles only.", Why(Hub, "H", 1).Access);
        Assert.Equal(
            "No supply team can get there. Closed roads keep the trucks from it.",
            Why(TwoVillages.With(new CloseLink("T-L", Announced: true)), "L", 1).Access
        );
    }

    [Fact]
    public void It_does_not_give_away_a_closure_that_headquarters_has_not_heard_of() =>
        Assert.Equal(
            Why(Hub, "H", 1).Access,
            Why(Hub.With(new CloseLink("R-H", Announced: false) { AtHour = 0.5 }), "H", 1).Access
        );

    [Fact]
    public void An_empty_hub_and_stock_that_is_yet_to_come_are_named()
    {
        var goods = Why(Hub, "H", 1).Goods;

        Assert.Matches(
            @"^There is none at Ridge, where its teams can load\. TK is taking \d+ kg to Ridge, due Sat 08:00, day 1\.$",
            goods[Food].Reason
        );
        Assert.Equal(
            "No store has any left to give out. The next 1.0 t come to Town on Mon 06:00, day 3.",
            goods[Shelter].Reason
        );
    }

    [Fact]
    public void A_vehicle_that_is_busy_elsewhere_or_has_not_joined_is_named()
    {
        var stocked = Hub with
        {
            SupplyPoints = Hub.SupplyPoints.SetItem(1, Hub.SupplyPoints[1] with { Stock = [new("f", 1000)] }),
        };
        var late = stocked with { Teams = stocked.Teams.SetItem(1, stocked.Teams[1] with { FromHour = 26 }) };

        Assert.Equal(
            "There is stock, but the light vehicles that could bring some are serving High first.",
            Why(stocked, "U", 0.5).Goods[Food].Reason
        );
        Assert.Equal(
            "The light vehicles that could bring some join from Sun 08:00, day 2.",
            Why(late, "U", 0.5).Goods[Food].Reason
        );
    }

    [Fact]
    public void Goods_that_wait_for_one_reason_are_explained_once()
    {
        var late = TwoVillages with { Teams = [TwoVillages.Teams[0] with { FromHour = 26 }] };

        Assert.Equal(
            [
                new GoodWait(
                    "None of 100 people has food or shelter.",
                    "The trucks that could bring some join from Sun 08:00, day 2."
                ),
            ],
            Why(late, "L", 0.5).Goods
        );
    }

    [Fact]
    public void Stock_that_went_to_other_places_is_named()
    {
        // The stock is enough for one of the two villages, and the nearer one gets it.
        var byRoad = TwoVillages with
        {
            Links = [TwoVillages.Links[0], TwoVillages.Links[1] with { IsFootOnly = false }],
        };

        Assert.Equal(
            "No store has any left to give out: 1 other place was served first. No more is expected.",
            Why(byRoad, "F", 10).Goods[0].Reason
        );
    }
}
