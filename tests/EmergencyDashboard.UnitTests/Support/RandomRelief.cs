using CsCheck;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>Valid scenarios with every field of format 3, on top of all that <see cref="RandomScenarios"/> has.</summary>
internal static class RandomRelief
{
    private static readonly Gen<Scenario> Places = RandomScenarios.WithNewTeams(RandomScenarios.Operational);

    /// <summary>A calendar, shifts, late teams, light vehicles and places where nothing can land, but no goods.</summary>
    public static readonly Gen<Scenario> WithShifts =
        from scenario in Places
        from startMinute in Gen.OneOf(Gen.Int[0, 1439], Gen.OneOf<int>(0, 360))
        from horizon in Gen.OneOf<double>(20, 72, 130)
        from teams in Gen.Select(
            Gen.OneOf<string>(
                Gen.Const(""),
                Gen.Const("06:00-18:00"),
                Gen.Const("06:00-18:00"),
                Gen.Const("20:00-04:30")
            ),
            Gen.OneOf<double?>(null, null, 3),
            Gen.OneOf<double>(0, 0, 0, 7.5, 30),
            Gen.OneOf<Vehicle?>(null, Vehicle.Light, Vehicle.Heavy)
        ).Array[scenario.Teams.Length]
        from links in Gen.Int[0, 4].Array[scenario.Links.Length]
        from zones in Gen.Int[0, 4].Array[scenario.Zones.Length]
        from changes in Gen.Select(Gen.Double[0, 60], Gen.Int[0, 999], Gen.Bool).Array[0, 3]
        select scenario with
        {
            StartsAt = new DateTimeOffset(2030, 4, 1, 0, 0, 0, TimeSpan.FromMinutes(345)).AddMinutes(startMinute),
            HorizonHours = horizon,
            Teams =
            [
                .. scenario.Teams.Zip(teams, (team, extra) =>
                    team with
                    {
                        Shift = Shift.Parse(extra.Item1),
                        MaxHoursPerDay = extra.Item2,
                        FromHour = extra.Item3,
                        Vehicle = team.Travel == Travel.Road ? extra.Item4 : null,
                    }
                ),
            ],
            Links =
            [
                .. scenario.Links.Zip(links, (link, kind) => link with { IsLightOnly = kind == 0 && !link.IsFootOnly }),
            ],
            Zones = [.. scenario.Zones.Zip(zones, (zone, kind) => zone with { AllowsLanding = kind > 0 })],
            Disruptions =
            [
                .. scenario.Disruptions.Select(item => item with { AtHour = 3 * item.AtHour }),
                .. changes.Select(change =>
                    change.Item2 % 3 == 0
                        ? (Disruption)new GroundAircraft(1 + (change.Item2 % 20)) { AtHour = change.Item1 }
                        : new LimitLink($"L{change.Item2 % scenario.Links.Length}", change.Item3)
                        {
                            AtHour = change.Item1,
                        }
                ),
            ],
        };

    public static readonly Gen<Scenario> WithGoods = (
        from scenario in WithShifts.Where(scenario => !scenario.SupplyPoints.IsEmpty)
        from goods in Good().Array[1, 3]
        from stores in Store(goods.Length).Array[scenario.SupplyPoints.Length]
        from fairness in Gen.OneOf<double?>(null, 0, 1)
        from priorities in Gen.OneOf<double>(1, 1, 3).Array[scenario.Zones.Length]
        from late in Gen.Select(Gen.Double[0, 40], Gen.OneOf<double?>(null, 0, 900))
        select scenario with
        {
            Aim = Aim.Relief,
            Fairness = fairness,
            Goods = [.. goods.Select((good, index) => good with { Id = $"G{index}", Name = $"Good {index}" })],
            Zones = [.. scenario.Zones.Zip(priorities, (zone, priority) => zone with { Priority = priority })],
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Zip(stores, (point, store) =>
                    point with
                    {
                        StockKg = 0,
                        Stock = store.Stock,
                        Arrivals = store.Arrivals,
                    }
                ),
            ],
            Teams =
            [
                .. scenario.Teams.Select(Carrying),
                new Team("Truck", TeamKind.Supply, scenario.SupplyPoints[0].Zone, 0.1, 2000),
            ],
            Disruptions =
            [
                .. scenario.Disruptions.Select(item =>
                    item switch
                    {
                        ChangeStock change => change with { Good = "G0" },
                        AddTeam added => added with { NewTeam = Carrying(added.NewTeam) },
                        _ => item,
                    }
                ),
                .. stores[0]
                    .Arrivals.Take(1)
                    .Select(arrival => new ChangeArrival("P0", arrival.Good, 9, late.Item2) { AtHour = late.Item1 }),
            ],
        }
    ).Where(scenario => ScenarioValidator.Check(scenario).All(problem => problem.IsWarning));

    private static Team Carrying(Team team) =>
        team.Kind == TeamKind.Supply ? team with { CapacityKg = team.CapacityKg ?? 400 } : team;

    private static Gen<Good> Good() =>
        Gen.Select(
            Gen.OneOf<double>(0.5, 2, 7),
            Gen.OneOf<double?>(null, 24, 45),
            Gen.OneOf<double>(1, 0.3),
            Gen.OneOf<double>(1, 1, 0.4),
            (kg, lasts, weight, share) =>
                new Good("", "", kg)
                {
                    LastsHours = lasts,
                    Weight = weight,
                    NeedShare = share,
                }
        );

    /// <summary>One in three is an empty hub.</summary>
    private static Gen<SupplyPoint> Store(int goods) =>
        from isHub in Gen.Int[0, 2].Select(kind => kind == 0)
        from stock in Gen.Double[0, 9000].Array[isHub ? 0 : goods]
        from arrivals in Gen.Select(
            Gen.Int[0, 50],
            Gen.Int[0, goods - 1],
            Gen.Double[10, 3000],
            Gen.OneOf<double?>(null, 24)
        ).Array[0, isHub ? 0 : 2]
        select new SupplyPoint("", 0, "")
        {
            Stock = [.. stock.Select((kg, good) => new GoodStock($"G{good}", kg))],
            Arrivals =
            [
                .. arrivals.Select(each => new Arrival(each.Item1, $"G{each.Item2}", each.Item3)
                {
                    EveryHours = each.Item4,
                }),
            ],
        };
}
