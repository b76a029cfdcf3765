using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Synthetic;

/// <summary>
/// Invented districts with goods for a policy to train on. Terrain, length, stock, loads and fairness vary with the seed.
/// </summary>
internal static class PracticeRelief
{
    public static Scenario Generate(int places, long seed)
    {
        var random = new SeededRandom(seed);
        var days = random.NextDouble() < 0.6 ? 14 : 6 + random.Next(13);
        var district = ReliefDistrict.Generate(places, seed, isMountain: random.NextDouble() < 0.75, days);
        var fairness = random.NextDouble() < 0.7 ? district.Fairness : Math.Round(random.NextDouble(), 1);
        return district.WithStock(Between(random, 0.3, 3.5)).WithCapacity(Between(random, 0.45, 1.3)) with
        {
            Fairness = fairness,
        };
    }

    private static double Between(SeededRandom random, double least, double most) =>
        least * Math.Pow(most / least, random.NextDouble());
}
