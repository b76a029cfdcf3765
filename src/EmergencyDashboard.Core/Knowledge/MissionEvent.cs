using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>These names, in camel case, are the <c>kind</c> of an event in JSON results and on the hub.</summary>
internal enum EventKind
{
    Dispatched,
    Loaded,
    Arrived,
    Assessed,
    Delivered,
    Resized,
    Waiting,
    Blocked,
    Replanned,
    LinkFoundClosed,
    LinkFoundOpen,
    SurgeNoticed,
    Counted,
    AreaRevised,
    ZoneReopened,
    LinkClosed,
    LinkReopened,
    Surge,
    Aftershock,
    TeamLost,
    TeamAdded,
    StockChanged,
    OutOfTime,
    Cleared,
    Message,
}

/// <summary>Why a decision went as it did. One that is replayed from a record brings its own.</summary>
internal abstract record Rationale(int OptionCount);

/// <summary>A fact with its hour, and the ids of what it concerns.</summary>
internal sealed record MissionEvent(Region Region, double Hour, Fact Fact)
{
    public EventKind Kind => Fact.Kind;

    public string? Team { get; init; }
    public string? Zone { get; init; }
    public string? Link { get; init; }
    public IReadOnlyList<string>? Route { get; init; }

    /// <summary>Of a replan: the links that the team will no longer drive, from where it stands.</summary>
    public IReadOnlyList<string>? OldRoute { get; init; }

    /// <summary>
    /// Of a replan: the later arrival at the same zone, or else the time spent on the abandoned trip.
    /// </summary>
    public double? LostHours { get; init; }

    /// <summary>Of a decision, when the mission keeps them.</summary>
    public Rationale? Rationale { get; init; }

    /// <summary>Headquarters does not know that this happened.</summary>
    public bool IsHidden { get; init; }
}

/// <summary>A finished piece of work. An assessment has no kilograms and rescues nobody.</summary>
internal sealed record Visit(string Team, string Zone, double StartHour, double EndHour, double Kg, double Rescued)
{
    public double Reached { get; init; }

    /// <summary>Its people count evenly from this hour to its end.</summary>
    public double CountedFromHour { get; init; }

    public static Visit Of(Region region, in TeamStatus team, in Delivery job) =>
        new(team.Team.Id, region.Zones[team.Zone].Id, team.VisitHour, job.EndHour, job.Supplied.Kg, job.Rescued)
        {
            Reached = job.Reached,
            CountedFromHour = job.CountedFromHour,
        };
}

/// <summary>What a supply team's job came to.</summary>
internal readonly record struct Delivery(
    double CountedFromHour,
    double EndHour,
    Load Supplied,
    double Reached,
    double Rescued
)
{
    /// <summary>Of a job that wastes nothing, and whose people count evenly from its start to its end.</summary>
    public static Delivery AsHandedOut(Region region, double startHour, double endHour, People served)
    {
        var rescued = served * region.Survival.MeanBetween(startHour, endHour);
        return new Delivery(startHour, endHour, region.Ration.LoadFor(served), served, rescued);
    }
}
