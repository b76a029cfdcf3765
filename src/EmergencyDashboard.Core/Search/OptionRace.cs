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

    // In decisions played out, so that a seed repeats on any machine.
    private const int Budget = 18_000;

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
        var adaptsToNews = situation.Region.Rules.SupplyTeamsSee || (situation.HasAssessors && isInDoubt);
        return adaptsToNews && zonesLeft <= MostZones && jobsLeft < MostJobs;
    }

    /// <summary>Each candidate with the people that it is expected to rescue from here, the winner first.</summary>
    public static (int Option, double Rescued)[] Race(Decision decision, int planned)
    {
        var budget = decision.Situation.Region.Rules.SharesZones ? SharedZonesBudget : Budget;
        var runners = Candidates(decision, planned).Select(option => new Runner(option, [])).ToArray();
        var running = runners.ToList();
        var cost = DecisionsInAPair(decision);
        var spent = 0;
        for (var pairs = 1; pairs <= MostPairs && spent < budget; pairs++)
        {
            RunPair(decision, pairs - 1, running);
            spent += cost * running.Count;
            if (pairs > PairsBetweenChecks && pairs % PairsBetweenChecks == 0)
                DropThoseBehind(running);
            if (running.Count == 1 && pairs >= PairsBetweenChecks)
                break;
        }

        var winner = Leader(running);
        var winnersCount = winner.Results.Average();
        return
        [
            .. runners
                .OrderBy(runner => runner != winner)
                .Select(runner => (runner.Option, winnersCount - Math.Max(0, Gaps(winner, runner).Mean))),
        ];
    }

    private static int DecisionsInAPair(Decision decision)
    {
        var decisions = decision.Situation.Teams.Length;
        foreach (ref readonly var zone in decision.Situation.Zones)
        {
            decisions += zone.IsOpen ? JobsFor(decision, zone) : 0;
            decisions += zone.IsDueForAssessment ? 1 : 0;
        }

        return 2 * decisions;
    }

    /// <summary>An imagined world and its mirror, whose errors cancel.</summary>
    private static void RunPair(Decision decision, int pair, List<Runner> running)
    {
        var world = Mission.Imagine(decision, 2 * pair);
        var mirror = Mission.Imagine(decision, (2 * pair) + 1);
        foreach (var runner in running)
        {
            var inWorld = Rollouts.Finish(world.Copy(), runner.Option);
            var inMirror = Rollouts.Finish(mirror.Copy(), runner.Option);
            runner.Results.Add((inWorld + inMirror) / 2);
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

    // The one person added ends a race between options that hardly differ.
    private static bool IsClearlyBehind(Runner runner, Runner leader)
    {
        var gaps = Gaps(leader, runner);
        return gaps.Mean + 1 > ClearLead * gaps.StandardDeviation / Math.Sqrt(gaps.Count);
    }

    private sealed record Runner(int Option, List<double> Results);
}
