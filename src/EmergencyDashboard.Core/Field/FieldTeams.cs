using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Field;

/// <summary>
/// The simulated teams. They carry out the tasks that headquarters lists for them, meet the truth, and report.
/// What a supply team sees as it works depends on the rules, and each set has its own subclass.
/// </summary>
internal abstract class FieldTeams(GroundTruth truth, Headquarters headquarters)
{
    public const double Never = double.PositiveInfinity;

    public GroundTruth Truth { get; } = truth;
    public Situation Situation { get; } = headquarters.Situation;
    public Journal? Journal => headquarters.Journal;

    /// <summary>When each team's next step is due. It depends on the world, so headquarters does not hold it.</summary>
    public double[] DueHours { get; set; } = new double[headquarters.Situation.Teams.Length];

    public virtual bool IsCountingJobsUnderWay => false;
    protected Region Region { get; } = headquarters.Situation.Region;
    protected double Hour => Situation.Hour;

    /// <summary>Whether a team that comes upon a crowd can count it.</summary>
    protected abstract bool CanCount { get; }

    public static FieldTeams Of(GroundTruth truth, Headquarters headquarters) =>
        headquarters.Situation.Region.RuleSet switch
        {
            RuleSet.Paper => new BlindTeams(truth, headquarters),
            RuleSet.Operational => new CountingTeams(truth, headquarters),
        };

    public void MoveClockTo(double hour) => headquarters.Apply(new Hours(hour), new Report.TimePassed());

    /// <summary>Tells headquarters, and has the teams follow whatever that changes for them.</summary>
    public void Send<TReport>(TReport report)
        where TReport : IReport
    {
        foreach (var index in headquarters.Apply(new Hours(Hour), report))
            Follow(index);
    }

    /// <summary>Times a team's next step from its task.</summary>
    public void Follow(int index)
    {
        ref readonly var team = ref Situation.Teams[index];
        DueHours[index] = team.Activity switch
        {
            TeamActivity.Free => Hour,
            TeamActivity.Waiting => team.HasNews ? Hour : Never,
            TeamActivity.Lost => Never,
            TeamActivity.DrivingToMiddle => team.SinceHour + (team.HoursOnLink(Region) / 2),
            TeamActivity.DrivingFromMiddle => team.SinceHour + team.HoursOnLink(Region),
            TeamActivity.DrivingBack => team.SinceHour + team.HoursOnLink(Region, turnsBack: true),
            TeamActivity.Flying => team.SinceHour + team.FlightHours(Region),
            TeamActivity.Clearing => team.SinceHour + Region.ClearHours(team.Link),
            TeamActivity.Loading => team.SinceHour + Region.LoadHours(team.LoadPoint),
            TeamActivity.SettingUp => team.SinceHour + team.Team.HoursPerZone,
            TeamActivity.Working => Math.Max(Hour, WorkEndHour(team)),
        };
        if (team.IsHandingOut)
            RetimeJobsAt(team.Target);
    }

    /// <summary>Takes a team's next step, and returns whether it now wants orders.</summary>
    public bool Step(int index)
    {
        ref readonly var team = ref Situation.Teams[index];
        switch (team.Activity)
        {
            case TeamActivity.Free or TeamActivity.Waiting:
                return true;
            case TeamActivity.DrivingToMiddle:
                ReachMiddle(index);
                break;
            case TeamActivity.DrivingBack:
                Send(new Report.ZoneReached(index));
                break;
            case TeamActivity.DrivingFromMiddle or TeamActivity.Flying:
                EnterZone(index);
                break;
            case TeamActivity.Clearing:
                Send(new Report.ClearingEnded(index, WasClosed: Truth.Clear(team.Link)));
                break;
            case TeamActivity.Loading:
                Send(new Report.Loaded(index));
                break;
            case TeamActivity.SettingUp:
                Send(new Report.WorkBegun(index));
                break;
            case TeamActivity.Working when team.Kind == TeamKind.Supply:
                return FinishHandingOut(index);
            case TeamActivity.Working:
                FinishAssessing(index);
                break;
        }

        return false;
    }

