using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Services.Storage;

internal sealed record AnotherDataFolder : Remedy;

/// <summary>Where the dashboard keeps what must outlast it.</summary>
internal sealed class DataFolder
{
    // Enough for the database's log and its index.
    private const int LeastFreeBytes = 256 << 10;

    public static readonly Remedy Another = new AnotherDataFolder();

    public DataFolder(string path)
    {
        if (WhyUnwritable(path) is { } cause)
            throw new FileAccessException(path, cause, Another);
        Root = Path.GetFullPath(path);
    }

    public static string DefaultPath =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "EmergencyDashboard"
        );

    public string Root { get; }

    public string Database => DatabaseIn(Root);
    public string OwnerToken => Path.Combine(Root, "owner-token");
    public string Drafts => Path.Combine(Root, "drafts");
    public string Uploads => Path.Combine(Root, "uploads");
    public string Keys => Path.Combine(Root, "keys");

    public static string DatabaseIn(string folder) => Path.Combine(folder, "dashboard.db");

    /// <summary>Makes the folder if it is missing. Null if it takes a file.</summary>
    public static string? WhyUnwritable(string folder)
    {
        try
        {
            using var probe = File.Create(
                Path.Combine(Directory.CreateDirectory(folder).FullName, Path.GetRandomFileName()),
                1,
                FileOptions.DeleteOnClose
            );
            probe.Write(new byte[LeastFreeBytes]);
            return null;
        }
        catch (IOException error) when (IsDiskFull(error))
        {
            return "the disk of this folder is full. Free some space, or give another folder.";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "this folder cannot be written. Check that it is a folder and is not read-only, or give another. "
                + $"({error.Message.Split(" : '")[0].TrimEnd('.')}.)";
        }
    }

    /// <summary>
    /// Keeps other programs of ours out until it is disposed.
    /// The system lets go of it when a process dies, so it is never stale.
    /// </summary>
    public IDisposable Claim()
    {
        try
        {
            return File.Open(Path.Combine(Root, "in-use"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            throw new FileAccessException(
                Root,
                "another dashboard is running on this folder. Use that one, stop it first, or give another folder.",
                Another
            );
        }
        catch (UnauthorizedAccessException error)
        {
            throw new FileAccessException(Root, $"its files are read-only, or belong to another user. {error.Message}");
        }
    }

    // ENOSPC and EDQUOT on Unix, and ERROR_DISK_FULL on Windows.
    private static bool IsDiskFull(IOException error) =>
        OperatingSystem.IsWindows()
            ? (error.HResult & 0xFFFF) == 112
            : error.HResult == 28 || error.HResult == (OperatingSystem.IsMacOS() ? 69 : 122);
}
