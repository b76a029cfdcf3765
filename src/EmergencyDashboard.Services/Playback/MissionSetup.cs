using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Services.Playback;

/// <summary>How one side responds. A comparison has two sides; a plain mission has one.</summary>
internal sealed record SideSetup(PolicySource Policy, bool WithAssessment, int AssessmentTeams, int SupplyTeams)
{
    /// <summary>Disruptions that hit this side alone.</summary>
    public ImmutableArray<Disruption> Own { get; init; } = [];

    /// <summary>The decisions that it takes over from the mission that it forks from.</summary>
    public ImmutableList<RecordedDecision> Inherited { get; init; } = [];

    /// <summary>
    /// How many it has of each of <see cref="TeamRoles.Special"/>, where that is not the scenario's own number.
    /// </summary>
    public ImmutableDictionary<TeamRole, int> SpecialTeams { get; init; } = [];

    /// <summary>Its hubs serve no place, so every load comes straight from a store.</summary>
    public bool ShutsHubs { get; init; }

    /// <summary>
    /// What it plays in place of the mission's scenario: the same places and roads, with other teams, stores and risks.
    /// </summary>
    public Scenario? OwnScenario { get; init; }

    public int AssessorsInField => WithAssessment ? AssessmentTeams : 0;

    public int CountOf(TeamRole role, Scenario scenario) =>
        SpecialTeams.GetValueOrDefault(role, (OwnScenario ?? scenario).TeamCount(role));

    public SideSetup WithTeamsOf(Scenario scenario) =>
        this with
        {
            AssessmentTeams = scenario.TeamCount(TeamRole.Assessment),
            SupplyTeams = scenario.TeamCount(TeamRole.Supply),
            SpecialTeams = [],
        };
}

/// <summary>Marks a comparison that answers one question, such as that of a what-if, and so has fixed sides.</summary>
/// <param name="Hour">Until when the sides are one mission; null when they part before anything has happened.</param>
/// <param name="Back">The address of the page that it came from.</param>
internal sealed record Fork(string Question, double? Hour, string FirstLabel, string SecondLabel, string Back);

/// <summary>Everything that decides how a live mission goes, but for the orders that a person gives.</summary>
internal sealed record MissionSetup(LoadedScenario Loaded, long Seed, ImmutableArray<SideSetup> Sides)
{
    public const int MostTeams = 100;

    /// <summary>The disruptions that users added, on top of the scenario's own.</summary>
    public ImmutableArray<Disruption> Added { get; init; } = [];

    public ExerciseScript? Script { get; init; }
    public Fork? Fork { get; init; }

    /// <summary>The kinds of team that wait for a person's orders. Only a mission with one side has any.</summary>
    public ImmutableHashSet<TeamKind> ByHand { get; init; } = [];

    /// <summary>The class that a trainee plays it in.</summary>
    public string? ClassId { get; init; }

    public static PolicySource UsualPolicy => PolicyCatalog.BuiltIn(PolicyNames.Default);

    public bool IsComparison => Sides.Length > 1;
    public bool ComparesScenarios => Sides.Any(side => side.OwnScenario is not null);
    public bool IsWhatIf => Fork is not null && !ComparesScenarios;
    public bool HasUncertainNeeds =>
        Loaded.Scenario.Demand is { AreaSigma: > 0 } or { DriftSigma: > 0 }
        || Loaded.Scenario.Zones.Any(zone => zone.NominalNeed > 0 && (zone.Sigma ?? Loaded.Scenario.Demand.Sigma) > 0);
    public string Title => Fork?.Question ?? Script?.Name ?? Loaded.Scenario.Name;

    /// <summary>The scenario with every team and store of either side, which is what a disruption may name.</summary>
    public Scenario Combined => ComparesScenarios ? Sides.Select(ScenarioOf).Aggregate(Union) : WithMostTeams;

