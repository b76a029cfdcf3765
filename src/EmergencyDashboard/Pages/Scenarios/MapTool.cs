namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What a click on the editor's map does.</summary>
internal enum MapTool
{
    Select,
    Place,
    Road,
    Store,
    Team,
    Epicentre,
}
