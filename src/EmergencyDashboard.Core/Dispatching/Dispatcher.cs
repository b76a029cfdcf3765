using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <param name="Choice">The option's index, if the policy listed them; or else <see cref="Decision.NoOption"/>.</param>
internal readonly record struct Answer(Option Option, int Choice, Rationale? Rationale);

/// <summary>Turns a situation into orders, one free team at a time. It changes nothing itself.</summary>
/// <param name="keepsJournal">Someone will read why a team begins to wait.</param>
/// <param name="keepsReasons">Someone will read what each decision weighed, and why a team still waits.</param>
internal sealed class Dispatcher(Situation situation, bool keepsJournal = true, bool keepsReasons = true)
{
    // Rations run out with no news to say so, so an idle supply team asks again this often, or more for short rations.
    private const double LongestWaitHours = 6;

    /// <summary>The question for the team that it was last prepared for.</summary>
    public Decision Decision { get; } = new(situation);

    public Answer Ask(IPolicy policy)
    {
        if (!keepsReasons && policy.Shortcut(Decision) is { } option)
            return new Answer(option, Decision.NoOption, null);
        var choice = policy.Choose(Decision);
        var reasons = keepsReasons ? Weighing.Of(Decision, choice, policy.Appraise(Decision)) : null;
        return new Answer(Decision.OptionAt(choice), choice, reasons);
    }

    public Order OrderFor(in Option option, Rationale? rationale = null)
    {
        var route = ImmutableCollectionsMarshal.AsImmutableArray(Decision.LinksOf(option));
        return new Order(Decision.TeamIndex, option.Zone, route, new Hours(option.DriveHours))
        {
            People = option.People,
            Share = option.Share,
            LoadPoint = option.LoadPoint,
            Blockage = option.Blockage,
            Goods = Decision.Goods?.WithFurtherStops(option),
            Rationale = rationale,
        };
    }

    public StandBy HoldBack(Rationale? rationale) => StandBy(byChoice: true, rationale);

    /// <summary>For a team that has no option.</summary>
    public StandBy LeaveIdle() =>
        StandBy(byChoice: false, keepsReasons ? Weighing.Of(Decision, Decision.NoOption, new Appraisal("", [])) : null);

    /// <summary>For an aircraft with no work that may not stay where it is. Null for any other team.</summary>
    public Order? FlightHome(Rationale? rationale)
    {
        ref readonly var team = ref Decision.Team;
        if (!team.HasCurfew)
            return null;
        var (home, hours) = situation.Region.HomeOf(team.Team, team.Zone);
        if (home == team.Zone || TripTiming.Of(situation, team, home, hours, loadHours: 0, otherHours: 0) is null)
            return null;
        return new Order(Decision.TeamIndex, home, [], new Hours(hours)) { IsFlightHome = true, Rationale = rationale };
    }

    private StandBy StandBy(bool byChoice, Rationale? rationale)
    {
        var isRead = Decision.Team.Activity == TeamActivity.Waiting ? keepsReasons : keepsJournal;
        return new StandBy(Decision.TeamIndex, byChoice, isRead ? IdleCauses.Of(Decision, byChoice) : null, rationale)
        {
            Until = WakeHour() is var hour && double.IsFinite(hour) ? new Hours(hour) : null,
        };
    }

    private double WakeHour()
    {
        ref readonly var team = ref Decision.Team;
        var hour = double.PositiveInfinity;
        if (Decision.Goods is not null)
        {
            var shortest = situation.Region.Basket.Goods.Min(good => good.RationHours);
            hour = situation.Hour + Math.Min(LongestWaitHours, shortest * Good.RenewalShare / 2);
        }

        if (team.Team.Travel != Travel.Air)
            return hour;
        if (situation.Hour < situation.GroundedUntil)
            return situation.GroundedUntil;
        var hasWork =
            team.HasCurfew
            && (IdleCauses.IsWorkLeft(Decision) || situation.Region.HomeOf(team.Team, team.Zone).Zone != team.Zone);
        return hasWork && team.Timetable is { } timetable
            ? Math.Min(hour, timetable.NextFreshStart(situation.Hour))
            : hour;
    }
}
