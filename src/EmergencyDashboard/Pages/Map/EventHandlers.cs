using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Map;

/// <summary>The events of scripts/map/events.js. Razor finds them only in a class of this name.</summary>
[EventHandler("onmapgesture", typeof(MapGestureEventArgs))]
[EventHandler("onmapview", typeof(MapViewEventArgs))]
public static class EventHandlers;
