using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>The lines that lead to what each team has on board, as the state has them for stores.</summary>
internal static class TeamLedger
{
    /// <summary>A line's <see cref="LedgerLine.Store"/> is its team.</summary>
    public static List<LedgerLine> Of(IncidentState state)
    {
        var district = state.District;
        var loads = new double[state.Teams.Length, state.Goods.Length];
        var drawn = state.Ledger.Where(line => line.Entry.Kind == EntryKind.Delivery).ToLookup(line => line.Entry.Id);
        List<LedgerLine> lines = [];
        foreach (var entry in state.Counted.Where(entry => entry.Team is not null))
        {
            var team = district.Team(entry.Team);
            if (entry.Load is { } load)
            {
                foreach (var (good, kg) in district.Amounts(load).Index())
                {
                    if (kg > 0 || loads[team, good] > 0)
                        Add(good, kg - loads[team, good]);
                }
            }
            else if (entry.Kg is { } kg)
            {
                // What a team with no truck draws straight from a store was never on board.
                var change = entry.Kind == EntryKind.Loaded ? kg : -kg - drawn[entry.Id].Sum(line => line.Change);
                if (change != 0)
                    Add(district.Good(entry.Good), change);
            }

            void Add(int good, double change)
            {
                var after = loads[team, good] + change;
                lines.Add(
                    new LedgerLine(
                        entry,
                        team,
                        good,
                        change,
                        Math.Max(0, -after),
                        loads[team, good] = Math.Max(0, after)
                    )
                );
            }
        }

        return lines;
    }
}
