using System.CommandLine;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Frames;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var seed = MissionArguments.Seed("Which world to meet.");
        var noBound = new Option<bool>("--no-bound")
        {
            Description = "With goods: save the time of working out the bound and what limits the response.",
        };
        var output = new Option<string>("--out")
        {
            Description = "With goods: also save report.html and mission.xlsx in this folder.",
            HelpName = "DIR",
        };
        var json = MissionArguments.Json();
        var command = new Command("run", "Run one mission.")
        {
            MissionArguments.Scenario(),
            MissionArguments.Policy(),
            seed,
            MissionArguments.NoAssessment(),
            MissionArguments.Rules(),
            noBound,
            output,
            json,
        };
        command.SetAction(parsed =>
        {
            var ((prepared, policy), policyLine) = MissionArguments.LoadResponse(parsed, terminal);
            var folder = parsed.GetValue(output);
            if (folder is not null)
                ReliefOutput.CheckFolder(folder, prepared.Scenario);

            Mission? mission = null;
            var calendar = prepared.Region.Calendar;
            var end = prepared.Scenario.HorizonHours;
            var horizon = calendar.HasDates ? $"{calendar.DaysBefore(end)}" : $"at most {Clock(end)}";
            using (
                terminal.ShowStatus(() => $"Running the mission: at {calendar.Clock(mission?.Hour ?? 0)} of {horizon}")
            )
                mission = StandIns
                    .Best(policy, () =>
                        mission = prepared.Start(parsed.GetValue(seed), Recording.Journal | Recording.Forecasts)
                    )
                    .Mission;
            var progress = ReliefProgress.Of(mission);
            Ceiling? ceiling = null;
            if (progress is not null && !parsed.GetValue(noBound))
            {
                using (terminal.ShowStatus(() => "Working out the bound, and what limits the response"))
                    ceiling = Ceiling.Of(prepared, parsed.GetValue(seed));
            }

            var heading = $"{MissionArguments.Heading(parsed, prepared)}, seed {parsed.GetValue(seed)}";
            if (folder is not null && progress is not null)
                ReliefOutput.Save(folder, progress, prepared.Scenario, heading, ceiling);
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(Result(mission, progress, ceiling));
                return;
            }

            terminal.WriteLine(heading);
            if (progress is null)
                Print(terminal, mission);
            else
                ReliefOutput.Print(terminal, mission, progress, ceiling);
            terminal.WriteLine(policyLine);
        });
        return command;
    }

    // Spelled out, so that renaming something in the engine cannot change what scripts read.
    private static object Result(Mission mission, ReliefProgress? progress, Ceiling? ceiling)
    {
        var measures = mission.Measure();
        var reasons = UnservedReasons.Of(mission);
        return new
        {
            rescued = measures.Rescued,
            reached = measures.Reach.People,
            reachedBy = ReachedByView.Of(measures.Reach),
            meanHoursToHelp = measures.Reach.MeanHoursToHelp,
            completionHours = measures.CompletionHours,
            deliveredKg = measures.DeliveredKg,
            wastedKg = measures.WastedKg,
            blockedRate = measures.BlockedRate,
            lowestSatisfaction = measures.LowestSatisfaction,
            satisfactionGini = measures.SatisfactionGini,
            forecastError = measures.ForecastError,
            summary = progress is null ? null : ReliefTexts.Lead(progress),
            limits = ceiling?.Limits,
            warnings = progress is null ? null : ReliefTexts.Unmoved(progress),
            bound = ceiling?.Bound,
            shareOfBound = ceiling is null ? (double?)null : Ceiling.ShareOf(measures.Rescued, ceiling.Bound),
            placesWithNothing = measures.PlacesWithNothing,
            goods = progress is null ? null : GoodView.Of(progress.Results).ToArray(),
            coverByDay = progress is null ? null : DayCoverView.Of(progress.Results).ToArray(),
            zones = mission.Truth.Zones.Select(
                (zone, index) =>
                    new
                    {
                        id = mission.Region.Zones[index].Id,
                        actualNeed = zone.Need,
                        deliveredKg = zone.Delivered.Kg,
                        satisfaction = zone.Satisfaction,
                        rescued = zone.Rescued,
                        reached = zone.Served,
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
                goods = GoodsViews.ByGood(mission.Region, visit.Goods),
                rescued = visit.Rescued,
            }),
            events = mission.Journal?.Events.Select(EventView.Of),
        };
    }

    private static void Print(Terminal terminal, Mission mission)
    {
        var measures = mission.Measure();
        var zones = mission.Truth.Zones;
        var terms = mission.Region.Terms;
        var need = People(zones.Sum(zone => zone.Need));
        var end = $"The last delivery ended after {Duration(measures.CompletionHours)}.";
        if (!terms.IsRelief)
            terminal.WriteLine($"Rescued {Number(measures.Rescued, 1)} of {need} in need. {end}");
        terminal.WriteLine(ReachSentence(measures.Reach, need));
        if (terms.IsRelief)
            terminal.WriteLine($"{end} The help score is {Number(measures.Rescued, 1)}.");
        terminal.WriteLine(
            $"Delivered {Kg(measures.DeliveredKg)}, of which {Kg(measures.WastedKg)} were wasted. "
                + $"Blockages stopped {Percent(measures.BlockedRate, 1)} of supply crossings."
        );
        terminal.WriteTable(
            [
                "Zone",
                "Forecast",
                "Actual need",
                "Delivered (kg)",
                terms.IsRelief ? "Reached" : "Rescued",
                "Satisfaction",
            ],
            mission
                .Region.Zones.Zip(zones)
                .Where(pair => !pair.First.IsJunction || pair.Second.Need > 0)
                .Select(pair => Row(pair.First, pair.Second))
        );
        foreach (var (zone, reason) in mission.Region.Zones.Zip(UnservedReasons.Of(mission)))
        {
            if (reason is not null)
                terminal.WriteLine($"{zone.DisplayName} is unserved. {reason}");
        }

        string[] Row(Zone zone, ZoneTruth truth) =>
            [
                zone.DisplayName,
                Number(zone.NominalNeed),
                Number(truth.Need),
                Number(truth.Delivered.Kg),
                Number(terms.IsRelief ? truth.Served : truth.Rescued),
                truth.Need > 0 ? Percent(truth.Satisfaction) : "",
            ];
    }

    private static string ReachSentence(Reach reach, string need) =>
        reach.MeanHoursToHelp is { } hours
            ? $"Reached {Number(reach.People)} of {need}, after {Duration(hours)} on average: "
                + $"{Number(reach.By24)} within "
                + $"24 hours, {Number(reach.By48)} within 48 and {Number(reach.By72)} within 72."
            : $"Reached none of {need}.";
}
