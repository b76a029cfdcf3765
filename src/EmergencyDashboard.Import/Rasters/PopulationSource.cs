using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>A raster of people. It keeps its last count, so that a changed setting does not read it all again.</summary>
internal sealed class PopulationSource(LargeFile file)
{
    private Counted? _last;

    public LargeFile File => file;

    public PeopleCount Count(IReadOnlyList<Catchment> places, double withinKm, ImportProgress progress)
    {
        // Polygons are read anew for each import, so they are told apart by their size.
        (GeoPoint, double)[] key =
        [
            .. places.Select(place => (place.Centre, place.Polygons.Sum(polygon => polygon.Area))),
        ];
        if (_last is { } last && last.WithinKm == withinKm && last.Places.SequenceEqual(key))
            return last.Count;
        var count = RasterFile.Read(file, progress, raster =>
            PeopleCount.Of(file.Name, raster, places, withinKm, progress)
        );
        _last = new Counted(key, withinKm, count);
        return count;
    }

    private sealed record Counted((GeoPoint, double)[] Places, double WithinKm, PeopleCount Count);
}
