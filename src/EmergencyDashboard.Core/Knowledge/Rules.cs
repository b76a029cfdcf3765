using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// All that headquarters does differently under each set of rules; docs/model.md describes them.
/// What a supply team sees, and so reports, is the field's side of it: see <c>FieldTeams</c>.
/// </summary>
internal abstract class Rules
{
    private static readonly Rules Paper = new PaperRules();
    private static readonly Rules Operational = new OperationalRules();

    /// <summary>No team sets out for this many people, or fewer.</summary>
    public abstract double SmallestOrder { get; }

    // These three describe the rules to pages, advice and planners. The engine itself reads none of them.
    public bool SharesZones => MostSupplyTeams(zoneLimit: null) > 1;
    public abstract bool CanWaste { get; }
    public abstract bool CountsOnlyFinishedJobs { get; }

    public static Rules Of(RuleSet set) =>
        set switch
        {
            RuleSet.Paper => Paper,
            RuleSet.Operational => Operational,
        };

    public abstract int MostSupplyTeams(int? zoneLimit);

    public abstract double MaxJobHours(double? scenarioLimit);

    /// <summary>Resizes the orders for a zone whose believed need has changed.</summary>
    public abstract void FitOrders(OrderBook orders, int zone);

    /// <summary>Cuts the orders of teams on their way to what those on site leave. Returns whether any changed.</summary>
    public abstract bool CutOrdersOnTheWay(OrderBook orders, int zone);

    /// <summary>Makes a belief agree with itself where more were supplied than were thought to be in need.</summary>
    public abstract (double Need, double Served) Reconcile(double need, double served);

    /// <summary>Whether an assessor on the way to a zone still has something to do there.</summary>
    public abstract bool KeepsAssessorGoing(in ZoneBelief zone);

    /// <summary>The people whom a report at that hour would help, weighted by how much.</summary>
    public abstract double WorthOfReport(Situation situation, int zone, double reportHour);

    /// <summary>The share of a job between two hours that counts: a quick estimate, for weighing options.</summary>
    public abstract double WorthOfJob(Region region, double startHour, double endHour);

    /// <summary>The same for all that a team does in a number of hours, in jobs of some length.</summary>
    public abstract double WorthOfRound(Region region, double startHour, double hours, double jobHours);

    /// <summary>How much of a team's time a job takes, when the horizon may end it.</summary>
    public abstract double HoursTaken(double jobHours, double hoursLeft);

    /// <summary>Whether a job would count for nothing, because it ends too late.</summary>
    public abstract bool IsLostToTheHorizon(double jobHours, double hoursLeft);

    /// <summary>The share of an order that is expected to find someone in need, if no assessor comes.</summary>
    public abstract double UsefulShare(in ZoneBelief zone);
}
