using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;

namespace EmergencyDashboard.Core.Simulation;

// A crew clears a blockage where it lies, in the middle of its link, and then drives on to the far end.
internal sealed partial class Mission
{
    private void StartClearing(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        team.SinceHour = Hour;
        SetActivity(index, TeamActivity.Clearing, Hour + Region.ClearHours(team.Link));
        Journal?.ClearingBegun(Hour, team);
    }

    private void FinishClearing(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        var link = team.Link;
        if (Truth.Broken[link])
            Journal?.Cleared(Hour, team);
        else if (_headquarters.KnownLinks[link] == LinkState.Closed)
            Journal?.LinkReported(Hour, team, link, isClosed: false);
        Truth.Broken[link] = false;
        _headquarters.KnownLinks.Learn(link, LinkState.Open);

        var hours = team.HoursOnLink(Region);
        team.FinishedStops = team.FinishedStops.Push(link);
        team.Blockage = null;
        team.Target = Region.Network[link].OtherEnd(team.Zone);
        team.SinceHour = Hour - (hours / 2);
        team.PlannedArrivalHour = team.SinceHour + hours;
        SetActivity(index, TeamActivity.DrivingFromMiddle, team.PlannedArrivalHour);
        SpreadNews();
    }

    /// <summary>For a link that has been opened by other means.</summary>
    private void StopClearing(int link)
    {
        for (var index = 0; index < _dueHours.Length; index++)
        {
            if (_headquarters.Teams[index] is { Activity: TeamActivity.Clearing } crew && crew.Link == link)
                _dueHours[index] = Hour;
        }
    }
}
