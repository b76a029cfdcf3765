using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.Training;

/// <summary>Tunes a network's gates before Q-learning begins, as a tuned rule's are tuned.</summary>
internal static class HeadStart
{
    private const int Saves = 20;

    /// <summary>Plays the rounds that are left. The training then trusts the tuned network as its start.</summary>
    /// <param name="save">Called now and then, with what a killed training would go on from.</param>
    public static Checkpoint Finish(
        Checkpoint start,
        TrainingWorlds worlds,
        Action<Checkpoint>? save,
        CancellationToken stop
    )
    {
        var rounds = start.Request.MethodSettings.HeadStartRounds;
        if (rounds == 0 || start.Latest.Episode > 0)
            return start;
        var tuner = new EvolutionStrategies(start.Request, worlds, start.RoundsTuned);
        var reached = start;
        foreach (var (round, model) in tuner.Rounds((IGatedModel)start.Latest.Model, stop))
        {
            var tuned = start.Latest with { Model = model };
            reached = start with { Latest = tuned, Start = tuned, RoundsTuned = round };
            if (Saves * round / rounds > Saves * (round - 1) / rounds)
                save?.Invoke(reached);
        }

        return reached;
    }
}
