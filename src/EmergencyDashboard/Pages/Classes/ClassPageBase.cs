using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Classes;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Classes;

/// <summary>
/// A page that draws again whenever a class changes, so that a revoked link or the debrief takes effect at once.
/// </summary>
public abstract class ClassPageBase : ComponentBase, IAsyncDisposable
{
    private Watcher? _watcher;

    private protected Refusal Refusal { get; } = new();

    [Inject]
    private protected ClassStore Classes { get; set; } = default!;

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (_watcher is not null)
            await _watcher.DisposeAsync();
    }

    protected override void OnInitialized() => _watcher = Watcher.Of(Classes.Rooms, _ => StateHasChanged());

    private protected Guest? GuestAs(Role role, string token) =>
        Classes.GuestWith(token) is { } guest && guest.Role == role ? guest : null;
}
