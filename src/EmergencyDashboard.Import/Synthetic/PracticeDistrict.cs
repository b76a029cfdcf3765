using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Synthetic;

/// <summary>
/// Invented districts for a policy to train on, under the operational rules. Terrain, fleet, stock, damage and urgency
/// all vary with the seed.
/// </summary>
internal static class PracticeDistrict
{
    private const double ShareAsGenerated = 0.2;
    private const double ShareAsImported = 0.3;

    public static Scenario Generate(int places, long seed)
    {
        var random = new SeededRandom(seed);
        var district = AsGenerated(places, seed, isMountain: random.NextDouble() < 0.5);
        return random.NextDouble() switch
        {
            < ShareAsGenerated => district,
            < ShareAsGenerated + ShareAsImported => AsImported(district, random),
            _ => Varied(district, random),
        };
    }

    /// <summary>What the <c>generate</c> command makes, under the operational rules.</summary>
    public static Scenario AsGenerated(int places, long seed, bool isMountain) =>
        isMountain
            ? MountainDistrict.Generate(places, seed)
            : SyntheticScenario.Generate(places, seed) with
            {
                Rules = RuleSet.Operational,
            };

    public static Scenario Varied(Scenario district, SeededRandom random)
    {
        var stock = Between(random, 0.6, 2.5);
        var damage = Between(random, 0.4, 2.5);
        return WithFleet(district, random) with
        {
            SupplyPoints = [.. district.SupplyPoints.Select(point => point with { StockKg = point.StockKg * stock })],
            Links =
            [
                .. district.Links.Select(link =>
                    link with
                    {
                        FailureProbability = 1 - Math.Pow(1 - link.FailureProbability, damage),
                    }
                ),
            ],
            TravelTimeFactor = Between(random, 0.7, 2.5),
            Survival = district.Survival with { B = -Between(random, 0.00008, 0.0006) },
            Demand = district.Demand with
            {
                Sigma = Between(random, 0.2, 0.9),
                AreaSigma = district.Demand.AreaSigma * random.NextDouble(),
            },
        };
    }

    /// <summary>Larger places, with only the teams and the stock that an import assumes.</summary>
    public static Scenario AsImported(Scenario district, SeededRandom random)
    {
        var needScale = Between(random, 150, 800) * district.PlaceCount / district.Zones.Sum(zone => zone.NominalNeed);
        var bare = district with
        {
            Zones =
            [
                .. district.Zones.Select(zone => zone with { NominalNeed = Math.Round(zone.NominalNeed * needScale) }),
            ],
            Teams = [],
            SupplyPoints = [],
            ServiceSigma = 0,
            TravelTimeFactor = Between(random, 0.7, 2.5),
        };
        return new AssumedResponse(RuleSet.Operational, Aim.Relief, assumed: []).AddTo(bare);
    }

    private static Scenario WithFleet(Scenario district, SeededRandom random)
    {
        var trucks = (int)Math.Max(1, Math.Round(district.TeamCount(TeamRole.Supply) * Between(random, 0.4, 1.4)));
        var truckKg = Math.Round(Between(random, 500, 3000));
        var minutesPerPerson = Between(random, 0.2, 0.8);
        var fleet = district
            .WithTeamCount(TeamRole.Supply, trucks)
            .WithTeamCount(TeamRole.Assessment, random.Next(1 + trucks));
        fleet = fleet with { Teams = [.. fleet.Teams.Select(Equipped)] };

        foreach (var role in (TeamRole[])[TeamRole.Repair, TeamRole.Helicopter, TeamRole.Drone, TeamRole.Porters])
            fleet = fleet.WithTeamCount(role, random.NextDouble() < 0.6 ? 0 : 1 + random.Next(2));
        return fleet;

        Team Equipped(Team team) =>
            team.Role == TeamRole.Supply
                ? team with
                {
                    CapacityKg = truckKg,
                    MinutesPerPerson = minutesPerPerson,
                    MinutesPerZone = 15,
                }
                : team;
    }

    /// <summary>Evenly on a log scale.</summary>
    private static double Between(SeededRandom random, double least, double most) =>
        least * Math.Pow(most / least, random.NextDouble());
}
