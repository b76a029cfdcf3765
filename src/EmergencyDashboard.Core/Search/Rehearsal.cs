using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Expected values miss how later decisions adapt to reports. Where that matters and there is time,
/// the planned order races a few rivals through the same imagined worlds, and those that fall clearly behind drop out.
/// </summary>
internal static class Rehearsal
{
    private const int MostZones = 16;
    private const double SlightDoubt = 0.1;
    private const int RivalZones = 4;
    private const int PairsBetweenChecks = 4;
    private const int MostPairs = 200;
    private const double ClearLead = 2.5;

    // In decisions played out, so that a seed repeats on any machine.
    private const int Budget = 18_000;

    public static bool Suits(Situation situation)
    {
        var (zonesLeft, isInDoubt) = (0, false);
        foreach (ref readonly var zone in situation.Zones)
        {
            if (zone.IsOpen || zone.IsDueForAssessment)
                zonesLeft++;
            isInDoubt |= zone.IsDueForAssessment && zone.Estimate.Variance > Math.Pow(SlightDoubt * zone.Need, 2);
        }

        return situation.HasAssessors
            && isInDoubt
            && zonesLeft <= MostZones
            && situation.Region is { Demand.DriftSigma: 0, CountsEveryoneAlike: true };
    }

    /// <summary>Each candidate with the people that it is expected to rescue from here, the winner first.</summary>
    public static (int Option, double Rescued)[] Race(Decision decision, int planned)
    {
        var runners = Candidates(decision, planned).Select(option => new Runner(option, [])).ToArray();
        var (running, cost) = (
            runners.ToList(),
            2
                * (
                    decision.Situation.Teams.Length
                    + decision
                        .Situation.Zones.ToArray()
                        .Sum(zone => (zone.IsOpen ? 1 : 0) + (zone.IsDueForAssessment ? 1 : 0))
                )
        );
        for (
            var (pair, spent) = (0, 0);
            pair < MostPairs && spent < Budget && (running.Count > 1 || pair < PairsBetweenChecks);
            pair++
        )
        {
            var (world, mirror) = (Mission.Imagine(decision, 2 * pair), Mission.Imagine(decision, (2 * pair) + 1));
            foreach (var runner in running)
                runner.Results.Add(
                    (Rollouts.Finish(world.Copy(), runner.Option) + Rollouts.Finish(mirror.Copy(), runner.Option)) / 2
                );
            spent += cost * running.Count;
            if ((pair + 1) % PairsBetweenChecks != 0 || pair < PairsBetweenChecks)
                continue;
            var leader = Leader(running);
            running.RemoveAll(runner => runner != leader && IsClearlyBehind(runner, leader));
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

    private static IEnumerable<int> Candidates(Decision decision, int planned)
    {
        var (options, rule) = (decision.Options.ToArray(), RatePolicy.Best(decision));
        var rivals = Enumerable
            .Range(0, options.Length)
            .Where(index => options[index].Share == 1)
            .OrderByDescending(index => RatePolicy.Rate(decision, options[index]))
            .DistinctBy(index => options[index].Zone)
            .Take(RivalZones);
        var smaller = rule + 1 < options.Length && options[rule + 1].Share is > 0 and < 1 ? rule + 1 : rule;
        return new[] { rule, planned == Decision.NoOption ? rule : planned, smaller }.Concat(rivals).Distinct();
    }

    private static Runner Leader(List<Runner> running) =>
        running.OrderByDescending(runner => runner.Results.Average()).First();

    private static RunningStatistics Gaps(Runner ahead, Runner behind) =>
        new(ahead.Results.Zip(behind.Results, (first, second) => first - second));

    // The one person added ends a race between options that hardly differ.
    private static bool IsClearlyBehind(Runner runner, Runner leader) =>
        Gaps(leader, runner) is var gaps && gaps.Mean + 1 > ClearLead * gaps.StandardDeviation / Math.Sqrt(gaps.Count);

    private sealed record Runner(int Option, List<double> Results);
}
