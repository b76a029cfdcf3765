using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>
/// Small scenarios whose results can be worked out on paper: 1 kg a person, everyone survives, 100 people an hour.
/// </summary>
internal static class Cases
{
    public static Scenario BuiltIn(string name) => ScenarioCatalog.BuiltIn(name).Scenario;

    /// <param name="zones">Such as "A:0 B:100".</param>
    /// <param name="links">Such as "A-B:60 B-C:30:0.2": minutes, then the chance of failure.</param>
    public static Scenario Small(string zones, string links, params Team[] teams) =>
        new()
        {
            Name = "Small",
            Zones = [.. Parts(zones).Select(part => new Zone(part[0], Number(part[1])))],
            Links =
            [
                .. Parts(links)
                    .Select(part => new Link(
                        part[0],
                        part[0].Split('-')[0],
                        part[0].Split('-')[1],
                        Number(part[1]),
                        part.Length > 2 ? Number(part[2]) : 0
                    )),
            ],
            Teams = [.. teams],
            Material = new Material(1, 1, 0),
            Survival = new SurvivalCurve(1, 0),
        };

    /// <summary>The same with one good, a kit of 1 kg that lasts to the end, and a store at the first zone.</summary>
    public static Scenario Relief(string zones, string links, double hours, double stockKg, params Team[] teams) =>
        Small(zones, links, teams).Operational() with
        {
            Aim = Aim.Relief,
            HorizonHours = hours,
            Material = new(),
            Survival = new(),
            Goods = [new Good("kit", "Kits", 1)],
            SupplyPoints =
            [
                new SupplyPoint("Store", 0, Parts(zones).First()[0], LoadMinutes: 0)
                {
                    Stock = [new GoodStock("kit", stockKg)],
                },
            ],
        };

    public static Scenario Operational(this Scenario scenario) => scenario with { Rules = RuleSet.Operational };

    public static Team Supplier(string start, string id = "ST1", double minutes = 0.6) =>
        new(id, TeamKind.Supply, start, minutes);

    public static Team Assessor(string start, string id = "AT1", double minutes = 0.3) =>
        new(id, TeamKind.Assessment, start, minutes);

    public static Scenario With(this Scenario scenario, params Disruption[] disruptions) =>
        scenario with
        {
            Disruptions = [.. disruptions],
        };

    /// <param name="stops">Such as "ST1:B,C".</param>
    public static PlanPolicy Plan(params string[] stops) =>
        new(
            stops
                .Select(line => line.Split(':'))
                .ToDictionary(part => part[0], part => part[1].Split(',').ToImmutableArray())
        );

    /// <summary>A mission in a chosen world: no link is broken, and needs are nominal unless given.</summary>
    public static Mission Begin(Scenario scenario, double[] need = null)
    {
        Assert.DoesNotContain(ScenarioValidator.Check(scenario), problem => !problem.IsWarning);
        var prepared = new PreparedScenario(scenario);
        var world = World.Draw(prepared.Region, 1) with
        {
            Need = [.. need ?? scenario.Zones.Select(zone => zone.NominalNeed)],
            Broken = [.. scenario.Links.Select(_ => false)],
        };
        return Mission.Start(prepared, world, Recording.Journal);
    }

    public static Mission Finish(Scenario scenario, IPolicy policy = null, double[] need = null)
    {
        var mission = Begin(scenario, need);
        mission.RunToEnd(policy ?? new RatePolicy());
        return mission;
    }

    public static MissionEvent[] Events(this Mission mission, EventKind kind) =>
        [.. mission.Journal.Events.Where(entry => entry.Kind == kind)];

    public static Visit[] Deliveries(this Mission mission) => [.. mission.Journal.Visits.Where(visit => visit.Kg > 0)];

    public static string[] Story(this Mission mission) =>
        [
            .. mission.Journal.Events.Select(entry =>
                $"{entry.Hour:R} {entry.Kind} {entry.Text} {string.Join(' ', entry.Route ?? [])}"
            ),
        ];

    private static IEnumerable<string[]> Parts(string list) =>
        list.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split(':'));

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
