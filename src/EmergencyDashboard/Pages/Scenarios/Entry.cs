using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One value that the editor shows as text.</summary>
/// <param name="Place">As the validator names it.</param>
/// <param name="Text">What the user reads: a name, and never an id that stands for one.</param>
/// <param name="Set">
/// Takes such text, or throws <see cref="FormatException"/>. Null for a cell that is unused or cannot be changed.
/// </param>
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

    /// <summary>Sentences, which wrap.</summary>
    public bool IsProse { get; init; }

    /// <summary>The few texts that it is picked from. With none, it is typed.</summary>
    public ImmutableArray<PickerOption> Choices { get; init; } = [];

    /// <summary>The names that it is searched among.</summary>
    public NameIndex? Names { get; init; }

    /// <summary>Half of a name or a latitude would drag other things along, so it applies when the field is left.</summary>
    public bool AppliesWhenLeft { get; init; }

    public Entry Expert() => this with { IsExpert = true };

    public Entry WhenLeft() => this with { AppliesWhenLeft = true };

    /// <summary>Leaves the cell unused where its value would have no effect.</summary>
    public Entry OnlyIf(bool applies) => applies ? this : this with { Text = "", Set = null };
}
