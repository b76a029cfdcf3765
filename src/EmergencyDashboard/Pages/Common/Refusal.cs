using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Pages.Common;

/// <summary>Holds why a user's last action was refused, for a <see cref="ProblemList"/> to show.</summary>
internal sealed class Refusal
{
    public IReadOnlyList<string> Lines { get; private set; } = [];

    public void Clear() => Lines = [];

    public bool Try(Action action) =>
        TryAsync(() =>
        {
            action();
            return Task.CompletedTask;
        }).Result;

    public async Task<bool> TryAsync(Func<Task> action)
    {
        Clear();
        try
        {
            await action();
        }
        catch (RefusalException bad)
        {
            Lines = [.. bad.Problems.Select(problem => $"{bad.Input}: {problem}")];
        }

        return Lines.Count == 0;
    }
}
