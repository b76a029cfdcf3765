using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>
/// The features that policies of format 1 were trained on. They must act as they did, so nothing here may change.
/// </summary>
internal sealed class FormatOneEncoder
{
    // Beyond this, only the zones with the best rates are scored, which bounds time and replay
    // memory on large networks.
    // Waiting is left out too: with so much to do it never pays, and a network from a small scenario would choose it
    // again and again.
    private const int MostOptions = 128;
    private const int ShortlistedZones = 12;

    private readonly Decision _decision;
    private readonly Situation _situation;
    private readonly FormatOneScales _scales;
    private readonly TeamKind _kind;
    private readonly double _survival;
    private readonly double _jobHours;
    private readonly double _openNeed;
    private readonly float[] _state = new float[FormatOneObservation.StateSize];

    private FormatOneEncoder(Decision decision)
    {
        _decision = decision;
        _situation = decision.Situation;
        _kind = decision.Team.Kind;
        _scales = FormatOneScales.Of(_situation.Region);
        _survival = Math.Max(1e-9, _situation.Region.Survival.At(_situation.Hour));

        var work = WorkLeft.In(_situation);
        _openNeed = work.OpenNeed;
        _jobHours = _scales.HopHours + (_scales.ZoneNeed * work.SummedHoursPerPerson / work.Suppliers);
        DescribeState(work);
    }

    private bool IsSupplier => _kind == TeamKind.Supply;

    public static FormatOneObservation Observe(Decision decision) => new FormatOneEncoder(decision).Observe();

    /// <summary>Nearly linear up to 1, and never above 3, so that an outlier cannot swamp the network.</summary>
    private static double Squash(double value) =>
        double.IsInfinity(value) ? 3 * Math.Sign(value) : 3 * value / (3 + Math.Abs(value));

    private static Span<float> Row(float[] rows, int at) =>
        rows.AsSpan(at * FormatOneObservation.OptionSize, FormatOneObservation.OptionSize);

    private static void Put(Span<float> row, OptionFeature feature, double value) => row[(int)feature] = (float)value;

    private void DescribeState(WorkLeft work)
    {
        var region = _situation.Region;
        var driveHours = work.OpenZones * _scales.HopHours;
        var handOutHours = _openNeed * work.SummedHoursPerPerson / work.Suppliers;
        var workHours = (driveHours + handOutHours) / work.Suppliers;
        var hoursLeft = Math.Max(1e-9, region.HorizonHours - _situation.Hour);

        Set(StateFeature.Supplies, IsSupplier ? 1 : 0);
        Set(StateFeature.Survival, _survival / region.Survival.At(0));
        Set(StateFeature.SurvivalLossAhead, 4 * LossBy(workHours + _jobHours));
        Set(StateFeature.NeedStillOpen, Math.Min(2, _openNeed / _scales.TotalNeed));
        Set(StateFeature.StockCover, Cover(_situation.FreeStockPeople));
        Set(StateFeature.OpenZonesPerTeam, Squash((double)work.OpenZones / work.Suppliers));
        Set(StateFeature.OpenZonesAreFew, 2.0 / (1 + work.OpenZones));
        Set(StateFeature.Uncertainty, 4 * work.DoubtfulNeed / Math.Max(_openNeed, 1e-9));
        Set(StateFeature.AssessorsPerSupplier, Math.Min(2, (double)work.Assessors / work.Suppliers));
        Set(StateFeature.DueZonesPerTeam, work.Assessors == 0 ? 0 : Squash((double)work.DueZones / work.Assessors));
        Set(StateFeature.WorkAgainstTimeLeft, Math.Min(2, workHours / hoursLeft));

        void Set(StateFeature feature, double value) => _state[(int)feature] = (float)value;
    }

    private double LossBy(double hours) => 1 - (_situation.Region.WorthAt(_situation.Hour + hours) / _survival);

    /// <summary>0 when stock just meets the open need; -2 with none and 2 with plenty.</summary>
    private double Cover(double stockPeople) => 2 * (Math.Min(2, stockPeople / Math.Max(_openNeed, 1e-9)) - 1);

    private FormatOneObservation Observe()
    {
        var options = _decision.Options;
        var rates = new double[options.Length];
        for (var index = 0; index < rates.Length; index++)
            rates[index] = RatePolicy.Rate(_decision, options[index]);
        var rule = Math.Max(0, RatePolicy.Best(_decision));
        var choices = Shortlist(rates, options[rule].Zone);

        var rows = new float[choices.Length * FormatOneObservation.OptionSize];
        var zone = TeamStatus.NoZone;
        var fastestHours = 0.0;
        for (var at = 0; at < choices.Length; at++)
        {
            ref readonly var option = ref options[choices[at]];
            var row = Row(rows, at);
            if (option.IsWait)
            {
                Put(row, OptionFeature.Waits, 1);
                continue;
            }

            // A zone's options come together, fastest first, and share the features of the zone.
            if (option.Zone == zone)
            {
                Row(rows, at - 1).CopyTo(row);
            }
            else
            {
                zone = option.Zone;
                fastestHours = option.DriveHours;
                DescribeZone(row, zone, fastestHours);
            }

            Put(row, OptionFeature.IsRuleChoice, choices[at] == rule ? 1 : 0);
            Put(row, OptionFeature.IsRuleZone, zone == options[rule].Zone ? 1 : 0);
            Put(row, OptionFeature.RelativeRate, Math.Min(1.5, rates[choices[at]] / Math.Max(rates[rule], 1e-12)));
            Put(row, OptionFeature.Detour, Squash(Math.Max(0, option.DriveHours - fastestHours) / _scales.HopHours));
            DescribeOption(row, option);
        }

        Row(rows, Array.IndexOf(choices, rule)).CopyTo(_state.AsSpan((int)StateFeature.Count));
        return new FormatOneObservation(_state, rows, choices);
    }

