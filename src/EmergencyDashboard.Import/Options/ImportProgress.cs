namespace EmergencyDashboard.Import.Options;

/// <param name="Report">Gets the share of the work that is done.</param>
internal sealed record ImportProgress(Action<double> Report, CancellationToken Cancellation)
{
    public static readonly ImportProgress None = new(_ => { }, CancellationToken.None);

    /// <summary>Throws if the import has been cancelled.</summary>
    public void Reach(double share)
    {
        Cancellation.ThrowIfCancellationRequested();
        Report(Math.Clamp(share, 0, 1));
    }

    /// <summary>For a step that takes the work from one share to another.</summary>
    public ImportProgress Part(double from, double to) =>
        new(share => Report(double.Lerp(from, to, share)), Cancellation);
}
