using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Geography;

/// <summary>
/// A kind of building, and the share of its people whom shaking leaves homeless, by the macroseismic method of
/// Lagomarsino and Giovinazzi (2006).
/// </summary>
/// <param name="Name">For <c>--buildings</c>.</param>
/// <param name="Vulnerability">The method's V.</param>
internal sealed record BuildingClass(string Name, string Title, double Vulnerability)
{
    public const string Caution = "Shaking gives only an order of magnitude, so replace it with counts when they come.";

    // The fitted class lies far outside the method's range, and would leave people homeless where nothing fell.
    private const double HarmlessMmi = 4;

    private static readonly double[] Levels = [5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 10, 11];

    public static readonly BuildingClass RubbleStone = new("rubble-stone", "Rubble stone or adobe", 0.9);
    public static readonly BuildingClass Nepal = new("nepal-2015", "Fitted to Nepal's survey of 2015", 1.35);

    public static readonly ImmutableArray<BuildingClass> All =
    [
        RubbleStone,
        new("masonry", "Plain masonry", 0.74),
        new("concrete", "Concrete frames", 0.58),
        new("seismic-code", "Built to a seismic code", 0.42),
        Nepal,
    ];

    public string Assumption =>
        (
            this == Nepal
                ? "Buildings fail as in the hill districts of Nepal in 2015. "
                    + "The curve was fitted to that survey, and has been tested nowhere else."
                : $"Buildings are of one class, \"{Title}\", "
                    + $"with a vulnerability of {Words.Exact(Vulnerability)} (Lagomarsino and Giovinazzi, 2006)."
        ) + " All whose homes reach damage grade 4 or 5 are in need, and half of those at grade 3.";

    /// <summary>The usual chances of broken roads, with this class's need.</summary>
    public ImmutableArray<ShakingEffect> Effects => AppliedTo(ShakingEffect.Assumed);

    /// <summary>A table's own chances of broken roads, with this class's need.</summary>
    public ImmutableArray<ShakingEffect> AppliedTo(ImmutableArray<ShakingEffect> effects)
    {
        var damage = new ShakingDamage(effects);
        return
        [
            damage.EffectAt(HarmlessMmi) with
            {
                NeedShare = 0,
            },
            .. Levels.Select(mmi => damage.EffectAt(mmi) with { NeedShare = Math.Round(HomelessShare(mmi), 4) }),
        ];
    }

    public static BuildingClass? Find(string? name) => All.FirstOrDefault(buildings => buildings.Name == name);

    /// <summary>The class whose need a table gives; null for any other table.</summary>
    public static BuildingClass? Of(ImmutableArray<ShakingEffect> effects) =>
        All.FirstOrDefault(buildings =>
            buildings
                .Effects.Select(row => (row.Mmi, row.NeedShare))
                .SequenceEqual(effects.Select(row => (row.Mmi, row.NeedShare)))
        );

    /// <summary>The damage grades, from 0 to 5, are binomial about their mean.</summary>
    private double HomelessShare(double mmi)
    {
        var meanGrade = 2.5 * (1 + Math.Tanh((mmi + (6.25 * Vulnerability) - 13.1) / 2.3));
        var chance = meanGrade / 5;
        return (0.5 * ShareAt(3, ways: 10)) + ShareAt(4, ways: 5) + ShareAt(5, ways: 1);

        double ShareAt(int grade, int ways) => ways * Math.Pow(chance, grade) * Math.Pow(1 - chance, 5 - grade);
    }
}
