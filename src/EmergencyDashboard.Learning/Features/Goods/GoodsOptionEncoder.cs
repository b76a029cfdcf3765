using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>Writes the <see cref="GoodsOption"/> rows of a supply team's decision.</summary>
internal sealed class GoodsOptionEncoder
{
    private const double Tiny = 1e-9;
    private const double ShortestHours = 0.1;

    private readonly Decision _decision;
    private readonly Situation _situation;
    private readonly Basket _basket;
    private readonly Shortfall _shortfall;
    private readonly Team _team;
    private readonly Carrier _own;
    private readonly double _capacityKg;
    private float[] _rows = [];
    private int _rowStart;

    public GoodsOptionEncoder(Decision decision, Shortfall shortfall)
    {
        (_decision, _situation, _shortfall, _team) = (decision, decision.Situation, shortfall, decision.Team.Team);
        _basket = _situation.Region.Basket;
        _own = shortfall.Carriers.First(carrier => TeamRoutes.ModeOf(carrier.Team) == TeamRoutes.ModeOf(_team));
        _capacityKg = Math.Max(Tiny, _team.CapacityKg ?? 0);
    }

    /// <param name="choices">The rule's is first.</param>
    public float[] Rows(int[] choices)
    {
        _rows = new float[choices.Length * Observation.OptionSize];
        var rule = _decision.OptionAt(choices[0]);
        var (ruleRates, ruleWorth) = (RatesOf(rule), Math.Max(rule.Worth, Tiny));
        var rulePerKg = ruleWorth / Math.Max(CargoOf(rule).Kg, Tiny);
        Put(GoodsOption.IsRuleChoice, 1);
        foreach (var choice in choices)
        {
            var option = _decision.OptionAt(choice);
            if (option.IsWait)
                DescribeWaiting();
            else
            {
                var rates = RatesOf(option);
                var rate = rates.OneWay / ruleRates.OneWay;
                Put(GoodsOption.RelativeRate, rate);
                Put(GoodsOption.RoundTripRate, Ratio(rates.RoundTrip / ruleRates.RoundTrip));
                Put(GoodsOption.FullLoadRate, Ratio(rates.FullLoad / ruleRates.FullLoad));
                Put(GoodsOption.RelativeWorth, Ratio(option.Worth / ruleWorth));
                DescribeTrip(option);
                if (option.Goods?.UnloadPoint is { } hub)
                    DescribeHub(hub, rate);
                else
                    DescribePlace(option, rulePerKg);
            }
            _rowStart += Observation.OptionSize;
        }
        return _rows;
    }

    private static Load CargoOf(in Option option) => option.Goods?.Cargo ?? Load.None;

    /// <summary>From -1 to 1, and 0 where the two are equal.</summary>
    private static double Ratio(double ratio) => double.IsInfinity(ratio) ? 1 : (ratio - 1) / (ratio + 1);

    private void Put(GoodsOption feature, double value) => _rows[_rowStart + (int)feature] = (float)value;

    private double WayBack(in Option option) => Math.Min(_own.HoursFromStore[option.Zone], _situation.HoursLeft);

    private double AvailableKg(in Option option) =>
        _situation.OnBoard[_decision.TeamIndex].Kg + (option.Loads ? _situation.FreeStock[option.LoadPoint].Kg : 0);

    /// <summary>Worth for each hour: as the rule counts it, with the way back, and if further stops filled the load.</summary>
    private (double OneWay, double RoundTrip, double FullLoad) RatesOf(in Option option)
    {
        if (option.IsWait)
            return (Tiny, Tiny, Tiny);
        var (worth, hours) = (Math.Max(option.Worth, Tiny), Math.Max(option.ExpectedHours - option.RestHours, 1e-6));
        // Where hours of travel are rationed, standing still costs little.
        var standing = _team.MaxHoursPerDay is null ? option.HandingOutHours : 0;
        var travel = Math.Max(ShortestHours, hours - option.HandingOutHours + WayBack(option));
        var loads = Math.Clamp(Math.Min(_capacityKg, AvailableKg(option)) / Math.Max(CargoOf(option).Kg, Tiny), 1, 3);
        return (worth / hours, worth / (travel + standing), loads * worth / (travel + (loads * standing)));
    }

    private void DescribeWaiting()
    {
        Put(GoodsOption.Waits, 1);
        var idleKg = 0.0;
        foreach (ref readonly var team in _situation.Teams)
        {
            if (
                team is { Kind: TeamKind.Supply, IsAtWork: false }
                && TeamRoutes.ModeOf(team.Team) != TeamRoutes.ModeOf(_team)
            )
                idleKg += team.Activity == TeamActivity.Lost ? 0 : team.Team.CapacityKg ?? 0;
        }
        Put(GoodsOption.OtherFleetsWait, idleKg / (idleKg + _shortfall.InStore.Kg + Tiny));
    }

