using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Links;

/// <summary>Finds the one-way roads of a table that has a row for each direction.</summary>
internal sealed class OneWayRoads(string file, ImportNotes notes)
{
    private readonly HashSet<(string From, string To)> _barred = [];

    /// <summary>The table says that there is no road in this direction.</summary>
    public void Bar(string from, string to) => _barred.Add((from, to));

    /// <param name="rows">As they were read.</param>
    /// <param name="merged">With the two directions of a road as one link.</param>
    /// <param name="statesDirections">A column says which roads are one-way, so a missing row says nothing.</param>
    public LinkRow[] Mark(IReadOnlyList<LinkRow> rows, LinkRow[] merged, bool statesDirections)
    {
        if (merged.Length == rows.Count)
            return merged;
        var marked = OneWay(merged, link => _barred.Contains((link.To, link.From)) && link.MinutesBack is null);
        return statesDirections ? marked : WithLoneDirections(rows, marked);
    }

    private static LinkRow[] OneWay(LinkRow[] rows, Func<Link, bool> isOneWay) =>
        [.. rows.Select(row => isOneWay(row.Link) ? row with { Link = row.Link with { IsOneWay = true } } : row)];

    /// <summary>For each zone, one of the zones that it can both reach and be reached from.</summary>
    private static Dictionary<string, string> Circuits((string From, string To)[] directions)
    {
        var onward = directions.ToLookup(direction => direction.From, direction => direction.To);
        var backward = directions.ToLookup(direction => direction.To, direction => direction.From);
        Dictionary<string, string> circuits = [];
        foreach (var start in onward.Select(ways => ways.Key).Where(zone => !circuits.ContainsKey(zone)))
        {
            foreach (var zone in Reached(start, onward).Intersect(Reached(start, backward)))
                circuits[zone] = start;
        }

        return circuits;

        HashSet<string> Reached(string start, ILookup<string, string> ways)
        {
            HashSet<string> reached = [start];
            Stack<string> open = new([start]);
            while (open.TryPop(out var zone))
            {
                foreach (var next in ways[zone].Where(next => !circuits.ContainsKey(next) && reached.Add(next)))
                    open.Push(next);
            }

            return reached;
        }
    }

    /// <summary>
    /// Where most roads have both rows, one that lacks its return row is one-way, unless it would trap a team.
    /// </summary>
    private LinkRow[] WithLoneDirections(IReadOnlyList<LinkRow> rows, LinkRow[] links)
    {
        var given = rows.Select(row => (row.Link.From, row.Link.To)).ToHashSet();
        var bothWays = given.Count(direction => given.Contains((direction.To, direction.From))) / 2;
        (string From, string To)[] lone =
        [
            .. links
                .Select(row => row.Link)
                .Where(link => !link.IsOneWay && !link.IsFootOnly && !given.Contains((link.To, link.From)))
                .Select(link => (link.From, link.To))
                .Distinct(),
        ];
        if (lone.Length == 0 || bothWays < Math.Max(2, lone.Length))
            return links;

        var circuits = Circuits([
            .. rows.Where(row => !row.IsClosed && !row.Link.IsFootOnly).Select(row => (row.Link.From, row.Link.To)),
        ]);
        var hasWayBack = lone.ToLookup(road =>
            circuits.TryGetValue(road.From, out var circuit) && circuit == circuits.GetValueOrDefault(road.To)
        );
        Warn([.. hasWayBack[true]], "one-way (add the return row if that is wrong)");
        Warn([.. hasWayBack[false]], "two-way, since there is no other way back");
        var oneWay = hasWayBack[true].ToHashSet();
        return OneWay(links, link => !link.IsFootOnly && oneWay.Contains((link.From, link.To)));
    }

    private void Warn((string From, string To)[] roads, string outcome)
    {
        if (roads.Length > 0)
            notes.Warn(
                file,
                "",
                $"most roads have a row for each direction, but {Words.Count(roads.Length, "has", "have")} only one, "
                    + $"and {(roads.Length == 1 ? "was" : "were")} made {outcome}: "
                    + $"{ImportNotes.Named([.. roads.Select(road => $"{road.From} to {road.To}")])}."
            );
    }
}
