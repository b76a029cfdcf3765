namespace EmergencyDashboard.Import.RoadStatuses;

/// <summary>From the least to the most that it keeps a truck from. Of several, the last counts.</summary>
internal enum RoadState
{
    Open,
    NotAssessed,

    /// <summary>Or restricted. A truck can still pass.</summary>
    Damaged,

    /// <summary>Until it is cleared.</summary>
    Closed,

    /// <summary>It was no way for vehicles before the earthquake either.</summary>
    NotForVehicles,
}

/// <summary>A value that a file gives a road, and what we take it to mean.</summary>
/// <param name="IsSure">False for words that we do not know, or that say two things.</param>
internal sealed record RoadStatus(string Column, string Text, RoadState State, bool IsSure = true)
{
    public static readonly RoadStatus Missing = new("", "no status", RoadState.Open, IsSure: false);

    /// <summary>What the user calls it. A code, a yes or a no needs its column to mean anything.</summary>
    public string Label { get; init; } = Text;

    public string InFull => $"{Column}={Text}";

    public static RoadStatus OfTag(string key, string value, RoadState state) =>
        new(key, value, state) { Label = $"{key}={value}" };
}
