using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>
/// The viewers of one mission. It times each disruption from its request until each of them has the event's text.
/// </summary>
internal sealed class Audience(HttpClient client, string mission, int viewers)
{
    private readonly ConcurrentDictionary<(int Viewer, int People), (byte[] Text, long Sent)> _awaited = [];
    private int _people = 10;

    public string Mission => mission;
    public ConcurrentQueue<(long Sent, double Ms)> Delays { get; } = [];
    public long? FirstOrders { get; private set; }
    public int Missed => _awaited.Count;

    /// <summary>A small surge, told apart from the others by its size.</summary>
    public Task DisruptAsync()
    {
        var people = ++_people;
        var awaited = (Encoding.UTF8.GetBytes($"rises by {people} people"), Stopwatch.GetTimestamp());
        for (var viewer = 0; viewer < viewers; viewer++)
            _awaited[(viewer, people)] = awaited;
        return client.PostAsync(
            $"/api/missions/{mission}/disruptions",
            new
            {
                kind = "surge",
                zone = "CT",
                people,
                announced = true,
            }
        );
    }

    public void Hear(int viewer, ReadOnlySpan<byte> message)
    {
        if (FirstOrders is null && message.IndexOf("sets off"u8) >= 0)
            FirstOrders = Stopwatch.GetTimestamp();
        for (
            var people = _people;
            _awaited.TryGetValue((viewer, people), out var awaited) || people > _people - 10;
            people--
        )
        {
            if (
                awaited.Text is not null
                && message.IndexOf(awaited.Text) >= 0
                && _awaited.TryRemove((viewer, people), out _)
            )
                Delays.Enqueue((awaited.Sent, Stopwatch.GetElapsedTime(awaited.Sent).TotalMilliseconds));
        }
    }
}
