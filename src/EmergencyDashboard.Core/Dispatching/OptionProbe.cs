using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>Tells whether a team has any option as listing would, but from the nearest zone outward.</summary>
internal sealed class OptionProbe(Situation situation, OptionList options)
{
    // Idle teams are asked again after all news, and would each search the whole network for zones that are cut off.
    private readonly Dictionary<int, (int Reopenings, int From, bool[] Zones)> _reachByTeam = [];

    public bool HasOption()
    {
        if (situation.IsEmptyHanded(options.TeamIndex) || !HasOpenTask())
            return false;
        var routes = options.FastestRoutes;
        for (var rank = 0; routes.ZoneAt(rank) is { } zone; rank++)
        {
            if (options.IsAnyAt(zone))
                return true;
        }

        bool[] reached = [.. Enumerable.Range(0, situation.Zones.Length).Select(routes.Reaches)];
        _reachByTeam[options.TeamIndex] = (situation.Reopenings, options.Team.Zone, reached);
        return false;
    }

    private bool HasOpenTask()
    {
        ref readonly var team = ref options.Team;
        var isKnown =
            _reachByTeam.TryGetValue(options.TeamIndex, out var reach)
            && reach.Reopenings == situation.Reopenings
            && reach.From == team.Zone;
        var zones = situation.Zones;
        var isAssessor = team.Kind == TeamKind.Assessment;
        for (var zone = 0; zone < zones.Length; zone++)
        {
            var isFree = isAssessor ? zones[zone].IsFreeToAssess : zones[zone].IsFreeToSupply;
            if (isFree && (!isKnown || reach.Zones[zone]))
                return true;
        }

        return team.Kind == TeamKind.Repair || (!isAssessor && zones[team.Zone].IsOpen);
    }
}
