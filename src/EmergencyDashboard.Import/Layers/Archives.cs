using System.IO.Compression;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Looks into ZIP and gzip files, within the limit of size.</summary>
internal static class Archives
{
    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8);

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>
    /// How much text stands before a ZIP file, as a faulty web server sends it. Null if it is no such file.
    /// </summary>
    public static int? TextBeforeZip(ReadOnlySpan<byte> bytes)
    {
        const int Reach = 1 << 17;
        var start = bytes[..Math.Min(Reach, bytes.Length)].IndexOf("PK\u0003\u0004"u8);
        var hasDirectory = bytes[Math.Max(0, bytes.Length - Reach)..].IndexOf("PK\u0005\u0006"u8) >= 0;
        return start > 0 && hasDirectory && !bytes[..start].ContainsAnyInRange((byte)0, (byte)8) ? start : null;
    }

    /// <summary>Leaves out the shadow files that macOS adds.</summary>
    public static IEnumerable<ZipArchiveEntry> Files(ZipArchive zip, params string[] extensions) =>
        zip.Entries.Where(entry =>
            !entry.Name.StartsWith('.')
            && extensions.Any(extension => entry.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        );

    public static void CheckUnpackedSize(string file, ZipArchive zip) =>
        InputText.CheckSize(
            $"{file}, once unpacked",
            zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue))
        );

    public static byte[] Bytes(string file, ZipArchiveEntry entry)
    {
        using var packed = entry.Open();
        return Bytes(file, packed);
    }

    public static byte[] Bytes(string file, Stream unpacking)
    {
        using var content = new MemoryStream();
        var buffer = new byte[81920];
        while (unpacking.Read(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
            InputText.CheckSize($"{file}, once unpacked", content.Length);
        }

        return content.ToArray();
    }
}