    private Scenario WithMostTeams =>
        ScenarioOf(
            Sides[0] with
            {
                AssessmentTeams = Sides.Max(side => side.AssessmentTeams),
                SupplyTeams = Sides.Max(side => side.SupplyTeams),
                SpecialTeams = TeamRoles.Special.ToImmutableDictionary(
                    role => role,
                    role => Sides.Max(side => side.CountOf(role, Loaded.Scenario))
                ),
                Own = [.. Sides.SelectMany(side => side.Own).Distinct()],
            }
        );

    public static MissionSetup Of(LoadedScenario loaded) =>
        new(loaded, 1, [new SideSetup(UsualPolicy, true, 0, 0).WithTeamsOf(loaded.Scenario)]);

    /// <summary>A district as it is, against the same with what a study recommends, under one policy.</summary>
    /// <param name="back">The address of the study.</param>
    public static MissionSetup TodayAgainstPrepared(
        Scenario today,
        Scenario prepared,
        PolicySource policy,
        string question,
        string back
    )
    {
        if (
            !today.Zones.Select(zone => zone.Id).SequenceEqual(prepared.Zones.Select(zone => zone.Id))
            || !today.Links.Select(link => link.Id).SequenceEqual(prepared.Links.Select(link => link.Id))
        )
            throw new ArgumentException("Both sides must have the same zones and links.", nameof(prepared));
        var side = new SideSetup(policy, true, 0, 0);
        return new MissionSetup(
            ScenarioCatalog.Recognise(today),
            1,
            [side.WithTeamsOf(today), side.WithTeamsOf(prepared) with { OwnScenario = prepared }]
        )
        {
            Fork = new Fork(question, null, "Today", "Prepared", back),
        };
    }

    /// <summary>The first side with assessment (DR1) against itself without (DR2).</summary>
    public MissionSetup AsComparison() =>
        this with
        {
            Sides = [Sides[0] with { WithAssessment = true }, Sides[0] with { WithAssessment = false }],
            ByHand = [],
            ClassId = null,
        };

    /// <summary>The usual policy takes over from a plan, and from a policy that does not fit.</summary>
    public MissionSetup WithScenario(LoadedScenario loaded)
    {
        var moved = new MissionSetup(
            loaded,
            Seed,
            [
                .. Sides.Select(side =>
                    new SideSetup(
                        side.Policy.IsPlan || side.Policy.Misfit(loaded.Scenario) is not null
                            ? UsualPolicy
                            : side.Policy,
                        side.WithAssessment,
                        0,
                        0
                    ).WithTeamsOf(loaded.Scenario)
                ),
            ]
        );
        var comparedAPlan = IsComparison && Sides.Any(side => side.Policy.IsPlan);
        return comparedAPlan && moved.Sides[0].Policy.Name == moved.Sides[1].Policy.Name ? moved.AsComparison() : moved;
    }

    public int MostOf(TeamRole role) => Math.Max(MostTeams, Sides.Max(side => BaseOf(side).TeamCount(role)));

    public MissionSetup Under(RuleSet rules) => this with { Loaded = Loaded.Under(rules) };

    /// <summary>On a copy of the scenario whose forecasts have no error.</summary>
    public MissionSetup WithNeedsAsForecast()
    {
        var scenario = Loaded.Scenario;
        var exact = scenario with
        {
            Name = $"As forecast: {scenario.Name}",
            Demand = scenario.Demand with { Sigma = 0, AreaSigma = 0, DriftSigma = 0 },
            Zones = [.. scenario.Zones.Select(zone => zone with { Sigma = null })],
        };
        return this with { Loaded = ScenarioCatalog.Recognise(exact) };
    }

    public MissionSetup WithSide(int index, SideSetup side) => this with { Sides = Sides.SetItem(index, side) };

    /// <summary>Without what users did to it: no added disruptions, and each cue back at its hour.</summary>
    public MissionSetup Untouched() =>
        this with
        {
            Added = [],
            Script = Script is null
                ? null
                : Script with
                {
                    Cues = [.. Script.Cues.Select(cue => cue with { FiredAtHour = null })],
                },
        };

