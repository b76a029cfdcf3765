using System.CommandLine;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Live.Feed;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var seed = MissionArguments.Seed("Which world to meet.");
        var json = MissionArguments.Json();
        var command = new Command("run", "Run one mission.")
        {
            MissionArguments.Scenario(),
            MissionArguments.Policy(),
            seed,
            MissionArguments.NoAssessment(),
            json,
        };
        command.SetAction(parsed =>
        {
            var (operation, policy) = MissionArguments.LoadResponse(parsed, terminal);
            var mission = operation.Run(policy, parsed.GetValue(seed), Keep.Journal | Keep.Forecasts);
            if (parsed.GetValue(json))
                terminal.WriteJson(Result(mission));
            else
                Print(
                    terminal,
                    $"{MissionArguments.Heading(parsed, operation)}, seed {parsed.GetValue(seed)}",
                    mission
                );
        });
        return command;
    }

    // Spelled out, so that renaming something in the engine cannot change what scripts read.
    private static object Result(Mission mission)
    {
        var measures = mission.Measure();
        var reasons = UnservedReasons.Of(mission);
        return new
        {
            rescued = measures.Rescued,
            completionHours = measures.CompletionHours,
            deliveredKg = measures.DeliveredKg,
            wastedKg = measures.WastedKg,
            blockedRate = measures.BlockedRate,
            lowestSatisfaction = measures.LowestSatisfaction,
            satisfactionGini = measures.SatisfactionGini,
            forecastError = measures.ForecastError,
            zones = mission.Truth.Zones.Select(
                (zone, index) =>
                    new
                    {
                        id = mission.Region.Zones[index].Id,
                        actualNeed = zone.Need,
                        deliveredKg = zone.DeliveredKg,
                        satisfaction = zone.Satisfaction,
                        rescued = zone.Rescued,
                        unservedReason = reasons[index],
                    }
            ),
            visits = mission.Journal?.Visits.Select(visit => new
            {
                team = visit.Team,
                zone = visit.Zone,
                startHour = visit.StartHour,
                endHour = visit.EndHour,
                kg = visit.Kg,
                rescued = visit.Rescued,
            }),
            events = mission.Journal?.Events.Select(EventView.Of),
        };
    }

    private static void Print(Terminal terminal, string heading, Mission mission)
    {
        var measures = mission.Measure();
        var zones = mission.Truth.Zones;
        terminal.WriteLine(heading);
        terminal.WriteLine(
            $"Rescued {Number(measures.Rescued, 1)} of {People(zones.Sum(zone => zone.Need))} in need. The last delivery ended after {Duration(measures.CompletionHours)}."
        );
        terminal.WriteLine(
            $"Delivered {Kg(measures.DeliveredKg)}, of which {Kg(measures.WastedKg)} were wasted. Blockages stopped {Percent(measures.BlockedRate, 1)} of supply crossings."
        );
        terminal.WriteTable(
            ["Zone", "Forecast", "Actual need", "Delivered (kg)", "Rescued", "Satisfaction"],
            mission.Region.Zones.Zip(zones, (zone, truth) =>
                new[]
                {
                    zone.DisplayName,
                    Number(zone.NominalNeed),
                    Number(truth.Need),
                    Number(truth.DeliveredKg),
                    Number(truth.Rescued),
                    truth.Need > 0 ? Percent(truth.Satisfaction) : "",
                }
            )
        );
        foreach (var (zone, reason) in mission.Region.Zones.Zip(UnservedReasons.Of(mission)))
        {
            if (reason is not null)
                terminal.WriteLine($"{zone.DisplayName} is unserved. {reason}");
        }
    }
}
