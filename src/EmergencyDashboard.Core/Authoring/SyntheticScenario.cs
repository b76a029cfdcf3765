using System.Numerics;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>
/// An invented district: villages in clusters, roads between neighbours, two depots and trucks.
/// It is placed in the open sea so that nobody takes it for real.
/// </summary>
internal static class SyntheticScenario
{
    public const int MostZones = 5000;

    private const double SquareKmPerZone = 100;
    private const double Detour = 1.3;
    private const double KmPerHour = 30;

    // How far along the district's diagonal each depot lies.
    private static readonly float[] DepotShares = [0.3f, 0.7f];

    public static Scenario Generate(int zoneCount, long seed, int? linkCount = null, int? teamCount = null)
    {
        var random = new SeededRandom(seed);
        var points = Villages(zoneCount, random);
        Zone[] zones =
        [
            .. points.Select(
                (point, index) =>
                    new Zone($"V{index + 1}", Math.Round(40 * Math.Pow(random.NextDouble() + 0.02, -0.9)))
                    {
                        Lat = Math.Round(point.Y / ZoneLayout.KmPerDegree, 4),
                        Lon = Math.Round(point.X / ZoneLayout.KmPerDegree, 4),
                    }
            ),
        ];

        var side = points.Max(point => point.X);
        string[] depots =
        [
            .. DepotShares.Select(share =>
                zones[
                    Enumerable
                        .Range(0, zoneCount)
                        .MinBy(zone => Vector2.Distance(points[zone], new Vector2(share * side)))
                ].Id
            ),
        ];
        var teams = teamCount ?? Math.Clamp(zoneCount / 8, 2, 60);
        var provided = new People(0.95 * zones.Sum(zone => zone.NominalNeed));
        var stockKg = Math.Round(new Material().Ration.LoadFor(provided).Kg / 2);
        return new Scenario
        {
            Name = $"Synthetic district: {zoneCount} zones",
            Description =
                $"Synthetic: no real place. Made by `generate --zones {zoneCount} --seed {seed}`, with trucks, "
                + "two depots and poor forecasts.",
            Zones = [.. zones],
            Links =
            [
                .. NeighbourNetwork
                    .Pairs(points, linkCount ?? 2 * zoneCount)
                    .Select(pair =>
                        Link(
                            zones[pair.From].Id,
                            zones[pair.To].Id,
                            Vector2.Distance(points[pair.From], points[pair.To]),
                            random
                        )
                    ),
            ],
            Teams =
            [
                .. Enumerable
                    .Range(0, teams / 3)
                    .Select(index => new Team($"AT{index + 1}", TeamKind.Assessment, depots[index % 2], 0.1)),
                .. Enumerable
                    .Range(0, teams - (teams / 3))
                    .Select(index => new Team(
                        $"ST{index + 1}",
                        TeamKind.Supply,
                        depots[index % 2],
                        0.4,
                        CapacityKg: 1500
                    )),
            ],
            SupplyPoints =
            [
                new("south-depot", stockKg, depots[0], LoadMinutes: 30),
                new("north-depot", stockKg, depots[1], LoadMinutes: 30),
            ],
            Demand = new Demand(NeedDistribution.Lognormal, 0.5),
            Survival = new SurvivalCurve(0.8, -0.00025),
            ServiceSigma = 0.1,
        };
    }

    private static Vector2[] Villages(int count, SeededRandom random)
    {
        var side = (float)Math.Sqrt(count * SquareKmPerZone);
        Vector2[] valleys = [.. Enumerable.Range(0, 1 + (count / 10)).Select(_ => Anywhere())];
        List<Vector2> villages = [];
        while (villages.Count < count)
        {
            var spot = Anywhere();
            spot = Vector2.Lerp(
                spot,
                valleys.MinBy(valley => Vector2.Distance(valley, spot)),
                0.35f * (float)random.NextDouble()
            );
            if (villages.TrueForAll(other => Vector2.Distance(other, spot) > 4))
                villages.Add(spot);
        }

        return [.. villages];

        Vector2 Anywhere() => side * new Vector2((float)random.NextDouble(), (float)random.NextDouble());
    }

    private static Link Link(string from, string to, double straightKm, SeededRandom random)
    {
        var km = Math.Round(straightKm * Detour, 1);
        return new Link(
            $"{from}-{to}",
            from,
            to,
            Math.Round(60 * km / KmPerHour),
            random.NextDouble() < 0.15 ? 0.3 : 0.03,
            km
        );
    }
}
