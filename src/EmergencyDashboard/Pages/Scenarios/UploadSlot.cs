using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Holds the large file of one step of the import, until another takes its place.</summary>
/// <param name="open">Makes what the import reads it through.</param>
internal sealed class UploadSlot<T>(Func<LargeFile, T> open) : IDisposable
    where T : class
{
    private Upload? _upload;

    public T? Source { get; private set; }

    /// <summary>A key for its input, which would go on showing the name of a file that was taken away.</summary>
    public int InputKey { get; private set; }

    public void Set(Upload? upload)
    {
        _upload?.Dispose();
        _upload = upload;
        Source = upload is null ? null : open(upload.File);
    }

    public void Clear()
    {
        Set(null);
        InputKey++;
    }

    public void Dispose() => _upload?.Dispose();
}
