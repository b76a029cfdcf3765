using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Expected values miss how later decisions adapt to reports. Where that matters and there is time,
/// the planned order races a few rivals through the same imagined worlds, and those that fall clearly behind drop out.
/// </summary>
internal static class OptionRace
{
    private const int MostZones = 16;
    private const int MostJobs = 40;
    private const double SlightDoubt = 0.1;
    private const int RivalZones = 4;
    private const int PairsBetweenChecks = 4;
    private const int MostPairs = 200;
    private const double ClearLead = 2.5;
    private const double SureLead = 1.5;
    private const double WorthwhileShare = 0.0005;

    // In decisions played out, so that a seed repeats on any machine.
    private const int Budget = 11_000;

    // Shared zones take more decisions, and each is rehearsed.
    private const int SharedZonesBudget = 4_000;

    public static bool Suits(Decision decision)
    {
        var situation = decision.Situation;
        if (situation.Region is not { Demand.DriftSigma: 0, CountsEveryoneAlike: true })
            return false;

        var zonesLeft = 0;
        var jobsLeft = 0;
        var isInDoubt = false;
        foreach (ref readonly var zone in situation.Zones)
        {
            if (zone.IsOpen || zone.IsDueForAssessment)
                zonesLeft++;
            jobsLeft += zone.IsOpen ? JobsFor(decision, zone) : 0;
            isInDoubt |= zone.IsDueForAssessment && zone.Estimate.Variance > Math.Pow(SlightDoubt * zone.Need, 2);
        }

        // Teams that see bring news without assessors too, and both sides of a comparison must get the same care.
        var adaptsToNews = situation.Region.Rules.SharesZones || (situation.HasAssessors && isInDoubt);
        return adaptsToNews && zonesLeft <= MostZones && jobsLeft < MostJobs;
    }

    /// <summary>Each candidate with the people that it is expected to rescue from here, the winner first.</summary>
    public static (int Option, double Rescued)[] Race(Decision decision, int planned)
    {
        var budget = decision.Situation.Region.Rules.SharesZones ? SharedZonesBudget : Budget;
        var runners = Candidates(decision, planned).Select(option => new Runner(option, [])).ToArray();
        var running = runners.ToList();

        var spent = 0;
        for (var pairs = 1; pairs <= MostPairs && spent < budget; pairs++)
        {
            spent += RunPair(decision, pairs - 1, running);
            if (pairs > PairsBetweenChecks && pairs % PairsBetweenChecks == 0)
                DropThoseBehind(running);
            if (running.Count == 1 && pairs >= PairsBetweenChecks)
                break;
        }

        var leader = Leader(running);
        var winner =
            decision.Situation.Region.Rules.SharesZones && !IsWellAhead(leader, runners[0]) ? runners[0] : leader;
        var winnersCount = winner.Results.Average();
        return
        [
            .. runners
                .OrderBy(runner => runner != winner)
                .Select(runner => (runner.Option, winnersCount - Math.Max(0, Gaps(winner, runner).Mean))),
        ];
    }

    /// <summary>An imagined world and its mirror, whose errors cancel. Returns the decisions played out.</summary>
    private static int RunPair(Decision decision, int pair, List<Runner> running)
    {
        var world = Mission.Imagine(decision, 2 * pair);
        var mirror = Mission.Imagine(decision, (2 * pair) + 1);
        var decisions = 0;
        foreach (var runner in running)
            runner.Results.Add((Finish(world.Copy(), runner.Option) + Finish(mirror.Copy(), runner.Option)) / 2);
        return decisions;

        double Finish(Mission imagined, int option)
        {
            var rescued = Rollouts.Finish(imagined, option);
            decisions += imagined.Situation.DecisionCount - decision.Situation.DecisionCount;
            return rescued;
        }
    }

    private static void DropThoseBehind(List<Runner> running)
    {
        var leader = Leader(running);
        running.RemoveAll(runner => runner != leader && IsClearlyBehind(runner, leader));
    }

    private static IEnumerable<int> Candidates(Decision decision, int planned)
    {
        var options = decision.Options.ToArray();
        var rule = RatePolicy.Best(decision);
        var rivals = Enumerable
            .Range(0, options.Length)
            .Where(index => options[index].Share == 1)
            .OrderByDescending(index => RatePolicy.Rate(decision, options[index]))
            .DistinctBy(index => options[index].Zone)
            .Take(RivalZones);
        var smaller = rule + 1 < options.Length && options[rule + 1].Share is > 0 and < 1 ? rule + 1 : rule;
        return new[] { rule, planned == Decision.NoOption ? rule : planned, smaller }.Concat(rivals).Distinct();
    }

    private static int JobsFor(Decision decision, ZoneBelief zone)
    {
        var region = decision.Situation.Region;
        if (!region.Rules.SharesZones)
            return 1;
        var jobs = Math.Ceiling(zone.UnmetNeed / Portions.LargestJob(region, decision.Team.Team));
        return (int)Math.Min(MostJobs, jobs);
    }

    private static Runner Leader(List<Runner> running) =>
        running.OrderByDescending(runner => runner.Results.Average()).First();

    private static RunningStatistics Gaps(Runner ahead, Runner behind) =>
        new(ahead.Results.Zip(behind.Results, (first, second) => first - second));

    /// <summary>
    /// Where teams see, the rule is hard to beat, and it helps first whoever is at hand. A plan that gains only a
    /// little
    /// by putting that off loses much if a road closes or stock is lost.
    /// </summary>
    private static bool IsWellAhead(Runner leader, Runner rule)
    {
        var gaps = Gaps(leader, rule);
        if (gaps.Variance == 0)
            return gaps.Mean > 0;
        var noise = gaps.Count > 1 ? gaps.StandardDeviation / Math.Sqrt(gaps.Count) : 0;
        return gaps.Mean > (SureLead * noise) + (WorthwhileShare * rule.Results.Average());
    }

    // The one person added ends a race between options that hardly differ.
    private static bool IsClearlyBehind(Runner runner, Runner leader)
    {
        var gaps = Gaps(leader, runner);
        return gaps.Mean + 1 > ClearLead * gaps.StandardDeviation / Math.Sqrt(gaps.Count);
    }

    private sealed record Runner(int Option, List<double> Results);
}
