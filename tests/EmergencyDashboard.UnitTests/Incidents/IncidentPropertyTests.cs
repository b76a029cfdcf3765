using CsCheck;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.UnitTests.Support;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Incidents;

public class IncidentPropertyTests : IncidentTest
{
    /// <summary>Few hours and ids, so that ties, rival corrections and reports that do not add up are common.</summary>
    private static readonly Gen<LogEntry[]> Logs = Gen.Select(
            Gen.Int[0, 9],
            Gen.Int[1, 12],
            Gen.Int[0, 30],
            Gen.Int[0, 60],
            Gen.Int[0, 7]
        )
        .Array[1, 40]
        .Select(drawn =>
            drawn
                .Select(
                    (each, index) =>
                        RandomEntry($"r{index}", each.Item1, each.Item2, 25 * each.Item3, each.Item4, each.Item5)
                )
                .ToArray()
        );

    private static LogEntry RandomEntry(string id, int kind, int hour, int kg, int earlier, int bits)
    {
        var (team, zone) = (
            bits % 2 == 0 ? "'team': 'Truck'" : "'team': 'Van'",
            bits < 4 ? "'zone': 'N'"
            : bits < 7 ? "'zone': 'F'"
            : "'zone': '?'"
        );
        var amount = $"'good': '{(bits % 4 < 2 ? "food" : "tarp")}', 'kg': {kg}";
        var (name, fields) = kind switch
        {
            0 => ("need", $"{zone}, 'people': {kg}"),
            1 => ("road", $"'link': 'T-N', 'status': '{(bits < 4 ? "open" : "closed")}'"),
            2 => ("delivery", $"{zone}, {team}, {amount}"),
            3 => ("delivery", $"{zone}, 'agency': 'X', {amount}"),
            4 or 5 => ("loaded", $"'supplyPoint': 'P', {team}, {amount}"),
            6 => ("unloaded", $"'supplyPoint': 'P', {team}, {amount}"),
            7 => ("stock", $"'supplyPoint': 'P', {amount}"),
            8 => ("received", $"'supplyPoint': 'P', {amount}"),
            _ => ("withdrawal", $"'replaces': 'r{earlier}x'"),
        };
        var entry = Entry(id, name, hour, fields);
        return earlier < 15 && id != $"r{earlier}" ? entry with { Replaces = $"r{earlier}" } : entry;
    }

    [Fact]
    public void Any_order_or_repetition_of_the_same_reports_gives_the_same_state()
    {
        using var folder = new TempFolder();
        using var services = TestServices.On(folder, new FakeTimeProvider(At(20).ToUniversalTime()));
        Gen.Select(Logs, Gen.Int)
            .ForAll(60, drawn =>
            {
                var (log, random) = (drawn.Item1, new Random(drawn.Item2));
                LogEntry[] jumbled = [.. log, .. log.Where(_ => random.Next(3) == 0)];
                random.Shuffle(jumbled);
                var incident = services.Get<IncidentStore>().Start("Jumbled", District, At(0), isDrill: true);

                foreach (var batch in jumbled.Chunk(1 + random.Next(9)))
                    incident.Report([.. batch.Select(IncomingEntry.Of)]);

                Assert.Equal(
                    StateFile.Of(StateAt(20, log)).ToJsonString(),
                    StateFile.Of(incident.State).ToJsonString()
                );
            });
    }

    [Fact]
    public void Stock_adds_up() => Logs.ForAll(400, log =>
        {
            var state = StateAt(20, log);
            double Sum(EntryKind kind) =>
                state.Counted.Where(entry => entry.Kind == kind && entry.Agency is null).Sum(entry => entry.Kg ?? 0);
            var counts = state.Ledger.Where(line => line.Entry.Kind == EntryKind.Stock).Sum(line => line.Change);
            var flagged = state
                .Flags.Where(flag => flag.Kind is FlagKind.MoreThanLoad or FlagKind.MoreThanStock)
                .Sum(flag => flag.Excess);
            double[] balances = [.. state.Stores[0].Kg, .. state.Teams.SelectMany(team => team.Load)];

            Assert.Equal(
                1400 + Sum(EntryKind.Received) + counts + flagged,
                balances.Sum() + Sum(EntryKind.Delivery),
                6
            );
            Assert.All(balances, kg => Assert.True(kg >= 0));
        });

