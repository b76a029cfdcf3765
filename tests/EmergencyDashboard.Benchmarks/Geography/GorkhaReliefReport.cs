using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Learning.Policies;
using Microsoft.VisualBasic.FileIO;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>
/// Gorkha with the basket as it comes, beside the tarpaulins and tents that the Shelter Cluster recorded there in 2015.
/// It needs the samples.
/// </summary>
internal static class GorkhaReliefReport
{
    private const int Days = 21;
    private const int Worlds = 5;
    private const int Shelter = 1;
    private const double PeopleInAHousehold = 5;

    private static readonly DateTimeOffset Earthquake = new(2015, 4, 25, 11, 56, 0, new TimeSpan(5, 45, 0));

    public static void Run()
    {
        var recorded = Recorded();
        List<(string Name, Zone[] Villages, Outcome[] Worlds)> cases = [];
        foreach (
            var (buildings, policy) in new[]
            {
                (null, "rate"),
                (BuildingClass.RubbleStone, "rate"),
                (BuildingClass.Nepal, "rate"),
                (BuildingClass.Nepal, "search"),
            }
        )
        {
            var scenario = GorkhaReport.Imported(
                new ImportOptions
                {
                    Relief = new ReliefTerms(ReliefBasket.FoodAndShelter, Days, Earthquake),
                    GivenEffects = buildings?.Effects,
                }
            );
            var prepared = new PreparedScenario(scenario with { HorizonHours = 24 * Days });
            var outcomes = Enumerable
                .Range(1, Worlds)
                .Select(seed => Outcome.Of(prepared.Run(PolicyCatalog.BuiltIn(policy).Create(prepared), seed)));
            cases.Add(
                (
                    $"{buildings?.Name ?? "usual curve"}, {policy}",
                    [.. scenario.Zones.Where(zone => !zone.IsJunction)],
                    [.. outcomes]
                )
            );
        }

        Header(
            "Case",
            "Households in need",
            "With shelter by day 4",
            "By day 21",
            "First village's day",
            "Median village's day",
            "Villages within a factor of 2",
            "Rank correlation",
            "The same, for each inhabitant"
        );
        var villages = cases[0].Villages;
        double[] real = [.. villages.Select(village => recorded[village.Id].Sum())];
        foreach (var (name, places, worlds) in cases)
        {
            var model = MeanByVillage(worlds);
            Row(
                name,
                Words.Number(places.Sum(place => place.NominalNeed) / PeopleInAHousehold),
                Words.Number(worlds.Average(world => world.ByDay4)),
                Words.Number(model.Sum()),
                Words.Number(worlds.Average(world => world.FirstDays[0]), 1),
                Words.Number(worlds.Average(world => world.FirstDays[world.FirstDays.Length / 2]), 1),
                $"{model.Zip(real).Count(pair => pair.First <= 2 * pair.Second && pair.Second <= 2 * pair.First)} of {real.Length}",
                Words.Number(RankCorrelation(model, real), 2),
                Words.Number(RankCorrelation(ForEachInhabitant(model), ForEachInhabitant(real)), 2)
            );
        }

        Header(["Village", "Population", "Recorded", .. cases.Select(entry => entry.Name)]);
        foreach (var (index, village) in villages.Index())
            Row([
                village.DisplayName,
                Words.Number(village.Population ?? 0),
                Words.Number(real[index]),
                .. cases.Select(entry => Words.Number(MeanByVillage(entry.Worlds)[index])),
            ]);
        Row([
            "All",
            Words.Number(villages.Sum(village => village.Population ?? 0)),
            Words.Number(real.Sum()),
            .. cases.Select(entry => Words.Number(MeanByVillage(entry.Worlds).Sum())),
        ]);

        // Large villages get more in any account, so counts alone would flatter the model.
        double[] ForEachInhabitant(double[] households) =>
            [.. households.Zip(villages, (count, village) => count / (village.Population ?? 1))];
    }

    /// <summary>By the code of a village. The file gives no unit, and its figures are taken as households.</summary>
    private static ILookup<string, double> Recorded()
    {
        using var rows = new TextFieldParser(GorkhaReport.Sample("distributions.csv").Path) { Delimiters = [","] };
        List<(string Code, double Households)> completed = [];
        while (rows.ReadFields() is { } row)
        {
            if (row is [var code, _, _, "Tarpaulin" or "Tents", "Completed distributions", var reached])
                completed.Add((code, double.Parse(reached, CultureInfo.InvariantCulture)));
        }

        return completed.ToLookup(row => row.Code, row => row.Households);
    }

    private static double[] MeanByVillage(Outcome[] worlds) =>
        [.. worlds[0].ByVillage.Select((_, village) => worlds.Average(world => world.ByVillage[village]))];

    /// <summary>Spearman's.</summary>
    private static double RankCorrelation(double[] first, double[] second)
    {
        var (one, other) = (Ranks(first), Ranks(second));
        return one.Zip(other, (x, y) => x * y).Sum() / Math.Sqrt(one.Sum(x => x * x) * other.Sum(y => y * y));

        // About the mean rank, with ties shared.
        static double[] Ranks(double[] values) =>
            [.. values.Select(value => values.Sum(each => Math.Sign(value - each)) / 2.0)];
    }

    /// <summary>Households with shelter in one world.</summary>
    /// <param name="FirstDays">On which each village first had any, from the earliest.</param>
    private sealed record Outcome(double ByDay4, double[] ByVillage, int[] FirstDays)
    {
        public static Outcome Of(Mission mission)
        {
            var days = GoodsResults.Of(mission).Days;
            int[] villages =
            [
                .. mission.Region.Zones.Index().Where(zone => !zone.Item.IsJunction).Select(zone => zone.Index),
            ];
            return new Outcome(
                villages.Sum(village => Households(days[3], village)),
                [.. villages.Select(village => Households(days[Days - 1], village))],
                [
                    .. villages
                        .Select(village => days.FirstOrDefault(day => Households(day, village) > 0)?.Day ?? Days + 1)
                        .Order(),
                ]
            );

            static double Households(DayCover day, int village) => day.Covered[village][Shelter] / PeopleInAHousehold;
        }
    }
}
