using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One value that the editor shows as text.</summary>
/// <param name="Place">As the validator names it.</param>
/// <param name="Set">Throws <see cref="FormatException"/> for text that is not such a value. Null for an unused cell.</param>
internal sealed record Entry(string Place, string Text, Func<string, Scenario>? Set)
{
    public string Title
    {
        get => field ?? FieldNames.TitleOf(Place);
        init;
    }
    public string? Help { get; init; }

    /// <summary>Few planners need it, so it is folded away.</summary>
    public bool IsExpert { get; init; }

    /// <summary>What it is picked from. With none, it is typed.</summary>
    public ImmutableArray<PickerOption> Choices { get; init; } = [];

    /// <summary>Half-typed ids would drag references along, so these apply when the field is left.</summary>
    public bool IsId => Place.EndsWith(".id", StringComparison.Ordinal);

    public static Entry[] Row<T>(
        string place,
        Func<T, Scenario> put,
        params (string Field, string Text, Func<string, T> With)[] cells
    ) => [.. cells.Select(cell => new Entry($"{place}.{cell.Field}", cell.Text, text => put(cell.With(text))))];
}

/// <param name="Add">Null, as is <paramref name="Remove"/>, for a table whose rows are those of another.</param>
internal sealed record EditorList(
    string Title,
    string Noun,
    int Count,
    Func<int, Entry[]> Row,
    Func<Scenario>? Add,
    Func<int, Scenario>? Remove
)
{
    public string? Help { get; init; }
}
