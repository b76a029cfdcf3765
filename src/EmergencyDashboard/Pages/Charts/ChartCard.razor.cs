using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Figures;
using EmergencyDashboard.Reporting.Spreadsheets;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Plotly.Blazor;

namespace EmergencyDashboard.Pages.Charts;

/// <summary>
/// Every chart in the dashboard: it draws a <see cref="ChartSpec"/> and exports it as PNG, SVG or CSV.
/// </summary>
public sealed partial class ChartCard
{
    // A redraw resends the whole figure, so it happens less often than frames arrive.
    private static readonly TimeSpan RedrawPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private readonly string _id = $"chart-{Guid.NewGuid():N}";
    private readonly Config _config = PlotlyFigure.Config();
    private readonly CancellationTokenSource _disposed = new();
    private Plot? _plot;
    private ChartSpec? _drawn;
    private IList<ITrace> _traces = [];
    private Layout _layout = new();
    private bool _canDraw;
    private bool _hasFullPlotly;
    private bool _isReady;
    private bool _isRedrawing;

    [Parameter, EditorRequired]
    public required ChartSpec Spec { get; set; }

    [Parameter]
    public int MinHeight { get; set; } = 280;

    [Parameter]
    public string? Class { get; set; }

    /// <summary>How to read it.</summary>
    [Parameter]
    public string? Note { get; set; }

    /// <summary>For a large chart that keeps changing: it is not drawn again while it is out of the window.</summary>
    [Parameter]
    public bool WaitsUntilSeen { get; set; }

    [CascadingParameter]
    private DownloadSubject? Subject { get; set; }

    private int Height => PlotlyFigure.Height(Spec, MinHeight);

    public void Dispose()
    {
        _disposed.Cancel();
        _disposed.Dispose();
    }

    protected override async Task OnInitializedAsync()
    {
        try
        {
            // With a token there is no time limit, which a slow connection could run into.
            var disposed = _disposed.Token;
            await JS.InvokeVoidAsync("dashboard.loadBasicPlotly", disposed);
            await LoadTracesAsync(disposed);
        }
        catch (Exception error) when (Plot.MeansTabClosed(error))
        {
            return;
        }

        Prepare();
        _canDraw = true;
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (_isRedrawing || !_isReady)
            return;
        _isRedrawing = true;
        try
        {
            while (!_disposed.IsCancellationRequested && !ReferenceEquals(_drawn, Spec))
            {
                var cancellation = _disposed.Token;
                var started = Time.GetTimestamp();
                if (!WaitsUntilSeen || await JS.InvokeAsync<bool>("dashboard.isChartInView", cancellation, _id))
                    await RedrawAsync();

                // A heavy chart redraws less often, so that it leaves the browser time for the map.
                var pause = (RedrawPause + (8 * Time.GetElapsedTime(started))) * Budget.Slowdown;
                await Task.Delay(pause < LongestPause ? pause : LongestPause, Time, cancellation);
            }
        }
        catch (Exception error) when (Plot.MeansTabClosed(error))
        {
            // The reader has left the page.
        }
        finally
        {
            _isRedrawing = false;
        }
    }

    // A card that began with lines may be given a grid later.
    private async Task LoadTracesAsync(CancellationToken cancellation)
    {
        if (_hasFullPlotly || !Spec.Series.Any(series => series is BoxSeries or HeatSeries))
            return;
        await JS.InvokeVoidAsync("dashboard.loadFullPlotly", cancellation);
        _hasFullPlotly = true;
    }

    private void OnPlotReady()
    {
        _isReady = true;
        StateHasChanged();
    }

    private void Prepare()
    {
        _drawn = Spec;
        _traces = PlotlyTraces.Of(Spec);
        _layout = PlotlyFigure.Layout(Spec);
    }

    private async Task RedrawAsync()
    {
        if (_plot is null)
            return;
        await LoadTracesAsync(_disposed.Token);
        Prepare();
        await _plot.SetParametersAsync(
            ParameterView.FromDictionary(
                new Dictionary<string, object?>
                {
                    [nameof(PlotlyChart.Data)] = _traces,
                    [nameof(PlotlyChart.Layout)] = _layout,
                }
            )
        );
        await _plot.React();
    }

    private async Task ExportAsync(string format)
    {
        var name = BrowserFiles.FileStem(Subject?.Text ?? Spec.Source, Spec.Title);
        if (format == "csv")
        {
            await JS.DownloadAsync($"{name}.csv", CsvTable.Write(ChartTable.Of(Spec)));
            return;
        }

        await RedrawAsync();
        await JS.InvokeVoidAsync(
            "dashboard.exportChart",
            _id,
            format,
            name,
            new
            {
                Spec.Title,
                Source = Spec.Source ?? "",
                WidthMm = Width.Millimetres,
            }
        );
    }
}
