namespace EmergencyDashboard.Services.Frames;

/// <summary>
/// Shares the cores among the missions that are playing. When there are many, each is drawn and saved less often,
/// so that a command, whose frame never waits for a tick, finds a core free. Their clocks keep their speed.
/// </summary>
internal sealed class FrameBudget(int cores)
{
    public static readonly TimeSpan ShortestTick = TimeSpan.FromMilliseconds(100);

    private const double MissionsPerCore = 4;
    private const double MostSlowdown = 5;

    private int _playing;

    /// <summary>What to multiply a pause by: 1 on a quiet server.</summary>
    public double Slowdown => Math.Clamp(Volatile.Read(ref _playing) / (MissionsPerCore * cores), 1, MostSlowdown);

    public TimeSpan Tick => ShortestTick * Slowdown;

    public void Count(bool startsPlaying) => Interlocked.Add(ref _playing, startsPlaying ? 1 : -1);
}
