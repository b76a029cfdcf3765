using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Server;

/// <summary>Where the dashboard keeps what must outlast it.</summary>
internal sealed class DataFolder
{
    public DataFolder(string path)
    {
        try
        {
            Root = Directory.CreateDirectory(path).FullName;
            File.Create(Path.Combine(Root, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--data-dir {path}", $"this folder cannot be written. {error.Message}");
        }
    }

    public static string DefaultPath =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "EmergencyDashboard");

    public string Root { get; }

    public string Database => Path.Combine(Root, "dashboard.db");
    public string OwnerToken => Path.Combine(Root, "owner-token");
    public string Keys => Path.Combine(Root, "keys");
}
