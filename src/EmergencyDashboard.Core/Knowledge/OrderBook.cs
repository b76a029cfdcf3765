using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>Keeps the orders in force in step with their claims on need and stock.</summary>
internal sealed class OrderBook(HeadquartersState state, Journal? journal)
{
    public Situation Situation { get; } = new(state);

    /// <summary>How many orders have been given or notably resized.</summary>
    public int Count { get; set; }

    /// <summary>The teams whose next step has changed with the latest report. One may be listed twice.</summary>
    public List<int> ChangedTeams { get; } = [];

    public void SetSize(int index, People people)
    {
        ref var team = ref state.Teams[index];
        team.OrderPeople = people;
        team.IsShortOfStock = people < (team.OrderShare * state.Zones[team.Target].UnmetNeed) - ZoneBelief.Negligible;
        CountClaims(team.Target);
        if (!team.Team.IsTruck)
            state.Stock.Reserve(index, team.Target, state.Region.Ration.LoadFor(people), state.Zones);
    }

    public void NoteResized(int index, People before)
    {
        Count++;
        journal?.Resized(state.Hour, state.Teams[index], before);
        if (state.Teams[index].IsHandingOut)
            ChangedTeams.Add(index);
    }

    /// <summary>Frees a team's zone and whatever stock it still has reserved.</summary>
    public void Release(int index)
    {
        ref var team = ref state.Teams[index];
        if (team.Target == TeamStatus.NoZone)
            return;
        var zone = team.Target;
        state.Stock.Release(index);
        team.Target = TeamStatus.NoZone;
        team.OrderPeople = team.HandedOut = default;
        team.LoadPoint = TeamStatus.NoPoint;
        team.Blockage = null;
        if (team.Kind == TeamKind.Supply)
            CountClaims(zone);
        else if (team.Kind == TeamKind.Assessment)
            state.Zones[zone].AssessmentTeam = ZoneBelief.Nobody;
    }

    private void CountClaims(int zone)
    {
        var first = ZoneBelief.Nobody;
        var teams = 0;
        var people = 0.0;
        for (var index = state.Teams.Length - 1; index >= 0; index--)
        {
            ref readonly var team = ref state.Teams[index];
            if (team.Target != zone || team.Kind != TeamKind.Supply)
                continue;
            first = index;
            teams++;
            people += team.OrderPeople;
        }

        state.Zones[zone].RecordClaims(first, teams, people);
    }
}
