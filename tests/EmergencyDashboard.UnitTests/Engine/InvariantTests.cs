using CsCheck;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.UnitTests.Engine;

/// <summary>One property for each line of "What always holds" in docs/model.md, under both sets of rules.</summary>
public class InvariantTests
{
    private const int Runs = 1600;

    private static readonly Gen<Trial> Trials = Trial.Of(Gen.OneOf(RandomScenarios.Any, RandomScenarios.Operational));

    [Fact]
    public void The_random_scenarios_are_valid_and_reach_every_kind_of_event()
    {
        var seen = new HashSet<EventKind>();
        Gen.OneOf(Trials, Trial.Of(RandomScenarios.WithNewTeams(RandomScenarios.Any)), Trial.Of(RandomRelief.WithGoods))
            .ForAll(Runs, trial =>
            {
                Assert.DoesNotContain(ScenarioValidator.Check(trial.PreparedScenario.Scenario), problem =>
                    !problem.IsWarning
                );
                seen.UnionWith(trial.Run().Journal.Events.Select(entry => entry.Kind));
            });
        Assert.Equal(Enum.GetValues<EventKind>().Except([EventKind.Message]), seen.Order());
    }

    [Fact]
    public void Stock_is_conserved() =>
        Trials
            .Where(trial => !trial.PreparedScenario.Region.HasUnlimitedStock)
            .ForAll(Runs, trial =>
            {
                var mission = trial.Start();
                var supplied = trial.PreparedScenario.Scenario.SupplyPoints.Sum(point => point.StockKg);
                var before = double.NegativeInfinity;
                foreach (var hour in trial.Moments(mission))
                {
                    var changes = trial
                        .PreparedScenario.Script.OfType<ChangeStock>()
                        .Where(change => change.AtHour > before && change.AtHour <= hour)
                        .ToArray();
                    var (free, situation) = (
                        mission.Situation.FreeStock.ToArray().Select(load => load.Kg),
                        mission.Situation
                    );
                    var total =
                        free.Sum()
                        + situation.OnBoard.ToArray().Sum(load => load.Kg)
                        + situation.Reserved.Kg
                        + situation.Delivered.Kg;

                    // A loss takes only what is free, so it may take less than it names.
                    supplied += changes.Sum(change => Math.Max(0, change.Kg));
                    Assert.InRange(
                        total,
                        supplied + changes.Sum(change => Math.Min(0, change.Kg)) - 1e-6,
                        supplied + 1e-6
                    );
                    Assert.All(free, kg => Assert.True(kg >= 0));
                    Assert.All(
                        situation.Teams.ToArray().Zip(situation.OnBoard.ToArray().Select(load => load.Kg)),
                        truck => Assert.InRange(truck.Second, 0, (truck.First.Team.CapacityKg ?? 0) + 1e-9)
                    );
                    Assert.Equal(mission.Journal.Visits.Sum(visit => visit.Kg), situation.Delivered.Kg, 1e-6);
                    (supplied, before) = (total, hour);
                }
            });

    [Fact]
    public void Rescued_never_exceeds_first_hour_survival_times_actual_need() => Trials.ForAll(Runs, trial =>
        {
            var mission = trial.Start();
            foreach (var _ in trial.Moments(mission))
                Assert.All(mission.Truth.Zones, zone => Assert.InRange(zone.Rescued, 0, (0.8 * zone.Need) + 1e-9));
            if (trial.PreparedScenario.Scenario.Demand.DriftSigma > 0)
                return;
            var everyone =
                mission.Truth.World.Need.Sum()
                + trial.PreparedScenario.Script.OfType<Surge>().Sum(surge => surge.People);
            Assert.InRange(mission.Measure().Rescued, 0, (0.8 * everyone) + 1e-9);
        });

