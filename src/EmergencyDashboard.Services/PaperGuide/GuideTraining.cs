using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>One learner's progress.</summary>
internal sealed record GuideCurve(Method Method)
{
    public ImmutableList<TrainingPoint> Points { get; init; } = [];
    public bool IsActive { get; init; } = true;
    public string? Failure { get; init; }

    public int Episode => Points.IsEmpty ? 0 : Points[^1].Episode;

    /// <summary>The latest point at which the policy was also tried.</summary>
    public TrainingPoint? Validated => Points.FindLast(point => point.Return is not null);
}

/// <summary>The three learners of one chart, at one moment.</summary>
internal sealed record GuideTraining(GuideLearner Learner, ImmutableArray<GuideCurve> Curves)
{
    /// <inheritdoc cref="GuideLearner.Myopic"/>
    public double? Myopic { get; init; }

    public bool IsActive => Curves.Any(curve => curve.IsActive);
    public bool WasStopped => !IsActive && Share < 1;

    /// <summary>How far the slowest has got, of those that can train.</summary>
    public double Share =>
        Curves.Min(curve => curve.Failure is null ? curve.Episode : Learner.Episodes) / (double)Learner.Episodes;
}
