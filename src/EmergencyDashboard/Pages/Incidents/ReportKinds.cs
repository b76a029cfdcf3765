using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>What the page calls each kind of entry, and which can be reported of what.</summary>
internal static class ReportKinds
{
    public static EntryKind[] All { get; } = [.. Enum.GetValues<EntryKind>().Where(kind => kind <= EntryKind.Note)];

    /// <summary>The commonest first.</summary>
    public static EntryKind[] For(Subject subject, IncidentState state) =>
        subject.Kind switch
        {
            IdKind.Zone => [EntryKind.Need, EntryKind.Delivery, EntryKind.Team],
            IdKind.Link => [EntryKind.Road],
            IdKind.Team when state.Teams.Any(team => team.Team.Id == subject.Id && team.Team.Kind == TeamKind.Supply) =>
                [EntryKind.Team, EntryKind.Loaded, EntryKind.Delivery, EntryKind.Unloaded],
            IdKind.Team => [EntryKind.Team],
            _ => [EntryKind.Stock, EntryKind.Received, EntryKind.Expected, EntryKind.Loaded, EntryKind.Unloaded],
        };

    public static string Title(EntryKind kind) =>
        kind switch
        {
            EntryKind.Need => "People counted",
            EntryKind.Road => "Road",
            EntryKind.Delivery => "Delivered",
            EntryKind.Loaded => "Loaded",
            EntryKind.Unloaded => "Unloaded",
            EntryKind.Team => "Team's position",
            EntryKind.Stock => "Stock counted",
            EntryKind.Expected => "Goods expected",
            EntryKind.Received => "Goods received",
            EntryKind.Note => "Note",
            EntryKind.Withdrawal => "Withdrawal",
            EntryKind.Order => "Order",
            EntryKind.AddPlace => "New camp or village",
            EntryKind.AddStore => "New store",
            EntryKind.AddTeam => "New team",
        };
}
