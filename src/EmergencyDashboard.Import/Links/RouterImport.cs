using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Routers;

namespace EmergencyDashboard.Import.Links;

/// <summary>Turns a router's table into a link for each pair of zones that it has a route for.</summary>
internal sealed class RouterImport(RouterResponse response, ZoneLookup zones, ImportOptions options, ImportNotes notes)
{
    private const double LeastMinutes = 1;

    public LinkRow[] Read()
    {
        var seconds = response.Seconds;
        if (Array.FindIndex(seconds, row => row.Length != seconds[0].Length) is >= 0 and var uneven)
            throw new BadInputException(response.File, $"row {uneven + 1} of its table is not as long as the first.");
        var places = new RouterPlaces(response.File, zones.Zones, notes);
        var sources = places.Match(response.Sources, seconds.Length);
        var isSquare =
            seconds.Length == seconds[0].Length
            && (response.Destinations.Length == 0 || response.Destinations.SequenceEqual(response.Sources));
        var destinations = isSquare ? sources : places.Match(response.Destinations, seconds[0].Length);

        List<LinkRow> rows = [];
        for (var from = 0; from < sources.Length; from++)
        {
            for (var to = 0; to < destinations.Length; to++)
            {
                if (
                    sources[from] is { } start
                    && destinations[to] is { } end
                    && start.Id != end.Id
                    && seconds[from][to] is { } time
                )
                    rows.Add(
                        Row(
                            (from, to),
                            new Link("", start.Id, end.Id, Math.Round(Math.Max(0, time) / 60, 9)),
                            isOneWay: isSquare && seconds[to][from] is null
                        )
                    );
            }
        }

        // Fastest routes often differ by direction, which needs no warning.
        var mergeNotes = options.IsForPaperRules ? notes : new ImportNotes();
        return new LinkMerger(response.File, mergeNotes, options.IsForPaperRules).Merge(rows);
    }

    private LinkRow Row((int From, int To) cell, Link link, bool isOneWay)
    {
        var place = $"row {cell.From + 1}";
        var name = $"\"{link.From}–{link.To}\"";
        if (link.Minutes == 0)
        {
            notes.Warn(
                response.File,
                place,
                $"{name} takes no time, since both places meet the road at one point. It was given a minute."
            );
            link = link with { Minutes = LeastMinutes };
        }

        var isFallback = response.Fallbacks.Contains(cell);
        if (isFallback)
            notes.Warn(
                response.File,
                place,
                $"the router found no route for {name}, and guessed its time from the straight line."
            );
        if (options.IsForPaperRules)
            return new LinkRow(place, link with { IsEstimated = isFallback });
        var km = response.Km.ElementAtOrDefault(cell.From)?.ElementAtOrDefault(cell.To);
        if (km < 0)
            notes.Warn(response.File, place, $"the router gives {name} a negative distance, which was not used.");
        return new LinkRow(
            place,
            link with
            {
                Km = km is >= 0 and var length ? Math.Round(length, 4) : null,
                IsEstimated = isFallback,
                IsOneWay = isOneWay,
            }
        );
    }
}
