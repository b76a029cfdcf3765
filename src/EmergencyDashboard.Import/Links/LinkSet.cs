using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Links;

/// <summary>The links of an import, each with an id of its own, and the closures that its table announced.</summary>
internal sealed record LinkSet(ImmutableArray<Link> Links, ImmutableArray<Disruption> Closures)
{
    private const int FewestZonesOfRoutes = 4;

    /// <param name="areRoutes">The rows are known to be fastest routes, and not roads.</param>
    public static LinkSet Of(string file, LinkRow[] rows, bool areRoutes, ImportOptions options, ImportNotes notes)
    {
        var usual = areRoutes && !options.IsForPaperRules ? RouteHandling.Reduce : RouteHandling.Keep;
        if ((options.Routes ?? usual) == RouteHandling.Reduce)
            rows = Reduced(file, rows, notes);
        CheckSize(file, rows.Length);
        if (options.Routes is null && usual == RouteHandling.Keep)
            WarnOfRoutes(file, rows, notes);

        var links = ScenarioFile.NameLinks([.. WithDistinctIds(rows.Select(row => row.Link))]);
        Link[] closed = [.. links.Where((_, index) => rows[index].IsClosed)];
        if (closed.Length > 0)
            notes.Warn(
                file,
                "",
                "these roads are closed from the start, and headquarters knows it: "
                    + $"{ImportNotes.Named([.. closed.Select(link => $"{link.From}–{link.To}")])}."
            );
        return new LinkSet(links, [.. closed.Select(link => new CloseLink(link.Id, Announced: true))]);
    }

    public static void CheckSize(string file, int links)
    {
        if (links > ImportOptions.MostLinks)
            throw new TooLargeException(
                file,
                $"it has at least {Words.Number(links)} links, and the limit is "
                    + $"{Words.Number(ImportOptions.MostLinks)}."
            );
    }

    private static LinkRow[] Reduced(string file, LinkRow[] routes, ImportNotes notes)
    {
        var roads = RouteReducer.Reduce(routes);
        if (roads.Length < routes.Length)
            notes.Warn(
                file,
                "",
                $"it holds routes, not roads. Its {Words.Number(routes.Length)} routes were reduced to the "
                    + $"{Words.Count(roads.Length, "road", "roads")} that "
                    + "they imply, so that a closure cuts off what it should. No trip grew by more than "
                    + $"{Words.Percent(RouteReducer.Tolerance)}.",
                new ImportRemedy(ImportSetting.KeepRoutes)
            );
        return roads;
    }

    private static void WarnOfRoutes(string file, LinkRow[] rows, ImportNotes notes)
    {
        var zones = rows.SelectMany(row => new[] { row.Link.From, row.Link.To }).Distinct().Count();
        if (zones >= FewestZonesOfRoutes && rows.Length >= 0.9 * zones * (zones - 1) / 2)
            notes.Warn(
                file,
                "",
                "it joins nearly every pair of zones, so it may hold routes and not roads. Closing one of "
                    + "them then cuts nothing off.",
                new ImportRemedy(ImportSetting.ReduceRoutes)
            );
    }

    /// <summary>The stretches of one numbered road become H01, H01-2 and so on.</summary>
    private static IEnumerable<Link> WithDistinctIds(IEnumerable<Link> links)
    {
        var used = links.Select(link => link.Id).ToHashSet();
        var last = new Dictionary<string, int>();
        foreach (var link in links)
        {
            if (link.Id.Length == 0 || last.TryAdd(link.Id, 1))
            {
                yield return link;
                continue;
            }

            do last[link.Id]++;
            while (!used.Add($"{link.Id}-{last[link.Id]}"));
            yield return link with
            {
                Id = $"{link.Id}-{last[link.Id]}",
            };
        }
    }
}
