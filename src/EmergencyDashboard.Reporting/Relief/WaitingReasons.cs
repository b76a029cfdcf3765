using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Narration;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Relief;

/// <param name="State">Who has the good there, and who has not.</param>
/// <param name="Reason">Why those without it wait; empty if there are none.</param>
internal sealed record GoodWait(string State, string Reason);

/// <summary>Why the people of one place wait for goods. It says only what headquarters knows.</summary>
/// <param name="hour">Now, which may be later than the situation's last event.</param>
internal sealed class WaitingReasons(Situation situation, int zone, double hour)
{
    // Fewer people than this share of a place are the error of a count, and no reason for a trip.
    private const double NotableShare = 0.005;
    private const int MostNames = 4;

    private readonly PlaceAccess _access = new(situation, zone);
    private readonly TeamStatus[] _teams = situation.Teams.ToArray();

    /// <summary>Who can get there, and who cannot.</summary>
    public string Access => _access.Describe();

    /// <summary>Goods that are in the same state for the same reason come together. Empty if nobody is known to be in need.</summary>
    public GoodWait[] Goods =>
        situation.Zones[zone].Need < 1
            ? []
            : [.. Enumerable.Range(0, Region.Basket.Count).GroupBy(good => Explain(good, "")).Select(Together)];

    private Region Region => situation.Region;

    private static string Names(IEnumerable<string> names)
    {
        string[] all = [.. names.Distinct()];
        return List(all.Length > MostNames ? [.. all[..(MostNames - 1)], $"{all.Length - MostNames + 1} more"] : all);
    }

    private GoodWait Together(IEnumerable<int> goods)
    {
        var first = goods.First();
        return Explain(
            first,
            List(goods.Select(NameOf), situation.CoversAt(zone)[first].HeldAt(hour) < 0.5 ? "or" : "and")
        );
    }

    private GoodWait Explain(int good, string name)
    {
        var need = situation.Zones[zone].Need * Region.Basket[good].NeedShare;
        var cover = situation.CoversAt(zone)[good];
        var without = need - cover.HeldAt(hour);
        if (without >= Math.Max(0.5, NotableShare * need))
        {
            var who =
                Number(without) == Number(need)
                    ? $"None of {People(need)} has {name}"
                    : $"{Number(without)} of {People(need)} lack {name}";
            var ranOut = cover.Reached - cover.HeldAt(hour);
            return new(
                ranOut >= 0.5 ? $"{who}; the rations of {Number(ranOut)} have run out." : $"{who}.",
                Reason(good, without)
            );
        }

        return new(
            cover.NextEndAfter(hour) is var end && end < Region.HorizonHours
                ? $"Everyone has {name}, and the first rations last until {Clock(end)}."
                : $"Everyone has {name} to the end.",
            ""
        );
    }

    private string Reason(int good, double without)
    {
        if (hour >= Region.HorizonHours)
            return AtTheEnd(good);
        var coming = Array.FindAll(_teams, team =>
            team.Target == zone && team.Goods is { UnloadPoint: null } order && order.Cargo[good] > 0
        );
        if (coming.Length == 0)
            return Obstacle(good);
        var first = coming.MinBy(team => situation.ExpectedStartHour(team));
        var kg = coming.Sum(team => team.OrderLoad(Region)[good]);
        var people = kg / Region.Basket[good].KgPerPerson;
        var load = $"{ReliefTexts.Weight(kg)}, enough for {(people >= without - 0.5 ? "all of them" : Number(people))}";
        var names = Names(coming.Select(team => team.Team.Id));
        return first.IsOnSite
            ? $"Handing out has begun: {load} ({names})."
            : $"On its way: {load} ({names}), due {Clock(Math.Max(hour, first.PlannedArrivalHour))}.";
    }

    private string AtTheEnd(int good) =>
        situation.FreeStock.ToArray().Sum(free => free[good]) is var kg && kg >= Region.Basket[good].KgPerPerson
            ? $"The mission ended with {ReliefTexts.Weight(kg)} in the stores."
            : "The mission ended with none in the stores.";

    private string Obstacle(int good)
    {
        var ration = Region.Basket[good].KgPerPerson;
        var able = Array.FindAll(_access.Carriers, carrier => carrier.Team.CapacityKg >= ration);
        if (able.Length == 0)
            return _access.Carriers.Length == 0 ? "" : "No team that can get there can carry one ration of it.";
        var stocked = Array.FindAll(able, carrier =>
            carrier.Points.Any(point => situation.FreeStock[point][good] >= ration)
            || situation.OnBoard[carrier.Index][good] - carrier.Status.OrderLoad(Region)[good] >= ration
        );
        return stocked.Length > 0
            ? WhyNoTrip(stocked, good)
            : WhyNoStock([.. able.SelectMany(carrier => carrier.Points).Distinct()], good);
    }

