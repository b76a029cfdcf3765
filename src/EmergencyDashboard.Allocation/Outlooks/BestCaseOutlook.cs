using System.Collections.Immutable;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>A whole mission in its true world, with every doubt settled in the plan's favour.</summary>
internal static class BestCaseOutlook
{
    public static Outlook Of(PreparedScenario prepared, long seed)
    {
        var region = prepared.Region;
        var world = World.Draw(region, seed);
        var carriers = Carriers(prepared);
        var travel = new BestCaseTravel(prepared, world);
        var fleets = Fleet.Of(carriers, travel.StoresInReach);
        var stock = Stock(prepared);

        var singleDays = Period.SingleDaysFor(world.Need.Count(need => need > 0), region.Basket.Count);
        ImmutableArray<Period> periods =
        [
            .. Period
                .Cut(region, hour: 0, singleDays, growth: 1.5)
                .Select(span =>
                {
                    var first = Math.Min(
                        span.End,
                        carriers.Select(carrier => carrier.NextStart(span.Start)).DefaultIfEmpty(span.End).Min()
                    );
                    return new Period(span.Start, span.End, first, first);
                }),
        ];

        var places = Places(prepared, world, periods);
        var outlooks = new BestCaseLanes(region, travel, periods, places, stock).For(fleets);
        var earliest = outlooks
            .SelectMany(fleet => fleet.Lanes)
            .ToLookup(lane => lane.Place, lane => lane.EarliestHour);
        places = [.. places.Select((place, at) => place with { EarliestHour = earliest[at].DefaultIfEmpty(0).Min() })];
        return new Outlook(region, periods, places, stock, outlooks) { IsBestCase = true };
    }

    private static List<Carrier> Carriers(PreparedScenario prepared)
    {
        var region = prepared.Region;
        var joining = prepared
            .Teams.Select(team => (Team: team, Hour: double.NegativeInfinity))
            .Concat(prepared.Script.OfType<AddTeam>().Select(added => (Team: added.NewTeam, Hour: added.AtHour)));
        return
        [
            .. joining
                .Where(each => each.Team.Kind == TeamKind.Supply)
                .Select(
                    (each, index) =>
                    {
                        var loss = prepared
                            .Script.OfType<LoseTeam>()
                            .FirstOrDefault(loss => loss.Team == each.Team.Id && loss.AtHour > each.Hour);
                        var from = Math.Max(each.Hour, each.Team.FromHour);
                        return new Carrier(
                            index,
                            each.Team,
                            region.ZoneIndex[each.Team.Start],
                            from,
                            loss?.AtHour ?? double.PositiveInfinity,
                            region.TimetableOf(each.Team)
                        );
                    }
                ),
        ];
    }

    /// <summary>A loss of stock is left out, since teams might have loaded it just before.</summary>
    private static ImmutableArray<ExpectedStock> Stock(PreparedScenario prepared)
    {
        var region = prepared.Region;
        var basket = region.Basket;
        var expected = basket.Arrivals;
        foreach (var change in prepared.Script.OfType<ChangeArrival>())
        {
            var (point, good) = (region.SupplyPointIndex[change.SupplyPoint], basket.IndexOf(change.Good));
            var next = expected.Where(stock =>
                (stock.Point, stock.Good) == (point, good) && stock.Hour >= change.AtHour
            );
            if (next.Take(1).ToArray() is [var stock])
                expected =
                [
                    .. expected
                        .Replace(
                            stock,
                            stock with
                            {
                                Hour = stock.Hour + (change.LateHours ?? 0),
                                Kg = change.Kg ?? stock.Kg,
                            }
                        )
                        .Where(each => each.Kg > 0)
                        .OrderBy(each => each.Hour),
                ];
        }

        var atStart = region.SupplyPoints.SelectMany(
            (point, at) => point.Stock.Select(stock => new ExpectedStock(0, at, basket.IndexOf(stock.Good), stock.Kg))
        );
        var added = prepared
            .Script.OfType<ChangeStock>()
            .Select(change => new ExpectedStock(
                change.AtHour,
                region.SupplyPointIndex[change.SupplyPoint],
                basket.IndexOf(change.Good),
                change.Kg
            ));
        return [.. atStart.Concat(expected).Concat(added).Where(stock => stock.Kg > 0)];
    }

    /// <summary>Those who have been served stay counted when need drifts down, so each hour takes the most so far.</summary>
    private static ImmutableArray<PlaceOutlook> Places(
        PreparedScenario prepared,
        World world,
        ImmutableArray<Period> periods
    )
    {
        var region = prepared.Region;
        var surges = prepared.Script.OfType<Surge>().ToLookup(surge => region.ZoneIndex[surge.Zone]);
        var driftHours = Enumerable.Range(1, region.Demand.DriftSigma > 0 ? (int)region.HorizonHours : 0);
        return
        [
            .. Enumerable
                .Range(0, region.Zones.Length)
                .Where(zone => world.Need[zone] > 0 || surges.Contains(zone))
                .Select(PlaceAt),
        ];

        PlaceOutlook PlaceAt(int zone)
        {
            var changes = surges[zone]
                .Select(surge => (Hour: surge.AtHour, surge.People, Factor: 1.0))
                .Concat(
                    driftHours.Select(hour =>
                        (Hour: (double)hour, People: 0.0, Factor: world.Drift(region, zone, hour))
                    )
                );
            Cover[] covers = [.. region.Basket.Goods.Select((_, good) => Cover.AtStart(region, zone, good))];
            var (need, most) = (world.Need[zone], Math.Max(world.Need[zone], region.Basket.PeopleReached(covers)));
            var neededHours = most * region.HorizonHours;
            double[] byPeriod = [.. periods.Select(_ => most)];
            foreach (
                var (hour, people, factor) in changes
                    .Where(change => change.Hour <= region.HorizonHours)
                    .OrderBy(change => change.Hour)
            )
            {
                need = (need + people) * factor;
                if (need <= most)
                    continue;
                neededHours += (need - most) * (region.HorizonHours - hour);
                most = need;
                byPeriod.AsSpan(periods.Count(period => period.End < hour)).Fill(most);
            }

            return new PlaceOutlook(zone, byPeriod, neededHours, covers, EarliestHour: 0)
            {
                ServiceFactor = world.ServiceFactor[zone],
            };
        }
    }
}
