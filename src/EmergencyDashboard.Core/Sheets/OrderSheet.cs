using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Sheets;

internal enum SheetTask
{
    Load,
    HandOut,
    Assess,
    Clear,

    /// <summary>The team is on a closed link, and comes back to the zone that it left.</summary>
    TurnBack,

    /// <summary>The team goes only part of the way that it was sent, and is given other work there.</summary>
    Stop,

    /// <summary>At a hub, for other teams to take on.</summary>
    Unload,

    /// <summary>What is left on board goes back into the store where the team is about to load.</summary>
    PutBack,

    /// <summary>An aircraft goes to where it may end its day.</summary>
    FlyHome,
}

/// <summary>One line of a sheet: a trip, which may be none, and what to do at its end.</summary>
/// <param name="Route">Links. A flight has none.</param>
/// <param name="LeaveHour">Null if there is no trip, or it has begun. To turn back: when it meets the blockage.</param>
/// <param name="ArrivalHour">Null if there is no trip.</param>
internal sealed record SheetLine(
    SheetTask Task,
    int From,
    ImmutableArray<int> Route,
    int Zone,
    double? LeaveHour,
    double? ArrivalHour,
    double EndHour
)
{
    /// <summary>Loaded or handed out, in whole kilograms.</summary>
    public double Kg { get; init; }

    /// <summary>After this line; null unless the team carries a load.</summary>
    public double? OnBoardKg { get; init; }

    /// <summary>The link to clear or to turn back on, or the supply point to load at.</summary>
    public int? Subject { get; init; }

    /// <summary>By good: the whole packs that are loaded, handed out or unloaded. Empty without goods.</summary>
    public ImmutableArray<long> Packs { get; init; } = [];

    /// <summary>By good, after this line.</summary>
    public ImmutableArray<long> PacksOnBoard { get; init; } = [];

    /// <summary>It is the rest of a job that the end of a shift broke off.</summary>
    public bool IsResumed { get; init; }
}

/// <summary>What one team has left to do, if nothing turns out otherwise than headquarters believes.</summary>
/// <param name="OnBoardKg">Now; null unless the team carries a load.</param>
/// <param name="Idle">Why it waits after its last line; null if time runs out first, or it is lost.</param>
internal sealed record OrderSheet(Team Team, double? OnBoardKg, ImmutableArray<SheetLine> Lines, IdleCause? Idle)
{
    /// <summary>The links that headquarters knows to be closed now; none for a team that they do not stop.</summary>
    public ImmutableArray<int> ClosedLinks { get; init; } = [];

    /// <summary>The links known to have been limited to light vehicles; none unless the team is heavy.</summary>
    public ImmutableArray<int> LimitedLinks { get; init; } = [];

    /// <summary>By good, now. Empty without goods, and for a team that carries nothing.</summary>
    public ImmutableArray<long> PacksOnBoard { get; init; } = [];

    /// <summary>The closed link that it is on, if it is already beyond the blockage.</summary>
    public int? PassedBlockage { get; init; }

    /// <summary>The zones that are believed to be in need, have had nothing, and get nothing from any sheet.</summary>
    public static IEnumerable<int> LeftOut(Situation situation, IEnumerable<OrderSheet> sheets) =>
        Enumerable
            .Range(0, situation.Zones.Length)
            .Where(zone => situation.Zones[zone] is { IsOpen: true, Served: 0, UnmetNeed: >= 1 })
            .Except(
                sheets
                    .SelectMany(sheet => sheet.Lines)
                    .Where(line => line.Task == SheetTask.HandOut)
                    .Select(line => line.Zone)
            );

    /// <summary>
    /// One for each team in the field. The engine plays the rest of the mission, so that a sheet has every change of
    /// an order or a route that what is already known will bring.
    /// </summary>
    /// <param name="mission">Nothing is read of it that headquarters and its teams do not know.</param>
    /// <param name="foreseen">Disruptions to count on, in order.</param>
    public static OrderSheet[] Of(
        Mission mission,
        IPolicy policy,
        IEnumerable<Disruption>? foreseen = null,
        CancellationToken cancellation = default
    )
    {
        // What is announced at hour 0 is known before the first order, though the mission has not begun.
        var now = mission.Copy();
        now.Brief(policy);
        now.RunToDecision(now.Hour);

        var expected = Mission.Expect(now.Situation, foreseen);
        expected.Decision.Cancellation = cancellation;
        OrderedDictionary<string, SheetBuilder> sheets = [];
        AddNewTeams(now);
        expected.Brief(policy);
        while (expected.RunToDecision())
        {
            AddNewTeams(expected);
            expected.Decide(policy);
        }

        AddNewTeams(expected);
        foreach (var entry in expected.Journal?.Events ?? [])
        {
            if (entry.Team is { } team && sheets.TryGetValue(team, out var sheet))
                sheet.Follow(entry.Hour, entry.Fact);
        }

        return [.. sheets.Values.Select(sheet => sheet.Finish(expected.Situation))];

        void AddNewTeams(Mission at)
        {
            for (var index = 0; index < at.Situation.Teams.Length; index++)
            {
                ref readonly var team = ref at.Situation.Teams[index];
                if (team.Activity != TeamActivity.Lost && !sheets.ContainsKey(team.Team.Id))
                    sheets[team.Team.Id] = new SheetBuilder(at, index, expected.Journal?.Timeline);
            }
        }
    }
}