    /// <param name="points">Where the teams that can get there can load.</param>
    private string WhyNoStock(int[] points, int good)
    {
        if (points.Length == 0)
            return "No team that can get there can also get to a store that serves it.";
        int[] elsewhere =
        [
            .. Enumerable
                .Range(0, Region.SupplyPoints.Length)
                .Where(point => situation.FreeStock[point][good] >= Region.Basket[good].KgPerPerson),
        ];
        var empty =
            elsewhere.Length == 0
                ? $"No store has any left to give out{WentElsewhere(good)}."
                : $"There is none at {Names(points.Select(Point))}, where its teams can load.";
        foreach (var team in _teams.OrderBy(team => team.PlannedArrivalHour))
        {
            if (team.Goods is { UnloadPoint: { } hub } order && points.Contains(hub) && order.Cargo[good] > 0)
                return $"{empty} {team.Team.Id} is taking {ReliefTexts.Weight(order.Cargo[good])} to {Point(hub)}, due {Clock(Math.Max(hour, team.PlannedArrivalHour))}.";
        }

        var expected = situation.Expected.Where(stock =>
            stock.Good == good
            && stock.Hour < Region.HorizonHours
            && (elsewhere.Length == 0 || points.Contains(stock.Point))
        );
        if (expected.Take(1).ToArray() is [var next])
            return $"{empty} The next {ReliefTexts.Weight(next.Kg)} come to {Point(next.Point)} on {Clock(next.Hour)}.";
        var kgElsewhere = elsewhere.Sum(point => situation.FreeStock[point][good]);
        return elsewhere.Length == 0
            ? $"{empty} No more is expected."
            : $"{empty} No team is bringing any of the {ReliefTexts.Weight(kgElsewhere)} at {Names(elsewhere.Select(Point))}.";
    }

    private string WentElsewhere(int good) =>
        Enumerable
            .Range(0, Region.Zones.Length)
            .Count(other => other != zone && situation.CoversAt(other)[good].Reached > 0)
            is > 0
                and var places
        && situation.CoversAt(zone)[good].Reached == 0
            ? $": {Count(places, "other place was", "other places were")} served first"
            : "";

    /// <param name="carriers">Those that can get both to the place and to stock of the good.</param>
    private string WhyNoTrip(Carrier[] carriers, int good)
    {
        var kinds = PlaceAccess.Kinds(carriers);
        var joined = Array.FindAll(carriers, carrier => carrier.Team.FromHour <= hour);
        if (joined.Length == 0)
            return $"The {kinds} that could bring some join from {Clock(carriers.Min(carrier => carrier.Team.FromHour))}.";
        if (hour < situation.GroundedUntil && joined.All(carrier => carrier.Team.Travel == Travel.Air))
            return $"Only helicopters could bring it now, and they are grounded until {Clock(situation.GroundedUntil)}.";
        if (!situation.Zones[zone].HasRoom)
            return "It has as many teams as it can take at once.";
        if (situation.DecisionCount == 0 && hour == 0)
            return "There is stock, and no orders have been given yet.";

        var busy = Array.FindAll(joined, carrier => carrier.Status.Target != TeamStatus.NoZone);
        var idle = joined
            .Except(busy)
            .GroupBy(WhyIdle, carrier => carrier.Team.Id)
            .Select(group => $"{group.Key}: {Names(group)}.");
        return string.Join(
            ' ',
            [busy.Length == 0 ? "There is stock." : WhereBusy(busy, busy.Length == joined.Length, good), .. idle]
        );
    }

    private string WhereBusy(Carrier[] busy, bool isEveryone, int good)
    {
        int[] others =
        [
            .. busy.Where(carrier => carrier.Status.IsDelivering).Select(carrier => carrier.Status.Target).Distinct(),
        ];
        var who = $"{(isEveryone ? "the" : "some of the")} {PlaceAccess.Kinds(busy)} that could bring some";
        if (others.Contains(zone) || others.Length == 0)
            return $"There is stock, but {who} are busy with other loads.";
        var worseOff = others.Count(other => ShareOfDays(other, good) < ShareOfDays(zone, good) - 1e-9);
        var places = Names(others.Select(other => Region.Zones[other].DisplayName));
        return worseOff == others.Length
            ? $"There is stock, but {who} are serving places that have had less: {places}."
            : $"There is stock, but {who} are serving {places} first.";
    }

    private string WhyIdle(Carrier carrier) =>
        carrier.Status switch
        {
            { Team.Travel: Travel.Air } when hour < situation.GroundedUntil =>
                $"Grounded until {Clock(situation.GroundedUntil)}",
            var team when team.NextStart(hour) is var start && start > hour => $"Off duty until {Clock(start)}",
            { Activity: TeamActivity.Waiting, IdleCause: IdleCause.FlyingDayIsOver } =>
                "No trip fits into what is left of the flying day",
            { Activity: TeamActivity.Waiting } => "Given no job for now",
            _ => "About to get orders",
        };

    private double ShareOfDays(int place, int good) =>
        situation.CoversAt(place)[good].PersonHours / Math.Max(1, situation.Zones[place].Need);

    private string NameOf(int good) => ReliefTexts.Name(Region.Basket[good]);

    private string Point(int point) => Region.StoreName(point);

    private string Clock(double at) => Region.Calendar.Clock(at);
}
