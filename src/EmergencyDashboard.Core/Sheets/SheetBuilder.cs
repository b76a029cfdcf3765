using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Sheets;

/// <summary>
/// Writes one team's sheet from the facts of a mission. A line is written when its work ends, not when it is ordered,
/// since an order may be resized or given up on the way.
/// </summary>
internal sealed class SheetBuilder
{
    private readonly Region _region;
    private readonly int _index;
    private readonly Team _team;
    private readonly double? _firstOnBoardKg;
    private readonly ImmutableArray<int> _closedLinks;
    private readonly ImmutableArray<int> _limitedLinks;
    private readonly int? _passedBlockage;
    private readonly List<SheetLine> _lines = [];
    private readonly Timeline? _timeline;

    // Null unless the team carries goods.
    private readonly WholePacks? _packs;
    private readonly ImmutableArray<long> _firstPacks;
    private int? _hub;
    private bool _isJobBegun;

    // Running totals are rounded down, and not each line, so that a sheet never adds up to more than there is.
    private double _loadedKg;
    private double _handedOutKg;

    // The part of the job under way that is behind it.
    private double _doneKg;

    // The trip that no line holds yet.
    private int _from;
    private ImmutableArray<int> _route = [];
    private double? _leaveHour;
    private double _arrivalHour;
    private int? _blockedLink;
    private readonly bool _isAtBlockage;

    /// <param name="timeline">That of the mission whose facts it will follow.</param>
    public SheetBuilder(Mission mission, int index, Timeline? timeline)
    {
        ref readonly var status = ref mission.Situation.Teams[index];
        _region = mission.Region;
        _index = index;
        _team = status.Team;
        _doneKg = _region.Ration.LoadFor(mission.Field.Teams.HandedOut(status)).Kg;
        _loadedKg = Math.Max(0, mission.Situation.OnBoard[index].Kg - _doneKg);
        _timeline = timeline;
        if (_region.HasGoods && _team.IsTruck)
            _packs = new WholePacks(_region.Basket.Goods, _team, mission.Situation.OnBoard[index]);
        _firstPacks = _packs?.OnBoard ?? [];
        _hub = status.Goods?.UnloadPoint;
        _firstOnBoardKg = OnBoardKg;
        var links = Enumerable.Range(0, _team.Travel == Travel.Road ? _region.Links.Length : 0);
        _closedLinks = [.. links.Where(link => mission.Situation.Link(link) == LinkState.Closed)];
        _limitedLinks = [.. links.Where(link => _team.IsHeavy && mission.Situation.Link(link) == LinkState.Light)];
        _isAtBlockage = status.Activity == TeamActivity.Clearing;
        if (status.Activity == TeamActivity.DrivingFromMiddle && _closedLinks.Contains(status.Link))
            _passedBlockage = status.Link;
        _from = status.Zone;
        _arrivalHour = status.SinceHour;
        if (status.Activity == TeamActivity.DrivingBack)
            _blockedLink = status.Link;
        if (status.IsAtWork)
            _route = [.. status.RemainingRoute];
        if (status.Activity is TeamActivity.Loading or TeamActivity.Unloading)
            _leaveHour = mission.Hour;
    }

    private double? OnBoardKg =>
        _packs is not null ? _packs.KgOf(_packs.OnBoard)
        : _team.IsTruck ? Math.Max(0, Whole(_loadedKg) - Whole(_handedOutKg))
        : null;

    public void Follow(double hour, Fact fact)
    {
        switch (fact)
        {
            case Fact.Dispatched order:
                StopAt(order.From, hour);
                _route = order.Route;
                _hub = order.UnloadPoint;
                _isJobBegun = false;
                _leaveHour = hour;
                break;
            case Fact.FliesHome flight:
                StopAt(flight.From, hour);
                (_leaveHour, _arrivalHour) = (hour, hour + flight.Hours);
                _lines.Add(TripTo(flight.Zone, SheetTask.FlyHome, _arrivalHour));
                break;
            case Fact.LimitFound { IsBlocked: true } limit:
                _blockedLink = limit.Link;
                _leaveHour = hour;
                break;
            case Fact.Waiting waiting:
                StopAt(waiting.Zone, hour);
                break;
            case Fact.Blocked blocked:
                _blockedLink = blocked.Link;
                _leaveHour = hour;
                break;
            case Fact.Arrived or Fact.ClearingBegun:
                _arrivalHour = hour;
                break;
            case Fact.Loaded loaded when _packs is not null:
                AtStore(SheetTask.Load, hour, loaded.Point, _packs, _packs.Add(loaded.Added));
                break;
            case Fact.Unloaded unloaded when _packs is not null:
                var task = unloaded.Point == _hub ? SheetTask.Unload : SheetTask.PutBack;
                AtStore(task, hour, unloaded.Point, _packs, _packs.Remove(unloaded.Load));
                break;
            case Fact.HandedOut job when _packs is not null:
                HandOutGoods(job.Zone, hour, _packs, _packs.Remove(job.Delivery.Supplied));
                break;
            case Fact.Loaded loaded:
                Load(hour, loaded);
                break;
            case Fact.HandedOut job:
                HandOut(job.Zone, job.Delivery);
                break;
            case Fact.DeliveredUnseen job:
                HandOut(job.Zone, job.Delivery);
                break;
            case Fact.Assessed report:
                _lines.Add(TripTo(report.Zone, SheetTask.Assess, hour));
                break;
            case Fact.Cleared cleared:
                Clear(hour, cleared.Link);
                break;
        }
    }

