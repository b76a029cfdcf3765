using System.Runtime.ExceptionServices;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>Plays a training's independent missions side by side. No result depends on the number of cores.</summary>
internal sealed class Cores(int count)
{
    private readonly ParallelOptions _options = new() { MaxDegreeOfParallelism = count };

    public static Cores One { get; } = new(1);

    public T[] Map<T>(int jobs, Func<int, T> play)
    {
        var results = new T[jobs];
        try
        {
            Parallel.For(0, jobs, _options, job => results[job] = play(job));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
