namespace EmergencyDashboard.Pages.Common;

/// <summary>What a page is about. It is cascaded to whatever downloads a file, for its name.</summary>
internal sealed class DownloadSubject(Func<string> describe)
{
    public string Text => describe();
}
