using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Preparedness;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Studies.Running;

internal static class StudyRunner
{
    // An episode costs its updates, its own mission with the network, and its rehearsals.
    private const double UpdateSeconds = 0.01;
    private const double MissionsPerEpisode = 4;
    private const double DecisionsPerPlace = 2.5;

    /// <summary>
    /// Runs units on threads of their own, and hands over each one's rows, one at a time.
    /// A cancelled unit is not handed over.
    /// </summary>
    /// <param name="onShareDone">Told now and then how far a long unit has got.</param>
    public static void Run(
        Study study,
        IEnumerable<int> units,
        int cores,
        Action<int, MissionRow[]> onDone,
        CancellationToken cancellation,
        Action<int, double>? onShareDone = null
    )
    {
        var waiting = new ConcurrentQueue<int>(units);
        var handOver = new Lock();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        Task.WaitAll(
            [
                .. Enumerable
                    .Range(0, cores)
                    .Select(_ =>
                        Task.Factory.StartNew(
                            Work,
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    ),
            ],
            CancellationToken.None
        );
        failure?.Throw();

        void Tell(int unit, double share)
        {
            lock (handOver)
                onShareDone?.Invoke(unit, share);
        }

        void Work()
        {
            try
            {
                while (!stop.IsCancellationRequested && waiting.TryDequeue(out var index))
                {
                    var rows = study.Settings.Preparedness is null
                        ? RunUnit(study, study.Units[index], stop.Token)
                        : new PreparednessUnit(
                            study,
                            study.Units[index],
                            share => Tell(index, share),
                            stop.Token
                        ).Run();
                    lock (handOver)
                    {
                        if (!stop.IsCancellationRequested)
                            onDone(index, rows);
                    }
                }
            }
            catch (OperationCanceledException)
            {
                // The unit is simply not handed over.
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }
    }

    /// <summary>Times a few missions of each policy on this machine, and gives each unit's time on one core.</summary>
    public static double[] ExpectedSeconds(Study study, CancellationToken cancellation)
    {
        var known = new Dictionary<Arm, double>();
        return
        [
            .. study.Units.Select(unit =>
                1e-6
                + (
                    study.Settings.Preparedness is null
                        ? unit.Runs * MissionSeconds(unit.Arm)
                        : PreparednessUnit.ExpectedSeconds(study, unit, MissionSeconds(unit.Arm))
                )
                + (unit.Arm.TrainingSeed is null ? 0 : study.Settings.Episodes * EpisodeSeconds(unit.Arm))
            ),
        ];

        double EpisodeSeconds(Arm arm)
        {
            var rehearsed =
                TrainingSettings.Tuned.RehearsalBudget / (DecisionsPerPlace * Math.Max(1, study.Scenario.PlaceCount));
            return UpdateSeconds
                + ((MissionsPerEpisode + rehearsed) * MissionSeconds(arm with { Policy = "rate", IsDetailed = false }));
        }

        double MissionSeconds(Arm arm)
        {
            var plain = new Arm(arm.Policy, arm.Assessment)
            {
                Rules = arm.Rules,
                Scenario = arm.Scenario,
                IsDetailed = arm.IsDetailed,
                EquityWeight = arm.EquityWeight > 0 ? 0.5 : arm.EquityWeight,
            };
            if (known.TryGetValue(plain, out var time) || cancellation.IsCancellationRequested)
                return time;
            var response = ResponseOf(study, plain, cancellation);
            var clock = Stopwatch.StartNew();
            var times = new List<double>();

            // The first missions are slow while the code is compiled, so the median of the later half counts.
            while (
                clock.Elapsed.TotalSeconds
                < (
                    times.Count < 6 ? 1.5
                    : known.Count == 0 ? 0.7
                    : 0.1
                )
            )
            {
                var before = clock.Elapsed;
                response.PreparedScenario.Run(
                    response.Policy,
                    times.Count,
                    plain.IsDetailed ? Recording.Forecasts : Recording.OutcomeOnly,
                    cancellation
                );
                times.Add((clock.Elapsed - before).TotalSeconds);
            }

            return known[plain] = times.Skip(times.Count / 2).Median();
        }
    }

    private static MissionRow[] RunUnit(Study study, StudyUnit unit, CancellationToken cancellation)
    {
        var (prepared, policy) = ResponseOf(study, unit.Arm, cancellation);
        var keepsDays =
            study.Scenario.HasGoods && unit.Arm == StudyKinds.Of(study).Baseline(study.Settings, study.Scenario);
        return
        [
            .. Enumerable
                .Range(0, unit.Runs)
                .TakeWhile(_ => !cancellation.IsCancellationRequested)
                .Select(run =>
                {
                    var seed = unit.FirstSeed + run;
                    var mission = prepared.Run(
                        policy,
                        seed,
                        !unit.Arm.IsDetailed ? Recording.OutcomeOnly
                            : seed == study.Settings.Seed ? Recording.Forecasts | Recording.Journal
                            : Recording.Forecasts,
                        cancellation
                    );
                    var result = mission.Measure();
                    var goods = GoodsResults.Of(mission);
                    return new MissionRow(
                        seed,
                        result.Rescued,
                        result.CompletionHours,
                        result.DeliveredKg,
                        result.WastedKg,
                        result.BlockedRate,
                        result.LowestSatisfaction,
                        result.SatisfactionGini
                    )
                    {
                        PlacesWithNothing = result.PlacesWithNothing,
                        Goods = goods is null ? null : [.. GoodView.Of(goods)],
                        CoverByDay = keepsDays
                            ? goods
                                ?.Days.Select(day => goods.Goods.Select((_, good) => day.Share(good)).ToArray())
                                .ToArray()
                            : null,
                        Bound = unit.Arm.IsBounded ? ResponseBound.Of(prepared, seed, cancellation) : null,
                        ForecastError = result.ForecastError,
                        Reached = result.Reach.People,
                        ReachedBy24 = result.Reach.By24,
                        ReachedBy48 = result.Reach.By48,
                        ReachedBy72 = result.Reach.By72,
                        MeanHoursToHelp = result.Reach.MeanHoursToHelp,
                        Satisfaction = unit.Arm.IsDetailed
                            ? [.. mission.Truth.Zones.Select(zone => zone.Satisfaction)]
                            : null,
                        Routes = mission
                            .Journal?.Visits.GroupBy(visit => visit.Team)
                            .ToDictionary(
                                visits => visits.Key,
                                visits =>
                                    visits
                                        .Select(visit =>
                                            prepared.Region.Zones[prepared.Region.ZoneIndex[visit.Zone]].DisplayName
                                        )
                                        .ToArray()
                            ),
                    };
                }),
        ];
    }

    private static Response ResponseOf(Study study, Arm arm, CancellationToken cancellation)
    {
        var scenario = arm.Scenario is null ? study.Scenario : ScenarioCatalog.BuiltIn(arm.Scenario).Scenario;
        if (arm.Policy == PaperClaims.RoutePolicy)
            return PaperClaims.PublishedRoute(scenario);
        scenario = scenario with { Rules = EnumNames.Find<RuleSet>(arm.Rules) ?? scenario.Rules };
        if (arm.AddedRoadDamage is { } damage)
            scenario = Assumptions.WithMoreLinkDamage(scenario, damage);
        if (arm.AssessmentTeams is { } assessors)
            scenario = scenario.WithTeamCount(TeamRole.Assessment, assessors);
        if (arm.SupplyTeams is { } suppliers)
            scenario = scenario.WithTeamCount(TeamRole.Supply, suppliers);
        if (arm is { Fleet: { } fleet, FleetSize: { } size })
            scenario = TeamClass.Named(fleet).WithCount(scenario, size);
        if (arm is { Assumption: { } assumption, Value: { } value })
            scenario = Assumptions.Apply(scenario, assumption, value);
        if (arm.Investment is { } investment)
            scenario = Investments.Named(scenario, investment).Make(scenario, arm.InvestedAt);
        if (arm.ClosedLink is { } link)
            scenario = scenario with
            {
                Disruptions = scenario.Disruptions.Insert(0, new CloseLink(link, Announced: false)),
            };
        var prepared = new PreparedScenario(
            scenario with
            {
                EquityWeight = arm.EquityWeight ?? scenario.EquityWeight,
                Fairness = arm.Fairness ?? scenario.Fairness,
            },
            arm.Assessment
        );

        if (arm is { IsAsPublished: true, Scenario: { } name })
            return new Response(prepared, ShippedPolicies.AsPublished(Methods.Parse(arm.Policy), name).Policy);

        var settings = TrainingSettings.Tuned with
        {
            Episodes = study.Settings.Episodes,
            Validations = Math.Clamp(study.Settings.Episodes / 40, 1, TrainingSettings.Tuned.Validations),
        };
        IPolicy policy = arm.TrainingSeed is { } seed
            ? Trainer
                .Train(
                    new TrainingRequest(scenario, arm.Assessment, Methods.Parse(arm.Policy), settings, seed),
                    stop: cancellation
                )
                .Policy
            : study.SourceOf(arm.Policy).Create(prepared);
        return new Response(prepared, policy);
    }
}