    [Fact]
    public void No_team_crosses_a_blockage_or_is_in_two_places() => Trials.ForAll(Runs, trial =>
        {
            var mission = trial.Start();
            var (network, before, then) = (mission.Region.Network, mission.Situation.Teams.ToArray(), 0.0);
            var arrivals = new Dictionary<int, double>();
            foreach (var hour in trial.Moments(mission))
            {
                var now = mission.Situation.Teams.ToArray();
                foreach (var (index, (old, team)) in before.Zip(now).Index())
                {
                    if (old.Activity == TeamActivity.DrivingToMiddle && team.Activity == TeamActivity.DrivingFromMiddle)
                        Assert.False(mission.Truth.Broken[team.Link]);
                    if (team.Activity == TeamActivity.Working)
                        Assert.Equal(team.Target, team.Zone);
                    if (team.Zone == old.Zone)
                        continue;

                    // It can only have come over the link that it was on, and no faster than that link allows.
                    Assert.Equal(TeamActivity.DrivingFromMiddle, old.Activity);
                    Assert.Equal(network[old.Link].OtherEnd(old.Zone), team.Zone);
                    var networkLink = trial.PreparedScenario.Scenario.Links[old.Link];
                    var isForward = mission.Region.Zones[old.Zone].Id == networkLink.From;
                    var minutes =
                        (isForward ? networkLink.Minutes : networkLink.MinutesBack ?? networkLink.Minutes)
                        / team.Team.SpeedFactor;
                    Assert.True(isForward || !networkLink.IsOneWay);
                    Assert.True(hour - arrivals.GetValueOrDefault(index) >= (minutes / 60) - 1e-9);
                    arrivals[index] = hour;
                }

                Assert.True(hour >= then);
                (before, then) = (now, hour);
            }

            foreach (var visits in mission.Journal.Visits.GroupBy(visit => visit.Team))
                Assert.All(visits.Zip(visits.Skip(1)), pair =>
                    Assert.True(pair.Second.StartHour >= pair.First.EndHour)
                );
        });

    [Fact]
    public void The_same_inputs_give_the_same_events_however_the_mission_is_paced_or_copied() =>
        Trials.ForAll(Runs, trial =>
        {
            var paced = (
                trial with
                {
                    PreparedScenario = new PreparedScenario(trial.PreparedScenario.Scenario),
                }
            ).Start();
            for (var hour = 0.0; hour < 9; hour += 0.37)
            {
                paced.AdvanceTo(hour, trial.Policy);
                paced = paced.Copy(Recording.Journal);
            }

            paced.RunToEnd(trial.Policy);
            Assert.Equal(trial.Run().Story(), paced.Story());
            Assert.Equal(trial.Run().Measure(), trial.PreparedScenario.Run(trial.Policy, trial.Seed).Measure());
        });

    [Fact]
    public void Worlds_that_differ_only_in_what_is_unseen_give_the_same_decisions() =>
        Gen.Select(Trials, Gen.Double[0, 12])
            .ForAll(Runs, (pair) =>
            {
                var (trial, hour) = pair;
                var first = trial.Start();
                first.AdvanceTo(hour, trial.Policy);

                var (world, situation) = (first.Truth.World, first.Situation);
                var touched = first
                    .Journal.Timeline.Changes.Where(change => change.Occupation == Occupation.Working)
                    .Select(change => change.Zone)
                    .ToHashSet();
                var usedLinks = first
                    .Journal.Events.SelectMany(entry => entry.Route ?? [])
                    .Select(id => first.Region.LinkIndex[id])
                    .ToHashSet();
                var other = world with
                {
                    Need =
                    [
                        .. world.Need.Select(
                            (need, zone) =>
                                situation.Zones[zone].Reports + situation.Zones[zone].Counts > 0
                                    ? need
                                    : (need * 3) + 50
                        ),
                    ],
                    ServiceFactor =
                    [
                        .. world.ServiceFactor.Select((factor, zone) => touched.Contains(zone) ? factor : factor * 2),
                    ],
                    Broken =
                    [
                        .. world.Broken.Select(
                            (broken, link) =>
                                usedLinks.Contains(link) || situation.Link(link) != LinkState.Unknown ? broken : !broken
                        ),
                    ],
                };
                var second = Mission.Start(trial.PreparedScenario, other, Recording.Journal);
                second.AdvanceTo(hour, trial.Policy);

                Assert.Equal(Decisions(first), Decisions(second));

                static IEnumerable<string> Decisions(Mission mission) =>
                    mission.Story().Where(line => line.Contains(" Dispatched ") || line.Contains(" Waiting "));
            });

    [Fact]
    public void No_field_leads_from_a_decision_to_the_world_or_the_script()
    {
        var reached = new HashSet<Type>();
        Visit(typeof(Decision));
        Assert.Contains(typeof(ZoneBelief), reached);
        Assert.Empty(
            reached.Intersect([
                typeof(World),
                typeof(GroundTruth),
                typeof(Mission),
                typeof(KeyedRandom),
                typeof(Scenario),
                typeof(Disruption),
                typeof(object),
            ])
        );

        void Visit(Type type)
        {
            if (!reached.Add(type))
                return;
            Assert.False(type.IsSubclassOf(typeof(Delegate)), $"{type} could hold anything.");
            foreach (var part in type.GenericTypeArguments.Append(type.GetElementType()).OfType<Type>())
                Visit(part);
            if (type.Assembly != typeof(Decision).Assembly || type.IsArray)
                return;
            foreach (var field in type.GetFields((System.Reflection.BindingFlags)(-1)))
                Visit(field.FieldType);
        }
    }
}
