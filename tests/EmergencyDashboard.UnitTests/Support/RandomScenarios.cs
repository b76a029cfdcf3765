using CsCheck;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>
/// Valid scenarios with every feature:
/// parallel links, junctions, islands, short stock, trucks, drift and all disruptions.
/// </summary>
internal static class RandomScenarios
{
    public static readonly Gen<Scenario> Any =
        from zoneCount in Gen.Int[2, 9]
        from needs in Gen.Frequency((1, Gen.Const(0.0)), (5, Gen.Double[1, 900])).Array[zoneCount]
        from links in Link(zoneCount).Array[1, 20]
        from points in Point(zoneCount).Array[0, 3]
        from teams in Team(zoneCount, points.Length).Array[1, 6]
        from demand in Demand()
        from horizon in Gen.OneOf<double>(6.0, 30, 96)
        from disruptions in Disruption(zoneCount, links.Length, teams.Length, points.Length).Array[0, 10]
        select new Scenario
        {
            Name = "Random",
            Zones = [.. needs.Select((need, index) => new Zone($"Z{index}", need))],
            Links = [.. links.Select((link, index) => link with { Id = $"L{index}" })],
            Teams = [.. teams.Select((team, index) => team with { Id = $"T{index}" })],
            SupplyPoints = [.. points.Select((point, index) => point with { Id = $"P{index}" })],
            Disruptions =
            [
                .. disruptions.Select(
                    (item, index) =>
                        item is AddTeam added ? added with { NewTeam = added.NewTeam with { Id = $"N{index}" } } : item
                ),
            ],
            Demand = demand,
            HorizonHours = horizon,
            ServiceSigma = 0.2,
        };

    /// <summary>The same, with large towns and every field of format 2.</summary>
    public static readonly Gen<Scenario> Operational =
        from scenario in Any
        from zones in Gen.Select(
            Gen.OneOf<string>(Gen.Const((string)null), Gen.Const("North"), Gen.Const("South")),
            Gen.OneOf<int?>(null, null, 1, 2),
            Gen.OneOf<double>(1, 1, 1, 8)
        ).Array[scenario.Zones.Length]
        from links in Gen.Int[0, 7].Array[scenario.Links.Length]
        from teams in Gen.Select(Gen.OneOf<double>(0, 0, 30), Gen.OneOf<double>(1, 1, 2)).Array[scenario.Teams.Length]
        from areaSigma in Gen.OneOf<double>(0, 0.7)
        from countSigma in Gen.OneOf<double?>(null, 0, 1)
        from jobHours in Gen.OneOf<double?>(null, 1, 50)
        select scenario with
        {
            Rules = RuleSet.Operational,
            MaxJobHours = jobHours,
            Demand = scenario.Demand with { AreaSigma = areaSigma, SupplyReportSigma = countSigma },
            Zones =
            [
                .. scenario.Zones.Zip(zones, (zone, extra) =>
                    zone with
                    {
                        Area = extra.Item1,
                        MaxTeams = extra.Item2,
                        NominalNeed = zone.NominalNeed * extra.Item3,
                    }
                ),
            ],
            Links =
            [
                .. scenario.Links.Zip(links, (link, kind) =>
                    link with
                    {
                        IsOneWay = kind == 0,
                        MinutesBack = kind == 1 ? 2 * link.Minutes : null,
                    }
                ),
            ],
            Teams =
            [
                .. scenario.Teams.Zip(teams, (team, extra) =>
                    team with
                    {
                        MinutesPerZone = extra.Item1,
                        SpeedFactor = extra.Item2,
                    }
                ),
            ],
        };

