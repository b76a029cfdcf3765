using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Services.Frames;

/// <summary>How much attention an event deserves on a screen.</summary>
internal enum EventWeight
{
    Routine,
    News,
    Setback,
}

internal static class EventWeights
{
    public static EventWeight Weight(this EventKind kind) =>
        kind switch
        {
            EventKind.Dispatched => EventWeight.Routine,
            EventKind.Loaded => EventWeight.Routine,
            EventKind.Unloaded => EventWeight.Routine,
            EventKind.Arrived => EventWeight.Routine,
            EventKind.Delivered => EventWeight.Routine,
            EventKind.Waiting => EventWeight.Routine,
            EventKind.Assessed => EventWeight.News,
            EventKind.Resized => EventWeight.News,
            EventKind.LinkFoundClosed => EventWeight.News,
            EventKind.LinkFoundOpen => EventWeight.News,
            EventKind.Counted => EventWeight.News,
            EventKind.AreaRevised => EventWeight.News,
            EventKind.ZoneReopened => EventWeight.News,
            EventKind.LinkReopened => EventWeight.News,
            EventKind.Cleared => EventWeight.News,
            EventKind.TeamAdded => EventWeight.News,
            EventKind.StockChanged => EventWeight.News,
            EventKind.Message => EventWeight.News,
            EventKind.Blocked => EventWeight.Setback,
            EventKind.Replanned => EventWeight.Setback,
            EventKind.LinkLimited => EventWeight.Setback,
            EventKind.ArrivalChanged => EventWeight.Setback,
            EventKind.AircraftGrounded => EventWeight.Setback,
            EventKind.LinkClosed => EventWeight.Setback,
            EventKind.Surge => EventWeight.Setback,
            EventKind.SurgeNoticed => EventWeight.Setback,
            EventKind.Aftershock => EventWeight.Setback,
            EventKind.TeamLost => EventWeight.Setback,
            EventKind.OutOfTime => EventWeight.Setback,
        };
}
