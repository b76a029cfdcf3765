using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Links;

internal sealed record LinkRow(string Place, Link Link);

/// <summary>
/// A row for each direction is one link.
/// Other rows that differ are parallel links, since dropping one would be a guess.
/// </summary>
internal sealed class LinkMerger(string file, ImportNotes notes)
{
    private const int MostNamedRows = 5;

    public Link[] Merge(IEnumerable<LinkRow> rows) =>
        [.. rows.GroupBy(row => (row.Link.Id, Ends(row.Link))).SelectMany(same => MergeSameEnds([.. same]))];

    private static (string, string) Ends(Link link) =>
        string.CompareOrdinal(link.From, link.To) < 0 ? (link.From, link.To) : (link.To, link.From);

    private static (double, double?, double) Measures(Link link) => (link.Minutes, link.Km, link.FailureProbability);

    private Link[] MergeSameEnds(LinkRow[] rows)
    {
        if (rows.Length == 1)
            return [rows[0].Link];
        var places = Words.List(rows.Take(MostNamedRows).Select(row => row.Place));
        var isThereAndBack = rows.Length == 2 && rows[0].Link.From != rows[1].Link.From;
        return isThereAndBack ? [Mean(rows[0].Link, rows[1].Link, places)] : Parallel(rows, places);
    }

    private Link Mean(Link there, Link back, string places)
    {
        if (Measures(there) != Measures(back))
        {
            var times = $"{Words.Number(there.Minutes, 1)} and {Words.Number(back.Minutes, 1)} minutes";
            notes.Warn(
                file,
                places,
                $"the directions of {there.From}–{there.To} disagree ({times}). Their mean was used."
            );
        }

        return there with
        {
            Minutes = Math.Round((there.Minutes + back.Minutes) / 2, 9),
            Km = (there.Km + back.Km) / 2 ?? there.Km ?? back.Km,
            FailureProbability = (there.FailureProbability + back.FailureProbability) / 2,
        };
    }

    private Link[] Parallel(LinkRow[] rows, string places)
    {
        Link[] links = [.. rows.Select(row => row.Link).DistinctBy(Measures)];
        var outcome =
            links.Length == 1
                ? "The rows agree, so it is one road."
                : "The rows differ, so they were kept as parallel roads; check that none is a mistake.";
        notes.Warn(file, places, $"{links[0].From}–{links[0].To} is given {rows.Length} times. {outcome}");
        return links;
    }
}