    /// <summary>The same with coordinates, trails, and some teams that walk, fly or repair.</summary>
    public static Gen<Scenario> WithNewTeams(Gen<Scenario> scenarios) =>
        from scenario in scenarios
        from points in Gen.Select(Gen.Double[0, 1], Gen.Double[0, 1]).Array[scenario.Zones.Length]
        from links in Gen.Int[0, 7].Array[scenario.Links.Length]
        from travels in Gen.OneOf<Travel>(Travel.Road, Travel.Road, Travel.Foot, Travel.Air).Array[
            scenario.Teams.Length
        ]
        from crews in Gen.Select(
            Zone(scenario.Zones.Length),
            Gen.OneOf<Travel>(Travel.Road, Travel.Road, Travel.Foot)
        ).Array[0, 2]
        select scenario with
        {
            Zones =
            [
                .. scenario.Zones.Zip(points, (zone, point) => zone with { Lat = point.Item1, Lon = point.Item2 }),
            ],
            Links =
            [
                .. scenario.Links.Zip(links, (link, kind) =>
                    link with
                    {
                        IsFootOnly = kind == 0,
                        WalkMinutes = kind < 4 ? 3 * link.Minutes : null,
                        ClearHours = kind > 4 ? 1 : null,
                    }
                ),
            ],
            Teams =
            [
                .. scenario.Teams.Zip(travels, (team, travel) => team with { Travel = travel }),
                .. crews.Select(
                    (crew, index) => new Team($"R{index}", TeamKind.Repair, crew.Item1, 0) { Travel = crew.Item2 }
                ),
            ],
        };

    private static Gen<string> Zone(int zones) => Gen.Int[0, zones - 1].Select(zone => $"Z{zone}");

    // Round minutes and hours make events tie, which is where an event loop goes wrong.
    private static Gen<Link> Link(int zones) =>
        from start in Gen.Int[0, zones - 1]
        from step in Gen.Int[1, zones - 1]
        from minutes in Gen.OneOf(Gen.Double[1, 240], Gen.OneOf<double>(30.0, 60, 120))
        from risk in Gen.OneOf<double>(0, 0, 0.1, 0.4, 1)
        select new Link("", $"Z{start}", $"Z{(start + step) % zones}", minutes, risk);

    private static Gen<Team> Team(int zones, int points) =>
        Gen.Select(
            Gen.OneOf<TeamKind>(TeamKind.Assessment, TeamKind.Supply),
            Zone(zones),
            Gen.OneOf<double>(0, 0.15, 0.4, 1),
            Gen.OneOf<double?>(null, null, 150, 700),
            (kind, start, minutes, capacity) =>
                new Team("", kind, start, minutes, points > 0 && kind == TeamKind.Supply ? capacity : null)
        );

    private static Gen<SupplyPoint> Point(int zones) =>
        Gen.Select(Gen.Double[0, 2500], Zone(zones), Zone(zones).Array[0, 5], (kg, zone, serves) =>
            new SupplyPoint("", kg, zone, serves.Length == 0 ? null : [.. serves], 15 * serves.Length)
        );

    private static Gen<Demand> Demand() =>
        Gen.Select(
            Gen.Bool,
            Gen.OneOf<double>(0, 0.3, 1),
            Gen.OneOf<double>(0, 0, 0.05),
            Gen.OneOf<double>(0, 0, 0.2),
            (isLognormal, sigma, drift, noise) =>
                isLognormal
                    ? new Demand(NeedDistribution.Lognormal, sigma, drift, noise)
                    : new Demand(NeedDistribution.Normal, 300 * sigma, drift, 300 * noise)
        );

    private static Gen<Disruption> Disruption(int zones, int links, int teams, int points) =>
        from hour in Gen.OneOf(Gen.Double[0, 20], Gen.Int[0, 8].Select(halves => halves / 2.0))
        from kind in Gen.Int[0, points == 0 ? 6 : 7]
        from pick in Gen.Int[0, 999]
        from announced in Gen.Bool
        from zone in Zone(zones)
        from team in Team(zones, points)
        let disruption = kind switch
        {
            0 or 1 => (Disruption)new CloseLink($"L{pick % links}", announced),
            2 => new ReopenLink($"L{pick % links}", announced),
            3 => new Surge(zone, 1 + pick, announced),
            4 => new Aftershock(zone, pick / 10.0, 0.5),
            5 => new LoseTeam($"T{pick % teams}"),
            6 => new AddTeam(team),
            _ => new ChangeStock($"P{pick % points}", (3 * pick) - 1500),
        }
        select disruption with
        {
            AtHour = hour,
        };
}