    /// <summary>All that hits a side beyond the scenario's own script, in the order that settles ties.</summary>
    public ImmutableArray<Disruption> DisruptionsOf(SideSetup side) =>
        [
            .. Script?.Cues.Where(cue => cue.FiredAtHour is null).Select(cue => cue.Disruption) ?? [],
            .. side.Own,
            .. Added.Where(disruption => Reaches(disruption, side)),
        ];

    /// <summary>What happens to a store passes by a side that has no such store.</summary>
    public bool Reaches(Disruption disruption, SideSetup side) =>
        ((disruption as ChangeStock)?.SupplyPoint ?? (disruption as ChangeArrival)?.SupplyPoint) is not { } store
        || BaseOf(side).SupplyPoints.Any(point => point.Id == store);

    public ImmutableArray<Response> Responses()
    {
        var checks = new Checks();
        checks.Between("seed", Seed, 0, World.LargestSeed);
        foreach (var side in Sides.Distinct())
        {
            foreach (var (role, count) in CountsOf(side))
                checks.Between(role.Plural(), count, 0, MostOf(role));
            if (
                side.SpecialTeams.Any(special =>
                    special.Value > 0 && (special.Key is TeamRole.Helicopter or TeamRole.Drone)
                ) && Loaded.Scenario.Zones.Any(zone => zone is { NominalNeed: > 0, Location: null })
            )
                checks.Error("teams", "flying needs coordinates, and some zones have none.");
        }

        BadInputException.ThrowIfErrors("mission", [.. checks.Problems.Distinct()]);
        return
        [
            .. Sides.Select(side =>
            {
                var prepared = new PreparedScenario(ScenarioOf(side), side.WithAssessment);
                return new Response(prepared, side.Policy.Create(prepared));
            }),
        ];
    }

    /// <summary>The first side's mission in this world under a built-in policy, with its journal.</summary>
    public Mission PlayedUnder(string policy, CancellationToken cancellation = default) =>
        Play(policy, Recording.Journal, cancellation);

    public double RescuedUnder(string policy, CancellationToken cancellation = default) =>
        Play(policy, Recording.OutcomeOnly, cancellation).Truth.Rescued;

    public Scenario ScenarioOf(SideSetup side)
    {
        var basis = BaseOf(side);
        var disrupted = basis with
        {
            Disruptions = basis.Disruptions.AddRange(DisruptionsOf(side)),
            SupplyPoints = side.ShutsHubs
                ?
                [
                    .. basis.SupplyPoints.Select(point =>
                        point.KgBy(basis.HorizonHours) > 0 ? point : point with { Serves = [] }
                    ),
                ]
                : basis.SupplyPoints,
        };
        return CountsOf(side)
            .Aggregate(disrupted, (scenario, teams) => scenario.WithTeamCount(teams.Role, teams.Count));
    }

    private static Scenario Union(Scenario first, Scenario second) =>
        first with
        {
            Teams = [.. first.Teams.UnionBy(second.Teams, team => team.Id)],
            SupplyPoints = [.. first.SupplyPoints.UnionBy(second.SupplyPoints, point => point.Id)],
        };

    private Scenario BaseOf(SideSetup side) => side.OwnScenario ?? Loaded.Scenario;

    private (TeamRole Role, int Count)[] CountsOf(SideSetup side) =>
        [
            (TeamRole.Assessment, side.AssessmentTeams),
            (TeamRole.Supply, side.SupplyTeams),
            .. TeamRoles.Special.Select(role => (role, side.CountOf(role, Loaded.Scenario))),
        ];

    private Mission Play(string policy, Recording recording, CancellationToken cancellation)
    {
        var alone = this with { Sides = [Sides[0] with { Policy = PolicyCatalog.BuiltIn(policy) }] };
        var (prepared, chosen) = alone.Responses()[0];
        return prepared.Run(chosen, Seed, recording, cancellation);
    }
}
