using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Learning.Features;

/// <summary>Writes the <see cref="OptionFeature"/> rows of one decision.</summary>
/// <param name="survival">What help is worth now; never 0.</param>
internal sealed class OptionEncoder(Decision decision, Workload work, double survival)
{
    private readonly Situation _situation = decision.Situation;
    private readonly Team _team = decision.Team.Team;
    private float[] _rows = [];
    private int _rowStart;
    private RouteTree? _roadsFromDepot;

    public float[] Rows(int[] choices, double[] rates)
    {
        _rows = new float[choices.Length * Observation.OptionSize];
        var rule = decision.OptionAt(choices[0]);
        var ruleRate = rule.IsWait ? 0 : rates[choices[0]];
        var zone = TeamStatus.NoZone;
        var around = default(Surroundings);
        Put(OptionFeature.IsRuleChoice, 1);
        foreach (var choice in choices)
        {
            var option = decision.OptionAt(choice);
            if (option.IsWait)
                Put(OptionFeature.Waits, 1);
            else
            {
                around = option.Zone == zone ? around : Surroundings.Of(decision, work, option.Zone);
                zone = option.Zone;
                DescribeRate(option, rates[choice], rule, ruleRate);
                DescribeJob(option);
                DescribeSurroundings(option, around);
            }

            _rowStart += Observation.OptionSize;
        }

        return _rows;
    }

    private void Put(OptionFeature feature, double value) => _rows[_rowStart + (int)feature] = (float)value;

    private double InJobs(double hours) => Squash.Of(hours / work.JobHours);

    private double InLoads(double people) => Squash.Of(people / work.JobPeople);

    private void DescribeRate(in Option option, double rate, in Option rule, double ruleRate)
    {
        var relativeRate = Math.Min(1.5, rate / Math.Max(ruleRate, 1e-12));
        Put(OptionFeature.IsRuleZone, option.Zone == rule.Zone ? 1 : 0);
        Put(OptionFeature.RelativeRate, relativeRate);
        Put(OptionFeature.Surplus, InJobs(2 * (relativeRate - 1) * option.ExpectedHours));
        if (option.Zone == rule.Zone)
            Put(OptionFeature.Detour, InJobs(2 * (option.DriveHours - rule.DriveHours)));
    }

    private void DescribeJob(in Option option)
    {
        ref readonly var belief = ref _situation.Zones[option.Zone];
        var doubt = 4 * (1 - belief.UsefulShare);
        Put(OptionFeature.Need, InLoads(belief.UnmetNeed));
        Put(OptionFeature.NeedLeft, InLoads(Math.Max(0, belief.UnclaimedNeed - option.People)));
        Put(OptionFeature.Drive, InJobs(2 * option.DriveHours));
        Put(OptionFeature.Risk, 2 * option.Risk);
        Put(OptionFeature.Duration, InJobs(option.ExpectedHours));
        Put(
            OptionFeature.SurvivalLoss,
            4 * (1 - (_situation.Region.WorthAt(_situation.Hour + option.ExpectedHours) / survival))
        );
        Put(OptionFeature.Stays, decision.Leaves(option) ? 0 : 1);
        Put(OptionFeature.Uncertainty, doubt);
        Put(OptionFeature.SharedUncertainty, Math.Min(2, _situation.SharedSpread(option.Zone)));

        switch (_team.Kind)
        {
            case TeamKind.Supply:
                Put(OptionFeature.Cutback, 2 * (1 - option.Share));
                Put(OptionFeature.CutbackUnderDoubt, 2 * (1 - option.Share) * doubt);
                Put(OptionFeature.Order, InLoads(option.People));
                Put(OptionFeature.Reloads, option.Loads ? 1 : 0);
                Put(OptionFeature.CutOff, _team.Travel != Travel.Road && IsCutOff(option.Zone) ? 1 : 0);
                DescribePartner(option, belief.AssessmentTeam, reportsItself: false);
                break;
            case TeamKind.Assessment:
                DescribePartner(option, belief.SupplyTeam, reportsItself: true);
                break;
            case TeamKind.Repair:
                var gain = decision.RepairGains.Of(option);
                Put(OptionFeature.Order, InLoads(gain.People / 4));
                Put(OptionFeature.CutOff, InLoads(gain.CutOff / 4));
                Put(OptionFeature.FurtherClearing, InJobs(gain.FurtherHours));
                break;
            default:
                throw new UnknownCaseException(_team.Kind);
        }
    }

    /// <summary>The margin is positive when the report on the zone would come before its delivery ends.</summary>
    private void DescribePartner(in Option option, int partner, bool reportsItself)
    {
        if (partner == ZoneBelief.Nobody)
            return;
        var lateness = _situation.Hour + option.ExpectedHours - _situation.ExpectedEndHour(_situation.Teams[partner]);
        Put(OptionFeature.PartnerIsThere, 1);
        Put(OptionFeature.ReportMargin, InJobs(2 * (reportsItself ? -lateness : lateness)));
    }

    private void DescribeSurroundings(in Option option, in Surroundings around)
    {
        Put(OptionFeature.RivalLead, InJobs(option.DriveHours - around.RivalHours));
        Put(OptionFeature.RivalsNearby, Squash.Of(around.RivalsNearby));
        Put(OptionFeature.Isolation, double.IsFinite(around.NextJobHours) ? InJobs(2 * around.NextJobHours) : 0);
        Put(OptionFeature.NextRate, Squash.Of(around.NextRate * work.JobHours / work.JobPeople));
        Put(OptionFeature.NeedNearby, InLoads(around.NeedNearby / 2));
        Put(OptionFeature.Remoteness, InJobs(around.MeanHours));
        if (!_team.IsTruck)
            return;

        var loadLeft = Math.Max(0, LoadFor(option) - option.People);
        Put(OptionFeature.LoadLeft, InLoads(loadLeft));
        if (double.IsInfinity(around.DepotHours))
            return;
        Put(OptionFeature.DepotDistance, InJobs(around.DepotHours));
        Put(OptionFeature.ReturnTrip, InJobs(2 * around.DepotHours) / (1 + (2 * loadLeft / work.JobPeople)));
    }

    private double LoadFor(in Option option)
    {
        var load = _situation.OnBoard[decision.TeamIndex];
        if (option.Loads)
            load = Load.Min(_team.Capacity.GetValueOrDefault(), load + _situation.FreeStock[option.LoadPoint]);
        return _situation.Region.Ration.PeopleFor(load);
    }

    /// <summary>No open road leads there from the first depot, so it is left to those who fly or walk.</summary>
    private bool IsCutOff(int zone)
    {
        if (_roadsFromDepot is null)
        {
            var depots = _situation.Region.PointZones.Where(depot => depot != TeamStatus.NoZone);
            var roads = _situation.NewRouteFinder(Travel.Road);
            roads.StartFrom(depots.FirstOrDefault(decision.Team.Zone));
            _roadsFromDepot = roads.Tree(RouteKind.Fastest);
        }

        return !_roadsFromDepot.Reaches(zone);
    }
}
