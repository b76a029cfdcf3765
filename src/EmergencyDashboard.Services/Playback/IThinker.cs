namespace EmergencyDashboard.Services.Playback;

/// <summary>
/// Runs a policy's thinking. Meanwhile the mission stands at a decision, and may be read and given new disruptions.
/// </summary>
internal interface IThinker
{
    /// <param name="isLong">It may take seconds.</param>
    T Think<T>(bool isLong, Func<CancellationToken, T> work);
}

/// <summary>For a mission that only one thread uses.</summary>
internal sealed class PlainThinker(CancellationToken cancellation = default) : IThinker
{
    public T Think<T>(bool isLong, Func<CancellationToken, T> work)
    {
        cancellation.ThrowIfCancellationRequested();
        return work(cancellation);
    }
}
