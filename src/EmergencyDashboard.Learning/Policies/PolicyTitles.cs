using System.Text.RegularExpressions;

namespace EmergencyDashboard.Learning.Policies;

internal static partial class PolicyTitles
{
    /// <summary>Without the response and settings that end a training's usual title, for sentences and charts.</summary>
    public static string Short(string title) => TrainingDetails().Replace(title, "");

    [GeneratedRegex(@", with(out)? assessment \(DR[12]\) · .*")]
    private static partial Regex TrainingDetails();
}
