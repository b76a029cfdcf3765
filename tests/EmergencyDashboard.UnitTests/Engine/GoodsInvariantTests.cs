using CsCheck;
using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.UnitTests.Engine;

/// <summary>One property for each line of "What always holds" in docs/relief.md.</summary>
public class GoodsInvariantTests
{
    private const int Runs = 200;
    private const double Slack = 1e-4;
    private static readonly Gen<Trial> Trials = Trial.Of(RandomRelief.WithGoods);
    private static readonly Gen<Trial> TrialsWithShifts = Trial.Of(
        Gen.OneOf(RandomRelief.WithGoods, RandomRelief.WithShifts)
    );

    [Fact]
    public void Each_goods_kilograms_add_up_and_no_load_passes_a_capacity() => Trials.ForAll(Runs, trial =>
        {
            var scenario = trial.PreparedScenario.Scenario;
            scenario = scenario with
            {
                Disruptions =
                [
                    .. scenario.Disruptions.Where(item => item is not (ChangeArrival or ChangeStock { Kg: < 0 })),
                ],
            };
            var mission = new PreparedScenario(scenario).Start(trial.Seed, Recording.Journal);
            foreach (var hour in trial.Moments(mission))
            {
                var situation = mission.Situation;
                foreach (var (index, good) in scenario.Goods.Index())
                {
                    var (stores, loads) = (situation.FreeStock.ToArray(), situation.OnBoard.ToArray());
                    var handedOut = mission.Journal.Visits.Sum(visit => visit.Goods?.ElementAtOrDefault(index) ?? 0);
                    Assert.Equal(
                        SuppliedBy(scenario, good.Id, hour),
                        stores.Concat(loads).Sum(load => load[index]) + situation.Reserved[index] + handedOut,
                        Slack
                    );
                    Assert.All(stores.Concat(loads), load => Assert.True(load[index] >= -Slack));
                }

                foreach (var (team, load) in situation.Teams.ToArray().Zip(situation.OnBoard.ToArray()))
                    Assert.InRange(load.Kg, -Slack, (team.Team.CapacityKg ?? 0) + Slack);
            }
        });

    [Fact]
    public void Nobody_works_before_joining_outside_a_shift_or_on_a_barred_road() =>
        TrialsWithShifts.ForAll(Runs, trial =>
        {
            var scenario = trial.PreparedScenario.Scenario;
            var mission = trial.Start();
            var before = mission.Situation.Teams.ToArray();
            foreach (var hour in trial.Moments(mission))
            {
                var now = mission.Situation.Teams.ToArray();
                foreach (var (old, team) in before.Zip(now))
                {
                    Assert.True(
                        team.Zone == old.Zone || IsAtWork(scenario, team.Team, hour),
                        $"{team.Team.Id} moves at {hour}."
                    );
                    if (
                        team.Activity == TeamActivity.DrivingFromMiddle
                        && old.Activity == TeamActivity.DrivingToMiddle
                        && team.Team.Travel == Travel.Road
                    )
                    {
                        var isLight =
                            scenario.Links[team.Link].IsLightOnly
                            || mission.Truth.StateOf(team.Link) == LinkState.Light;
                        Assert.False(
                            scenario.Links[team.Link].IsFootOnly
                                || mission.Truth.Broken[team.Link]
                                || (isLight && team.Team.IsHeavy)
                        );
                    }
                }

                before = now;
            }

            var teams = before.ToDictionary(team => team.Team.Id, team => team.Team);
            EventKind[] work =
            [
                EventKind.Loaded,
                EventKind.Unloaded,
                EventKind.Assessed,
                EventKind.Cleared,
                EventKind.Blocked,
            ];
            Assert.All(mission.Journal.Events.Where(entry => work.Contains(entry.Kind)), entry =>
                Assert.True(IsAtWork(scenario, teams[entry.Team], entry.Hour))
            );
            Assert.All(mission.Deliveries(), visit =>
            {
                var team = teams[visit.Team];
                Assert.All([visit.CountedFromHour, (visit.CountedFromHour + visit.EndHour) / 2, visit.EndHour], hour =>
                    Assert.True(IsAtWork(scenario, team, hour))
                );
                var isBase = visit.Zone == team.Start || scenario.SupplyPoints.Any(point => point.Zone == visit.Zone);
                Assert.True(
                    team.Travel != Travel.Air
                        || isBase
                        || scenario.Zones.Single(zone => zone.Id == visit.Zone).AllowsLanding
                );
            });
        });

