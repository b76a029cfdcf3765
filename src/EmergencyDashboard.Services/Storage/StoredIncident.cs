using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Storage;

internal sealed class StoredIncident
{
    public required string Id { get; init; }
    public required string Name { get; set; }
    public required bool IsDrill { get; set; }
    public required DateTime CreatedUtc { get; init; }
    public bool IsDeleted { get; set; }

    /// <summary>Of its entries.</summary>
    public required int FormatVersion { get; init; }

    /// <summary>The text of a scenario file.</summary>
    public required string Scenario { get; init; }
}

/// <summary>One entry of an incident's log, as it came in. No row is ever changed.</summary>
[Index(nameof(IncidentId), nameof(EntryId), IsUnique = true)]
internal sealed class StoredEntry
{
    [Key]
    public long Number { get; init; }
    public required string IncidentId { get; init; }
    public required string EntryId { get; init; }
    public required string Json { get; init; }
    public required long ReceivedUtcTicks { get; init; }
    public string? Via { get; init; }
}

/// <summary>A team's link to an incident. Revoking it deletes the row.</summary>
[PrimaryKey(nameof(IncidentId), nameof(Team))]
[Index(nameof(Token), IsUnique = true)]
internal sealed class StoredTeamLink
{
    public required string IncidentId { get; init; }
    public required string Team { get; init; }
    public required string Token { get; init; }
}
