using System.Collections.Immutable;
using EmergencyDashboard.Allocation.Outlooks;
using EmergencyDashboard.Allocation.Programs;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Allocation;

/// <summary>What most holds a response back over some days.</summary>
/// <param name="Name">Such as "tractor hours" or "tarpaulins"; null when nothing does, since all in reach is served.</param>
internal sealed record Limit(int FirstDay, int LastDay, string? Name)
{
    /// <summary>Its id, if stock is the limit.</summary>
    public string? Good { get; init; }

    /// <summary>Their ids, if these teams' hours are.</summary>
    public ImmutableArray<string> Teams { get; init; } = [];
}

/// <summary>Reads the allocation's prices in one true world. A limit is the fleet or good of which 1% more would add the most.</summary>
internal static class ResponseLimits
{
    private const int MostLimits = 3;
    private const int MostSolves = 4;

    // Of what the program adds to the score: a smaller worth limits nothing.
    private const double Negligible = 0.02;

    /// <summary>After a disruption, the rest is worked out again from where <c>rate</c> would stand.</summary>
    public static ImmutableArray<Limit> Of(
        PreparedScenario prepared,
        long seed,
        CancellationToken cancellation = default
    )
    {
        var region = prepared.Region;
        var changes = prepared
            .Script.Where(disruption => disruption is not Message && disruption.AtHour < region.HorizonHours)
            .Select(disruption => disruption.AtHour);
        var hours = changes.Prepend(0).GroupBy(region.Calendar.DayAt).Select(day => day.Max()).ToList();
        while (hours.Count > MostSolves)
            hours.RemoveAt(Enumerable.Range(1, hours.Count - 2).MinBy(at => hours[at + 1] - hours[at]));

        var mission = Told(prepared, seed, cancellation);
        List<Dictionary<Cause, double>> byDay = [];
        foreach (var hour in hours)
        {
            mission.AdvanceTo(Math.BitDecrement(hour), new RatePolicy());
            mission.RunToDecision(hour);
            mission.Field.Teams.MoveClockTo(hour);
            var before = Math.Min(byDay.Count, region.Calendar.DayAt(hour) - 1);
            byDay = [.. byDay.Take(before), .. WorthByDay(mission.Situation, cancellation)];
        }

        // Every price falls to nothing on the last day, so only a longer stretch shows that the response has caught up.
        var busyDays = byDay.FindLastIndex(day => day.Values.Sum() > Negligible / 10) + 1;
        var hasCaughtUp = busyDays > 0 && busyDays < byDay.Count - 1;
        return hasCaughtUp
            ? [.. Spans(byDay[..busyDays], MostLimits - 1), new Limit(busyDays + 1, byDay.Count, null)]
            : Spans(byDay, MostLimits);
    }

    /// <summary>The share of the score that it gives up to bring every place to the floor, by the program.</summary>
    public static double FloorCost(PreparedScenario prepared, long seed, CancellationToken cancellation = default)
    {
        var mission = Told(prepared, seed, cancellation);
        mission.RunToDecision(0);
        var outlook = Detailed(mission.Situation);
        using var with = AllocationProgram.Solve(outlook, cancellation);
        using var without = AllocationProgram.Solve(
            outlook with
            {
                Places = [.. outlook.Places.Select(place => place with { ShortOfFloor = 0 })],
            },
            cancellation
        );
        return without.Score > 0 ? Math.Max(0, 1 - (with.Score / without.Score)) : 0;
    }

    /// <summary>Such as "Tractor hours limit the response until day 9, and then tarpaulins do."</summary>
    public static string Sentence(ImmutableArray<Limit> limits)
    {
        if (limits.All(limit => limit.Name is null))
            return "Neither stock nor the teams' hours limit the response, where teams can get through.";
        limits =
        [
            .. limits.Where(
                (limit, at) => limit.Name is not null || limits.ElementAtOrDefault(at + 1) is not { Name: null }
            ),
        ];
        var parts = limits
            .Select(
                (limit, at) =>
                {
                    var isPlural = limit.Name?.EndsWith('s') == true;
                    var verb =
                        at == 0
                            ? (isPlural ? "limit the response" : "limits the response")
                            : (isPlural ? "do" : "does");
                    var end =
                        at < limits.Length - 1
                            ? $" {(limit.FirstDay == limit.LastDay ? "on" : "until")} day {limit.LastDay}"
                        : limits.Length == 1 ? " throughout"
                        : "";
                    return $"{limit.Name ?? "nothing"} {verb}{end}";
                }
            )
            .ToArray();
        var text = parts.Length == 1 ? parts[0] : $"{string.Join(", then ", parts[..^1])}, and then {parts[^1]}";
        return $"{char.ToUpperInvariant(text[0])}{text[1..]}.";
    }

