using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    private const double Instant = 1e-10;

    /// <summary>
    /// The first hour at which a new disruption can happen. Disruptions win ties, so one that follows this instant's
    /// events belongs to the next instant; written into the scenario at that hour, it gives the same mission.
    /// </summary>
    public double EarliestDisruptionHour => LastEventHour < Hour ? Hour : Hour + Instant;

    public bool Admits(Team team) => team.TakesPart(_withAssessment);

    /// <summary>Adds a checked disruption to the script, after any others of the same hour.</summary>
    public void Schedule(Disruption disruption)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(disruption.AtHour, EarliestDisruptionHour);
        _script = _script.Insert(_script.Count(earlier => earlier.AtHour <= disruption.AtHour), disruption);
    }

    /// <summary>Takes a disruption that has not happened yet out of the script.</summary>
    public void Cancel(Disruption disruption) =>
        _script = _script.RemoveAt(_script.IndexOf(disruption, _nextDisruption));

    private void Apply(Disruption disruption)
    {
        switch (disruption)
        {
            case LinkDisruption change:
                SetLink(Region.LinkIndex[change.Link], change is CloseLink, change.Announced);
                break;
            case Surge surge:
                AddNeed(Region.ZoneIndex[surge.Zone], surge.People, surge.Announced);
                break;
            case Aftershock aftershock:
                Shake(aftershock);
                break;
            case LoseTeam loss:
                Lose(loss.Team);
                break;
            case AddTeam added:
                Enlist(added.NewTeam);
                break;
            case ChangeStock change:
                Restock(Region.SupplyPointIndex[change.SupplyPoint], change.Kg);
                break;
            case Message message:
                Journal?.Message(Hour, message.Text);
                break;
            default:
                throw new UnknownCaseException(disruption);
        }

        if (IsRevealed)
            Reveal();
    }

    private void SetLink(int link, bool isClosed, bool announced)
    {
        Truth.Broken[link] = isClosed;
        Journal?.LinkChanged(Hour, link, isClosed, announced);
        if (!isClosed)
            StopClearing(link);
        if (!announced)
            return;
        _headquarters.KnownLinks.Learn(link, isClosed ? LinkState.Closed : LinkState.Open);
        SpreadNews();
    }

    private void AddNeed(int zone, double people, bool announced)
    {
        Truth.Zones[zone].DriftedNeed += people;
        Truth.Zones[zone].HasUnseenSurge |= !announced;
        Journal?.Surged(Hour, zone, people, announced);
        RetimeHandingOut(zone);
        if (!announced)
            return;
        var wasOpen = _headquarters.Zones[zone].IsOpen;
        _headquarters.Zones[zone].RecordAnnouncedSurge(people, servedIsKnown: Region.Rules.SupplyTeamsSee);
        FollowBelief(zone, wasOpen);
        SpreadNews();
    }

    private void Shake(Aftershock aftershock)
    {
        var zone = Region.ZoneIndex[aftershock.Zone];
        var failed = Truth.Shake(Region, zone, aftershock.WithinMinutes, aftershock.Probability);
        Journal?.Shaken(Hour, zone, failed);
    }

    // The team may be absent: the same script serves missions with fewer teams, or with no assessment.
    private void Lose(string id)
    {
        var index = Array.FindIndex(_headquarters.Teams, team =>
            team.Team.Id == id && team.Activity != TeamActivity.Lost
        );
        if (index < 0)
            return;
        CutJobShort(index);
        Journal?.TeamLost(Hour, _headquarters.Teams[index]);
        _headquarters.ReleaseTask(index);
        SetActivity(index, TeamActivity.Lost, Never);
        SpreadNews();
    }

    private void Enlist(Team team)
    {
        if (!Admits(team))
            return;
        _headquarters.AddTeam(team);
        _dueHours = [.. _dueHours, Hour];
        Journal?.TeamAdded(Hour, _headquarters.Teams[^1]);
        SpreadNews();
    }

    private void Restock(int point, double kg)
    {
        var changed = _headquarters.Stock.Change(point, kg);
        Journal?.StockChanged(Hour, point, kg, changed, _headquarters.Stock.FreeKg[point]);
        SpreadNews();
    }
}
