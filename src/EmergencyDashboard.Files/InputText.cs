using System.Text;
using System.Text.Unicode;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files;

/// <summary>The one place where a user's file becomes text.</summary>
internal static class InputText
{
    public const int LargestBytes = 50 * 1024 * 1024;

    public static string Read(string path) => Decode(path, ReadBytes(path));

    public static byte[] ReadBytes(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new BadInputException(path, "this is a folder, not a file.");
            using var file = File.OpenRead(path);
            var expectedBytes = file.CanSeek ? file.Length : 0;
            CheckSize(path, expectedBytes);

            // A pipe has no length, so the size is checked again as it is read.
            using var content = new MemoryStream((int)expectedBytes);
            var buffer = new byte[81920];
            while (file.Read(buffer) is > 0 and var count)
            {
                content.Write(buffer, 0, count);
                CheckSize(path, content.Length);
            }

            return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileAccessException(path, $"the file cannot be read. {error.Message}");
        }
    }

    public static void CheckSize(string name, long bytes)
    {
        if (bytes > LargestBytes)
            throw TooLarge(name);
    }

    public static TooLargeException TooLarge(string name) =>
        new(name, $"it is larger than the limit of {LargestBytes >> 20} MB.");

    /// <summary>
    /// Reads the Unicode encodings. Any other is refused, since a wrong guess would change names in silence.
    /// </summary>
    public static string Decode(string name, byte[] bytes)
    {
        var (encoding, markLength) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            _ => (Encoding.UTF8, 0),
        };
        var content = bytes.AsSpan(markLength);
        if (encoding == Encoding.UTF8 && !Utf8.IsValid(content))
        {
            Utf8.ToUtf16(content, new char[content.Length], out var valid, out _, replaceInvalidSequences: false);
            var problem = new Problem("", "this is not UTF-8 text. Save the file again with the encoding UTF-8.")
            {
                Line = content[..valid].Count((byte)'\n') + 1,
            };
            throw new BadInputException(name, [problem]);
        }

        return encoding.GetString(content);
    }
}
