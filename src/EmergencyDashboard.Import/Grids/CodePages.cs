using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using UtfUnknown;

namespace EmergencyDashboard.Import.Grids;

/// <summary>Decodes the files of one import, and works out the code page of those that are not Unicode.</summary>
internal sealed class CodePages(ImportOptions options, ImportNotes notes)
{
    public static readonly ImmutableArray<string> Usual =
    [
        "windows-1252",
        "windows-1250",
        "windows-1251",
        "windows-1253",
        "windows-1254",
        "windows-1256",
        "windows-1257",
        "gb18030",
        "big5",
        "shift_jis",
        "euc-kr",
        "windows-874",
        "ibm850",
        "macintosh",
    ];

    private static readonly char[] Separators = [',', ';', '\t', '|', '\r', '\n'];

    private string? _settled;

    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Text that is in no Unicode encoding.</summary>
    public static bool IsLegacy(byte[] bytes) => !IsBinary(bytes) && Unicode("", bytes) is null;

    public static bool IsBinary(byte[] bytes) =>
        Unicode("", bytes) is { } text ? text.Contains('\0') : bytes.Any(value => value is < 9 or (> 13 and < 26));

    /// <summary>Takes the code page under which most names of the legacy files are found in the other files.</summary>
    public void Settle(byte[][] legacyFiles, IEnumerable<string> otherNames)
    {
        var known = otherNames.Where(name => !Ascii.IsValid(name)).Select(Folding.Name).ToHashSet();
        byte[] bytes = [.. legacyFiles.SelectMany(file => file.Append((byte)'\n'))];
        var guess = Guess(bytes);
        _settled = Usual
            .Prepend(guess)
            .MaxBy(page => Names(Named(page).GetString(bytes)).Select(Folding.Name).Count(known.Contains));
    }

    public string Decode(SourceFile file) =>
        Unicode(file.Name, file.Bytes) ?? EncodingOf(file.Name, file.Bytes).GetString(file.Bytes);

    /// <summary>Of bytes that are known not to be Unicode.</summary>
    public Encoding EncodingOf(string file, byte[] bytes)
    {
        var encoding = Named(options.Encoding ?? _settled ?? Guess(bytes));
        if (options.Encoding is not null)
            return encoding;
        var cell = Names(encoding.GetString(bytes)).FirstOrDefault() ?? "";
        var sample = cell.Split("  ").FirstOrDefault(part => !Ascii.IsValid(part))?.Trim();
        notes.Warn(
            file,
            "",
            $"it is not UTF-8, and was read as {encoding.WebName}. If \"{sample}\" is wrong, give the encoding "
                + "or save it as UTF-8.",
            new ImportRemedy(ImportSetting.Encoding) { Choices = Usual }
        );
        return encoding;
    }

    private static IEnumerable<string> Names(string text) =>
        text.Split(Separators).Where(cell => !Ascii.IsValid(cell)).Select(cell => cell.Trim('"', ' ')).Distinct();

    private static string? Unicode(string name, byte[] bytes)
    {
        try
        {
            return InputText.Decode(name, bytes);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                $"encoding {name}",
                "there is no such encoding. Try windows-1252, windows-1251 or gb18030."
            );
        }
    }

    // A table has too few letters for the detector alone.
    // Western names have single accents among plain letters, and Chinese ones come in runs of pairs.
    private static string Guess(byte[] bytes)
    {
        var high = Enumerable.Range(0, bytes.Length).Where(at => bytes[at] > 127).ToArray();
        if (
            2 * high.Count(at => (at > 0 && bytes[at - 1] > 127) || (at + 1 < bytes.Length && bytes[at + 1] > 127))
            < high.Length
        )
            return "windows-1252";
        var detected = CharsetDetector.DetectFromBytes(bytes).Detected;
        if (detected is { Confidence: > 0.7f, Encoding: { } sure } && sure.IsSingleByte)
            return sure.WebName;
        var chinese = Encoding.GetEncoding("gb18030").GetString(bytes);
        return !chinese.Contains('\uFFFD') && chinese.Count('?'.Equals) == bytes.Count(value => value == '?')
            ? "gb18030"
            : detected?.Encoding?.WebName ?? "windows-1251";
    }
}
