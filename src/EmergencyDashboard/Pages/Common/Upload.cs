using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Common;

/// <summary>A file from the browser that is too large for memory. It stays on the disk until it is disposed.</summary>
internal sealed class Upload(LargeFile file) : IDisposable
{
    public LargeFile File => file;

    public static async Task<Upload> ReceiveAsync(IBrowserFile sent, ImportProgress progress)
    {
        LargeFile.CheckSize(sent.Name, sent.Size);
        Upload? upload = null;
        try
        {
            upload = new Upload(new LargeFile(sent.Name, Path.GetTempFileName()));
            if (sent.Size > 0)
                await CopyAsync(sent, upload.File.Path, progress);
            return upload;
        }
        catch (Exception error)
        {
            upload?.Dispose();
            if (error is IOException or JSException or TimeoutException)
                throw new FileAccessException(
                    sent.Name,
                    $"the file could not be uploaded. Choose it again. ({error.Message})"
                );
            throw;
        }
    }

    public void Dispose()
    {
        try
        {
            System.IO.File.Delete(file.Path);
        }
        catch (IOException)
        {
            // Windows keeps a file that a cancelled import still has open. It is in the folder for temporary files.
        }
    }

    private static async Task CopyAsync(IBrowserFile sent, string path, ImportProgress progress)
    {
        await using var source = sent.OpenReadStream(LargeFile.LargestBytes, progress.Cancellation);
        await using var target = System.IO.File.OpenWrite(path);
        var buffer = new byte[1 << 20];
        while (target.Position < sent.Size)
        {
            var length = (int)Math.Min(buffer.Length, sent.Size - target.Position);
            await source.ReadExactlyAsync(buffer.AsMemory(0, length), progress.Cancellation);
            await target.WriteAsync(buffer.AsMemory(0, length), progress.Cancellation);
            progress.Reach((double)target.Position / sent.Size);
        }
    }
}
