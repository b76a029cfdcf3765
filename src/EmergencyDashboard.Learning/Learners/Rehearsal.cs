using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>
/// Plays a few options of a decision on under the rate rule, in the same imagined worlds. The luck of the world
/// swamps the effect of one choice in a real mission, and cancels out of these differences.
/// </summary>
/// <param name="start">The trained model that the training began with, if any.</param>
internal sealed class Rehearsal(
    FeatureSet features,
    TrainingSettings settings,
    IValueModel model,
    IValueModel? start,
    Cores cores
)
{
    private double _credit;

    /// <summary>
    /// Each real decision earns its share of the episode's budget, and a rehearsal spends what it plays.
    /// </summary>
    public bool EarnAndCheck(double shareOfEpisode)
    {
        _credit = Math.Min(settings.RehearsalBudget, _credit + (shareOfEpisode * settings.RehearsalBudget));
        return _credit > 0;
    }

    /// <param name="bestRow">The learner's own choice, which is always among them, as the rule's is.</param>
    public Rehearsed[] Run(Decision decision, Observation seen, int bestRow, SeededRandom random)
    {
        var others = Enumerable.Range(0, seen.Count).OrderBy(_ => random.NextBits());
        int[] rows = [.. others.Prepend(bestRow).Prepend(0).Distinct().Take(settings.RehearsedOptions)];
        var totals = new double[rows.Length];
        // An even draw and the next are mirror images.
        var firstDraw = (long)(random.NextBits() >> 2) & ~1L;
        var options = Array.ConvertAll(rows, row => decision.OptionAt(seen.Choices[row]));
        Mission[] worlds =
        [
            .. Enumerable
                .Range(0, settings.RehearsalWorlds)
                .Select(draw => Mission.Imagine(decision, firstDraw + draw)),
        ];
        var results = cores.Map(worlds.Length, draw =>
            Array.ConvertAll(options, option => Play(worlds[draw].Copy(), option))
        );
        foreach (var (at, (reward, decisions)) in results.SelectMany(ofWorld => ofWorld.Index()))
        {
            totals[at] += reward;
            _credit -= decisions;
        }

        var startValues = start?.Values(seen);
        return [.. rows.Zip(totals, (row, total) => new Rehearsed(row, row == 0 ? 0 : (float)Gain(row, total)))];

        double Gain(int row, double total)
        {
            var gain = (total - totals[0]) / settings.RehearsalWorlds / seen.AdvantageUnit;
            return startValues is null
                ? gain - settings.DepartureCost
                : double.Lerp(gain, (startValues[row] - startValues[0]) / seen.AdvantageUnit, settings.TrustInStart);
        }
    }

    private (double Reward, int Decisions) Play(Mission imagined, Option option)
    {
        imagined.Take(option);
        var decisions = 1;
        for (; imagined.RunToDecision(); decisions++)
        {
            if (decisions > settings.RehearsalDecisions)
                return (
                    Reward.SoFar(imagined) + model.Values(features.ObserveShortlist(imagined.Decision)).Max(),
                    decisions
                );
            imagined.Take(RatePolicy.BestOption(imagined.Decision));
        }

        return (Reward.SoFar(imagined), decisions);
    }
}
