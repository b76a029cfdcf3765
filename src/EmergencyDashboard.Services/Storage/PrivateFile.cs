namespace EmergencyDashboard.Services.Storage;

/// <summary>Files that only their owner may read. On Windows a file has the rights of its folder.</summary>
internal static class PrivateFile
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>It is private from the start, so nobody can open it early and read on.</summary>
    public static FileStream Open(string path, FileMode mode)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;
        return new FileStream(path, options);
    }

    /// <summary>A failure is left for SQLite to meet and explain.</summary>
    public static void CreateIfMissing(string path)
    {
        try
        {
            Open(path, FileMode.CreateNew).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }

    /// <summary>Takes away others' rights, if the file is there and its disk has such rights.</summary>
    public static void Restrict(string path)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(path))
            return;
        try
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) & OwnerOnly);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }
}
