using System.Text;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files;

/// <summary>The one place where a user's file is written. An earlier file is replaced whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>For long work, so that a bad path is reported before it and not after.</summary>
    public static void CheckWritable(string path) => Through(path, scratch => File.WriteAllBytes(scratch, []));

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] content) =>
        Replace(path, scratch => File.WriteAllBytes(scratch, content));

    /// <param name="write">Makes the new file at the path that it is given.</param>
    public static void Replace(string path, Action<string> write) => Through(path, scratch =>
        {
            write(scratch);
            using (var written = File.OpenHandle(scratch, access: FileAccess.Write))
                RandomAccess.FlushToDisk(written);
            File.Move(scratch, path, overwrite: true);
        });

    /// <summary>PATH.1, or PATH.2 and so on if that is taken.</summary>
    public static string FreeNameBeside(string path) =>
        Enumerable.Range(1, int.MaxValue - 1).Select(number => $"{path}.{number}").First(name => !Path.Exists(name));

    public static void Delete(string path)
    {
        try
        {
            if (File.Exists(path))
                File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileAccessException(path, $"the file cannot be replaced. {error.Message}");
        }
    }

    private static void Through(string path, Action<string> useScratchFile)
    {
        if (Directory.Exists(path))
            throw new BadInputException(path, "this is a folder. Give the name of a file.");
        var scratch = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            useScratchFile(scratch);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FileAccessException(path, $"the file cannot be written. {error.Message}");
        }
        finally
        {
            if (File.Exists(scratch))
                File.Delete(scratch);
        }
    }
}
