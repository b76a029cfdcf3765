using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Layouts;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class GoodsPageTests : PageTest
{
    [Fact]
    public async Task A_finished_mission_leads_with_cover_its_limit_and_its_share_of_the_bound()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.TwoVillages));
        page.Shows(".headline", "200 people are forecast to need food and shelter for 5 days.");
        page.Shows(".clock", "Sat 06:00, day 1");
        await live.FinishAsync();

        page.Shows(".headline", "By day 6, 0% have food and 25% shelter. 1 place has had nothing.");
        page.Shows(".headline", "the response");
        page.Shows(".outcome", "In all, food covered 30% of the days of need and shelter 25%. It reached");
        page.Shows(".event-log time", "Sat 08:00, day 1");
        Assert.Equal(4, page.FindAll(".chart-card").Count);
        Assert.DoesNotMatch("(?i)rescued|surviv|wasted|mean wait", page.Markup);
    }

    [Fact]
    public async Task The_map_shows_the_chosen_goods_cover_and_stock_the_light_roads_and_the_night()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.Hub));
        Assert.Equal(["2.0 t", "empty"], page.FindAll("[data-store] text").Select(text => text.TextContent));
        Assert.Equal(["R-H", "R-U"], page.FindAll(".light[data-link]").Select(link => link.GetAttribute("data-link")));
        Assert.Empty(page.FindAll("map-canvas.night"));

        await live.DisruptAsync(new Message("Dusk.") { AtHour = 13 });
        await live.SkipToNewsAsync();
        page.WaitForElement("map-canvas.night");
        page.Shows("[data-zone='H'] .caption", "100%");
        await page.SetAsync("Cover and stock of", "s");
        page.Shows("[data-zone='H'] .caption", "· 0%");
        page.Shows("[data-store='main']", "empty");
        page.Shows(".legend", "Have shelter now");
    }

    [Fact]
    public async Task Why_explains_the_worst_place_and_then_the_one_that_is_clicked()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.TwoVillages));
        await live.DisruptAsync(new Message("Noon.") { AtHour = 6 });
        await live.SkipToNewsAsync();
        page.Shows(".clock", "Sat 12:00");

        await page.ClickAsync(".figures .why");
        page.Shows(".card.waiting", "No road leads there");
        await page.ClickAsync("[data-zone='L']");
        page.Shows(".card.waiting", "50 of 100 people lack shelter.");
        Assert.Empty(page.FindAll(".side-panel"));
    }

    [Fact]
    public async Task The_form_changes_an_arrival_that_exists_and_adds_a_team_like_the_tractor()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.Hub));
        await page.PressAsync("Disrupt");
        Assert.DoesNotContain("Ground aircraft", page.Find(".kinds").TextContent);
        await page.PressAsync("Change arrival");
        page.Shows(".side-panel", "The next is 1,000 kg, on Mon 06:00, day 3.");
        await page.SetAsync("Change the amount", true);
        await page.SetAsync("Kg that come instead", "400");
        await page.PressAsync("Apply now");
        page.Shows(".event-log", "The next arrival of shelter at Town is now 400 kg, at Tue 06:00, day 4.");

        await page.PressAsync("Disrupt");
        await page.PressAsync("Add team");
        await page.SetAsync("Vehicle", "TR");
        await page.PressAsync("Apply now");
        page.Shows(".event-log", "TR2 joins at Ridge");
        Assert.True(live.Setup.Added[^1] is AddTeam { NewTeam: { IsHeavy: false, CapacityKg: 200, Shift: not null } });
    }

    [Fact]
    public async Task A_road_is_limited_from_the_map_and_then_offered_for_reopening()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.Hub));
        await page.ClickAsync("[data-link='T-R']");
        await page.PressAsync("Limit road");
        await page.PressAsync("Apply now");
        page.WaitForElement(".limited[data-link='T-R']");
        Assert.Equal(new LimitLink("T-R", Announced: true), Assert.Single(live.Setup.Added));

        await page.ClickAsync("[data-link='T-R']");
        page.Shows(".kinds [aria-pressed=true]", "Reopen road");
    }

    [Fact]
    public async Task A_comparison_sets_days_of_cover_side_by_side()
    {
        var one = SetupOf(GoodsFiles.TwoVillages);
        var (page, live) = await OpenAsync(one with { Sides = [one.Sides[0], one.Sides[0] with { SupplyTeams = 0 }] });
        await live.FinishAsync();

        page.Shows(
            ".headline",
            "Days of need covered: food 30.0% against 0.0%; shelter 24.7% against 0.0%. Places with nothing: 1 against 2."
        );
        page.Shows(".headline", "Over 20 worlds, days of need covered: food 30.0% against 0.0%");
        page.Shows("[aria-label='Place by place'] tbody tr", "450");
    }

    [Fact]
    public async Task The_true_need_is_set_against_the_forecast_only_in_ground_truth_or_at_the_end()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.TwoVillages));
        await live.DisruptAsync(new Surge("F", 50, Announced: false) { AtHour = 1 });
        await live.DisruptAsync(new Message("Noon.") { AtHour = 6 });
        while (live.Frames.Value.Hour < 6)
            await live.SkipToNewsAsync();
        page.Shows(".clock", "Sat 12:00");
        Assert.Empty(page.FindAll(".one-world"));

        const string Sentence = "in which 250 people are in need, 25% more than the forecast of 200.";
        await page.PressAsync("Ground truth");
        page.Shows(".one-world", Sentence);
        await page.PressAsync("Headquarters");
        await live.FinishAsync();
        page.Shows(".one-world", Sentence);
        Assert.Contains(Sentence, ReliefTexts.Summary(live.Frames.Value.Sides[0].Relief, limits: null));
    }

    [Fact]
    public async Task The_forecast_can_be_taken_as_true()
    {
        var (page, live) = await OpenAsync(
            SetupOf(GoodsFiles.TwoVillages.Replace("\"name\": \"Low\",", "\"name\": \"Low\", \"sigma\": 30,"))
        );
        page.Shows(".one-world", "whose true needs differ from the forecast");

        await page.PressAsync("Take the forecast as true");
        await live.FinishAsync();

        page.WaitForElement(".outcome");
        Assert.Equal(200, live.Frames.Value.Sides[0].Figures.ActualNeed);
        Assert.Empty(page.FindAll(".one-world"));
    }

    [Fact]
    public async Task A_what_if_counts_all_days_and_names_the_place_that_loses()
    {
        var (page, live) = await OpenAsync(WhatIfOf(new LimitLink("T-L", Announced: true)));
        await live.FinishAsync();

        // Low had 300 of 500 days of food and 247 of shelter.
        page.Shows(".pair .side-0", "Days covered: food 30.0%, shelter 24.7%");
        page.Shows(".places", "In the what-if, Low loses most: from 55% of its days of need to 0%. No place gains.");
        page.Shows("th.lead", "“The what-if” minus “The original”");
        page.Shows("[aria-label='Place by place'] tbody td:last-child", "-55");
        Assert.DoesNotContain("hardly", page.Markup);
    }

    [Fact]
    public async Task A_what_if_says_when_the_totals_hardly_differ()
    {
        var (page, live) = await OpenAsync(WhatIfOf(new ChangeStock("main", -4) { Good = "f" }));
        await live.FinishAsync();

        // Two people fewer have three days of food, of 1,000 days in all.
        page.Shows(".headline", "The totals hardly differ. Days of need covered: food 30.0% against 29.4%");
    }

    [Fact]
    public async Task Several_teams_join_in_one_step_and_the_form_says_that_both_sides_get_them()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.Hub).AsComparison());
        await page.PressAsync("Disrupt");
        page.Shows(".side-panel .caveat", "This changes both");
        await page.PressAsync("Add team");
        await page.SetAsync("Vehicle", "TR");
        await page.SetAsync("How many", "3");
        await page.PressAsync("Apply now");

        page.WaitForAssertion(() => Assert.Equal(3, live.Setup.Added.Length));
        Assert.Equal(
            "supply teams TR2, TR3 and TR4 join at Ridge",
            DisruptionTexts.Clause(live.Setup.Added, live.Frames.Value.Map)
        );
    }

    [Fact]
    public async Task Raising_the_supply_teams_says_what_they_are()
    {
        var (page, _) = await OpenAsync(SetupOf(GoodsFiles.Hub));
        Assert.Empty(page.FindAll(".added-teams"));

        await page.SetAsync("Supply teams", "4");

        page.Shows(".added-teams", "Added: ST3 (heavy, carries 1,000 kg); ST4 (light, carries 200 kg).");
    }

    [Fact]
    public async Task Limit_road_starts_from_a_road_that_takes_trucks()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.Hub));
        await page.PressAsync("Disrupt");
        await page.PressAsync("Limit road");
        await page.PressAsync("Apply now");

        page.WaitForElement(".limited[data-link='T-R']");
        Assert.Equal(new LimitLink("T-R", Announced: true), Assert.Single(live.Setup.Added));
    }

    [Theory]
    [InlineData(80, "would give at most 25% more help.")]
    [InlineData(99, "would give at most 2% more help.")]
    [InlineData(100, "would give no more help.")]
    [InlineData(0, "It helped nobody, though another plan might have.")]
    public void The_bound_says_how_much_a_better_plan_could_add(double score, string ending) =>
        Assert.EndsWith(ending, ReliefTexts.Bound(score, bound: 100));

    [Fact]
    public void A_trip_to_a_hub_is_offered_by_name_with_its_load()
    {
        var player = MissionPlayer.Open(SetupOf(GoodsFiles.Hub) with { ByHand = [TeamKind.Supply] });
        player.Step();
        var frame = new FrameBuilder(player, run: 1).Build(new Pace(false, 30, null));
        var picker = Render<OptionPicker>(parameters =>
            parameters
                .Add(each => each.Decision, frame.Decision)
                .Add(each => each.Map, frame.Map)
                .Add(each => each.Option, 0)
        );

        picker.Shows("option", "Fill the store at Ridge: 2 h away");
        picker.Shows(".cargo-note", "kg of food");
    }

    [Fact]
    public async Task A_learned_policy_takes_over_and_stays_when_the_scenario_changes()
    {
        var (page, live) = await OpenAsync(SetupOf(GoodsFiles.Hub));

        await page.SetAsync("Policy", "tuned-rule");
        await page.SetAsync("Scenario", "valley-relief");

        page.Shows(".policy-line", "most-per-hour rule");
        Assert.Equal("tuned-rule", live.Setup.Sides[0].Policy.Name);
    }

    [Fact]
    public async Task Both_maps_of_a_comparison_show_the_good_that_is_chosen_on_one()
    {
        var (page, _) = await OpenAsync(SetupOf(GoodsFiles.TwoVillages).AsComparison());
        Assert.Equal(["200 kg", "200 kg"], page.FindAll("[data-store] text").Select(text => text.TextContent));

        await page.SetAsync("Cover and stock of", "s");

        Assert.Equal(["250 kg", "250 kg"], page.FindAll("[data-store] text").Select(text => text.TextContent));
    }

    [Fact]
    public async Task Twelve_goods_get_short_sentences_and_a_grid_and_their_names_stay_text()
    {
        var one = SetupOf(GoodsFiles.TwoVillages);
        var scenario = one.Loaded.Scenario;
        var goods = Enumerable
            .Range(1, 12)
            .Select(number =>
                scenario.Goods[1] with
                {
                    Id = $"g{number}",
                    Name = $"<b>Good</b> {number}",
                    KgPerPerson = 0.5,
                }
            )
            .ToArray();

        // All but the last are in stock for all of Low, which has half of the people.
        var store = scenario.SupplyPoints[0] with
        {
            Stock = [.. goods[..^1].Select(good => scenario.SupplyPoints[0].Stock[0] with { Good = good.Id, Kg = 50 })],
        };
        var (page, live) = await OpenAsync(
            one with
            {
                Loaded = one.Loaded with { Scenario = scenario with { Goods = [.. goods], SupplyPoints = [store] } },
            }
        );
        page.Shows(".headline", "200 people are forecast to need 12 goods for 5 days.");
        await live.FinishAsync();

        page.Shows(".headline", "cover of the 12 goods runs from 0% for <b>Good</b> 12 to 50% for <b>Good</b> 1.");
        page.Shows(".event-log", "TK has handed out 550 kg of 11 goods");
        page.Shows(".chart-card h2", "Cover of each good");
        Assert.Empty(page.FindAll("b"));
    }

    [Fact]
    public async Task A_mission_that_ends_at_midnight_ends_on_its_last_day()
    {
        var (page, live) = await OpenAsync(
            SetupOf(GoodsFiles.TwoVillages.Replace("\"horizonHours\": 120", "\"horizonHours\": 114"))
        );
        await live.DisruptAsync(new Message("The end.") { AtHour = 114 });
        await live.FinishAsync();

        page.Shows(".clock", "Wed 24:00, day 5");
        page.Shows(".clock", "29 Apr 2015");
    }

    [Fact]
    public async Task The_welcome_opens_two_weeks_of_relief()
    {
        await Render<Welcome>().ClickAsync(".ways button");

        var id = Services.GetRequiredService<NavigationManager>().Uri.Split("/live/")[1];
        var live = await Services.GetRequiredService<LiveMissionStore>().GetAsync(id);
        Assert.Equal("valley-relief", live.Setup.Loaded.Source);
    }

    private static MissionSetup WhatIfOf(Disruption disruption)
    {
        var player = MissionPlayer.Open(SetupOf(GoodsFiles.TwoVillages));
        var start = new FrameBuilder(player, run: 1).Build(new Pace(false, 30, null));
        return new WhatIf(start, start, side: 0, back: "").With(disruption);
    }
}
