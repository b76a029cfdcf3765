namespace EmergencyDashboard.Core.Scenarios;

/// <summary>In the order of drawing.</summary>
internal enum BackdropKind
{
    Shaking,
    Lake,
    River,
    Boundary,
    Trail,
    Road,
}

/// <summary>A line for the eye alone. That of a lake or of shaking is a ring.</summary>
/// <param name="Mmi">Of shaking: the intensity that is reached inside the ring.</param>
internal sealed record BackdropLine(BackdropKind Kind, ImmutableArray<GeoPoint> Geometry, double? Mmi = null);
