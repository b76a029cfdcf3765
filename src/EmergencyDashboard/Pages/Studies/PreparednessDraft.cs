using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Preparedness;

namespace EmergencyDashboard.Pages.Studies;

/// <summary>What has been typed into the preparedness form. It outlasts a change of scenario or question.</summary>
internal sealed record PreparednessDraft
{
    public double TargetPercent { get; init; } = 90;

    /// <summary>Null until it is typed.</summary>
    public int? ByDay { get; init; }

    /// <summary>By option. Those that the chosen scenario does not offer wait for one that does.</summary>
    public ImmutableDictionary<string, double> Costs { get; init; } = [];

    /// <summary>By district: an epicentre near one is far from another, and a file's shaking is kept place by place.</summary>
    public ImmutableDictionary<ulong, ImmutableArray<FearedQuake>> Earthquakes { get; init; } = [];

    public static PreparednessDraft Of(StudySettings settings, Scenario scenario)
    {
        var question = settings.Preparedness ?? PreparednessQuestion.UsualFor(scenario);
        return new PreparednessDraft
        {
            TargetPercent = Math.Round(100 * question.Target, 10),
            ByDay = question.ByDay,
            Costs = settings.Costs?.ToImmutableDictionary() ?? [],
        }.With(scenario, question.Earthquakes);
    }

    /// <summary>The same for scenarios that have the same places.</summary>
    public static ulong DistrictOf(Scenario scenario) =>
        KeyedRandom.KeyOf(
            string.Join(
                '\n',
                scenario.Zones.Select(zone => FormattableString.Invariant($"{zone.Id} {zone.Lat} {zone.Lon}"))
            )
        );

    public int DayIn(Scenario scenario) => ByDay ?? PreparednessQuestion.UsualFor(scenario).ByDay;

    /// <summary>Until the list is changed, it holds the scenario's own epicentre.</summary>
    public ImmutableArray<FearedQuake> EarthquakesOf(Scenario scenario) =>
        Earthquakes.GetValueOrDefault(DistrictOf(scenario), scenario.Quake is { } own ? [FearedQuake.Of(own)] : []);

    public PreparednessDraft With(Scenario scenario, ImmutableArray<FearedQuake> earthquakes) =>
        this with
        {
            Earthquakes = Earthquakes.SetItem(DistrictOf(scenario), earthquakes),
        };

    public PreparednessDraft WithCost(string option, double cost) =>
        this with
        {
            Costs = cost > 0 ? Costs.SetItem(option, cost) : Costs.Remove(option),
        };

    public StudySettings AppliedTo(StudySettings settings, Scenario scenario) =>
        settings with
        {
            Preparedness = new PreparednessQuestion(
                Math.Round(TargetPercent / 100, 12),
                DayIn(scenario),
                EarthquakesOf(scenario)
            ),
            Costs = Costs
                .IntersectBy(PurchaseOptions.For(scenario).Select(option => option.Name), cost => cost.Key)
                .ToImmutableSortedDictionary(),
        };
}
