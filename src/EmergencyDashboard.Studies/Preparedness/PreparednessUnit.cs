using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>
/// One part of a preparedness study: it chooses a package for one level of cover, and confirms it in the study's own
/// worlds, which take no part in choosing. Its arm's value is how far that level lies from today's to the target.
/// </summary>
internal sealed class PreparednessUnit
{
    public const double Today = 0;
    public const double Target = 1;

    /// <summary>Half-way from the target to everyone.</summary>
    public const double Beyond = 1.5;

    private const double TargetWork = 5e7;
    private const double CurveWork = 5e6;
    private const int TargetWorlds = 24;
    private const int WorldsWithoutItem = 12;

    // Of a part's time, about this much goes on choosing.
    private const double ChoosingShare = 0.75;

    private readonly Study _study;
    private readonly StudyUnit _unit;
    private readonly PreparednessQuestion _question;
    private readonly Threat[] _threats;
    private readonly PolicySource _policy;
    private readonly Action<double> _report;
    private readonly CancellationToken _cancellation;

    /// <param name="report">Given the share of the part that is done.</param>
    public PreparednessUnit(Study study, StudyUnit unit, Action<double> report, CancellationToken cancellation)
    {
        (_study, _unit, _report, _cancellation) = (study, unit, report, cancellation);
        _question = study.Settings.Preparedness ?? PreparednessQuestion.UsualFor(study.Scenario);
        _threats = Threat.AllOf(study.Scenario, _question);
        _policy = study.SourceOf(unit.Arm.Policy);
    }

    public static ImmutableArray<double> Levels { get; } = [Target, Today, 0.4, 0.7, Beyond];

    private double Level => _unit.Arm.Value ?? Target;

    /// <summary>On one core, from the time of a whole mission. A small district is done before its work is spent.</summary>
    public static double ExpectedSeconds(Study study, StudyUnit unit, double missionSeconds)
    {
        var question = study.Settings.Preparedness ?? PreparednessQuestion.UsualFor(study.Scenario);
        var days = MissionCalendar.Of(study.Scenario).DaysBefore(study.Scenario.HorizonHours);
        var confirming = unit.Runs * Math.Max(1, question.Earthquakes.Length);
        var choosing = unit.Arm.Value switch
        {
            Today => 0,
            Target => 4500,
            _ => 1200,
        };
        return (confirming + choosing) * missionSeconds * question.ByDay / days;
    }

    public MissionRow[] Run()
    {
        var chosen = Level == Today ? new ChosenPackage([], MetTarget: false) : Choose();
        var worlds = Play(chosen.Purchases, _unit.Runs);
        if (Level == Target)
        {
            var items = ShoppingItem.AllOf(chosen.Purchases);
            chosen = chosen with { LeftOut = LeftOut(worlds), WithoutItem = [.. items.Select(Without)] };

            WorldCover[] Without(ShoppingItem item, int index)
            {
                _report(double.Lerp(ChoosingShare, 1, (index + 2.0) / (items.Length + 2)));
                return
                [
                    .. Play(item.LeftOutOf(chosen.Purchases, _study.Scenario), Math.Min(_unit.Runs, WorldsWithoutItem))
                        .Select(Totals),
                ];
            }
        }

        return
        [
            .. worlds.Select(
                (world, run) =>
                    new MissionRow(_unit.FirstSeed + run, 0, 0, 0, 0, 0, 0, 0)
                    {
                        Cover = Totals(world),
                        Package = run == 0 ? chosen : null,
                    }
            ),
        ];
    }

    private static WorldCover Totals(DayCover[] byThreat)
    {
        return new([.. byThreat.Select(day => ByGood(day.Needed))], [.. byThreat.Select(day => ByGood(day.Covered))]);

        static double[] ByGood(double[][] byZone) =>
            [.. byZone[0].Select((_, good) => Math.Round(byZone.Sum(zone => zone[good]), 3))];
    }

    private ChosenPackage Choose()
    {
        var costs = _study.Settings.Costs ?? ImmutableSortedDictionary<string, double>.Empty;
        var catalogue = new Catalogue(_study.Scenario, _threats, costs);
        var trials = new CoverTrials(
            catalogue,
            _threats,
            _policy,
            _question.ByDay,
            Level == Target ? TargetWorlds : CoverTrials.FewWorlds,
            _cancellation
        );
        var budget = Level == Target ? TargetWork : CurveWork;
        trials.OnMission = () =>
            _report(ChoosingShare * Math.Min(1, trials.Work / (Level == Target ? budget : 2 * budget)));
        (Threat, SupplyMap)[] cases =
        [
            .. _threats.Select(threat => (threat, new SupplyMap(threat.Today, _question.ByDay, costs.ContainsKey))),
        ];
        var search = new PackageSearch(
            catalogue,
            trials,
            (share, stress, isAllowed) =>
                PackageProgram.Solve(catalogue, cases, share, stress, isAllowed, _cancellation),
            budget
        );

        var today = new CoverGoal(trials, 0).Assured(catalogue.Nothing);
        var (from, to) = today < _question.Target ? (today, _question.Target) : (today, (today + 1) / 2);
        var level =
            Level == Target ? _question.Target
            : Level == Beyond ? (to + 1) / 2
            : double.Lerp(from, to, Level);
        var (package, meetsIt) = search.Find(level);
        return new ChosenPackage(catalogue.Purchases(package), meetsIt);
    }

    /// <summary>By world, then by earthquake.</summary>
    private DayCover[][] Play(Purchase[] purchases, int worlds)
    {
        var missions = Array.ConvertAll(_threats, threat => new DeadlineMission(
            threat.Prepared(purchases),
            _policy,
            _question.ByDay
        ));
        return
        [
            .. Enumerable
                .Range(0, worlds)
                .Select(run =>
                    Array.ConvertAll(missions, mission => mission.Play(_unit.FirstSeed + run, _cancellation).Cover)
                ),
        ];
    }

    private double[][] LeftOut(DayCover[][] worlds) =>
        [
            .. _threats.Select(
                (_, threat) =>
                    _study
                        .Scenario.Zones.Select(
                            (_, zone) => Math.Round(worlds.Average(world => Lacking(world[threat], zone)), 1)
                        )
                        .ToArray()
            ),
        ];

    private static double Lacking(DayCover day, int zone) =>
        day.Needed[zone].Zip(day.Covered[zone], (need, held) => need - held).Max();
}