    public OrderSheet Finish(Situation end)
    {
        ref readonly var status = ref end.Teams[_index];
        var idle = status.Activity == TeamActivity.Waiting ? status.IdleCause : (IdleCause?)null;
        return new OrderSheet(_team, _firstOnBoardKg, [.. _lines], idle)
        {
            ClosedLinks = _closedLinks,
            LimitedLinks = _limitedLinks,
            PassedBlockage = _passedBlockage,
            PacksOnBoard = _firstPacks,
        };
    }

    private static double Whole(double kg) => Math.Floor(kg + 1e-6);

    private bool IsOneDay(SheetLine first, SheetLine second) =>
        !_region.Calendar.HasDates
        || _region.Calendar.DaysBefore(first.EndHour) == _region.Calendar.DaysBefore(second.EndHour);

    private void StopAt(int zone, double hour)
    {
        _arrivalHour = hour;
        if (_blockedLink is { } link)
            _lines.Add(
                new SheetLine(SheetTask.TurnBack, zone, [], zone, _leaveHour, hour, hour)
                {
                    Subject = link,
                    OnBoardKg = OnBoardKg,
                    PacksOnBoard = _packs?.OnBoard ?? [],
                }
            );
        else if (zone != _from)
            _lines.Add(TripTo(zone, SheetTask.Stop, hour));
        _blockedLink = null;
        _route = [];
    }

    private void Load(double hour, Fact.Loaded loaded)
    {
        var before = Whole(_loadedKg);
        _loadedKg += loaded.Added.Kg;
        _arrivalHour = ArrivalAtStore(hour, loaded.Point);
        var line = TripTo(_region.PointZones[loaded.Point], SheetTask.Load, hour);
        _lines.Add(line with { Kg = Whole(_loadedKg) - before, Subject = loaded.Point });
    }

    /// <summary>A night may lie between a team's arrival and the end of its loading.</summary>
    private double ArrivalAtStore(double endHour, int point)
    {
        var latest = endHour - _region.LoadHours(point);
        if (!_team.HasTimetable)
            return latest;

        var began = _timeline?.Changes.LastOrDefault(change =>
            change.Team == _team.Id
            && change.Occupation == Occupation.Loading
            && change.Hour <= latest + Timetable.Slack
        );
        return began?.Hour ?? latest;
    }

    private void AtStore(SheetTask task, double hour, int point, WholePacks packs, ImmutableArray<long> moved)
    {
        _arrivalHour = ArrivalAtStore(hour, point);
        var line = TripTo(_region.PointZones[point], task, hour);
        if (task == SheetTask.Unload || line.ArrivalHour is not null || moved.Any(count => count > 0))
            _lines.Add(line with { Subject = point, Packs = moved, Kg = packs.KgOf(moved) });
    }

    private void HandOutGoods(int zone, double hour, WholePacks packs, ImmutableArray<long> moved)
    {
        var line = TripTo(zone, SheetTask.HandOut, hour);
        _lines.Add(line with { Packs = moved, Kg = packs.KgOf(moved), IsResumed = _isJobBegun });
        _isJobBegun = true;
    }

    private void HandOut(int zone, Delivery delivery)
    {
        var before = Whole(_handedOutKg);
        _handedOutKg += Math.Max(0, delivery.Supplied.Kg - _doneKg);
        _doneKg = 0;
        var line = TripTo(zone, SheetTask.HandOut, delivery.EndHour) with { Kg = Whole(_handedOutKg) - before };

        // The team counts the queue as it goes and stays on for the rest, which is all one job to its crew.
        if (
            line.ArrivalHour is null
            && _lines is [.., { Task: SheetTask.HandOut } last]
            && last.Zone == zone
            && IsOneDay(last, line)
        )
            _lines[^1] = last with { Kg = last.Kg + line.Kg, EndHour = line.EndHour, OnBoardKg = line.OnBoardKg };
        else if (line.Kg > 0 || line.ArrivalHour is not null)
            _lines.Add(line);
    }

    /// <summary>A crew goes on to the link's far end, so its line ends there.</summary>
    private void Clear(double hour, int link)
    {
        var end = _route.Aggregate(_from, (zone, next) => _region.Network[next].OtherEnd(zone));
        double? arrival = _isAtBlockage && _leaveHour is null ? null : _arrivalHour;
        _lines.Add(new SheetLine(SheetTask.Clear, _from, _route, end, _leaveHour, arrival, hour) { Subject = link });
        _from = end;
        _route = [];
    }

    /// <summary>Takes the part of the trip that leads to a zone. The rest begins there after the work.</summary>
    private SheetLine TripTo(int zone, SheetTask task, double endHour)
    {
        var links = 0;
        for (var at = _from; at != zone && links < _route.Length; links++)
            at = _region.Network[_route[links]].OtherEnd(at);
        var travels = zone != _from;
        var line = new SheetLine(
            task,
            _from,
            _route[..links],
            zone,
            travels ? _leaveHour : null,
            travels ? _arrivalHour : null,
            endHour
        )
        {
            OnBoardKg = OnBoardKg,
            PacksOnBoard = _packs?.OnBoard ?? [],
        };
        _from = zone;
        _route = _route[links..];
        _leaveHour = endHour;
        return line;
    }
}