    [Fact]
    public void An_aircraft_keeps_to_its_flying_hours_and_ends_its_shift_at_its_start_or_a_store() =>
        TrialsWithShifts
            .Where(trial =>
                trial.PreparedScenario.Teams.Any(team => team is { Travel: Travel.Air, Shift: not null })
                && !trial.PreparedScenario.Script.Any(item => item is GroundAircraft)
            )
            .ForAll(Runs, trial =>
            {
                // Work that is slower than anyone could know may keep it out, and two zones on one spot are no flight apart.
                var scenario = trial.PreparedScenario.Scenario;
                scenario = scenario with
                {
                    ServiceSigma = 0,
                    Zones =
                    [
                        .. scenario.Zones.Select((zone, index) => zone with { Lat = zone.Lat + (0.0137 * index) }),
                    ],
                };
                var mission = (trial with { PreparedScenario = new PreparedScenario(scenario) }).Run();
                foreach (
                    var team in trial.PreparedScenario.Teams.Where(team =>
                        team is { Travel: Travel.Air, Shift: not null }
                    )
                )
                {
                    var changes = mission.Journal.Timeline.Changes.Where(change => change.Team == team.Id).ToArray();
                    var minutes = Enumerable
                        .Range(0, (int)(60 * mission.Hour))
                        .Select(minute => (minute + 0.5) / 60)
                        .Select(hour => (Hour: hour, Change: Array.FindLast(changes, change => change.Hour <= hour)))
                        .Where(each => each.Change is { Occupation: not Occupation.Lost })
                        .ToArray();
                    foreach (var (hour, change) in minutes.Where(each => !IsAtWork(scenario, team, each.Hour)))
                    {
                        var zone = scenario.Zones[change.Zone].Id;
                        Assert.True(
                            change.Occupation != Occupation.Driving
                                && (zone == team.Start || scenario.SupplyPoints.Any(point => point.Zone == zone)),
                            $"{team.Id} is out at {hour}."
                        );
                    }

                    var flown = minutes
                        .Where(each => each.Change.Occupation == Occupation.Driving)
                        .CountBy(each => scenario.StartsAt.Value.AddHours(each.Hour).Date);
                    Assert.All(flown, day => Assert.InRange(day.Value, 0, (60 * (team.MaxHoursPerDay ?? 24)) + 10));
                }
            });

    [Fact]
    public void Cover_lies_between_0_and_1_and_nothing_is_wasted() => Trials.ForAll(Runs, trial =>
        {
            var mission = trial.Run();
            var results = GoodsResults.Of(mission);
            foreach (
                var spells in mission.Truth.Goods.Spells.GroupBy(each => (each.Zone, each.Good), each => each.Spell)
            )
            {
                var need = mission.Truth.Zones[spells.Key.Zone].Need * results.Goods[spells.Key.Good].Good.NeedShare;
                Assert.All(spells, spell =>
                    Assert.InRange(
                        spells
                            .Where(other => other.StartHour <= spell.StartHour && spell.StartHour < other.EndHour)
                            .Sum(other => other.People),
                        0,
                        need + Slack
                    )
                );
            }

            Assert.All(mission.Truth.Zones, zone => Assert.InRange(zone.Satisfaction, 0, 1));
            Assert.All(results.Goods, good =>
            {
                var rations = good.DeliveredKg / good.Good.KgPerPerson;
                Assert.InRange(good.Reached, 0, rations + Slack);
                Assert.InRange(
                    good.CoveredPersonDays,
                    0,
                    (rations * (good.Good.LastsHours ?? mission.Region.HorizonHours) / 24) + Slack
                );
            });
            Assert.Equal(0, mission.Measure().WastedKg);
        });

    [Fact]
    public void The_same_inputs_give_the_same_events_however_the_mission_is_paced_or_copied() =>
        TrialsWithShifts.ForAll(Runs, trial =>
        {
            var paced = new PreparedScenario(trial.PreparedScenario.Scenario).Start(trial.Seed, Recording.Journal);
            for (var hour = 0.0; hour < 40; hour += 3.7)
            {
                paced.AdvanceTo(hour, trial.Policy);
                paced = paced.Copy(Recording.Journal);
            }

            paced.RunToEnd(trial.Policy);
            Assert.Equal(trial.Run().Story(), paced.Story());
        });

    [Fact]
    public void No_mission_beats_the_bound_even_with_hindsight()
    {
        var (scores, bounds) = (0.0, 0.0);
        Trials.ForAll(Runs, trial =>
        {
            var bound = ResponseBound.Of(trial.PreparedScenario, trial.Seed);
            var policy = trial.Policy is AllocationPolicy ? new AllocationPolicy(seesTheWorld: true) : trial.Policy;
            var score = trial.PreparedScenario.Run(policy, trial.Seed).Measure().Rescued;
            Assert.InRange(score, -Slack, (bound * (1 + 1e-6)) + Slack);
            (scores, bounds) = (scores + score, bounds + bound);
        });

        // A bound that is merely huge would pass too.
        Assert.InRange(scores / bounds, 1.0 / 3, 1);
    }

    private static double SuppliedBy(Scenario scenario, string good, double hour) =>
        scenario.SupplyPoints.SelectMany(point => point.Stock).Where(stock => stock.Good == good).Sum(stock => stock.Kg)
        + scenario
            .Disruptions.OfType<ChangeStock>()
            .Where(change => change.Good == good && change.AtHour <= hour)
            .Sum(change => change.Kg)
        + scenario
            .SupplyPoints.SelectMany(point => point.Arrivals)
            .Where(arrival => arrival.Good == good && arrival.AtHour <= hour)
            .Sum(arrival =>
                arrival.Kg * (1 + Math.Floor((hour - arrival.AtHour) / (arrival.EveryHours ?? double.PositiveInfinity)))
            );

    /// <summary>From the clock on the wall, which shares no code with the engine's timetable.</summary>
    private static bool IsAtWork(Scenario scenario, Team team, double hour)
    {
        if (hour < team.FromHour - Slack || team.Shift is not { } shift)
            return hour >= team.FromHour - Slack;
        var intoShift = (scenario.StartsAt.Value.TimeOfDay.TotalHours + hour - shift.From.TotalHours + 24 + Slack) % 24;
        return intoShift <= shift.Length.TotalHours + (2 * Slack);
    }
}
