using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

internal enum ClaimForm
{
    /// <summary>A quantity, which is either matched or not.</summary>
    Level,

    /// <summary>A gain, which may also be found smaller or larger.</summary>
    Gain,

    /// <summary>Something is said to be this small at most.</summary>
    Limit,
}

/// <param name="Published">Data, from Huang and Hou (2026).</param>
/// <param name="Measure">Null where it does not apply, or has no result yet.</param>
/// <param name="Why">What stands in the way, worked out from the scenario and the results.</param>
internal sealed record Claim(
    string Text,
    string Source,
    double Published,
    ClaimForm Form,
    Func<PaperCase, Summary?> Measure,
    Func<PaperCase, string> Why
)
{
    /// <summary>The mean misses the published figure, but its interval does not rule that out.</summary>
    public const string Unclear = "Unclear";

    public const string Reproduced = "Reproduced";

    private const double Tolerance = 0.1;

    // In percent or points. A gain that rounds to 0.00 has no direction worth the name.
    private const double SmallestGain = 0.005;

    /// <summary>The built-in scenario that the paper gives it for.</summary>
    public string Scenario { get; init; } = PaperClaims.TwelveZones;

    public string Verdict(Summary measured) =>
        Form switch
        {
            ClaimForm.Limit when measured.Mean <= Published => Reproduced,
            ClaimForm.Limit => measured.CiLow <= Published ? Unclear : "Not reproducible",
            _ when Math.Abs(measured.Mean - Published) <= Tolerance * Published => Reproduced,
            ClaimForm.Gain when measured.CiLow > SmallestGain => "Same direction",
            _ when Math.Abs(measured.Mean - Published) - measured.Margin <= Tolerance * Published => Unclear,
            _ => "Not reproducible",
        };
}

/// <summary>The results for one of the Dingri scenarios.</summary>
internal sealed record PaperCase(StudyResults Results, string Name)
{
    public Scenario Scenario => ScenarioCatalog.BuiltIn(Name).Scenario;
    public Arm Network => NetworkOn(Name);

    /// <summary>The mean rescued by each of several trainings, where the results hold none of their own.</summary>
    public double[]? StoredScores { get; init; }

    public static Arm NetworkOn(string scenario) => new("d3qn-per", true) { Scenario = scenario, IsDetailed = true };

    /// <summary>The first less the second, as a percentage of one of their means.</summary>
    public Summary Percentage(Arm first, Arm second, Func<MissionRow, double>? measure = null, bool ofFirst = false) =>
        Results.Percentage(first, second, ofFirst ? first : second, measure);
}

internal static class PaperClaims
{
    public const string RoutePolicy = "published-route";
    public const string SixZones = "dingri-six";
    public const string TwelveZones = "dingri";
    public const string FieldConditions = "dingri-field";

    private const string Swamped =
        "It learns from the people rescued alone, where the luck of the world swamps the effect of one choice.";

    public static readonly ImmutableArray<string> Route = ["QLT", "CT", "XGT", "MT", "LT", "QDT"];

    public static ImmutableArray<Claim> All { get; } =
    [
        new(
            "Hours for the supply team on the published route",
            "Table 2",
            34.9397,
            ClaimForm.Level,
            at =>
                at.Name == SixZones
                    ? at.Results.Summarise(new Arm(RoutePolicy, true) { Scenario = SixZones }, row =>
                        row.CompletionHours
                    )
                    : null,
            _ => ""
        )
        {
            Scenario = SixZones,
        },
        new(
            "People rescued by D3QN-PER as published",
            "Table 4",
            6173.98,
            ClaimForm.Level,
            at => at.Results.Has(Published(at, "d3qn-per")) ? at.Results.Summarise(Published(at, "d3qn-per")) : null,
            Ceiling
        ),
        new(
            "People rescued by our variant",
            "Table 4",
            6173.98,
            ClaimForm.Level,
            at => at.Results.Summarise(at.Network),
            Ceiling
        ),
        new(
            "Hours to complete",
            "Table 4",
            64.69,
            ClaimForm.Level,
            at => at.Results.Summarise(at.Network, row => row.CompletionHours),
            Workload
        ),
        new(
            "Assessment raises the rescued, %",
            "Table 4",
            11.76,
            ClaimForm.Gain,
            at => at.Percentage(at.Network, Without(at)),
            Doubt
        ),
        .. Beats("myopic", "myopic", 26.67, Headroom),
        .. Beats("dqn", "DQN", 12.25, SameBudget),
        .. Beats("q-learning", "Q-learning", 16.71, SameBudget),
        new(
            "Assessment shortens the mission, %",
            "Figure A4",
            16.24,
            ClaimForm.Gain,
            at => at.Percentage(Without(at), at.Network, row => row.CompletionHours, ofFirst: true),
            Doubt
        )
        {
            Scenario = SixZones,
        },
        new(
            "Assessment cuts the blocked rate, points",
            "Figure A2",
            7.94,
            ClaimForm.Gain,
            at => at.Results.Compare(Without(at), at.Network, row => 100 * row.BlockedRate).Difference,
            Blockages
        )
        {
            Scenario = SixZones,
        },
        new(
            "Assessment cuts the forecast error, points",
            "Figure A3",
            8.78,
            ClaimForm.Gain,
            at => at.Results.Compare(Without(at), at.Network, row => 100 * (row.ForecastError ?? 0)).Difference,
            Doubt
        )
        {
            Scenario = SixZones,
        },
        new(
            "Assessment raises the rescued (6 zones), %",
            "Figure A5",
            11.34,
            ClaimForm.Gain,
            at => at.Name == SixZones ? at.Percentage(at.Network, Without(at)) : null,
            Doubt
        )
        {
            Scenario = SixZones,
        },
        new(
            "Variation between trainings of our variant, % at most",
            "Table 5",
            2.3,
            ClaimForm.Limit,
            at =>
                (at.StoredScores ?? StabilityStudy.Scores(at.Results, Other(at, "d3qn-per"))) is { Length: > 1 } scores
                    ? Summary.Of([100 * Spread.Of(scores).Variation])
                    : null,
            _ => ""
        ),
        new(
            "A sixth assessment team adds next to nothing (our bound, %)",
            "Figure 8",
            0.5,
            ClaimForm.Limit,
            at =>
                at.Percentage(
                    Other(at, "d3qn-per") with
                    {
                        AssessmentTeams = 6,
                    },
                    Other(at, "d3qn-per") with
                    {
                        AssessmentTeams = 5,
                    }
                ),
            _ => ""
        ),
        new(
            "People rescued with no supply team",
            "Section 4.2.4",
            3249,
            ClaimForm.Level,
            at => at.Results.Summarise(Other(at, "myopic") with { SupplyTeams = 0 }),
            _ => "Only people whom a delivery reaches are counted."
        ),
    ];

