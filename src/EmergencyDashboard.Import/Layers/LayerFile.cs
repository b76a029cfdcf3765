using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Layers;

/// <summary>A shape, if it has one, and its attributes as the file stores them.</summary>
internal sealed record LayerRow(Geometry? Shape, (string Name, object? Value)[] Values);

/// <summary>A file of GIS layers.</summary>
internal abstract class LayerFile(string file) : IDisposable
{
    /// <summary>At least one.</summary>
    public abstract IReadOnlyList<string> Names { get; }

    protected string FileName => file;

    /// <summary>Turns a library's failure on a damaged file into a message.</summary>
    public static void Guard(string file, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException))
        {
            throw new BadInputException(file, $"this layer is cut short or damaged. {error.Message}");
        }
    }

    /// <param name="givenSystem">The user's coordinate system, which wins over the file's.</param>
    public IEnumerable<LayerRow> RowsInDegrees(string layer, string? givenSystem, ImportProgress progress)
    {
        var system = givenSystem ?? DeclaredSystem(layer);
        var toDegrees = system is null ? null : CoordinateSystems.ToDegrees(system);
        bool? isProjected = null;
        foreach (var row in Rows(layer, progress))
        {
            if (row.Shape is not { IsEmpty: false } shape)
            {
                yield return row with
                {
                    Shape = null,
                };
                continue;
            }

            // Some files declare a projection and hold degrees.
            isProjected ??= !CoordinateSystems.IsInDegrees(shape.EnvelopeInternal);
            var moved = isProjected.Value && toDegrees is not null ? Shapes.Moved(shape, toDegrees) : shape;
            CheckDegrees(moved.EnvelopeInternal, system);
            yield return row with
            {
                Shape = moved,
            };
        }
    }

    public abstract void Dispose();

    protected abstract IEnumerable<LayerRow> Rows(string layer, ImportProgress progress);

    protected abstract string? DeclaredSystem(string layer);

    private void CheckDegrees(Envelope extent, string? system)
    {
        // Some layers carry on past the 180th meridian.
        if (extent is { MinX: >= -360, MaxX: <= 360, MinY: >= -90, MaxY: <= 90 })
            return;
        var declared = system is null ? "It names no coordinate system" : $"Its system, \"{system}\", cannot be used";
        throw new BadInputException(
            file,
            $"its coordinates, such as {Words.Exact(Math.Round(extent.MinX))}, "
                + $"{Words.Exact(Math.Round(extent.MinY))}, are projected and not in degrees. {declared}. "
                + "Export it again in WGS 84 (EPSG:4326), or give the system.",
            new ImportRemedy(ImportSetting.CoordinateSystem)
        );
    }
}
