using CsCheck;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.UnitTests.Engine;

/// <summary>What always holds under the operational rules alone.</summary>
public class OperationalInvariantTests
{
    private const int Runs = 800;

    private static readonly Gen<Trial> Trials = Trial.Of(RandomScenarios.Operational);

    [Fact]
    public void Nobody_is_served_twice_and_nothing_is_wasted() => Trials.ForAll(Runs, trial =>
        {
            var mission = trial.Start();
            var mostNeed = mission.Truth.World.Need.ToArray();
            foreach (var _ in trial.Moments(mission))
            {
                foreach (var (zone, truth) in mission.Field.Teams.TruthSoFar().Zones.Index())
                {
                    // Need may drift below those already served, but they were in need when they were served.
                    mostNeed[zone] = Math.Max(mostNeed[zone], truth.DriftedNeed);
                    Assert.InRange(truth.Served, 0, mostNeed[zone] + 1e-5);
                }
            }

            var measures = mission.Measure();
            Assert.Equal(0, measures.WastedKg);
            Assert.Equal(measures.DeliveredKg, measures.Reach.People * mission.Region.Ration.PerPerson.Kg, 1e-5);
        });

    [Fact]
    public void No_zone_has_more_teams_than_it_allows_and_no_order_is_too_large() => Trials.ForAll(Runs, trial =>
        {
            var mission = trial.Start();
            var scenario = trial.PreparedScenario.Scenario;
            foreach (var _ in trial.Moments(mission))
            {
                var sent = mission
                    .Situation.Teams.ToArray()
                    .Where(team => team.Kind == TeamKind.Supply && team.Target >= 0)
                    .ToArray();
                foreach (var (zone, teams) in sent.CountBy(team => team.Target))
                    Assert.InRange(teams, 1, scenario.Zones[zone].MaxTeams ?? int.MaxValue);
                Assert.All(sent, team =>
                    Assert.InRange(
                        team.OrderPeople * team.Team.MinutesPerPerson / 60,
                        0,
                        (scenario.MaxJobHours ?? 6) + 1e-9
                    )
                );
            }
        });

    [Fact]
    public void Splitting_a_job_into_back_to_back_jobs_changes_no_count() =>
        Gen.Select(
                Gen.Double[50, 30_000],
                Gen.Double[0.25, 9],
                Gen.Double[0.3, 3],
                Gen.Double[-0.01, 0],
                Gen.Double[0, 90]
            )
            .ForAll(300, drawn =>
            {
                var (need, jobHours, c, b, setUp) = drawn;
                var scenario = Small($"A:0 B:{need:R}", "A-B:60", Supplier("A") with { MinutesPerZone = setUp })
                    .Operational() with
                {
                    Survival = new SurvivalCurve(0.7, b, c, 0.1),
                };

                var whole = Finish(scenario with { MaxJobHours = 1000 }).Measure();
                var split = Finish(scenario with { MaxJobHours = jobHours }).Measure();

                // Less than half a person may be left over when the last job is at its limit.
                Assert.Equal(whole.Reach.People, split.Reach.People, 0.5);
                var leftOver = Math.Abs(whole.Reach.People - split.Reach.People) + 1e-6;
                Assert.Equal(whole.Rescued, split.Rescued, leftOver);
                Assert.Equal(whole.Reach.By24, split.Reach.By24, leftOver);
                Assert.Equal(whole.Reach.PersonHours, split.Reach.PersonHours, 96 * leftOver);
            });

    [Fact]
    public void No_supply_team_stays_idle_to_the_end_beside_believed_need_that_it_could_serve() =>
        Trials
            .Where(trial => trial.Policy != Trial.Erratic)
            .ForAll(Runs, trial =>
            {
                var mission = trial.Run();
                var situation = mission.Situation;
                foreach (var (index, team) in situation.Teams.ToArray().Index())
                {
                    if (team.Kind != TeamKind.Supply || team.Activity != TeamActivity.Waiting)
                        continue;
                    foreach (var (zone, hours) in HoursFrom(trial.PreparedScenario.Scenario, situation, team.Zone))
                    {
                        var belief = situation.Zones[zone];
                        var stock = team.Team.IsTruck ? situation.LoadPeople(index) : situation.StockPeopleFor(zone);

                        // A doubtful road is planned at up to three times its length.
                        var start = mission.Hour + (3 * hours / team.Team.SpeedFactor) + team.Team.HoursPerZone;
                        var couldServe = start < mission.Region.HorizonHours && stock > 0.5 && belief.SupplyTeams == 0;
                        Assert.False(couldServe && belief.Need - belief.Served > 0.5, $"{team.Team.Id} is idle.");
                    }
                }
            });

    [Theory]
    [InlineData("d3qn-per")]
    [InlineData("dqn")]
    [InlineData("q-learning")]
    [InlineData("hindsight")]
    public void Every_other_policy_ends_its_mission_with_orders_that_were_on_offer(string name)
    {
        var reached = 0.0;
        RandomScenarios.Operational.ForAll(name == "hindsight" ? 40 : 200, scenario =>
        {
            var prepared = new PreparedScenario(scenario);
            var policy = PolicyCatalog.BuiltIn(name).Create(prepared);
            var mission = prepared.Start(1);
            mission.Brief(policy);
            while (mission.RunToDecision())
            {
                var choice = policy.Choose(mission.Decision);
                Assert.InRange(choice, Decision.NoOption, mission.Decision.Options.Length - 1);
                mission.Choose(choice);
            }

            reached += mission.Measure().Reach.People;
        });
        Assert.True(reached > 0);
    }

    /// <summary>By relaxing every link again and again, which shares no code with the engine's routes.</summary>
    private static Dictionary<int, double> HoursFrom(Scenario scenario, Situation situation, int origin)
    {
        var hours = new Dictionary<int, double> { [origin] = 0 };
        foreach (var _ in scenario.Zones)
        {
            foreach (
                var (index, link) in scenario
                    .Links.Index()
                    .Where(link => situation.Link(link.Index) != LinkState.Closed)
            )
            {
                Relax(link.From, link.To, link.Minutes);
                if (!link.IsOneWay)
                    Relax(link.To, link.From, link.MinutesBack ?? link.Minutes);
            }
        }

        return hours;

        void Relax(string from, string to, double minutes)
        {
            var end = situation.Region.ZoneIndex[to];
            if (hours.TryGetValue(situation.Region.ZoneIndex[from], out var before))
                hours[end] = Math.Min(hours.GetValueOrDefault(end, double.MaxValue), before + (minutes / 60));
        }
    }
}