    /// <summary>With exact needs and no failures, so that every world is the same.</summary>
    public static Scenario WithoutChance(Scenario scenario) =>
        scenario with
        {
            Demand = new(),
            Disruptions = [],
            Links = [.. scenario.Links.Select(link => link with { FailureProbability = 0 })],
        };

    /// <summary>The paper's Table 2: its route, with exact needs and no failures.</summary>
    public static Response PublishedRoute(Scenario scenario) =>
        new(
            new PreparedScenario(WithoutChance(scenario)),
            new PlanPolicy(scenario.Teams.ToDictionary(team => team.Id, _ => Route))
        );

    /// <summary>The claim for each algorithm. A learner that it is set against is trained in the same way.</summary>
    private static Claim[] Beats(string policy, string title, double published, Func<PaperCase, string> why) =>
        [
            new(
                $"D3QN-PER as published beats {title}, %",
                "Table 4",
                published,
                ClaimForm.Gain,
                at =>
                    at.Results.Has(Published(at, "d3qn-per"))
                        ? at.Percentage(Published(at, "d3qn-per"), Published(at, policy))
                        : null,
                at => Methods.LearnerNames.Contains(policy) ? BothAgainstMyopic(at, policy, title) : Swamped
            ),
            new(
                $"Our variant beats {title}, %",
                "Table 4",
                published,
                ClaimForm.Gain,
                at => at.Percentage(at.Network, Other(at, policy)),
                why
            ),
        ];

    private static Arm Published(PaperCase at, string policy) =>
        Other(at, policy) with
        {
            IsAsPublished = Methods.LearnerNames.Contains(policy),
        };

    private static Arm Without(PaperCase at) => at.Network with { Assessment = false };

    private static Arm Other(PaperCase at, string policy) => new(policy, true) { Scenario = at.Name };

    private static double Need(PaperCase at) => at.Scenario.Zones.Sum(zone => zone.NominalNeed);

    private static double Most(PaperCase at) => Need(at) * at.Scenario.Survival.At(0);

    private static string Ceiling(PaperCase at) =>
        $"{People(Need(at))} are in need and at most {Percent(at.Scenario.Survival.At(0))} survive, "
        + $"which allows {Number(Most(at))}.";

    private static string Headroom(PaperCase at) =>
        $"Myopic already rescues {Percent(at.Results.Summarise(Other(at, "myopic")).Mean / Most(at), 1)} of "
        + "those whom instant, unlimited help would save.";

    private static string BothAgainstMyopic(PaperCase at, string policy, string title)
    {
        return $"Each is one training as published, which leaves D3QN-PER at {Lead("d3qn-per")}% against myopic "
            + $"and {title} at {Lead(policy)}%.";

        string Lead(string learner) => Signed(at.Percentage(Published(at, learner), Other(at, "myopic")).Mean, 1);
    }

    private static string SameBudget(PaperCase at) =>
        $"The learners get the same reward, information and episodes, and have little to gain. {Headroom(at)}";

    private static string Workload(PaperCase at)
    {
        var teams = at.Scenario.Teams.Where(team => team.Kind == TeamKind.Supply).ToArray();
        return $"Handing out takes {Number(Need(at) * teams[0].HoursPerPerson, 1)} h in all, "
            + $"or {Number(Need(at) * teams[0].HoursPerPerson / teams.Length, 1)} h each for "
            + $"{Count(teams.Length, "team", "teams")}. The rest is travel and waiting.";
    }

    private static string Doubt(PaperCase at) =>
        at.Scenario.Demand.Distribution == NeedDistribution.Normal
            ? $"Forecasts are off by about {People(at.Scenario.Demand.Sigma)} a zone, so assessors have little to find."
            : $"It follows from the assumed forecast error, a log spread of {Exact(at.Scenario.Demand.Sigma)}.";

    private static string Blockages(PaperCase at) =>
        $"Without assessment, {Percent(at.Results.Summarise(Without(at), row => row.BlockedRate).Mean, 1)} of "
        + "crossings are blocked.";
}