    private static Mission Told(PreparedScenario prepared, long seed, CancellationToken cancellation)
    {
        var mission = prepared.Start(seed);
        mission.Decision.Cancellation = cancellation;
        mission.Brief(new RatePolicy(seesTheWorld: true));
        return mission;
    }

    private static Outlook Detailed(Situation situation) =>
        BelievedOutlook.Of(
            situation,
            Period.SingleDaysFor(situation.Zones.ToArray().Count(zone => zone.Need > 0), situation.Region.Basket.Count),
            growth: 1.5
        );

    /// <summary>Each cause's worth as a share of a mean day's score, from today on.</summary>
    private static List<Dictionary<Cause, double>> WorthByDay(Situation situation, CancellationToken cancellation)
    {
        var outlook = Detailed(situation);
        outlook = outlook with { Places = [.. outlook.Places.Select(place => place with { ShortOfFloor = 0 })] };
        using var program = AllocationProgram.Solve(outlook, cancellation);
        var (calendar, basket) = (situation.Region.Calendar, situation.Region.Basket);
        var dayWorth = Math.Max(1e-9, program.Score) * 24 / situation.HoursLeft;
        var kinds = outlook
            .Fleets.Select((fleet, index) => (fleet.Fleet, Index: index))
            .GroupBy(each => FleetNames.Of(each.Fleet))
            .Select(alike =>
                (
                    Cause: new Cause(
                        $"{alike.Key} hours",
                        null,
                        string.Join(
                            '\n',
                            alike.SelectMany(each => each.Fleet.Carriers).Select(carrier => carrier.Team.Id)
                        )
                    ),
                    Fleets: alike.Select(each => each.Index).ToArray()
                )
            )
            .ToArray();
        var stock = basket.Goods.Select((_, good) => program.WorthOfStock(good)).ToArray();
        List<Dictionary<Cause, double>> byDay = [];
        foreach (var (at, period) in outlook.Periods.Index())
        {
            var days = calendar.DaysBefore(period.End) - calendar.DayAt(period.Start) + 1;
            var worth = kinds.ToDictionary(
                kind => kind.Cause,
                kind => kind.Fleets.Sum(fleet => program.WorthOfHours(fleet, at))
            );
            foreach (var (good, ration) in basket.Goods.Index())
                worth[new Cause(Words.InSentence(ration.Name), ration.Id, "")] = stock[good][at];
            byDay.AddRange(
                Enumerable.Repeat(
                    worth.ToDictionary(each => each.Key, each => each.Value / Math.Max(1, days) / dayWorth),
                    Math.Max(1, days)
                )
            );
        }

        return byDay;
    }

    /// <summary>Joins days with the same limit, and then the neighbours that lose least by it, until few are left.</summary>
    private static ImmutableArray<Limit> Spans(List<Dictionary<Cause, double>> byDay, int most)
    {
        var spans = byDay.Select((_, day) => (From: day, To: day + 1)).ToList();
        var all = byDay.Sum(day => day.Values.Sum());
        while (spans.Count > 1)
        {
            var (loss, at) = Enumerable
                .Range(0, spans.Count - 1)
                .Min(at =>
                    (
                        Top(spans[at]).Worth + Top(spans[at + 1]).Worth - Top((spans[at].From, spans[at + 1].To)).Worth,
                        at
                    )
                );
            if (spans.Count <= most && loss > Negligible * all)
                break;
            spans[at] = (spans[at].From, spans[at + 1].To);
            spans.RemoveAt(at + 1);
        }

        return
        [
            .. spans.Select(span =>
                Top(span) is ({ } cause, var worth) && worth > Negligible * (span.To - span.From)
                    ? new Limit(span.From + 1, span.To, cause.Name)
                    {
                        Good = cause.Good,
                        Teams = [.. cause.Teams.Split('\n', StringSplitOptions.RemoveEmptyEntries)],
                    }
                    : new Limit(span.From + 1, span.To, null)
            ),
        ];

        (Cause? Cause, double Worth) Top((int From, int To) span) =>
            byDay[span.From..span.To]
                .SelectMany(day => day)
                .AggregateBy(each => each.Key, 0.0, (sum, each) => sum + each.Value)
                .Select(each => ((Cause?)each.Key, each.Value))
                .DefaultIfEmpty()
                .MaxBy(each => each.Value);
    }

    private sealed record Cause(string Name, string? Good, string Teams);
}
