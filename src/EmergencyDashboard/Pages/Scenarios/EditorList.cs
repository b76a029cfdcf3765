using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One of the editor's tables. Its rows are those that are shown, and all have the same columns.</summary>
/// <param name="Add">Null, as is <paramref name="Remove"/>, for a table whose rows follow from another's.</param>
internal sealed record EditorList(
    string Title,
    string Noun,
    int Count,
    Func<int, Entry[]> Row,
    Func<Scenario>? Add,
    Func<IReadOnlyCollection<int>, Scenario>? Remove
)
{
    public string? Help { get; init; }

    /// <summary>So many rows in turn belong together, and a page does not part them.</summary>
    public int GroupSize { get; init; } = 1;

    /// <summary>What each row is. Null where a row is only a detail of something.</summary>
    public Part? Part { get; init; }

    /// <summary>What a row is, or belongs to.</summary>
    public required Func<int, Thing> ThingAt { get; init; }
}
