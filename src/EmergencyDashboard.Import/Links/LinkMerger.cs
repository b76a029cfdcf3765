using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Links;

/// <param name="Place">How the user finds it in the file.</param>
internal sealed record LinkRow(string Place, Link Link, bool IsClosed = false);

/// <summary>
/// A row for each direction is one link.
/// Other rows that differ are parallel links, since dropping one would be a guess.
/// </summary>
/// <param name="averages">The paper's rules have one time for both directions.</param>
internal sealed class LinkMerger(string file, ImportNotes notes, bool averages)
{
    private const int MostNamedRows = 5;

    public LinkRow[] Merge(IEnumerable<LinkRow> rows)
    {
        LinkRow[] all = [.. rows];
        var pairs = all.GroupBy(row => Ends(row.Link))
            .Where(same => IsThereAndBack([.. same]))
            .Select(same => same.Key)
            .ToHashSet();
        return
        [
            .. all.GroupBy(row => (pairs.Contains(Ends(row.Link)) ? "" : row.Link.Id, Ends(row.Link)))
                .SelectMany(same => MergeSameEnds([.. same])),
        ];
    }

    private static (string, string) Ends(Link link) =>
        string.CompareOrdinal(link.From, link.To) < 0 ? (link.From, link.To) : (link.To, link.From);

    private static (double, double?, double) Measures(Link link) => (link.Minutes, link.Km, link.FailureProbability);

    // Ids that are only the numbers of the rows do not make two roads.
    private static bool IsThereAndBack(LinkRow[] rows) =>
        rows is [{ Link: var there }, { Link: var back }]
        && there.From != back.From
        && there.IsOneWay == back.IsOneWay
        && there.IsFootOnly == back.IsFootOnly
        && (there.Id == back.Id || (there.Id + back.Id).All(char.IsAsciiDigit));

    private LinkRow[] MergeSameEnds(LinkRow[] rows)
    {
        if (rows.Length == 1)
            return rows;
        var places = Words.List(rows.Take(MostNamedRows).Select(row => row.Place));
        return IsThereAndBack(rows) ? [BothWays(rows[0], rows[1], places)] : Parallel(rows, places);
    }

    private LinkRow BothWays(LinkRow first, LinkRow second, string places)
    {
        var there = first.Link;
        var back = second.Link;
        var name = $"\"{there.From}–{there.To}\"";
        var isLopsided = Math.Max(there.Minutes, back.Minutes) > 2 * Math.Min(there.Minutes, back.Minutes);
        if (averages ? Measures(there) != Measures(back) : isLopsided)
        {
            var times = $"{Words.Number(there.Minutes, 1)} and {Words.Number(back.Minutes, 1)} minutes";
            notes.Warn(
                file,
                places,
                $"the directions of {name} disagree ({times}). "
                    + $"{(averages ? "Their mean was used" : "Each keeps its own")}."
            );
        }

        if (first.IsClosed != second.IsClosed)
            notes.Warn(file, places, $"{name} is closed in one direction, and was taken as closed in both.");
        var link = there with
        {
            Minutes = averages ? Math.Round((there.Minutes + back.Minutes) / 2, 9) : there.Minutes,
            MinutesBack = averages || back.Minutes == there.Minutes ? null : back.Minutes,
            Km = (there.Km + back.Km) / 2 ?? there.Km ?? back.Km,
            WalkMinutes = (there.WalkMinutes + back.WalkMinutes) / 2 ?? there.WalkMinutes ?? back.WalkMinutes,
            FailureProbability = (there.FailureProbability + back.FailureProbability) / 2,
            IsEstimated = there.IsEstimated || (back.IsEstimated && !averages),
            IsOneWay = false,
        };
        return new LinkRow(places, link, first.IsClosed || second.IsClosed);
    }

    private LinkRow[] Parallel(LinkRow[] rows, string places)
    {
        LinkRow[] kept =
        [
            .. rows.GroupBy(row => (Measures(row.Link), row.Link.IsOneWay ? row.Link.From : null))
                .Select(same => same.First() with { IsClosed = same.Any(row => row.IsClosed) }),
        ];
        var outcome =
            kept.Length == 1
                ? "The rows agree, so it is one road."
                : "The rows differ, so they were kept as parallel roads; check that none is a mistake.";
        notes.Warn(file, places, $"\"{kept[0].Link.From}–{kept[0].Link.To}\" is given {rows.Length} times. {outcome}");
        return kept;
    }
}
