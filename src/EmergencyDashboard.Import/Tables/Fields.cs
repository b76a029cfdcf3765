using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Name">As in the scenario file, and in <c>--column</c>.</param>
internal sealed record Field(string Name, string Title, bool IsNumber = true)
{
    public Term Headers => Vocabulary.Of(Name);

    /// <summary>The units that its column may be in.</summary>
    public ImmutableArray<Unit> Units { get; init; } = [];

    /// <summary>As it stands inside a sentence.</summary>
    public string Noun => char.ToLowerInvariant(Title[0]) + Title[1..];
}

/// <summary>The columns that an import looks for. data/import/vocabulary.json has what people call them.</summary>
internal static class Fields
{
    public static readonly Field Id = new("id", "Id", IsNumber: false);
    public static readonly Field Name = new("name", "Name", IsNumber: false);
    public static readonly Field Area = new("area", "Area (district)", IsNumber: false);
    public static readonly Field Need = new("nominalNeed", "People in need") { Units = Units.OfCounts };
    public static readonly Field Population = new("population", "Population")
    {
        Units = [Units.Households, .. Units.Multiples, Units.People],
    };
    public static readonly Field Lat = new("lat", "Latitude");
    public static readonly Field Lon = new("lon", "Longitude");
    public static readonly Field Location = new("location", "Both coordinates", IsNumber: false)
    {
        Units = [Units.LongitudeFirst, Units.LatitudeFirst],
    };
    public static readonly Field Sigma = new("sigma", "Forecast error");

    // A plain "priority" is not read: in relief tables its 1 usually means the most urgent, and here the least.
    public static readonly Field Priority = new("priority", "Priority (a weight)");
    public static readonly Field Mmi = new("mmi", "Shaking (MMI)");

    public static readonly Field LinkId = new("linkId", "Road id", IsNumber: false);
    public static readonly Field From = new("from", "From", IsNumber: false);
    public static readonly Field To = new("to", "To", IsNumber: false);
    public static readonly Field Minutes = new("minutes", "Driving time") { Units = Units.OfTimes };
    public static readonly Field Hours = new("hours", "Driving time in hours") { Units = [Units.Hours] };
    public static readonly Field Walk = new("walkMinutes", "Walking time") { Units = Units.OfTimes };
    public static readonly Field Km = new("km", "Distance") { Units = Units.OfLengths };
    public static readonly Field Failure = new("failureProbability", "Chance that it is broken");
    public static readonly Field Status = new("status", "Open or closed", IsNumber: false);
    public static readonly Field OneWay = new("oneWay", "One-way", IsNumber: false);

    public static readonly ImmutableArray<Field> OfZones =
    [
        Id,
        Name,
        Need,
        Population,
        Lat,
        Lon,
        Location,
        Area,
        Sigma,
        Priority,
        Mmi,
    ];
    public static readonly ImmutableArray<Field> OfLinks =
    [
        From,
        To,
        Minutes,
        Hours,
        Walk,
        Km,
        Failure,
        Status,
        OneWay,
        LinkId,
    ];
    public static readonly ImmutableArray<Field> All = [.. OfZones, .. OfLinks];

    public static Field? Named(string? name) => All.FirstOrDefault(field => field.Name == name);
}
