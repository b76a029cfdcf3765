using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>How the guide trains each of the three learners on the six zones.</summary>
internal sealed record GuideLearner(bool IsAsPublished, bool WithAssessment)
{
    public const long Seed = 1;

    public int Episodes { get; init; } = TrainingSettings.DefaultEpisodes;

    public void Train(Method method, Action<TrainingPoint> report, CancellationToken stop) =>
        Trainer.Train(Request(method), report, stop: stop);

    /// <summary>The mean that the myopic rule rescues in the worlds that the learners are validated on.</summary>
    public double Myopic() => new TrainingWorlds(Request(Method.QLearning)).Validate(new MyopicPolicy()).Rescued;

    private TrainingRequest Request(Method method) =>
        new(
            ScenarioCatalog.BuiltIn(PaperClaims.SixZones).Scenario,
            WithAssessment,
            method,
            (IsAsPublished ? TrainingSettings.Paper : TrainingSettings.Tuned) with
            {
                Episodes = Episodes,
            },
            Seed
        );
}
