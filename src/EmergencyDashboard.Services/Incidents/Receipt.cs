using System.Collections.Immutable;
using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Services.Incidents;

internal enum Outcome
{
    Added,

    /// <summary>The log has it already, with the same content.</summary>
    Repeated,

    /// <summary>It is stored, but counts for nothing until a person settles it.</summary>
    Held,

    /// <summary>It is not stored.</summary>
    Refused,
}

/// <param name="Cause">Why it was held or refused.</param>
/// <param name="Flags">What does not add up in one that was added.</param>
internal sealed record Receipt(string Id, Outcome Outcome, string? Cause = null, ImmutableArray<Flag> Flags = default)
{
    public ImmutableArray<Flag> Flags { get; } = Flags.IsDefault ? [] : Flags;
}
