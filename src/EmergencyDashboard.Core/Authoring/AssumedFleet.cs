using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>
/// Enough teams of each kind to bring the forecast need one round of goods in a week, and says which.
/// </summary>
/// <param name="scenario">It has its calendar.</param>
internal sealed class AssumedFleet(Scenario scenario, SupplyLines lines, double loadHours, List<string> assumed)
{
    private const int MostOfAKind = 200;
    private const int MostHelicopters = 10;
    private const int PlacesForEachAssessor = 20;
    private const int BlockagesForEachCrew = 3;
    private const int DaysToGather = 3;

    // A trip to a small place serves others too.
    private const double LeastShareOfATrip = 1.0 / 3;

    // Of the goods for a place with no road, where a helicopter can land there.
    private const double ShareByAir = 0.5;

    private static readonly double HoursOfARound = ReliefBasket.DaysOfARound * Carrier.Daylight.Length.TotalHours;

    private readonly MissionCalendar _calendar = MissionCalendar.Of(scenario);

    private readonly bool _canFly = scenario
        .Zones.Index()
        .All(zone =>
            zone.Item.Location is not null || !(zone.Item.NominalNeed > 0 || lines.Stores.Contains(zone.Index))
        );

    public ImmutableArray<Team> Teams()
    {
        assumed.Add(
            $"Teams work {Carrier.Daylight}, since nobody drives at night (Logistics Cluster, Nepal). "
                + $"They take {Words.Exact(Carrier.SetUpMinutes)} minutes to set up at a place, "
                + $"and {Words.Exact(Carrier.MinutesPerPerson)} for each person."
        );
        assumed.Add(
            "The fleet is sized to bring the forecast need one ration of each good in "
                + $"{ReliefBasket.DaysOfARound} days, "
                + "if no road were broken. Put in the teams that you really have."
        );
        return
        [
            .. OnTheGround(Carrier.Truck),
            .. OnTheGround(Carrier.Tractor),
            .. OnTheGround(Carrier.Porters),
            .. Helicopters(),
            .. Assessors(),
            .. RepairCrews(),
        ];
    }

    private double ByAir(SupplyLine line) =>
        !scenario.Zones[line.Zone].AllowsLanding || !_canFly ? 0
        : line.Carrier is null ? 1
        : line.Carrier == Carrier.Porters || !lines.IsOpenTo(line.Zone) ? ShareByAir
        : 0;

    private double WorkHours(Carrier carrier, SupplyLine line, double share)
    {
        var trips = Math.Max(LeastShareOfATrip, share * line.Kg / carrier.CapacityKg);
        return (trips * ((2 * line.Hours) + loadHours))
            + (Math.Ceiling(trips) * carrier.Team.HoursPerZone)
            + (share * line.People * carrier.Team.HoursPerPerson);
    }

    private Team[] OnTheGround(Carrier carrier)
    {
        (int Source, double Hours)[] work =
        [
            .. lines
                .ToPlaces.Concat(lines.ToHubs)
                .Where(line => line.Carrier == carrier)
                .Select(line =>
                    (line.Source, WorkHours(carrier, line, carrier == Carrier.Porters ? 1 - ByAir(line) : 1))
                ),
        ];
        if (work.Length == 0 && carrier != Carrier.Truck)
            return [];
        return Gathered(carrier, work, work.Sum(job => job.Hours) / HoursOfARound, MostOfAKind);
    }

    /// <summary>Each next team goes where there is the most work for each.</summary>
    private int[] Starts((int Source, double Hours)[] work, int count)
    {
        var hours = work.DefaultIfEmpty((Source: lines.Stores[0], Hours: 1))
            .AggregateBy(job => job.Source, 0.0, (sum, job) => sum + job.Hours)
            .ToArray();
        List<int> starts = [];
        while (starts.Count < count)
            starts.Add(hours.MaxBy(source => source.Value / (0.5 + starts.Count(start => start == source.Key))).Key);
        return [.. starts];
    }

