using System.CommandLine;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.Commands;

/// <summary>The state of an incident at one time, and the orders that it would propose. It stores nothing.</summary>
internal static class OrdersCommand
{
    public static Command Create(Terminal terminal)
    {
        var at = new Option<string>("--at")
        {
            Description = $"The time to plan from, such as {GoodsFields.TimeExample}. Later reports are left out.",
            HelpName = "TIME",
            Required = true,
        };
        var startsAt = new Option<string>("--starts-at")
        {
            Description = "When the incident began, in place of the scenario's own start.",
            HelpName = "TIME",
        };
        var reports = new Option<string[]>("--reports")
        {
            Description =
                "A file of reports, or Kobo's or ODK Central's export of the form. Give it as often as you like.",
            HelpName = "FILE",
        };
        var (policy, json) = (MissionArguments.Policy(), MissionArguments.Json());
        var command = new Command("orders", "Work out a real incident's state from reports, and propose orders.")
        {
            MissionArguments.Scenario(),
            at,
            reports,
            startsAt,
            policy,
            MissionArguments.Rules(),
            json,
        };
        command.SetAction(parsed =>
        {
            var loaded = MissionArguments.LoadScenario(parsed, terminal);
            var source = PolicyCatalog.Load(parsed.GetRequiredValue(policy));
            if (!source.IsPlan)
                source.CheckedFor(loaded.Scenario);
            var time = Time("--at", parsed.GetRequiredValue(at));
            var given = new GivenReports(terminal, parsed.GetValue(reports) ?? [], loaded.Scenario, time);

            // A scenario with no calendar begins with its first report.
            var start = parsed.GetValue(startsAt) is { } text
                ? Time("--starts-at", text)
                : loaded.Scenario.StartsAt
                    ?? given.Entries.Select(entry => entry.ObservedAt).Append(time).Min().ToOffset(time.Offset);
            if (time < start || time > start.AddYears(1))
                throw new BadInputException(
                    "--at",
                    $"it must lie within a year after the start, {GoodsFields.Of(start)}. Give --starts-at for another start."
                );
            if (Opening.Notice(loaded.Scenario) is { } notice)
                terminal.Report(loaded.Source, [new Problem("", notice, IsWarning: true)]);
            var state = given.StateAt(time, start);
            var proposal = Proposal.Of(state, source.Create);
            if (parsed.GetValue(json))
                terminal.WriteJson(StateFile.Of(state, proposal.Trips));
            else
                Print(terminal, proposal, source);
            return given.HasFaults ? CommandLine.BadInput : 0;
        });
        return command;
    }

    private static DateTimeOffset Time(string flag, string text) =>
        GoodsFields.ParseTime(text) is { Year: >= 1900 and <= 2200 } time
            ? time
            : throw new BadInputException(
                flag,
                $"it must be a date and time with its offset, such as {GoodsFields.TimeExample}, but is \"{text}\"."
            );

    private static void Print(Terminal terminal, Proposal proposal, PolicySource policy)
    {
        var state = proposal.State;
        var texts = new IncidentTexts(state);
        terminal.WriteLine($"{state.District.Scenario.Caption} on {texts.Time(state.At)}.");
        terminal.WriteTable(
            ["Place", "In need", "Source", .. state.Goods.Select(good => $"With {good.Name.ToLowerInvariant()}")],
            state
                .Places.Index()
                .Where(place => place.Item.Need > 0 || place.Item.Count is not null)
                .Select(place =>
                    (string[])
                        [
                            place.Item.Zone.DisplayName,
                            Words.Number(place.Item.Need),
                            place.Item.Count is { } count ? $"counted {texts.Age(count.ObservedAt)}" : "forecast",
                            .. state.Goods.Select((_, good) => Words.Number(state.Covered(place.Index, good))),
                        ]
                )
        );
        foreach (var store in state.Stores)
            terminal.WriteLine($"{store.Store.Id} holds {texts.Amounts(state.District.Listed(store.Kg))}.");
        foreach (var road in state.Roads.OfType<LogEntry>())
            terminal.WriteLine(texts.Of(road));
        terminal.WriteLine();
        terminal.WriteLine(MissionArguments.PolicyLine(policy, new(state.District.Scenario)));
        terminal.WriteLine(
            $"{Words.Count(proposal.Trips.Length, "trip is", "trips are")} proposed for the next day. The times are estimates."
        );
        foreach (var trip in proposal.Trips)
        {
            terminal.WriteLine($"{trip.Team} leaves {texts.Place(trip.From)} on {texts.Time(trip.LeavesAt)}.");
            foreach (var stop in trip.Stops)
                terminal.WriteLine($"  {texts.Time(stop.ArrivesAt)}  {texts.Of(stop)}.");
        }

        foreach (
            var teams in proposal
                .Idle.OrderBy(idle => state.District.Team(idle.Key))
                .GroupBy(idle => idle.Value, idle => idle.Key)
        )
            terminal.WriteLine($"No trip for {Words.List(teams)}. {teams.Key.Sentence()}");
    }
}