    [Fact]
    public void A_simulated_missions_reports_give_an_incident_the_knowledge_that_its_headquarters_had()
    {
        var deliveries = 0;
        Gen.Select(RandomRelief.WithGoods, Gen.Int[1, 99])
            .ForAll(60, drawn =>
            {
                var scenario = drawn.Item1 with
                {
                    Demand = drawn.Item1.Demand with { DriftSigma = 0, ReportSigma = 0, SupplyReportSigma = 0 },
                    Disruptions = drawn.Item1.Disruptions.RemoveAll(disruption => disruption is not LinkDisruption),
                };
                var mission = new PreparedScenario(scenario).Run(new RatePolicy(), drawn.Item2, Recording.Journal);
                var known = mission.Situation;

                var state = StateOf(
                    scenario with
                    {
                        Disruptions = [],
                    },
                    known.Hour + 0.001,
                    MissionReports.Of(mission, scenario)
                );

                Assert.Empty(state.Held);
                Assert.DoesNotContain(state.Flags, flag => flag.Kind != FlagKind.MoreThanPopulation);
                for (var zone = 0; zone < state.Places.Length; zone++)
                {
                    AssertClose(known.Zones[zone].Need, state.Places[zone].Need);
                    for (var good = 0; good < state.Goods.Length; good++)
                        AssertClose(
                            known.CoversAt(zone)[good].PersonHours,
                            HoursUpTo(state, scenario.HorizonHours, zone, good)
                        );
                }

                for (var link = 0; link < state.Roads.Length; link++)
                    Assert.Equal(Passable(known.Link(link)), Passable(state.Road(link)));
                AssertClose(
                    known.FreeStock.ToArray().Sum(stock => stock.Kg) + known.Reserved.Kg,
                    state.Stores.Sum(store => store.Kg.Sum())
                );
                for (var team = 0; team < state.Teams.Length; team++)
                    AssertClose(known.OnBoard[team].Kg, state.Teams[team].Load.Sum());
                deliveries += state.Counted.Count(entry => entry.Kind == EntryKind.Delivery);
            });
        Assert.InRange(deliveries, 300, int.MaxValue);

        // A mission keeps no line for a road that was open as expected.
        static LinkState Passable(LinkState state) => state == LinkState.Unknown ? LinkState.Open : state;
        static void AssertClose(double expected, double actual) =>
            Assert.Equal(expected, actual, 0.01 + (1e-4 * expected));
        static double HoursUpTo(IncidentState state, double end, int zone, int good)
        {
            var cover = state.Places[zone].Covers[good];
            return cover.PersonHours
                - cover.Cohorts.Sum(cohort =>
                    cohort.People * Math.Max(0, Math.Min(cohort.EndHour, state.Region.HorizonHours) - end)
                );
        }
    }

    [Theory]
    [InlineData(true, "rate", 60)]
    [InlineData(true, "search", 25)]
    [InlineData(false, "rate", 60)]
    [InlineData(false, "search", 10)]
    public void Whatever_is_proposed_can_be_issued_and_carried_out_day_after_day(
        bool hasGoods,
        string policy,
        int cases
    )
    {
        var trips = 0;
        (hasGoods ? RandomRelief.WithGoods : RandomRelief.WithShifts).ForAll(cases, scenario =>
        {
            List<LogEntry> log =
            [
                .. StateOf(scenario, 0, [])
                    .Awaited.Select(due =>
                        due with
                        {
                            Id = $"came-{due.Id}",
                            Kind = EntryKind.Received,
                            ObservedAt = due.ExpectedAt.Value,
                            Fulfils = due.Id,
                        }
                    ),
            ];
            for (var hour = 1.0; hour < 60; hour += 20)
            {
                var state = StateOf(scenario, hour, log);
                LogEntry[] orders =
                [
                    .. Propose(state, policy)
                        .Trips.Select(
                            (trip, at) =>
                                IncomingEntry
                                    .Of(new($"o{log.Count + at:D6}", EntryKind.Order, state.At) { Trip = trip })
                                    .Entry
                        ),
                ];
                log.AddRange(orders);
                var issued = StateOf(scenario, hour, log);
                Assert.Empty(
                    new Commitments(issued)
                        .Concerns.Where(concern => concern.StopsIt)
                        .Select(new IncidentTexts(issued).Of)
                );
                log.AddRange(orders.SelectMany(AsOrdered));
                trips += orders.Length;
            }

            var end = StateOf(scenario, 2000, log);
            Assert.DoesNotContain(end.Flags, flag =>
                flag.Kind is FlagKind.MoreThanLoad or FlagKind.MoreThanCapacity or FlagKind.OutsideOrder
            );
            Assert.Empty(end.OpenOrders);
        });
        Assert.InRange(trips, cases, int.MaxValue);
    }

    private static IEnumerable<LogEntry> AsOrdered(LogEntry order)
    {
        foreach (var (at, stop) in order.Trip.Stops.Index())
        {
            var report = new LogEntry($"{order.Id}-{at:D3}", EntryKind.Note, stop.EndsAt)
            {
                Team = order.Trip.Team,
                Order = order.Id,
            };
            foreach (var item in stop.Goods)
                yield return report with
                {
                    Id = $"{report.Id}-{item.Good}",
                    Kind =
                        stop.Task == StopTask.Load ? EntryKind.Loaded
                        : stop.Task == StopTask.Unload ? EntryKind.Unloaded
                        : EntryKind.Delivery,
                    Zone = stop.Task == StopTask.HandOut ? stop.Zone : null,
                    SupplyPoint = stop.SupplyPoint,
                    Good = item.Good,
                    Kg = item.Kg,
                };
        }

        yield return new LogEntry($"{order.Id}-end", EntryKind.Team, order.Trip.EndsAt)
        {
            Team = order.Trip.Team,
            Order = order.Id,
            Zone = order.Trip.Stops[^1].Zone,
        };
    }
}
