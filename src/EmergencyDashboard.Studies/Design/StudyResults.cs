using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Design;

/// <summary>
/// The rows of a study's finished units.
/// Comparisons use only the worlds that every arm has met, so they are paired even half-way.
/// </summary>
internal sealed class StudyResults
{
    private readonly Dictionary<Arm, MissionRow[]> _rows;
    private readonly double _scoreUnit;

    /// <param name="done">By unit index.</param>
    public StudyResults(Study study, IReadOnlyDictionary<int, MissionRow[]> done)
    {
        Study = study;
        _scoreUnit = ReliefScore.Unit(study.Scenario);
        IsComplete = done.Count == study.Units.Length;
        _rows = study
            .Units.Index()
            .GroupBy(entry => entry.Item.Arm, entry => entry.Index)
            .ToDictionary(
                units => units.Key,
                units => units.TakeWhile(done.ContainsKey).SelectMany(index => done[index]).ToArray()
            );
        Worlds = _rows.Where(arm => arm.Key.TrainingSeed is null).Min(arm => arm.Value.Length);
    }

    public Study Study { get; }
    public StudySettings Settings => Study.Settings;
    public Scenario Scenario => Study.Scenario;
    public Terms Terms => Scenario.HasGoods ? ReliefScore.TermsOf(Scenario) : Scenario.Terms;
    public bool IsComplete { get; }
    public int Worlds { get; }

    /// <summary>A study that an earlier version planned may lack an arm.</summary>
    public bool Has(Arm arm) => _rows.ContainsKey(arm);

    public IEnumerable<Arm> Arms => _rows.Keys;

    public double[] Values(Arm arm, Func<MissionRow, double>? measure = null) =>
        [.. Rows(arm).Select(measure ?? (row => row.Rescued / _scoreUnit))];

    /// <summary>None for a training that has not ended.</summary>
    public IEnumerable<MissionRow> Rows(Arm arm) => _rows[arm].Take(Worlds);

    public Summary Summarise(Arm arm, Func<MissionRow, double>? measure = null) => Summary.Of(Values(arm, measure));

    public PairedComparison Compare(Arm first, Arm second, Func<MissionRow, double>? measure = null) =>
        PairedComparison.Of(Values(first, measure), Values(second, measure));

    /// <summary>The first less the second, world by world, as a percentage of an arm's mean.</summary>
    public Summary Percentage(Arm first, Arm second, Arm of, Func<MissionRow, double>? measure = null)
    {
        var whole = Summarise(of, measure).Mean;
        return Summary.Of(
            Values(first, measure).Zip(Values(second, measure), (a, b) => whole > 0 ? 100 * (a - b) / whole : 0)
        );
    }

    /// <summary>Over everyone who is reached in any world; not a number if nobody is.</summary>
    public double MeanHoursToHelp(Arm arm) =>
        Values(arm, row => row.Reached * row.MeanHoursToHelp ?? 0).Sum() / Values(arm, row => row.Reached ?? 0).Sum();

    /// <summary>A header, then a row for each mission.</summary>
    public IEnumerable<object?[]> Tidy() =>
        Settings.Preparedness is { } question ? TidyCover(question) : TidyMissions();

    /// <summary>A row for each package, world, earthquake and good. Level 0 is today, and 1 the recommended package.</summary>
    private IEnumerable<object?[]> TidyCover(PreparednessQuestion question) =>
        (
            from arm in _rows
            from row in arm.Value
            from quake in (row.Cover?.Needed ?? []).Index()
            from good in Scenario.Goods.Index()
            select new object?[]
            {
                arm.Key.Value,
                question.Earthquakes.ElementAtOrDefault(quake.Index)?.Name ?? Scenario.Name,
                row.Seed,
                good.Item.Id,
                quake.Item[good.Index],
                row.Cover?.Covered[quake.Index][good.Index],
            }
        ).Prepend(["level", "earthquake", "seed", "good", "needed", "covered"]);

    private IEnumerable<object?[]> TidyMissions()
    {
        (string Name, Func<Arm, MissionRow, object?> Of)[] all =
        [
            ("scenario", (arm, _) => arm.Scenario ?? Scenario.Name),
            ("policy", (arm, _) => Settings.IsSaved(arm.Policy) ? Settings.PolicyTitle : arm.Policy),
            ("assessment", (arm, _) => arm.Assessment && arm.AssessmentTeams != 0 ? "true" : "false"),
            ("assessmentTeams", (arm, _) => arm.AssessmentTeams),
            ("supplyTeams", (arm, _) => arm.SupplyTeams),
            ("assumption", (arm, _) => arm.Assumption),
            ("value", (arm, _) => arm.Value),
            ("closedLink", (arm, _) => arm.ClosedLink),
            ("equityWeight", (arm, _) => arm.EquityWeight),
            ("trainingSeed", (arm, _) => arm.TrainingSeed),
            ("seed", (_, row) => row.Seed),
            ("rescued", (_, row) => row.Rescued),
            ("completionHours", (_, row) => row.CompletionHours),
            ("deliveredKg", (_, row) => row.DeliveredKg),
            ("wastedKg", (_, row) => row.WastedKg),
            ("blockedRate", (_, row) => row.BlockedRate),
            ("lowestSatisfaction", (_, row) => row.LowestSatisfaction),
            ("satisfactionGini", (_, row) => row.SatisfactionGini),
            ("forecastError", (_, row) => row.ForecastError),
            ("reached", (_, row) => row.Reached),
            ("reachedBy24", (_, row) => row.ReachedBy24),
            ("reachedBy48", (_, row) => row.ReachedBy48),
            ("reachedBy72", (_, row) => row.ReachedBy72),
            ("meanHoursToHelp", (_, row) => row.MeanHoursToHelp),
            ("rules", (arm, _) => arm.Rules ?? (arm.Scenario is null ? EnumNames.Of(Scenario.Rules) : null)),
            ("addedRoadDamage", (arm, _) => arm.AddedRoadDamage),
            ("investment", (arm, _) => arm.Investment),
            ("investedAt", (arm, _) => arm.InvestedAt),
            ("preset", (arm, _) => arm.IsAsPublished ? "paper" : null),
            ("fairness", (arm, _) => arm.Fairness),
            ("fleet", (arm, _) => arm.Fleet),
            ("fleetSize", (arm, _) => arm.FleetSize),
            ("placesWithNothing", (_, row) => row.PlacesWithNothing),
            ("bound", (_, row) => row.Bound),
            .. Scenario.Goods.SelectMany(
                (good, at) =>
                    new (string, Func<Arm, MissionRow, object?>)[]
                    {
                        ($"coveredPersonDays.{good.Id}", (_, row) => row.Goods?[at].CoveredPersonDays),
                        ($"neededPersonDays.{good.Id}", (_, row) => row.Goods?[at].NeededPersonDays),
                        ($"reached.{good.Id}", (_, row) => row.Goods?[at].Reached),
                        ($"deliveredKg.{good.Id}", (_, row) => row.Goods?[at].DeliveredKg),
                    }
            ),
        ];
        var missions = _rows.SelectMany(arm => arm.Value, (arm, row) => (Arm: arm.Key, Row: row));
        var columns = all.Where(column => missions.Any(mission => column.Of(mission.Arm, mission.Row) is not null))
            .ToArray();
        return missions
            .Select(mission => columns.Select(column => column.Of(mission.Arm, mission.Row)).ToArray())
            .Prepend([.. columns.Select(column => column.Name)]);
    }
}
