using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <param name="Choice">The option's index, if the policy listed them; or else <see cref="Decision.NoOption"/>.</param>
internal readonly record struct Answer(Option Option, int Choice, Rationale? Rationale);

/// <summary>Turns a situation into orders, one free team at a time. It changes nothing itself.</summary>
/// <param name="keepsJournal">Someone will read why a team begins to wait.</param>
/// <param name="keepsReasons">Someone will read what each decision weighed, and why a team still waits.</param>
internal sealed class Dispatcher(Situation situation, bool keepsJournal = true, bool keepsReasons = true)
{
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
            Rationale = rationale,
        };
    }

    public StandBy HoldBack(Rationale? rationale) => StandBy(byChoice: true, rationale);

    /// <summary>For a team that has no option.</summary>
    public StandBy LeaveIdle() =>
        StandBy(byChoice: false, keepsReasons ? Weighing.Of(Decision, Decision.NoOption, new Appraisal("", [])) : null);

    private StandBy StandBy(bool byChoice, Rationale? rationale)
    {
        var isRead = Decision.Team.Activity == TeamActivity.Waiting ? keepsReasons : keepsJournal;
        return new StandBy(Decision.TeamIndex, byChoice, isRead ? IdleCauses.Of(Decision, byChoice) : null, rationale);
    }
}
