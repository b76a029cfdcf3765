using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Reporting.Charts;

/// <param name="Name">What the legend says of it.</param>
internal abstract record MapMark(string Name, string Colour)
{
    public double Width { get; init; } = 2.5;
}

/// <summary>A line along some of a region's links.</summary>
internal sealed record RoadMark(string Name, string Colour, IReadOnlyList<int> Links) : MapMark(Name, Colour)
{
    /// <summary>A number to write at the middle of its first link.</summary>
    public int? Rank { get; init; }
}

/// <summary>A square around each of some of a region's zones.</summary>
internal sealed record SiteMark(string Name, string Colour, IReadOnlyList<int> Zones) : MapMark(Name, Colour);

/// <summary>A district, and what a study or a debrief found in it.</summary>
internal sealed record MarkedMap(Region Region, IReadOnlyList<MapMark> Marks)
{
    /// <summary>The ids of the sites and of the roads' ends, whose names matter most.</summary>
    public IReadOnlySet<string> MarkedZones { get; } =
        Marks
            .OfType<RoadMark>()
            .SelectMany(road => road.Links)
            .SelectMany(link => (string[])[Region.Links[link].From, Region.Links[link].To])
            .Concat(Marks.OfType<SiteMark>().SelectMany(site => site.Zones).Select(zone => Region.Zones[zone].Id))
            .ToHashSet();

    public IEnumerable<RoadMark> Ranked => Marks.OfType<RoadMark>().Where(road => road.Rank is not null);
}
