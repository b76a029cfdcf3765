using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Geography;

/// <summary>In degrees. It cannot cross the 180th meridian.</summary>
internal readonly record struct GeoBox(double West, double South, double East, double North)
{
    public static readonly GeoBox World = new(-180, -90, 180, 90);

    public GeoPoint Centre => new((West + East) / 2, (South + North) / 2);
    public double LongerSideKm =>
        Earth.KmPerDegree * Math.Max(North - South, (East - West) * Earth.Squeeze(Centre.Lat));

    /// <param name="points">At least one.</param>
    public static GeoBox Around(IEnumerable<GeoPoint> points) =>
        points
            .Select(point => new GeoBox(point.Lon, point.Lat, point.Lon, point.Lat))
            .Aggregate((box, other) => box.Union(other));

    /// <param name="input">What to call the text in an error.</param>
    public static GeoBox Parse(string input, string text)
    {
        var sides = text.Split(',')
            .Select(part =>
                double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var side)
                    ? side
                    : double.NaN
            )
            .ToArray();
        if (sides.Length != 4 || !sides.All(double.IsFinite))
            throw new BadInputException(input, "write it as four numbers: WEST,SOUTH,EAST,NORTH.");
        return new GeoBox(sides[0], sides[1], sides[2], sides[3]);
    }

    public bool Contains(GeoPoint point) =>
        point.Lon >= West && point.Lon <= East && point.Lat >= South && point.Lat <= North;

    public GeoBox Union(GeoBox other) =>
        new(
            Math.Min(West, other.West),
            Math.Min(South, other.South),
            Math.Max(East, other.East),
            Math.Max(North, other.North)
        );

    public GeoBox Widened(double km)
    {
        var north = km / Earth.KmPerDegree;
        var east = north / Earth.Squeeze(Centre.Lat);
        return new(
            Math.Max(-180, West - east),
            Math.Max(-90, South - north),
            Math.Min(180, East + east),
            Math.Min(90, North + north)
        );
    }

    public override string ToString() =>
        $"longitude {Words.Number(West, 2)} to {Words.Number(East, 2)} and latitude {Words.Number(South, 2)} "
        + $"to {Words.Number(North, 2)}";
}
