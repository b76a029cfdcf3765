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
    private readonly List<string> _warnings = [];

    /// <summary>At least one.</summary>
    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>What was mended or is in doubt, in the rows read so far.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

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
            throw Damage.Refusal(file, "layer", error);
        }
    }

    /// <param name="givenSystem">The user's coordinate system, which wins over the file's.</param>
    public IEnumerable<LayerRow> RowsInDegrees(string layer, string? givenSystem, ImportProgress progress)
    {
        var system = givenSystem ?? DeclaredSystem(layer);
        Func<Coordinate, Coordinate>? toDegrees = null;
        var isFirst = true;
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

            if (isFirst && system is not null)
                toDegrees = Conversion(system, shape.EnvelopeInternal);
            isFirst = false;
            var moved = toDegrees is null ? shape : Shapes.Moved(shape, toDegrees);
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

    protected void Warn(string cause)
    {
        if (!_warnings.Contains(cause))
            _warnings.Add(cause);
    }

    private Func<Coordinate, Coordinate>? Conversion(string system, Envelope firstShape)
    {
        // Some files declare a projection and hold degrees.
        var conversion = CoordinateSystems.IsInDegrees(firstShape)
            ? CoordinateSystems.FromOldDegrees(system)
            : CoordinateSystems.ToDegrees(system);
        if (Datums.Warning(system, isTransformed: conversion is not null) is { } warning)
            Warn(warning);
        return conversion;
    }

    private void CheckDegrees(Envelope extent, string? system)
    {
        // Some layers carry on past the 180th meridian.
        if (extent is { MinX: >= -360, MaxX: <= 360, MinY: >= -90, MaxY: <= 90 })
            return;

        // Well-known text begins with the system's name.
        var name = system?.Split('"') is [_, var quoted, ..] ? quoted : system;
        var declared = name is null ? "It names no coordinate system" : $"Its system, \"{name}\", cannot be used";
        throw new BadInputException(
            file,
            $"its coordinates, such as {Words.Exact(Math.Round(extent.MinX))}, "
                + $"{Words.Exact(Math.Round(extent.MinY))}, are projected and not in degrees. {declared}. "
                + "Export it again in WGS 84 (EPSG:4326), or give the system.",
            new ImportRemedy(ImportSetting.CoordinateSystem)
        );
    }
}
