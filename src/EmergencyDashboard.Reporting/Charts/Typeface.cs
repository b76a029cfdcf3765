namespace EmergencyDashboard.Reporting.Charts;

/// <summary>The fonts of charts and pages alike.</summary>
internal static class Typeface
{
    /// <summary>These are already on the machine, since the dashboard works offline.</summary>
    public static readonly string[] Fonts =
    [
        "Segoe UI",
        "Roboto",
        "Helvetica Neue",
        "Noto Sans",
        "Arial",
        "sans-serif",
    ];
}
