namespace EmergencyDashboard.Pages.Common;

/// <summary>
/// For <c>ShouldRender</c>: frames come ten times a second, and most parts of a page change far less often.
/// </summary>
internal sealed class ChangeGate
{
    private object? _last;

    public bool HasChanged(object state)
    {
        var hasChanged = !state.Equals(_last);
        _last = state;
        return hasChanged;
    }
}
