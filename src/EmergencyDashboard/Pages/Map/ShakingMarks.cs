namespace EmergencyDashboard.Pages.Map;

/// <summary>
/// How shaking looks on a map. Its layers are clear and lie on each other, so stronger shaking is darker.
/// </summary>
internal static class ShakingMarks
{
    public const string Star = "M0 -9L2.4 -3.2L8.6 -2.8L3.8 1.2L5.3 7.3L0 4L-5.3 7.3L-3.8 1.2L-8.6 -2.8L-2.4 -3.2Z";

    public static string? StyleOf(double? mmi) =>
        mmi switch
        {
            null => null,
            < 6 => "--shaking: #e9e3a0",
            < 7 => "--shaking: #f2d665",
            < 8 => "--shaking: #f0a94b",
            < 9 => "--shaking: #e8723c",
            _ => "--shaking: #c2352b",
        };
}
