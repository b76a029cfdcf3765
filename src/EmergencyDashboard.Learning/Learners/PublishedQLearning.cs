using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Replay;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>Watkins's Q-learning, which the paper compares D3QN-PER with.</summary>
internal sealed class PublishedQLearning(QTable table, TrainingSettings settings) : ILearner
{
    // As in PublishedD3qnPer, a transition is learned from once the option after it has been picked.
    private Transition? _last;

    public IValueModel Model => table;

    public List<double> Play(Episode episode, CancellationToken stop)
    {
        List<double> errors = [];
        var mission = episode.Prepared.Start(episode.Seed);
        var seen = mission.RunToDecision() ? table.Features.ObserveAll(mission.Decision) : null;
        while (seen is not null && !stop.IsCancellationRequested)
        {
            mission.CheckLimits();
            var row = episode.Explore(settings.Exploration(episode.Progress), table.Values(seen).ArgMax(), seen.Count);
            if (_last is not null)
                errors.Add(Learn(_last));

            var reward = Reward.OfChoosing(mission, seen.Choices[row]);
            var next = mission.RunToDecision() ? table.Features.ObserveAll(mission.Decision) : null;
            _last = new Transition(seen, row, (float)reward, next, (float)settings.Discount);
            seen = next;
        }

        return errors;
    }

    public void Dispose() { }

    private double Learn(Transition step)
    {
        var error = Targets.Plain(step, table) - table.Values(step.Seen)[step.Row];
        table.Correct(table.Features.OptionCell(step.Seen, step.Row), error / step.Seen.ValueUnit);
        return error * error;
    }
}
