using System.Text.Json.Serialization;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Studies.Design;

// These records are stored as JSON with every study, so their names must last.

/// <summary>One of the things that a study compares: a policy on the scenario, perhaps with one change.</summary>
internal sealed record Arm(string Policy, bool Assessment)
{
    /// <summary>A built-in scenario to use in place of the study's own.</summary>
    public string? Scenario { get; init; }

    public int? AssessmentTeams { get; init; }
    public int? SupplyTeams { get; init; }
    public string? Assumption { get; init; }
    public double? Value { get; init; }
    public string? ClosedLink { get; init; }
    public double? EquityWeight { get; init; }

    public double? Fairness { get; init; }

    /// <summary>
    /// The name of a <see cref="TeamClass"/>, of which there are to be <see cref="FleetSize"/> teams.
    /// </summary>
    public string? Fleet { get; init; }

    public int? FleetSize { get; init; }

    /// <summary>The name of a set of rules to use in place of the scenario's.</summary>
    public string? Rules { get; init; }

    /// <summary>Added to each link's chance of being broken.</summary>
    public double? AddedRoadDamage { get; init; }

    /// <summary>The name of an <see cref="Investments"/> option to add.</summary>
    public string? Investment { get; init; }

    /// <summary>The link or zone that it is made at.</summary>
    public string? InvestedAt { get; init; }

    /// <summary>The policy is first trained afresh, from this seed.</summary>
    public long? TrainingSeed { get; init; }

    /// <summary>The learned policy is the paper's algorithm as published, and not our variant.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsAsPublished { get; init; }

    /// <summary>Also records the forecast error, each zone's satisfaction and the routes.</summary>
    public bool IsDetailed { get; init; }

    /// <summary>Also works out each world's bound.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsBounded { get; init; }
}

/// <summary>
/// A piece of a study that needs nothing from any other, so it gives the same rows wherever and whenever it runs.
/// </summary>
internal sealed record StudyUnit(Arm Arm, long FirstSeed, int Runs);

internal sealed record MissionRow(
    long Seed,
    double Rescued,
    double CompletionHours,
    double DeliveredKg,
    double WastedKg,
    double BlockedRate,
    double LowestSatisfaction,
    double SatisfactionGini
)
{
    public double? ForecastError { get; init; }

    // These are null in the rows of version 0.2.0.
    public double? Reached { get; init; }
    public double? ReachedBy24 { get; init; }
    public double? ReachedBy48 { get; init; }
    public double? ReachedBy72 { get; init; }
    public double? MeanHoursToHelp { get; init; }

    // These are null without goods.
    public int? PlacesWithNothing { get; init; }

    public GoodView[]? Goods { get; init; }

    /// <summary>By day, and then by good. Kept for the arm that is the scenario as it stands.</summary>
    public double[][]? CoverByDay { get; init; }

    /// <summary>The score that no response can beat in this world. Kept where a study compares policies.</summary>
    public double? Bound { get; init; }

    /// <summary>For preparedness, whose missions end at the target's day, and whose other figures are 0.</summary>
    public WorldCover? Cover { get; init; }

    /// <summary>For preparedness: in the first row of each part.</summary>
    public ChosenPackage? Package { get; init; }

    /// <summary>By zone.</summary>
    public double[]? Satisfaction { get; init; }

    /// <summary>By team: the names of the zones that it worked at. Kept for the study's first world.</summary>
    public Dictionary<string, string[]>? Routes { get; init; }
}

/// <param name="Policy">A built-in name, or that which <see cref="StudyPolicies.NameOf"/> gives a saved policy.</param>
/// <param name="Trainings">For stability and paper.</param>
/// <param name="TotalTeams">For teams: the number to split; the scenario's own if null.</param>
/// <param name="Assumption">For sensitivity: the one to sweep.</param>
internal sealed record StudySettings(
    string Kind,
    int Runs,
    long Seed,
    string Policy,
    int Trainings,
    int Episodes,
    int? TotalTeams,
    string Assumption
)
{
    /// <summary>For investments and preparedness: what each option costs, in any one currency.</summary>
    public ImmutableSortedDictionary<string, double>? Costs { get; init; }

    /// <summary>Null for every other kind of study.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PreparednessQuestion? Preparedness { get; init; }

    /// <summary>Null unless <see cref="Policy"/> is a saved one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PolicyTitle { get; init; }
}
