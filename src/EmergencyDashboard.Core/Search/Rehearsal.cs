using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// A plan's score is only a model, and misses how later orders adapt to news. So where there is time, the engine plays
/// the plan, <c>rate</c> and a few other orders to the end in the same imagined worlds, and the best is taken.
/// </summary>
internal static class Rehearsal
{
    private const int RivalZones = 4;
    private const int PairsBetweenChecks = 4;

    // In standard errors: how far behind a candidate is dropped, and how far ahead it overrules rate.
    private const double ClearLead = 2.5;
    private const double WinningLead = 1;

    private static readonly RatePolicy Rate = new();

    /// <summary>The engine has no score for fairness, and a long mission takes too long to play.</summary>
    public static bool Suits(Decision decision)
    {
        var region = decision.Situation.Region;
        var jobPeople = Portions.LargestJobPeople(decision.Team.Team, region);
        var zones = 0;
        var jobs = 0.0;
        foreach (ref readonly var zone in decision.Situation.Zones)
        {
            zones += zone.IsOpen || zone.IsDueForAssessment ? 1 : 0;
            jobs += zone.IsOpen ? Math.Ceiling(zone.UnmetNeed / jobPeople) : 0;
        }

        return region.EquityWeight == 0
            && zones <= SearchBudget.MostZonesRehearsed
            && jobs < SearchBudget.MostJobsRehearsed;
    }

    /// <summary>Each order tried with the score that it is expected to bring from here, the winner first.</summary>
    public static (int Option, double Score)[] Hold(Decision decision, Plan plan)
    {
        var follower = new PlanFollower(plan);
        var byPlan = new Candidate(follower.Choose(decision), follower, []);
        var byRate = new Candidate(RatePolicy.Best(decision), Rate, []);
        var rivals = Rivals(decision, byRate.Option).Prepend(byPlan.Option).Except([byRate.Option]);
        Candidate[] all = [byPlan, byRate, .. rivals.Select(option => new Candidate(option, Rate, []))];

        List<Candidate> running = [.. all];
        var mostPairs = decision.Situation.IsCertain ? 1 : SearchBudget.MostPairsRehearsed;
        var spent = 0;
        for (var pairs = 1; pairs <= mostPairs && spent < SearchBudget.RehearsedDecisions; pairs++)
        {
            spent += PlayPair(decision, pairs - 1, running);
            if (pairs > PairsBetweenChecks && pairs % PairsBetweenChecks == 0)
                DropThoseBehind(running);
            if (running.TrueForAll(candidate => candidate.Option == running[0].Option))
                break;
        }

        var leader = Leader(running);
        var winner = Lead(leader, byRate, WinningLead) >= 0 ? leader : byRate;
        var score = winner.Scores.Average();
        var ranked = all.Select(each => (each.Option, Score: score - Math.Max(0, Lead(winner, each, 0))))
            .OrderBy(each => (each.Option != winner.Option, -each.Score));
        return [.. ranked.DistinctBy(each => each.Option)];
    }

    /// <summary>A smaller order than that of <c>rate</c>, and the full orders that it ranks highest.</summary>
    private static IEnumerable<int> Rivals(Decision decision, int byRate)
    {
        var options = decision.Options.ToArray();
        var full = Enumerable
            .Range(0, options.Length)
            .Where(index => options[index].Share == 1)
            .OrderByDescending(index => RatePolicy.Rate(decision, options[index]))
            .DistinctBy(index => options[index].Zone)
            .Take(RivalZones);
        return byRate + 1 < options.Length && options[byRate + 1].Share is > 0 and < 1
            ? full.Prepend(byRate + 1)
            : full;
    }

    /// <summary>An imagined world and its mirror, whose errors cancel. Returns the decisions played out.</summary>
    private static int PlayPair(Decision decision, int pair, List<Candidate> running)
    {
        var world = Mission.Imagine(decision, 2 * pair);
        var mirror = Mission.Imagine(decision, (2 * pair) + 1);
        var decisions = 0;
        foreach (var candidate in running)
            candidate.Scores.Add((Play(world.Copy(), candidate) + Play(mirror.Copy(), candidate)) / 2);
        return decisions;

        double Play(Mission imagined, Candidate candidate)
        {
            imagined.Choose(candidate.Option);
            var score = Rollouts.Score(imagined, candidate.Afterwards);
            decisions += imagined.Situation.DecisionCount - decision.Situation.DecisionCount;
            return score;
        }
    }

    // The one person added ends a contest between orders that hardly differ.
    private static void DropThoseBehind(List<Candidate> running)
    {
        var leader = Leader(running);
        running.RemoveAll(other => other != leader && Lead(leader, other, ClearLead) + 1 > 0);
    }

    private static Candidate Leader(List<Candidate> running) => running.MaxBy(candidate => candidate.Scores.Average())!;

    /// <summary>The mean lead in the worlds that both have played, less so many standard errors.</summary>
    private static double Lead(Candidate ahead, Candidate behind, double errors)
    {
        var gaps = new RunningStatistics(ahead.Scores.Zip(behind.Scores, (first, second) => first - second));
        return gaps.Mean - (gaps.Count > 1 ? errors * gaps.StandardDeviation / Math.Sqrt(gaps.Count) : 0);
    }

    /// <param name="Afterwards">Gives every later order.</param>
    private sealed record Candidate(int Option, IPolicy Afterwards, List<double> Scores);
}
