using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Field;

/// <summary>Changes the world, and tells headquarters what it would hear of that.</summary>
internal readonly struct Disruptor(FieldTeams teams)
{
    private GroundTruth Truth => teams.Truth;
    private Situation Situation => teams.Situation;
    private Region Region => Situation.Region;

    public void Apply(Disruption disruption, bool withAssessment)
    {
        switch (disruption)
        {
            case LinkDisruption change:
                SetLink(Region.LinkIndex[change.Link], change is CloseLink, change.Announced);
                break;
            case Surge surge:
                AddNeed(Region.ZoneIndex[surge.Zone], new People(surge.People), surge.Announced);
                break;
            case Aftershock shock:
                var zone = Region.ZoneIndex[shock.Zone];
                var failed = Truth.Shake(Region, zone, shock.WithinMinutes, shock.Probability);
                teams.Journal?.Shaken(Situation.Hour, zone, failed);
                break;
            case LoseTeam loss:
                Lose(loss.Team);
                break;
            case AddTeam added when added.NewTeam.TakesPart(withAssessment):
                teams.DueHours = [.. teams.DueHours, Situation.Hour];
                teams.Send(new Report.TeamJoined(added.NewTeam));
                break;
            case AddTeam:
                break;
            case ChangeStock change:
                teams.Send(new Report.StockChanged(Region.SupplyPointIndex[change.SupplyPoint], new Load(change.Kg)));
                break;
            case Message message:
                teams.Send(new Report.Note(message.Text));
                break;
            default:
                throw new UnknownCaseException(disruption);
        }

        if (Situation.IsRevealed)
            Reveal();
    }

    public void Drift(int hour)
    {
        Truth.Drift(Region, hour);
        for (var zone = 0; zone < Truth.Zones.Length; zone++)
        {
            if (Situation.Zones[zone].SupplyTeams > 0)
                teams.RetimeJobsAt(zone);
        }

        if (Situation.IsRevealed)
            Reveal();
        else
            teams.Send(new Report.HourOfDriftPassed());
    }

    /// <summary>Tells the truth as it stands, for the hindsight yardstick. Each later change is then told too.</summary>
    public void Reveal()
    {
        foreach (ref var zone in Truth.Zones.AsSpan())
            zone.HasUnseenSurge = false;
        teams.ReportProgress();
        var zones = Truth.Zones.Select(zone => (new People(zone.Need), new People(zone.Served)));
        teams.Send(new Report.AllRevealed([.. Truth.Broken], [.. zones], Truth.World.ServiceFactor));
    }

    private void SetLink(int link, bool isClosed, bool announced)
    {
        Truth.Broken[link] = isClosed;
        for (var index = 0; index < Situation.Teams.Length; index++)
        {
            if (!isClosed && Situation.Teams[index] is { Activity: TeamActivity.Clearing } crew && crew.Link == link)
                teams.DueHours[index] = Situation.Hour;
        }

        if (announced)
            teams.Send(new Report.RoadAnnounced(link, isClosed));
        else
            teams.Journal?.LinkChanged(Situation.Hour, link, isClosed, announced: false);
    }

    private void AddNeed(int zone, People people, bool announced)
    {
        Truth.Zones[zone].DriftedNeed += people;
        Truth.Zones[zone].HasUnseenSurge |= !announced;
        teams.RetimeJobsAt(zone);
        teams.ReportProgress();
        if (announced)
            teams.Send(new Report.SurgeAnnounced(zone, people));
        else
            teams.Journal?.Surged(Situation.Hour, zone, people, announced: false);
    }

    // The team may be absent: the same script serves missions with fewer teams, or with no assessment.
    private void Lose(string id)
    {
        var index = Array.FindIndex(Situation.Teams.ToArray(), team =>
            team.Team.Id == id && team.Activity != TeamActivity.Lost
        );
        if (index < 0)
            return;
        teams.CutJobShort(index);
        teams.Send(new Report.TeamLost(index));
    }
}
