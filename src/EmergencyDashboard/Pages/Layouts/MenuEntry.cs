namespace EmergencyDashboard.Pages.Layouts;

/// <param name="Job">The heading that it stands under.</param>
/// <param name="Pages">The first part of every address that belongs to it, its own and those that it leads to.</param>
internal sealed record MenuEntry(string Job, string Name, string Href, params string[] Pages)
{
    public static readonly MenuEntry Preparedness = new("Plan", "What to buy", "studies?kind=preparedness");

    public static readonly ImmutableArray<MenuEntry> All =
    [
        new("Plan", "Scenarios", "scenarios", "scenarios"),
        new("Plan", "Live response", "live", "", "live", "missions", "plans"),
        Preparedness,
        new("Respond", "Incidents", "incidents", "incidents"),
        new("Teach", "Exercises", "exercises", "exercises"),
        new("Teach", "The paper", "paper", "paper"),
        new("Analyse", "Compare", "compare", "compare"),
        new("Analyse", "Studies", "studies", "studies", "training"),
    ];

    /// <param name="address">Relative to the site's root, with its query.</param>
    public static MenuEntry? At(string address) =>
        address.StartsWith(Preparedness.Href, StringComparison.Ordinal)
            ? Preparedness
            : All.FirstOrDefault(entry => entry.Pages.Contains(address.Split('/', '?', '#')[0]));
}
