using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>The cells from the first column and row up to, and without, the end ones.</summary>
internal readonly record struct CellWindow(int FirstColumn, int FirstRow, int EndColumn, int EndRow)
{
    public long Cells => (long)(EndColumn - FirstColumn) * (EndRow - FirstRow);
}

/// <summary>Where a raster's cells lie: in degrees, or in the metres of the Mollweide projection that GHSL uses.</summary>
/// <param name="X">Of the outer corner of the first cell, as is <paramref name="Y"/>.</param>
/// <param name="StepY">Below 0 where the rows run from north to south, as they usually do.</param>
internal sealed record RasterFrame(
    int Columns,
    int Rows,
    double X,
    double Y,
    double StepX,
    double StepY,
    bool IsMollweide
)
{
    private const double HalfHeight = 6_378_137 * 1.4142135623730951;

    public CellWindow Whole => new(0, 0, Columns, Rows);

    public double CellKm2 => Math.Abs(StepX * StepY) * (IsMollweide ? 1e-6 : Earth.KmPerDegree * Earth.KmPerDegree);

    public static bool NamesMollweide(string system) =>
        system.Contains("World_Mollweide", StringComparison.OrdinalIgnoreCase);

    /// <param name="system">What the file calls it; null if it does not say.</param>
    public static BadInputException OtherProjection(string file, string? system) =>
        new(
            file,
            $"it is in {(system is null ? "a projection that it does not name" : $"the projection \"{system}\"")}. "
                + "Rasters are read in degrees (WGS 84), or in GHSL's Mollweide. Download it in one of those, "
                + "or convert it with `gdalwarp -t_srs EPSG:4326 -r sum`, which keeps the people."
        );

    public RasterFrame Checked(string file)
    {
        if (
            Columns < 1
            || Rows < 1
            || !(StepX > 0)
            || StepY == 0
            || !double.IsFinite(X + Y + (StepX * Columns) + (StepY * Rows))
        )
            throw new BadInputException(file, "its header gives no usable size or place for its cells.");
        var isInDegrees =
            Math.Max(Math.Abs(X), Math.Abs(X + (StepX * Columns))) <= 361
            && Math.Max(Math.Abs(Y), Math.Abs(Y + (StepY * Rows))) <= 91;
        return IsMollweide || isInDegrees ? this : throw OtherProjection(file, null);
    }

    /// <summary>Of the centres of a row's cells, which in both systems lie evenly along one parallel.</summary>
    public (double Lat, double FirstLon, double LonStep) Row(int row)
    {
        var y = Y + ((row + 0.5) * StepY);
        if (!IsMollweide)
            return (y, X + (StepX / 2), StepX);
        var angle = Math.Asin(Math.Clamp(y / HalfHeight, -1, 1));
        var degreesPerMetre = 90 / (HalfHeight * Math.Cos(angle));
        var lat = double.RadiansToDegrees(Math.Asin(Math.Clamp(((2 * angle) + Math.Sin(2 * angle)) / Math.PI, -1, 1)));
        return (lat, (X + (StepX / 2)) * degreesPerMetre, StepX * degreesPerMetre);
    }

    public GeoBox Extent(CellWindow window) =>
        GeoBox.Around(
            from row in new[] { window.FirstRow, window.EndRow - 1 }.Select(Row)
            from column in new[] { window.FirstColumn, window.EndColumn - 1 }
            select new GeoPoint(row.FirstLon + (column * row.LonStep), row.Lat)
        );

    /// <summary>It has no cells if the box misses the raster.</summary>
    public CellWindow Covering(GeoBox box)
    {
        // A meridian of Mollweide's bulges most where it is nearest to the equator.
        var points = (
            from lat in new[] { box.South, box.North, Math.Clamp(0, box.South, box.North) }
            from lon in new[] { box.West, box.East }
            select IsMollweide ? Projected(lon, lat) : (X: lon, Y: lat)
        ).ToArray();
        var (firstColumn, endColumn) = Range(points.Select(point => (point.X - X) / StepX), Columns);
        var (firstRow, endRow) = Range(points.Select(point => (point.Y - Y) / StepY), Rows);
        return new CellWindow(firstColumn, firstRow, endColumn, endRow);

        static (int, int) Range(IEnumerable<double> cells, int count) =>
            ((int)Math.Clamp(Math.Floor(cells.Min()), 0, count), (int)Math.Clamp(Math.Ceiling(cells.Max()), 0, count));
    }

    private static (double X, double Y) Projected(double lon, double lat)
    {
        // The angle has no formula, and is found by halving.
        var (low, high) = (-Math.PI / 2, Math.PI / 2);
        while (high - low > 1e-12)
        {
            var middle = (low + high) / 2;
            (low, high) =
                (2 * middle) + Math.Sin(2 * middle) < Math.PI * Math.Sin(double.DegreesToRadians(lat))
                    ? (middle, high)
                    : (low, middle);
        }

        return (lon * HalfHeight * Math.Cos(low) / 90, HalfHeight * Math.Sin(low));
    }
}
