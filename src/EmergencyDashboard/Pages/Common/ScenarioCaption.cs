using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Common;

internal static partial class ScenarioCaption
{
    /// <summary>
    /// The description, less the command that made a synthetic scenario. That is for whoever wants to make it again,
    /// and stays in the file and in the editor.
    /// </summary>
    public static string Of(Scenario scenario) =>
        Command()
            .Replace(scenario.Description ?? "", found => found.Groups["with"].Success ? "Generated with" : "")
            .Trim();

    [GeneratedRegex(@"Made by `?generate(?: --[a-z-]+ [^\s,`]*[^\s,.`])+`?(?:(?<with>, with)|\. ?)")]
    private static partial Regex Command();
}