    private Team[] Helicopters()
    {
        SupplyLine[] flights = [.. lines.ToPlaces.Where(line => ByAir(line) > 0).Select(Flight)];
        if (flights.Length == 0)
            return [];
        var carrier = Needed(Carrier.LightHelicopter) > 2 ? Carrier.Mi8 : Carrier.LightHelicopter;
        return Gathered(
            carrier,
            [.. flights.Select(flight => (flight.Source, flight.Kg))],
            Needed(carrier),
            MostHelicopters
        );

        SupplyLine Flight(SupplyLine line)
        {
            var store = lines.Stores.MinBy(store => RouteFinder.StraightKm(scenario.Zones, store, line.Zone));
            return line with
            {
                People = ByAir(line) * line.People,
                Kg = ByAir(line) * line.Kg,
                Source = store,
                Hours = RouteFinder.StraightKm(scenario.Zones, store, line.Zone) / Carrier.Mi8.Team.Pace,
            };
        }

        double Needed(Carrier helicopter) =>
            Math.Max(
                flights.Sum(flight => WorkHours(helicopter, flight, 1)) / HoursOfARound,
                flights.Sum(flight => 2 * flight.Hours * flight.Kg / helicopter.CapacityKg)
                    / (ReliefBasket.DaysOfARound * Carrier.FlyingHours)
            );
    }

    private Team[] Gathered(Carrier carrier, (int Source, double Work)[] work, double needed, int most)
    {
        var starts = Starts(work, (int)Math.Clamp(Math.Ceiling(needed), 1, most));
        Team[] teams =
        [
            .. starts.Select(
                (start, index) =>
                    Numbered(carrier.Team, index, start) with
                    {
                        FromHour = JoinHour(carrier.FirstDay + (index * DaysToGather / starts.Length)),
                    }
            ),
        ];
        var (first, last) = (_calendar.DayAt(teams[0].FromHour), _calendar.DayAt(teams[^1].FromHour));
        assumed.Add(
            $"{Words.Count(teams.Length, $"{carrier.One} starts", $"{carrier.Many} start")} "
                + $"{(first == last ? $"on day {first}" : $"on days {first} to {last}")}: {carrier.Figures}."
                + (
                    needed > most
                        ? $" A basket gives no more, though it would take {Words.Number(Math.Ceiling(needed))}."
                        : ""
                )
        );
        return teams;
    }

    /// <summary>In a short mission, no later than the last day but one.</summary>
    private double JoinHour(int day)
    {
        day = Math.Min(day, _calendar.DaysBefore(scenario.HorizonHours) - 1);
        return day <= 1 ? 0 : Math.Round(_calendar.HourOf(day, Carrier.Daylight.From), 4);
    }

    private Team[] Assessors()
    {
        var count = Math.Clamp(scenario.PlaceCount / PlacesForEachAssessor, 1, MostOfAKind);
        assumed.Add(
            $"{Words.Count(count, "assessment team", "assessment teams")} in 4×4s "
                + $"{(count == 1 ? "takes" : "take")} {Words.Duration(TeamRoster.RapidAssessmentMinutes / 60)} "
                + "for a place."
        );
        return AtStores(
            new Team("Assessors", TeamKind.Assessment, "", 0) { MinutesPerZone = TeamRoster.RapidAssessmentMinutes },
            count
        );
    }

    private Team[] RepairCrews()
    {
        var blockages =
            scenario.Links.Sum(link => Math.Clamp(link.FailureProbability, 0, 1)) + scenario.ClosedAtStart().Count;
        var count = (int)Math.Min(Math.Ceiling(blockages / BlockagesForEachCrew), MostOfAKind / 4);
        if (count > 0)
            assumed.Add(
                $"{Words.Count(count, "repair crew clears", "repair crews clear")} roads: "
                    + $"one for every {BlockagesForEachCrew} blockages that are known or expected."
            );
        return AtStores(new Team("Repair", TeamKind.Repair, "", 0), count);
    }

    private Team[] AtStores(Team team, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => Numbered(team, index, lines.Stores[index % lines.Stores.Length])),
        ];

    private Team Numbered(Team team, int index, int start) =>
        team with
        {
            Id = $"{team.Id}{index + 1}",
            Start = scenario.Zones[start].Id,
            Shift = Carrier.Daylight,
        };
}
