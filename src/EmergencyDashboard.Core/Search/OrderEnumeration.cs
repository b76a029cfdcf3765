using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

internal readonly record struct ScriptedOrder(int Team, double Hour, Option Option);

/// <summary>The orders of a mission that has been played out.</summary>
/// <param name="DecisionsBefore">How many had been taken when its first order fell due.</param>
internal sealed record OrderScript(ScriptedOrder[] Orders, int DecisionsBefore) : PolicyMemory;

/// <summary>
/// A plan's model knows only roughly when a road will reopen. So a small mission with repair crews and nothing in doubt
/// is played out by the engine: first with few departures from <c>rate</c>, and at last in every way.
/// </summary>
internal sealed class OrderEnumeration
{
    private const int MostDepth = 200;
    private const double SameHour = 1e-6;

    private readonly List<ScriptedOrder> _path = [];
    private ScriptedOrder[] _best = [];
    private double _bestScore = double.NegativeInfinity;
    private int _budget;
    private bool _wasLimited;

    /// <summary>The next order of the best mission found, or null if this one is not enumerated.</summary>
    public static Option? Next(Decision decision)
    {
        if (Follow(decision) is null && Suits(decision.Situation))
            decision.Situation.Memory = Search(decision);
        return Follow(decision);
    }

    private static bool Suits(Situation situation) =>
        situation.KnowsOfBlockages
        && situation.Zones.Length <= SearchBudget.MostZonesEnumerated
        && situation.Teams.Length <= SearchBudget.MostTeamsEnumerated
        && situation.Region.EquityWeight == 0
        && situation.Teams.ToArray().Any(team => team.Kind == TeamKind.Repair)
        && situation.Zones.ToArray().Count(zone => zone.Need > 0) <= SearchBudget.MostZonesInNeedEnumerated
        && situation.IsCertain;

    /// <summary>Null if there is no script, or the mission has left it.</summary>
    private static Option? Follow(Decision decision)
    {
        if (decision.Situation.Memory is not OrderScript script)
            return null;
        var given = decision.Situation.DecisionCount - script.DecisionsBefore;
        if (given >= script.Orders.Length)
            return null;
        var (team, hour, wanted) = script.Orders[given];
        if (team != decision.TeamIndex || Math.Abs(hour - decision.Situation.Hour) > SameHour)
            return null;
        if (wanted.IsWait)
            return wanted;
        var same = decision
            .OptionsAt(wanted.Zone)
            .Where(option =>
                (option.Route, option.Share, option.LoadPoint, option.Blockage)
                    == (wanted.Route, wanted.Share, wanted.LoadPoint, wanted.Blockage)
                && Math.Abs(option.ExpectedHours - wanted.ExpectedHours) < SameHour
            );
        return same.Cast<Option?>().FirstOrDefault();
    }

    private static OrderScript Search(Decision decision)
    {
        var search = new OrderEnumeration
        {
            _budget = decision.Situation.Memory is null
                ? SearchBudget.FirstEnumeratedDecisions
                : SearchBudget.LaterEnumeratedDecisions,
            _wasLimited = true,
        };
        var start = Mission.Imagine(decision, 0);
        for (var departures = 0; search._wasLimited && search._budget > 0; departures += 1 + (departures / 2))
        {
            search._wasLimited = false;
            search.Explore(start.Copy(), departures);
        }

        return new OrderScript(search._best, decision.Situation.DecisionCount);
    }

    /// <summary>As if everyone who still waits were served at once.</summary>
    private static double Ceiling(Mission mission)
    {
        var hour = mission.Hour;
        var countsAtEnd = PlanningRules.Of(mission.Region).CountsAtEnd;
        foreach (ref readonly var team in mission.Situation.Teams)
            hour = team.IsHandingOut && !countsAtEnd ? Math.Min(hour, team.SinceHour) : hour;
        var waiting = 0.0;
        for (var zone = 0; zone < mission.Truth.Zones.Length; zone++)
            waiting += mission.Truth.Zones[zone].UnmetNeed * mission.Region.Zones[zone].Priority;
        return mission.Truth.Score(mission.Region) + (waiting * mission.Region.Survival.At(hour));
    }

    private void Explore(Mission mission, int departures)
    {
        mission.Decision.Cancellation.ThrowIfCancellationRequested();
        if (_path.Count == MostDepth || !mission.RunToDecision())
        {
            Record(Rollouts.Score(mission, new RatePolicy()));
            return;
        }

        if (_budget-- <= 0 || Ceiling(mission) <= _bestScore * (1 + 1e-12))
            return;
        var usual = RatePolicy.BestOption(mission.Decision);
        Option[] others =
        [
            .. mission.Decision.Options.ToArray().Where(option => option.Share is 0 or 1 && option != usual),
        ];
        _wasLimited |= departures == 0 && others.Length > 0;
        Try(departures == 0 || others.Length == 0 ? mission : mission.Copy(), usual, departures);
        foreach (var option in departures == 0 ? [] : others)
            Try(mission.Copy(), option, departures - 1);
    }

    private void Try(Mission mission, Option option, int departures)
    {
        _path.Add(new ScriptedOrder(mission.Decision.TeamIndex, mission.Hour, option));
        mission.Take(option);
        Explore(mission, departures);
        _path.RemoveAt(_path.Count - 1);
    }

    private void Record(double score)
    {
        if (score <= _bestScore * (1 + 1e-12))
            return;
        _bestScore = score;
        _best = [.. _path];
    }
}
