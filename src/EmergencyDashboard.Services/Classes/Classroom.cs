using EmergencyDashboard.Files.Exercises;

namespace EmergencyDashboard.Services.Classes;

/// <param name="Token">Null once it has been revoked.</param>
/// <param name="Hints">The numbers of the decisions that had a hint.</param>
internal sealed record Seat(
    string Id,
    string Name,
    string MissionId,
    string? Token,
    ImmutableSortedSet<int> Hints,
    Debrief? Debrief
)
{
    /// <summary>The option that each hint advised, by decision.</summary>
    public ImmutableDictionary<int, int> Advice { get; init; } = [];

    /// <summary>Version 0.3.0 did not keep the advice, so an order after its hints counts as the hint's.</summary>
    public bool Followed(int decision, int option) =>
        Hints.Contains(decision) && Advice.GetValueOrDefault(decision, option) == option;
}

/// <summary>One playing of an exercise by trainees, each in a mission of their own.</summary>
/// <param name="Stored">Read when it is first needed, since most classes are long over.</param>
internal sealed record Classroom(
    string Id,
    DateTime StartedUtc,
    string Name,
    Lazy<Exercise> Stored,
    string? JoinToken,
    string? WatchToken,
    bool IsDebriefed,
    ImmutableList<Seat> Seats
)
{
    /// <summary>The trainer's, in the debrief. Everyone in the class reads them, and the actions too.</summary>
    public string Comments { get; init; } = "";

    public string AgreedActions { get; init; } = "";

    public Exercise Exercise => Stored.Value;

    public Classroom With(Seat seat) =>
        this with
        {
            Seats = Seats.FindIndex(other => other.Id == seat.Id) is >= 0 and var index
                ? Seats.SetItem(index, seat)
                : Seats.Add(seat),
        };
}

/// <summary>What a link lets its holder do. The names, in lower case, begin the links' addresses.</summary>
internal enum Role
{
    Join,
    Play,
    Watch,
}

/// <summary>The holder of a link that is still valid.</summary>
/// <param name="Seat">A trainee's own.</param>
internal sealed record Guest(Role Role, Classroom Room, Seat? Seat)
{
    public IEnumerable<Seat> VisibleSeats =>
        Role == Role.Watch ? Room.Seats
        : Seat is null ? []
        : [Seat];

    public static string PathOf(Role role, string token) => $"/{role.ToString().ToLowerInvariant()}/{token}";
}
