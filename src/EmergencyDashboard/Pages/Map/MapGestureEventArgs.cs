namespace EmergencyDashboard.Pages.Map;

/// <summary>Which gestures a map reports. Any other drag pans it.</summary>
public enum MapInput
{
    None,

    /// <summary>Clicks anywhere. Enter clicks on the zone in focus, or else on the middle of the map.</summary>
    Point,

    /// <summary>Clicks on things.</summary>
    Pick,

    /// <summary>Clicks on things, and drags from a zone. Shift and an arrow drag the zone in focus a little.</summary>
    Move,

    /// <summary>Drags from a zone, and clicks on one.</summary>
    Join,
}

/// <summary>A click or a drag, in terms that do not depend on the zoom. See scripts/map/gestures.js.</summary>
public sealed class MapGestureEventArgs : EventArgs
{
    /// <summary>The zone that was dragged. Null for a click.</summary>
    public string? Dragged { get; init; }

    /// <summary>The zone that it ended on, if any.</summary>
    public string? Zone { get; init; }

    /// <summary>The <c>data-badge</c> of the badge that was clicked, if any.</summary>
    public string? Badge { get; init; }

    /// <summary>Where it ended, in map units.</summary>
    public float X { get; init; }

    public float Y { get; init; }

    /// <summary>How near to that a thing must be, in map units, to count as clicked.</summary>
    public float Reach { get; init; }

    /// <summary>Where it ended. Null when the map is laid out from travel times.</summary>
    public double? Lat { get; init; }

    public double? Lon { get; init; }
}
