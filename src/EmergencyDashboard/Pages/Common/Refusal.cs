using System.Diagnostics;
using System.Runtime.CompilerServices;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Pages.Common;

/// <summary>Runs a user's actions, and holds why the last was refused, for a <see cref="ProblemList"/>.</summary>
/// <param name="rename">Gives a page's own name for a place, or the place as it is.</param>
internal sealed class Refusal(Func<string, string>? rename = null)
{
    // A second click can be on its way for this long, and a page that has been left still gets it.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1.5);

    // By action: when it last succeeded, or null while it runs.
    private readonly Dictionary<(string, int), long?> _done = [];

    public IReadOnlyList<string> Lines { get; private set; } = [];

    /// <summary>Cascade it to the form whose values <see cref="TryOnceAsync"/> uses.</summary>
    public UnreadFields Fields { get; } = new();

    public void Clear() => Lines = [];

    public bool Try(Action action) => TryAsync(Finished(action)).Result;

    /// <summary>Problems name the fields on the screen.</summary>
    public Task<bool> TryAsync(Func<Task> action) => RunAsync(action, OnScreen);

    /// <summary>Problems name the lines and fields of the file that is being opened.</summary>
    public Task<bool> TryFileAsync(Func<Task> action) => RunAsync(action, (input, problem) => $"{input}: {problem}");

    public bool TryOnce(Action action, [CallerMemberName] string member = "", [CallerLineNumber] int line = 0) =>
        TryOnceAsync(Finished(action), member, line).Result;

    /// <summary>
    /// For an action that makes or sends something. It is refused while a field is in error, and a second click does
    /// nothing.
    /// </summary>
    public async Task<bool> TryOnceAsync(
        Func<Task> action,
        [CallerMemberName] string member = "",
        [CallerLineNumber] int line = 0
    )
    {
        var key = (member, line);
        if (_done.TryGetValue(key, out var last) && (last is not { } ended || Stopwatch.GetElapsedTime(ended) < Echo))
            return false;
        _done[key] = null;
        var isDone = false;
        try
        {
            return isDone = await TryAsync(() =>
            {
                Fields.ThrowIfAny();
                return action();
            });
        }
        finally
        {
            if (isDone)
                _done[key] = Stopwatch.GetTimestamp();
            else
                _done.Remove(key);
        }
    }

    private static Func<Task> Finished(Action action) =>
        () =>
        {
            action();
            return Task.CompletedTask;
        };

    // An input such as "exercise" says nothing beside the name of a field, while a scenario's own name does.
    private string OnScreen(string input, Problem problem)
    {
        var line = FieldNames.Describe(problem with { Place = rename?.Invoke(problem.Place) ?? problem.Place });
        return problem.Place.Length > 0 && input.All(char.IsLower) ? line : $"{input}: {line}";
    }

    private async Task<bool> RunAsync(Func<Task> action, Func<string, Problem, string> describe)
    {
        Clear();
        try
        {
            await action();
            return true;
        }
        catch (RefusalException bad)
        {
            Lines = [.. bad.Problems.Select(problem => describe(bad.Input, problem))];
            return false;
        }
    }
}
