using System.Collections.Concurrent;
using CsCheck;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Studies.Statistics;
using EmergencyDashboard.UnitTests.Support;

namespace EmergencyDashboard.Benchmarks.Search;

/// <summary>Looks for scenarios in which <c>search</c> does worse than <c>rate</c>.</summary>
internal static class RandomScenarioReport
{
    private const int Scenarios = 500;
    private const int FirstWorlds = 4;
    private const int MostWorlds = 64;
    private const double Margin = 0.01;

    public static void Run()
    {
        Report.Header(
            "Rules",
            "Scripted disruptions",
            "Scenarios",
            "Clearly over 1% worse",
            "Too close to tell",
            "Mean lead",
            "Worst"
        );
        var rows = new[] { false, true }.SelectMany(
            _ => new[] { ("Paper", RandomScenarios.Any), ("Operational", RandomScenarios.Operational) },
            (disrupts, rules) => (rules, disrupts)
        );
        foreach (var ((rules, generator), disrupts) in rows)
        {
            var results = Partitioner
                .Create(Enumerable.Range(0, Scenarios).ToArray(), loadBalance: true)
                .AsParallel()
                .AsOrdered()
                .Select(index => Compare(Draw(generator, index, disrupts)))
                .ToArray();
            var worse = results
                .Index()
                .Where(result => result.Item.High < -Margin)
                .Select(result => $"#{result.Index} {result.Item.Mean:P1}")
                .ToArray();
            Report.Row(
                rules,
                disrupts ? "Up to 10" : "None",
                Scenarios,
                $"{worse.Length} {string.Join(", ", worse)}",
                results.Count(result => result.Low < -Margin) - worse.Length,
                Words.Percent(results.Average(result => Math.Min(1, result.Mean)), 2),
                Words.Percent(results.Min(result => result.Mean), 1)
            );
        }
    }

    public static Scenario Draw(Gen<Scenario> generator, int index, bool disrupts)
    {
        var scenario = (index % 2 == 0 ? generator : RandomScenarios.WithNewTeams(generator)).Generate(
            new PCG(2, (ulong)index),
            null,
            out _
        );
        scenario = disrupts ? scenario : scenario with { Disruptions = [] };
        return index % 5 == 0 ? WithTightTrucks(scenario) : scenario;
    }

    /// <summary>The trucks start 97% full of the forecast need, and there is nothing more to load.</summary>
    private static Scenario WithTightTrucks(Scenario scenario)
    {
        var home = scenario.Zones[0].Id;
        var kg = 1 + (scenario.Zones.Sum(zone => zone.NominalNeed) * scenario.Material.Ration.PerPerson.Kg / 0.97);
        var trucks = Enumerable.Range(0, 3).Select(index => new Team($"K{index}", TeamKind.Supply, home, 0.15, kg / 3));
        return scenario with
        {
            Teams = [.. scenario.Teams.Where(team => team.Kind != TeamKind.Supply), .. trucks],
            SupplyPoints = [new SupplyPoint("P0", kg, home)],
            Disruptions = scenario.Disruptions.RemoveAll(disruption => disruption is ChangeStock or LoseTeam),
        };
    }

    /// <summary>
    /// The lead and its 95% interval, as shares. Worlds are added while a loss of 1% can be neither shown nor ruled
    /// out.
    /// </summary>
    private static (double Low, double Mean, double High) Compare(Scenario scenario)
    {
        var prepared = new PreparedScenario(scenario);
        for (var worlds = FirstWorlds; ; worlds *= 2)
        {
            var result = PairedComparison.Run(
                new(prepared, new SearchPolicy()),
                new(prepared, new RatePolicy()),
                1,
                worlds,
                1
            );
            var scale = Math.Max(1, result.Second.Mean);
            var lead = (
                Low: result.Difference.CiLow / scale,
                Mean: result.Difference.Mean / scale,
                High: result.Difference.CiHigh / scale
            );
            if (worlds >= MostWorlds || lead.Low >= -Margin || (lead.High < -Margin && worlds > 4 * FirstWorlds))
                return lead;
        }
    }
}
