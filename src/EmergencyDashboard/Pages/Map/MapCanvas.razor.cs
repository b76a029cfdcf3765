using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Map;

/// <summary>What an exported picture says of itself.</summary>
/// <param name="FileName">Without an extension.</param>
public sealed record MapCaption(string Title, string Source, string FileName);

/// <summary>
/// Every map on a page: its backdrop, scale, pan and zoom, tips, labels and export. Layers draw the rest.
/// A layer is a component that draws SVG in the geometry's units, on one of four levels. In it, anything with a
/// <c>data-tip</c> gets a tip, the label of a mark with a <c>data-radius</c> gets a free side, and a badge with a
/// <c>data-half-width</c> is moved aside until it hides nothing.
/// </summary>
public sealed partial class MapCanvas
{
    private readonly string _id = $"map-{Guid.NewGuid():N}";
    private MapViewEventArgs _view = new();
    private bool _exportsDark;

    [Parameter, EditorRequired]
    public required MapGeometry Geometry { get; set; }

    /// <summary>What it shows, for a screen reader.</summary>
    [Parameter, EditorRequired]
    public required string Label { get; set; }

    [Parameter, EditorRequired]
    public required Func<MapCaption> Caption { get; set; }

    /// <summary>What its download buttons call it.</summary>
    [Parameter]
    public string Subject { get; set; } = "the map";

    [Parameter]
    public string? Class { get; set; }

    /// <summary>The lowest level, for what seldom changes.</summary>
    [Parameter]
    public RenderFragment? Roads { get; set; }

    /// <summary>The level for routes and other marks along the roads.</summary>
    [Parameter]
    public RenderFragment? Lines { get; set; }

    /// <summary>The level for marks that stand still. Its layers are told the view.</summary>
    [Parameter]
    public RenderFragment? Places { get; set; }

    /// <summary>The highest level, for what moves.</summary>
    [Parameter]
    public RenderFragment? Badges { get; set; }

    /// <summary>Its list items are exported with the picture.</summary>
    [Parameter]
    public RenderFragment? Legend { get; set; }

    /// <summary>More buttons, under those for the zoom.</summary>
    [Parameter]
    public RenderFragment? Buttons { get; set; }

    /// <summary>HTML that lies over the drawing.</summary>
    [Parameter]
    public RenderFragment? Overlays { get; set; }

    /// <summary>An overlay hides the whole drawing, so the keyboard must not reach it.</summary>
    [Parameter]
    public bool IsCovered { get; set; }

    /// <summary>It lies in a long page, so a wheel or a finger scrolls past it until it is clicked.</summary>
    [Parameter]
    public bool ScrollsPast { get; set; }

    [Parameter]
    public MapInput Input { get; set; }

    [Parameter]
    public EventCallback<MapGestureEventArgs> OnGesture { get; set; }

    /// <summary>With this it also has a button to download its numbers.</summary>
    [Parameter]
    public EventCallback OnCsv { get; set; }

    private MapView Map => Geometry.Map;
    private string? InputName => Input == MapInput.None ? null : EnumNames.Of(Input);
    private bool ShowsTiles => Tiles.Template is not null && Map.Grid is not null;

    private string? GridSettings =>
        Map.Grid is { } grid
            ? FormattableString.Invariant($"{grid.West} {grid.North} {grid.LonPerUnit} {grid.LatPerUnit}")
            : null;

    private string? TileSettings =>
        ShowsTiles
            ? JsonSerializer.Serialize(
                new
                {
                    Tiles.Template,
                    Tiles.MinZoom,
                    Tiles.MaxZoom,
                },
                JsonSerializerOptions.Web
            )
            : null;

    private string Credit =>
        string.Join(" · ", new[] { Map.Attribution, ShowsTiles ? Tiles.Credit : null }.OfType<string>().Distinct());

    private async Task ExportAsync(string format)
    {
        if (format == "csv")
        {
            await OnCsv.InvokeAsync();
            return;
        }

        var (title, source, name) = Caption();
        await JS.InvokeVoidAsync(
            "dashboard.exportMap",
            _id,
            format,
            new
            {
                title,
                name,
                source,
                keepsTheme = _exportsDark,
                widthMm = Width.Millimetres,
            }
        );
    }
}
