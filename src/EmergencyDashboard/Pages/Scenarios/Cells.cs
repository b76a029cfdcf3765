namespace EmergencyDashboard.Pages.Scenarios;

internal static class Cells
{
    /// <summary>As the user reads it: the label of a choice, and not its value.</summary>
    public static string Shown(Entry entry) =>
        entry
            .Choices.Where(choice => choice.Value == entry.Text)
            .Select(choice => choice.Text)
            .FirstOrDefault(entry.Text);

    /// <summary>The name of its field in the scenario file.</summary>
    public static string Field(Entry entry) => entry.Place[(entry.Place.LastIndexOf('.') + 1)..];

    /// <summary>In characters. A list needs room for its arrow, and help wraps beneath its field.</summary>
    public static int Width(Entry entry)
    {
        const int Widest = 48;
        var least =
            entry.Help is not null ? 16
            : Field(entry) is "name" or "area" ? 8
            : 3;
        return Math.Clamp(Shown(entry).Length + (entry.Choices.IsEmpty ? 0 : 3), least, Widest);
    }
}
