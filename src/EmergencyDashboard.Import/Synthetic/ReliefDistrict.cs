using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Synthetic;

/// <summary>An invented district with a basket of goods.</summary>
internal static class ReliefDistrict
{
    // Need on a plain is drawn as a count of the injured. Far more people need food and shelter.
    private const double PlainNeedFactor = 5;

    private const double ValleyError = 0.3;

    private static readonly Demand RoughForecast = new(NeedDistribution.Lognormal, 0.4);

    private static string ForecastError =>
        $"Each place's forecast of need is off by a log spread of {Words.Exact(RoughForecast.Sigma)}";

    /// <summary>What <c>generate --basket food-and-shelter</c> makes.</summary>
    public static Scenario Generate(int places, long seed, bool isMountain = true, int days = ReliefTerms.UsualDays)
    {
        var terms = new ReliefTerms(ReliefBasket.FoodAndShelter, days);
        return isMountain
            ? InMountains(places, seed, terms, BuildingClass.RubbleStone, [])
            : OnPlain(places, seed, terms, []);
    }

    public static Scenario InMountains(
        int places,
        long seed,
        ReliefTerms terms,
        BuildingClass buildings,
        List<string> assumed
    )
    {
        var land = MountainDistrict.Land(
            places,
            seed,
            new ImportOptions { Relief = terms, GivenEffects = buildings.Effects }
        );
        assumed.Add(buildings.Assumption);

        // One in three of the villages at the end of a trail is too steep for a helicopter.
        var steep = land
            .Links.Where(link => link.IsFootOnly)
            .Where((_, index) => index % 3 == 1)
            .Select(link => link.To)
            .ToHashSet();
        if (steep.Count > 0)
            assumed.Add(
                $"No helicopter can land at {Words.Count(steep.Count, "village", "villages")}: "
                    + "one in three of those at the end of a trail."
            );
        assumed.Add($"{ForecastError}, and each valley's by a further {Words.Exact(ValleyError)}.");
        return terms.AddTo(
            land with
            {
                Name = $"Valley relief (synthetic, {places} places)",
                Description =
                    "Synthetic: no real place. "
                    + $"Made by generate --terrain mountain --zones {places} --seed {seed} {Flags(terms)}"
                    + $"{(buildings == BuildingClass.RubbleStone ? "" : $" --buildings {buildings.Name}")}. "
                    + "Trucks get only part of the way up each valley, and some villages have no road.",
                Zones = [.. land.Zones.Select(zone => zone with { AllowsLanding = !steep.Contains(zone.Id) })],
                Demand = RoughForecast with { AreaSigma = ValleyError },
            },
            assumed
        );
    }

    public static Scenario OnPlain(int places, long seed, ReliefTerms terms, List<string> assumed)
    {
        var plain = SyntheticScenario.Generate(places, seed);
        assumed.Add(
            $"{Words.Exact(PlainNeedFactor)} times as many people are in need as without a basket, "
                + "where need counts the injured."
        );
        assumed.Add($"{ForecastError}.");
        return terms.AddTo(
            plain with
            {
                Name = $"Plain relief (synthetic, {places} places)",
                Description =
                    $"Synthetic: no real place. Made by generate --zones {places} --seed {seed} {Flags(terms)}.",
                Zones = [.. plain.Zones.Select(zone => zone with { NominalNeed = PlainNeedFactor * zone.NominalNeed })],
                Demand = RoughForecast,
                ServiceSigma = 0,
            },
            assumed
        );
    }

    private static string Flags(ReliefTerms terms) =>
        $"--basket {terms.Basket?.Name} --days {terms.Days ?? ReliefTerms.UsualDays}"
        + (terms.StartsAt is null ? "" : $" --starts-at {GoodsFields.Of(terms.StartsAt)}");
}
