using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Import.Options;

/// <summary>A file that is read from the disk, since it may not fit in memory.</summary>
/// <param name="Name">What the user calls it.</param>
internal sealed record LargeFile(string Name, string Path)
{
    public const long LargestBytes = 2L << 30;

    public static void CheckSize(string name, long bytes)
    {
        if (bytes > LargestBytes)
            throw new TooLargeException(
                name,
                $"it is larger than the limit of {LargestBytes >> 30} GB. Use a smaller extract."
            );
    }

    /// <summary>For a table, which is read in memory.</summary>
    public SourceFile ReadWhole(string? sheet = null)
    {
        using (var stream = Open(isAnySize: true))
            InputText.CheckSize(Name, stream.Length);
        return SourceFile.Read(Path, sheet) with { Name = Name };
    }

    /// <param name="isAnySize">For a reader that takes only a part of the file.</param>
    public FileStream Open(bool isAnySize = false)
    {
        if (Directory.Exists(Path))
            throw new BadInputException(Name, "this is a folder, not a file.");
        try
        {
            if (!isAnySize)
                CheckSize(Name, new FileInfo(Path).Length);
            return new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 16);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException(Name, "there is no such file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FileAccessException(Name, $"the file cannot be read. {error.Message}");
        }
    }
}
