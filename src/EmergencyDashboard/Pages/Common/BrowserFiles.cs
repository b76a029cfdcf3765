using System.Globalization;
using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using Microsoft.JSInterop;
using IBrowserFile = Microsoft.AspNetCore.Components.Forms.IBrowserFile;

namespace EmergencyDashboard.Pages.Common;

/// <summary>Moves files between the browser and the server.</summary>
internal static class BrowserFiles
{
    public static async Task<byte[]> ReadBytesAsync(this IBrowserFile file)
    {
        InputText.CheckSize(file.Name, file.Size);
        try
        {
            var bytes = new byte[file.Size];
            if (bytes.Length == 0)
                return bytes;
            await using var stream = file.OpenReadStream(InputText.LargestBytes);
            await stream.ReadExactlyAsync(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or JSException or TimeoutException)
        {
            throw new BadInputException(file.Name, "the file could not be uploaded. Choose it again.");
        }
    }

    public static async Task<string> ReadTextAsync(this IBrowserFile file) =>
        InputText.Decode(file.Name, await file.ReadBytesAsync());

    public static ValueTask DownloadAsync(this IJSRuntime js, string fileName, byte[] content) =>
        js.InvokeVoidAsync("dashboard.download", fileName, content);

    /// <summary>Titles as a file name that every system accepts. It allows 255 bytes.</summary>
    public static string FileStem(params string?[] titles) =>
        string.Join('-', titles.Select(Stem).Where(stem => stem.Length > 0));

    private static string Stem(string? title)
    {
        const int MostBytes = 110;
        var words = string.Concat((title ?? "").ToLowerInvariant().Select(letter => IsOfAWord(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var stem = string.Join('-', words);
        while (Encoding.UTF8.GetByteCount(stem) > MostBytes)
            stem = stem[..Math.Min(MostBytes, stem.Length - 1)];
        return stem;
    }

    // Devanagari and Tibetan write their vowels as marks.
    private static bool IsOfAWord(char letter) =>
        char.IsLetterOrDigit(letter)
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
