using System.Text.Json;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Playback;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Classes;

public class GoodsClassTests
{
    [Fact]
    public async Task A_trainee_is_hinted_to_fill_the_hub_and_the_order_is_carried_out()
    {
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder, new FakeTimeProvider());
        var scenario = ScenarioFile.Parse("s.json", GoodsFiles.Hub).Scenario;
        var room = server.Get<ClassStore>().Add(ExerciseMissions.From(Setup(scenario), "Hub"));
        var guests = server.Get<GuestActions>();
        var pass = await guests.JoinAsync(room.JoinToken, "One");
        var live = await guests.WatchAsync(pass.Token, pass.Id);
        await live.StepAsync();

        var decision = live.Frames.Value.Decision;
        var hint = await guests.HintAsync(pass.Token);
        var option = Assert.Single(decision.Options, option => option.Index == hint);
        Assert.Equal(("TK", "main", "hub", 0), (decision.Team, option.LoadAt, option.UnloadAt, option.Goods["s"]));

        await guests.OrderAsync(pass.Token, decision.Number, hint);
        while (live.Frames.Value.Decision is null)
            await live.StepAsync();
        Assert.Equal(option.Goods, live.Frames.Value.Sides[0].Events.Single(entry => entry.Kind == "unloaded").Goods);

        var sent = JsonSerializer.Serialize(SeatUpdate.Between(null, live.Frames.Value), JsonSerializerOptions.Web);
        Assert.Contains("\"believedCover\":{\"f\":0,\"s\":0}", sent);
        Assert.DoesNotContain("\"cover\"", sent);
    }

    [Fact]
    public void A_debrief_leads_with_days_of_cover_and_finds_the_cost_of_a_day_lost()
    {
        var scenario = ScenarioFile.Parse("s.json", GoodsFiles.TwoVillages).Scenario;
        var player = MissionPlayer.Open(Setup(scenario) with { ByHand = [TeamKind.Supply] });
        for (player.Finish(); player.OpenDecision is not null; player.Finish())
            player.Order(player.Sides[0].Decisions.Count, player.Hour < 24 ? -1 : 0);

        var result = Debrief.Of(player.Frame(), (_, _) => false, CancellationToken.None);

        // Food still lasts 100 people 3 days, of 1,000 person-days. 50 people have shelter for 94.5 hours.
        Assert.StartsWith(
            "Under One, food covered 30% of the days of need and shelter 20%. 1 place had nothing. "
                + "Under search, food covered 30% of the days of need and shelter 25%.",
            DebriefReport.Verdict(scenario, "One", result)
        );
        Assert.Contains(result.Costliest, decision =>
            decision.Taken == "Wait for news"
            && decision.Better.StartsWith("Low, 200 kg of food", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Trainees_share_yardsticks_only_if_they_met_the_same_disruptions()
    {
        var setup = Setup(ScenarioFile.Parse("s.json", GoodsFiles.TwoVillages).Scenario) with { ClassId = "class" };
        var yardsticks = new Yardsticks();

        var first = yardsticks.For(setup, CancellationToken.None);
        var second = yardsticks.For(setup with { ByHand = [TeamKind.Supply] }, CancellationToken.None);
        var cutOff = yardsticks.For(
            setup with
            {
                Added = [new CloseLink("T-L", Announced: true)],
            },
            CancellationToken.None
        );

        Assert.Same(first.Search, second.Search);
        Assert.Equal((true, 0), (first.Search.Truth.Rescued > 0, cutOff.Search.Truth.Rescued));
    }
}
