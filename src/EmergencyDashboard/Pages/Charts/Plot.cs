using Microsoft.JSInterop;
using Plotly.Blazor;

namespace EmergencyDashboard.Pages.Charts;

/// <summary>
/// Plotly.Blazor's chart waits, with no time limit, for a drawing to end before it is disposed.
/// A tab that closes in the middle of one never answers, and would keep its whole circuit in memory.
/// This one does not wait.
/// </summary>
public sealed class Plot : PlotlyChart, IAsyncDisposable
{
    ValueTask IAsyncDisposable.DisposeAsync()
    {
        _ = DisposeAsync().AsTask();
        return ValueTask.CompletedTask;
    }

    internal static bool MeansTabClosed(Exception error) =>
        error is OperationCanceledException or JSDisconnectedException or ObjectDisposedException;

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        try
        {
            await base.OnAfterRenderAsync(firstRender);
        }
        catch (Exception error) when (MeansTabClosed(error))
        {
            // Nobody is left to draw for.
        }
    }
}
