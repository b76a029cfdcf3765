using System.Numerics;

namespace EmergencyDashboard.Pages.Map;

/// <summary>
/// The part of a map that is in view, in its units. The canvas cascades it to any layer that has drawn a
/// <c>data-crowd</c>: plain dots in place of more marks than a browser can zoom with.
/// </summary>
public sealed class MapViewEventArgs : EventArgs
{
    /// <summary>The most marks that a layer should draw in full.</summary>
    internal const int MostMarks = 500;

    public double Left { get; init; } = double.NegativeInfinity;
    public double Top { get; init; } = double.NegativeInfinity;
    public double Right { get; init; } = double.PositiveInfinity;
    public double Bottom { get; init; } = double.PositiveInfinity;

    internal bool Contains(Vector2 point) => point.X >= Left && point.X <= Right && point.Y >= Top && point.Y <= Bottom;
}
