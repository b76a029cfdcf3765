using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>A raster's people, shared out among places.</summary>
/// <param name="Outside">Those in the part that was read who belong to no place.</param>
/// <param name="Part">What was read; null if it was the whole raster.</param>
/// <param name="Extent">Of the whole raster, to the centres of its outer cells.</param>
internal sealed record PeopleCount(double[] ByPlace, double Outside, GeoBox? Part, GeoBox Extent, double CellKm)
{
    // A raster of this size is read whole in a moment, which gives the true number of those outside.
    private const long SmallCells = 4_000_000;
    private const long MostCells = 4_000_000_000;
    private const double MarginKm = 5;

    // Several times the densest square kilometre on Earth, and a cell of any size may hold a tower block.
    private const double MostPerKm2 = 2_000_000;
    private const double TowerBlock = 20_000;

    public static PeopleCount Of(
        string file,
        IRaster raster,
        IReadOnlyList<Catchment> places,
        double withinKm,
        ImportProgress progress
    )
    {
        var frame = raster.Frame;
        var catchments = new Catchments(places, withinKm);
        var extent = frame.Extent(frame.Whole);
        if (frame.Covering(catchments.Reach(0)).Cells == 0)
            throw new BadInputException(
                file,
                $"it covers none of the zones. {(frame.IsMollweide ? "In the Mollweide projection that it names, it" : "It")} covers {extent}, "
                    + $"and the zones lie at {GeoBox.Around(places.Select(place => place.Centre))}."
            );
        var window = frame.Whole.Cells <= SmallCells ? frame.Whole : frame.Covering(catchments.Reach(MarginKm));
        if (window.Cells > MostCells)
            throw new TooLargeException(
                file,
                $"it has more than {Words.Number(MostCells)} cells around the zones. Use one with larger cells."
            );

        var most = Math.Max(TowerBlock, MostPerKm2 * frame.CellKm2);
        var people = new double[places.Count];
        var outside = 0.0;
        raster.Read(window, Add, progress);
        return new PeopleCount(
            people,
            outside,
            window == frame.Whole ? null : frame.Extent(window),
            extent,
            Math.Sqrt(frame.CellKm2)
        );

        void Add(int row, int firstColumn, ReadOnlySpan<double> values)
        {
            var (lat, firstLon, lonStep) = frame.Row(row);
            for (var index = 0; index < values.Length; index++)
            {
                // Values below 0 mark sea or no data, whether the header says so or not.
                if (!(values[index] > 0))
                    continue;
                if (values[index] > most)
                    throw new BadInputException(
                        file,
                        $"the cell in row {Words.Number(row + 1)}, column {Words.Number(firstColumn + index + 1)} holds {values[index].ToString("G6", CultureInfo.InvariantCulture)}, "
                            + "which is more people than can live in it. If that marks no data, its header must say so."
                    );
                var place = catchments.Of(firstLon + ((firstColumn + index) * lonStep), lat);
                if (place == Catchments.None)
                    outside += values[index];
                else
                    people[place] += values[index];
            }
        }
    }
}
