using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>
/// The most of the forecast need that a scenario's teams and stock could meet, if no team ever drove or waited.
/// </summary>
internal static class ReachLimit
{
    private const double Everyone = 0.995;

    /// <summary>A sentence for each limit that falls short of the need.</summary>
    public static IReadOnlyList<string> Shortfalls(Scenario scenario)
    {
        var need = scenario.Zones.Sum(zone => zone.NominalNeed);
        var reaches = ReachOfEachTeam(scenario);
        if (need <= 0 || reaches.Length == 0)
            return [];

        List<string> shortfalls = [];
        var hours = Count(scenario.HorizonHours, "hour", "hours");
        var byTeams = reaches.Sum() / need;
        var byZones =
            scenario
                .Zones.GroupBy(zone => zone.MaxTeams, zone => zone.NominalNeed)
                .Sum(alike => ReachIn(alike, alike.Key)) / need;
        if (byZones < Math.Min(byTeams, Everyone) - 1e-9)
        {
            var rule = scenario.Rules == RuleSet.Paper ? "one team to a zone" : "the zones' limits on teams";
            shortfalls.Add($"With {rule}, at most {Share(byZones)} of the need can be reached in {hours}.");
        }
        else if (byTeams < Everyone)
        {
            var teams = Count(reaches.Length, "team", "teams");
            shortfalls.Add($"{teams} can reach at most {Share(byTeams)} of the need in {hours}.");
        }

        if (scenario.HasGoods)
            return
            [
                .. shortfalls,
                .. scenario.Goods.Select(good => StockShortfall(scenario, good, need)).OfType<string>(),
            ];

        var stockKg = StockKg(scenario);
        var byStock = scenario.RationOver(scenario.HorizonHours).PeopleFor(new Load(stockKg)) / need;
        if (byStock < Everyone)
            shortfalls.Add($"The stock of {Kg(stockKg)} can meet at most {Share(byStock)} of the need.");
        return shortfalls;

        double ReachIn(IEnumerable<double> needs, int? maxTeams)
        {
            var most = reaches.Take(Rules.Of(scenario).MostSupplyTeams(maxTeams)).Sum();
            return needs.Sum(people => Math.Min(people, most));
        }
    }

    /// <summary>A surplus of one good makes up for no lack of another.</summary>
    private static string? StockShortfall(Scenario scenario, Good good, double need)
    {
        var kg =
            scenario.SupplyPoints.Sum(point => point.KgBy(scenario.HorizonHours, good.Id))
            + scenario
                .Disruptions.OfType<ChangeStock>()
                .Where(change => change.Good == good.Id)
                .Sum(change => Math.Max(0, change.Kg));
        var rations = Math.Max(1, scenario.HorizonHours / good.RationHours);
        var share = kg / (need * good.NeedShare * good.KgPerPerson * rations);

        // Where there is none at all, the validator says so. A changed arrival may bring any amount.
        var isChanged = scenario
            .Disruptions.OfType<ChangeArrival>()
            .Any(change => change.Good == good.Id && change.Kg is not null);
        return share is > 0 and < Everyone && !isChanged
            ? $"{good.Name}: the {Kg(kg)} in stock or expected can meet at most {Share(share)} of the need."
            : null;
    }

    /// <summary>The most people that each supply team could serve, from the most.</summary>
    private static double[] ReachOfEachTeam(Scenario scenario)
    {
        var loadHours = scenario
            .SupplyPoints.Where(point => point.Zone is not null)
            .Select(point => point.LoadMinutes / 60)
            .DefaultIfEmpty()
            .Min();
        var added = scenario.Disruptions.OfType<AddTeam>().Select(entry => (Team: entry.NewTeam, From: entry.AtHour));
        return
        [
            .. scenario
                .Teams.Select(team => (Team: team, From: team.FromHour))
                .Concat(added)
                .Where(entry => entry.Team.Kind == TeamKind.Supply && entry.From < scenario.HorizonHours)
                .Select(entry => Reach(entry.Team, WorkHours(entry.Team, entry.From)))
                .OrderDescending(),
        ];

        double WorkHours(Team team, double from) =>
            new Timetable(team, MissionCalendar.Of(scenario), scenario.HorizonHours).WorkHoursBetween(
                from,
                scenario.HorizonHours
            );

        double Reach(Team team, double hours)
        {
            if (team.Capacity is not { } capacity)
                return hours / team.HoursPerPerson;

            // A truck may start full, which saves it one loading.
            var loadPeople = scenario.RationOver(scenario.HorizonHours).PeopleFor(capacity);
            return (hours + loadHours) / (team.HoursPerPerson + (loadHours / loadPeople));
        }
    }

    private static double StockKg(Scenario scenario) =>
        scenario.SupplyPoints.IsEmpty
            ? double.PositiveInfinity
            : scenario.SupplyPoints.Sum(point => point.KgBy(scenario.HorizonHours))
                + scenario.Disruptions.OfType<ChangeStock>().Sum(change => Math.Max(0, change.Kg));

    private static string Share(double share) => Percent(share, decimals: share is > 0 and < 0.02 ? 2 : 0);
}
