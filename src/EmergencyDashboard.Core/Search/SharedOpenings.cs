using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Lets missions that open alike, as those of a class or a study do, share the work of their first orders.
/// That work depends only on what headquarters knows, so a shared result is the one that each would have had.
/// </summary>
internal sealed class SharedOpenings<T>(int mostKept)
    where T : class
{
    private readonly OrderedDictionary<string, Entry> _kept = [];

    public T For(Decision decision, Func<T> work)
    {
        if (decision.Situation.Hour > 0)
            return work();
        var entry = EntryFor(OpeningKey.Of(decision));
        entry.Turn.Wait(decision.Cancellation);
        try
        {
            return entry.Result ??= work();
        }
        finally
        {
            entry.Turn.Release();
        }
    }

    private Entry EntryFor(string key)
    {
        lock (_kept)
        {
            var entry = _kept.Remove(key, out var known) ? known : new Entry(new SemaphoreSlim(1));
            _kept.Add(key, entry);
            if (_kept.Count > mostKept)
                _kept.RemoveAt(0);
            return entry;
        }
    }

    private sealed record Entry(SemaphoreSlim Turn)
    {
        public T? Result { get; set; }
    }
}