    private void DescribeTrip(in Option option)
    {
        var cargo = CargoOf(option);
        var hours = Math.Max(option.ExpectedHours - option.RestHours, ShortestHours);
        var driving = hours - option.HandingOutHours;
        var (lasting, scarce) = (0.0, 0.0);
        for (var good = 0; good < _basket.Count; good++)
        {
            lasting += _basket[good].RationHours >= _situation.HoursLeft ? cargo[good] : 0;
            scarce += cargo[good] * _shortfall.Scarcity(good);
        }
        Put(GoodsOption.LastingShare, lasting / cargo.Kg);
        Put(GoodsOption.ScarceShare, scarce / cargo.Kg);
        Put(GoodsOption.Fill, Math.Min(1, cargo.Kg / _capacityKg));
        Put(GoodsOption.Drive, driving / (driving + 3));
        Put(GoodsOption.WayBack, WayBack(option) / (WayBack(option) + 2));
        Put(GoodsOption.HandingOutShare, option.HandingOutHours / hours);
        Put(GoodsOption.EndsTomorrow, option.RestHours > ShortestHours ? 0.5 : 0);
        Put(GoodsOption.Risk, option.Risk);
        Put(GoodsOption.Stays, _decision.Leaves(option) ? 0 : 0.5);
        if (!option.Loads)
            return;
        Put(GoodsOption.Reloads, 0.5);
        Put(GoodsOption.LoadsAtHub, _situation.Region.SupplyPoints[option.LoadPoint].IsHub ? 0.5 : 0);
        Put(GoodsOption.StockLeft, Math.Max(0, 1 - (cargo.Kg / Math.Max(AvailableKg(option), Tiny))));
    }

    private void DescribeHub(int hub, double rate)
    {
        Put(GoodsOption.FillsHub, 1);
        Put(GoodsOption.HubRate, rate);
        var held = _situation.FreeStock[hub].Kg;
        Put(GoodsOption.HubStock, held / (held + _capacityKg));
    }

    private void DescribePlace(in Option option, double rulePerKg)
    {
        var (zone, cargo) = (option.Zone, CargoOf(option));
        ref readonly var belief = ref _situation.Zones[zone];
        var (lead, reached, dueKg) = (0.0, 0.0, 0.0);
        for (var good = 0; good < _basket.Count; good++)
        {
            lead += cargo[good] * _shortfall.CoverLead(zone, good);
            var rations =
                _situation.CoversAt(zone)[good].Reached + _basket.RationsIn(_shortfall.Wants.ClaimedAt(zone), good);
            reached = Math.Max(reached, rations / Math.Max(belief.Need * _basket[good].NeedShare, Tiny));
            dueKg += _situation.PeopleDue(zone, good, _situation.Hour) * _basket[good].KgPerPerson;
        }
        Put(GoodsOption.WorthPerKg, 3 * Ratio(option.Worth / cargo.Kg / rulePerKg));
        Put(GoodsOption.CoverLead, 4 * _basket.Fairness * lead / cargo.Kg);
        Put(GoodsOption.HasNothing, reached < Basket.Floor ? 0.5 : 0);
        Put(GoodsOption.NeedLeft, Math.Max(0, 1 - (cargo.Kg / Math.Max(dueKg, Tiny))));
        Put(GoodsOption.Uncertainty, 2 * (1 - belief.UsefulShare));
        Put(GoodsOption.OthersGoing, belief.SupplyTeams > 0 ? 0.5 : 0);
        DescribeOtherCarriers(zone);
    }

    private void DescribeOtherCarriers(int zone)
    {
        var othersKg = 0.0;
        foreach (var other in _shortfall.Carriers)
        {
            if (ReferenceEquals(other, _own) || !other.Reaches(zone))
                continue;
            othersKg += other.MostKg(zone, _shortfall.KgPerPerson);
            if (other.Team.IsHeavy)
                Put(GoodsOption.TrucksReach, 1);
            if (other.Team.Travel == Travel.Road)
                Put(GoodsOption.RoadReaches, 1);
        }
        Put(GoodsOption.OnlyCarrier, othersKg == 0 ? 1 : 0);
        Put(GoodsOption.CarrierLead, Ratio((_own.MostKg(zone, _shortfall.KgPerPerson) + Tiny) / (othersKg + Tiny)));
    }
}