    /// <summary>The people who count already in a team's job under way.</summary>
    public virtual People HandedOut(in TeamStatus team) => default;

    /// <summary>The truth with the jobs under way counted up to now.</summary>
    public GroundTruth TruthSoFar()
    {
        if (!IsCountingJobsUnderWay)
            return Truth;
        var soFar = new GroundTruth(Truth);
        foreach (ref readonly var team in Situation.Teams)
        {
            if (team.IsHandingOut)
                soFar.Help(Region, team.Target, HandedOut(team), team.SinceHour, Hour);
        }

        return soFar;
    }

    public IEnumerable<Visit> VisitsUnderWay() =>
        Situation
            .Teams.ToArray()
            .Where(team => HandedOut(team) > 0)
            .Select(team =>
                Visit.Of(Region, team, Delivery.AsHandedOut(Region, team.SinceHour, Hour, HandedOut(team)))
            );

    /// <summary>Call it when a zone's need has changed.</summary>
    public virtual void RetimeJobsAt(int zone) { }

    /// <summary>Call it before any news of need, which may resize the orders under way.</summary>
    public virtual void ReportProgress() { }

    /// <summary>For a job that the horizon or the loss of its team ends.</summary>
    public virtual void CutJobShort(int index) { }

    /// <summary>Returns whether the team asks for orders at once, ahead of any other.</summary>
    protected abstract bool FinishHandingOut(int index);

    protected virtual void EnterZone(int index)
    {
        Send(new Report.ZoneReached(index));
        NoticeCrowd(index);
    }

    protected double HoursPerPerson(in TeamStatus team) =>
        team.Team.HoursPerPerson * Truth.World.ServiceFactor[team.Target];

    /// <summary>When its whole order or assessment will be done.</summary>
    protected double WorkEndHour(in TeamStatus team) =>
        team.SinceHour
        + (Situation.FixedWorkHours(team) * Truth.World.ServiceFactor[team.Target])
        + (Situation.PeopleToWorkThrough(team) * HoursPerPerson(team));

    /// <param name="finishedTeam">One whose job is booked already, though headquarters has yet to hear of it.</param>
    protected double ServedSoFar(int zone, int? finishedTeam = null)
    {
        var people = Truth.Zones[zone].Served;
        var teams = Situation.Teams;
        for (var index = 0; index < teams.Length; index++)
        {
            if (teams[index].Target == zone && index != finishedTeam)
                people += HandedOut(teams[index]);
        }

        return people;
    }

    /// <summary>Any team sees that a crowd has arrived. Returns whether this one is the first to.</summary>
    protected bool NoticeCrowd(int index)
    {
        ref var zone = ref Truth.Zones[Situation.Teams[index].Zone];
        if (!zone.HasUnseenSurge)
            return false;
        zone.HasUnseenSurge = false;
        Send(new Report.CrowdSeen(index, CanCount));
        return true;
    }

    private void ReachMiddle(int index)
    {
        ref readonly var team = ref Situation.Teams[index];
        var isClosed = Truth.Broken[team.Link];
        if (team.Team.Role == TeamRole.Supply)
            Truth.CountSupplyCrossing(isClosed);
        if (isClosed && team.Blockage == team.Link)
            Send(new Report.ClearingBegun(index));
        else
            Send(new Report.LinkSeen(index, isClosed));
    }

    private void FinishAssessing(int index)
    {
        NoticeCrowd(index);
        ReportProgress();
        var zone = Situation.Teams[index].Target;
        var need = Math.Max(Truth.Zones[zone].Need, ServedSoFar(zone));
        var reported = Truth.World.Report(Region, zone, need, Situation.Zones[zone].Reports);
        var served = new People(Truth.Zones[zone].Served);
        Send(new Report.Assessed(index, new People(reported), served, Truth.BrokenLinksAt(Region, zone)));
    }
}
