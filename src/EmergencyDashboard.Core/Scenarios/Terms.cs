using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>
/// The words for the weighted count that policies maximise. In a rescue it is the people who survive. In relief nobody
/// is said to die, so it is a score.
/// </summary>
internal sealed record Terms
{
    public const string ScoreExplanation =
        "The help score counts everyone who is reached, and the later the less. Policies try to raise it.";

    private static readonly Terms Rescue = new()
    {
        Aim = Aim.Rescue,
        Count = "People rescued",
        Heading = "Rescued",
        Verb = "rescues",
        PastVerb = "rescued",
        Unit = "person",
        Units = "people",
        Losses = "lives",
        StillToCome = "people still to be rescued",
    };

    private static readonly Terms Relief = new()
    {
        Aim = Aim.Relief,
        Count = "Help score",
        Heading = "Help score",
        Verb = "scores",
        PastVerb = "scored",
        Unit = "point",
        Units = "points",
        Losses = "points",
        StillToCome = "help score still to come",
    };

    public required Aim Aim { get; init; }

    /// <summary>The measure, for an axis or the start of a title.</summary>
    public required string Count { get; init; }

    /// <summary>The measure, for a narrow column.</summary>
    public required string Heading { get; init; }
    public required string Verb { get; init; }
    public required string PastVerb { get; init; }
    public required string Unit { get; init; }
    public required string Units { get; init; }

    /// <summary>The unit of a loss.</summary>
    public required string Losses { get; init; }
    public required string StillToCome { get; init; }

    public bool IsRelief => Aim == Aim.Relief;

    /// <summary>
    /// What is said of the people whom pages count first: the rescued, or else everyone who is reached.
    /// </summary>
    public string Helped => IsRelief ? "reached" : "rescued";

    /// <summary>The measure inside a sentence.</summary>
    public string Noun => Count.ToLowerInvariant();

    public static Terms Of(Aim aim) => aim == Aim.Relief ? Relief : Rescue;

    /// <summary>Such as "12 people" or "12 points".</summary>
    public string Amount(double value) => Words.Count(value, Unit, Units);

    /// <summary>Such as "12 rescued" or "a help score of 12".</summary>
    public string Result(double value, int decimals = 0) =>
        IsRelief ? $"a help score of {Number(value, decimals)}" : $"{Number(value, decimals)} rescued";
}