    private int[] Shortlist(double[] rates, int ruleZone)
    {
        var all = Enumerable.Range(0, rates.Length);
        if (rates.Length <= MostOptions)
            return [.. all];
        var zones = all.OrderByDescending(index => rates[index])
            .Select(index => _decision.Options[index].Zone)
            .Prepend(ruleZone)
            .Distinct()
            .Take(ShortlistedZones)
            .ToHashSet();
        return
        [
            .. all.Where(index => !_decision.Options[index].IsWait && zones.Contains(_decision.Options[index].Zone)),
        ];
    }

    private void DescribeZone(Span<float> row, int zone, double driveHours)
    {
        ref readonly var belief = ref _situation.Zones[zone];
        var hours = _situation.Region.Network.HoursFrom(zone);
        var nextJob = HoursToNextJob(zone, hours);
        var rivalArrival = HoursUntilRival(hours);

        Put(row, OptionFeature.Need, Squash(belief.UnmetNeed / _scales.ZoneNeed));
        Put(row, OptionFeature.LocalStockCover, Cover(_situation.StockPeopleFor(zone)));
        Put(row, OptionFeature.Uncertainty, 4 * (1 - belief.UsefulShare));
        Put(row, OptionFeature.IsOpen, belief.IsOpen ? 1 : 0);
        Put(row, OptionFeature.RivalLead, Squash((driveHours - rivalArrival) / _jobHours));
        Put(row, OptionFeature.Isolation, double.IsFinite(nextJob) ? Squash(nextJob / _jobHours) : 0);
    }

    private double HoursToNextJob(int zone, ReadOnlySpan<double> hours)
    {
        var nearest = double.PositiveInfinity;
        for (var other = 0; other < hours.Length; other++)
        {
            if (other != zone && hours[other] < nearest && HasJob(_situation.Zones[other]))
                nearest = hours[other];
        }

        return nearest;
    }

    private bool HasJob(in ZoneBelief zone) =>
        _kind switch
        {
            TeamKind.Supply => zone.IsFreeToSupply,
            TeamKind.Assessment => zone.IsFreeToAssess,
            TeamKind.Repair => false,
        };

    // A supply team's rivals are the other suppliers; an assessor races all of them.
    private double HoursUntilRival(ReadOnlySpan<double> hours)
    {
        var soonest = double.PositiveInfinity;
        for (var index = 0; index < _situation.Teams.Length; index++)
        {
            ref readonly var team = ref _situation.Teams[index];
            if (index == _decision.TeamIndex || team.Kind != TeamKind.Supply || team.Activity == TeamActivity.Lost)
                continue;
            var arrival =
                team.Target == TeamStatus.NoZone
                    ? hours[team.Zone]
                    : _situation.ExpectedEndHour(team) - _situation.Hour + hours[team.Target];
            soonest = Math.Min(soonest, arrival);
        }

        return soonest;
    }

    private void DescribeOption(Span<float> row, in Option option)
    {
        ref readonly var belief = ref _situation.Zones[option.Zone];
        var cutback = IsSupplier ? 2 * (1 - option.Share) : 0;
        Put(row, OptionFeature.Cutback, cutback);
        Put(row, OptionFeature.CutbackUnderDoubt, cutback * 4 * (1 - belief.UsefulShare));
        Put(row, OptionFeature.Order, Squash(option.People / _scales.ZoneNeed));
        Put(row, OptionFeature.ShortOfStock, IsSupplier ? 1 - (option.People / (option.Share * belief.UnmetNeed)) : 0);
        Put(row, OptionFeature.Drive, Squash(option.DriveHours / _jobHours));
        Put(row, OptionFeature.Reloads, option.Loads ? 1 : 0);
        Put(row, OptionFeature.Risk, 2 * option.Risk);
        Put(row, OptionFeature.Duration, Squash(option.ExpectedHours / _jobHours));
        Put(row, OptionFeature.SurvivalLoss, 4 * LossBy(option.ExpectedHours));

        // Positive when the report on this zone would come before its delivery ends.
        var partner = _kind switch
        {
            TeamKind.Supply => belief.AssessmentTeam,
            TeamKind.Assessment => belief.SupplyTeam,
            TeamKind.Repair => ZoneBelief.Nobody,
        };
        if (partner == ZoneBelief.Nobody)
            return;
        var lead = _situation.Hour + option.ExpectedHours - _situation.ExpectedEndHour(_situation.Teams[partner]);
        Put(row, OptionFeature.PartnerIsThere, 1);
        Put(row, OptionFeature.ReportMargin, Squash(2 * (IsSupplier ? lead : -lead) / _jobHours));
    }
}
