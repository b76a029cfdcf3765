namespace EmergencyDashboard.Files;

/// <summary>
/// A saved policy inside a study or an exercise, which so outlives the policy's file or its training.
/// It is stored as JSON, so these names must last.
/// </summary>
/// <param name="Name">What it was chosen by, such as its file's path.</param>
/// <param name="File">The text of its policy file.</param>
internal sealed record PolicyCopy(string Name, string Title, string File);
