using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Live;

/// <summary>Stores what a live mission has done since it was last stored.</summary>
/// <param name="stored">Null if nothing is stored yet.</param>
internal sealed class MissionSaver(string id, MissionArchive archive, TimeProvider time, LiveFrame? stored)
{
    private long _lastSave;

    public TimeSpan SinceLastSave => time.GetElapsedTime(_lastSave);

    public bool Holds(LiveFrame frame) =>
        stored is not null
        && ReferenceEquals(stored.Setup, frame.Setup)
        && stored.Run == frame.Run
        && stored.HasStarted == frame.HasStarted
        && stored.Hour == frame.Hour
        && stored.Pace.MinutesPerSecond == frame.Pace.MinutesPerSecond
        && stored.Sides[0].Decisions.Count == frame.Sides[0].Decisions.Count;

    public void Save(LiveFrame frame)
    {
        archive.Save(id, stored, frame);
        stored = frame;
        _lastSave = time.GetTimestamp();
    }

    public void SaveAsAnother(LiveFrame frame) => archive.SaveAsAnother(id, frame);
}
