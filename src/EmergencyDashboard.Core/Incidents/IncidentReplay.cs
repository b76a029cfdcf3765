using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Works out the state from the log. It depends on the set of entries, and not on the order that they came in.</summary>
internal static class IncidentReplay
{
    /// <param name="scenario">As <see cref="Opening"/> gave it.</param>
    /// <param name="entries">With no id twice.</param>
    /// <param name="unusable">Entries that were held when they came, and may have been settled since.</param>
    public static IncidentState StateAt(
        DateTimeOffset at,
        Scenario scenario,
        IEnumerable<LogEntry> entries,
        IEnumerable<HeldEntry>? unusable = null
    )
    {
        LogEntry[] all = [.. entries];
        if (all.Zip(all.Skip(1), LogEntry.InOrder).Any(order => order > 0))
            Array.Sort(all, LogEntry.InOrder);

        // A camp may be added only after the first reports of it, so additions hold at every time.
        LogEntry[] log = [.. all.Where(entry => entry.ObservedAt <= at || IncidentDistrict.IsAddition(entry))];
        var additions = new Corrections(
            [.. log.Where(entry => IncidentDistrict.IsAddition(entry) || entry.Kind == EntryKind.Withdrawal)],
            []
        );
        var district = new IncidentDistrict(scenario, additions.Standing, at);
        List<HeldEntry> held = [.. unusable ?? []];
        List<LogEntry> usable = new(log.Length);
        foreach (var entry in log)
        {
            if (district.Objection(entry) is { } cause)
                held.Add(new HeldEntry(entry.Id, cause, entry));
            else
                usable.Add(entry);
        }

        held.Sort((first, second) => string.CompareOrdinal(first.Id, second.Id));
        var corrections = new Corrections(usable, held);
        var counted = corrections.Standing;
        List<Flag> flags = [];
        var stock = new StockBooks(district, flags);
        var places = new PlaceBooks(district, flags);
        var progress = new OrderProgress(usable.Where(entry => entry.Trip is not null), corrections);
        var roads = new LogEntry?[district.Region.Links.Length];
        foreach (var entry in counted)
        {
            stock.Apply(entry);
            places.Apply(entry);
            if (!progress.Follow(entry))
                flags.Add(new Flag(entry, FlagKind.OutsideOrder));
            if (entry.Kind == EntryKind.Road)
                roads[district.Link(entry.Link)] = entry;
        }

        flags.AddRange(Dangling(usable, corrections));
        var orders = progress.States();
        var knowledge = new HeadquartersState(district.Region, district.Scenario.Teams)
        {
            Hour = Math.Max(0, district.HourOf(at)),
        };
        var state = new IncidentState(district, at.ToOffset(district.Local(at).Offset), corrections)
        {
            Places = places.Finish(knowledge),
            Roads = [.. roads],
            Stores = stock.Stores(orders),
            Teams = stock.Teams,
            Orders = orders,
            Awaited = Awaited(counted, corrections),
            Ledger = stock.Ledger,
            TeamLedger = stock.TeamLedger,
            Flags = [.. flags.OrderBy(flag => flag.Entry, Comparer<LogEntry>.Create(LogEntry.InOrder))],
            Held = [.. held.Where(entry => !corrections.IsReplaced(entry.Id))],
            Log = [.. log],

            Knowledge = knowledge,
        };
        Tell(knowledge, state);
        return state;
    }

    public static Load LoadOf(Region region, IEnumerable<double> kgByGood) =>
        region.HasGoods ? Load.Of([.. kgByGood]) : new Load(kgByGood.Sum());

    private static IEnumerable<Flag> Dangling(List<LogEntry> entries, Corrections corrections)
    {
        return entries
            .Where(entry =>
                (IsUnknown(entry.Replaces) || IsUnknown(entry.Fulfils)) && !corrections.IsReplaced(entry.Id)
            )
            .Select(entry => new Flag(entry, FlagKind.NamesUnknownEntry));

        bool IsUnknown(string? id) => id is not null && !corrections.Knows(id);
    }

    private static ImmutableArray<LogEntry> Awaited(ImmutableArray<LogEntry> counted, Corrections corrections)
    {
        var fulfilled = counted.Select(entry => entry.Fulfils).OfType<string>().Select(corrections.RootOf).ToHashSet();
        return
        [
            .. counted
                .Where(entry => entry.Kind == EntryKind.Expected && !fulfilled.Contains(corrections.RootOf(entry.Id)))
                .OrderBy(entry => entry.ExpectedAt),
        ];
    }

    private static void Tell(HeadquartersState knowledge, IncidentState state)
    {
        var district = state.District;
        for (var link = 0; link < state.Roads.Length; link++)
            knowledge.KnownLinks.Learn(link, state.Road(link));
        foreach (var (index, store) in state.Stores.Index())
            knowledge.Stock.SetFree(index, LoadOf(state.Region, store.Kg));
        foreach (var (index, team) in state.Teams.Index())
        {
            knowledge.Stock.SetOnBoard(index, LoadOf(state.Region, team.Load));
            knowledge.Teams[index] = new TeamStatus(team.Team, team.Zone, state.Region.TimetableOf(team.Team))
            {
                Activity = team.IsAvailable ? TeamActivity.Free : TeamActivity.Lost,
            };
        }

        knowledge.Expected =
        [
            .. state
                .Awaited.Where(entry => !state.IsOverdue(entry))
                .Select(entry => new ExpectedStock(
                    district.HourOf(entry.ExpectedAt ?? state.At),
                    district.Store(entry.SupplyPoint),
                    district.Good(entry.Good),
                    entry.Kg ?? 0
                )),
        ];
    }
}
