using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>The three learners' Q-values as they train, beside the returns that they estimate.</summary>
internal static class LearningStep
{
    private const string AsPublished =
        "This is the algorithm as published, on the six zones: Algorithm 1 and Table A3, with a network and features of "
        + "our own, since the paper gives none. Its Q-value overshoots, because each target takes the largest of many "
        + "noisy values, and its discount of 0.98 keeps the return below the people rescued.";

    private const string OurVariant =
        "This is our variant on the six zones, and not the paper's algorithm: it learns from rehearsals in imagined worlds, scores a "
        + "shortlist of options and does not discount, so its return is the people rescued.";

    private const string HowToRead =
        "Each line is a learner's Q-value of the first decision. The marks of its colour are the real return, which "
        + "the line should meet.";

    public static GuideStep Of(GuideTraining training)
    {
        var learner = training.Learner;
        var algorithm = learner.IsAsPublished ? "as published" : "our variant";

        // Data, from section 4.2.1 of Huang and Hou (2026).
        var (figure, published) = learner.WithAssessment ? ("Figure 6(a)", 2300.0) : ("Figure 6(b)", 2010.0);
        var chart = new ChartSpec(
            $"Q-values and real returns: {algorithm}, {AssessmentLabel(learner.WithAssessment)}",
            "Episode",
            "People",
            [
                .. training.Curves.Where(curve => curve.Failure is null).SelectMany(Lines),
                new LineSeries(
                    "Where the paper's D3QN-PER settles",
                    Colours.Neutral,
                    [(0, published), (learner.Episodes, published)]
                ),
            ]
        )
        {
            XRange = (0, learner.Episodes),
        };
        var section = new Section(
            figure,
            Finding(training, algorithm, published),
            [chart, Rescued(training)],
            Table(training)
        )
        {
            Details = $"{(learner.IsAsPublished ? AsPublished : OurVariant)} {HowToRead}",
        };
        return GuideStep.Of(
            "The three learners",
            $"Six zones · {algorithm} · training seed {GuideLearner.Seed}{(training.Share < 1 ? " · unfinished" : "")}",
            section
        );
    }

    private static string Finding(GuideTraining training, string algorithm, double published)
    {
        // Where networks cannot be trained, Q-learning is all there is to tell of.
        var curve = training.Curves.FirstOrDefault(curve => curve.Failure is null);
        if (curve?.Validated is not { FirstQValue: { } estimate, Return: { } earned } point)
            return training.IsActive ? "The learners are starting." : "Nothing has been learned.";
        var when =
            curve.IsActive ? "So far, after"
            : training.WasStopped ? "Stopped after"
            : "After";
        return $"{when} {Count(point.Episode, "episode", "episodes")}, {curve.Method.Title()} ({algorithm}) has a "
            + $"Q-value of {Number(estimate)} and a real return of {Number(earned)}; "
            + $"the paper's D3QN-PER settles near {Number(published)}.";
    }

    private static ChartSpec Rescued(GuideTraining training)
    {
        var episodes = training.Learner.Episodes;
        List<LineSeries> lines =
        [
            .. training
                .Curves.Where(curve => curve.Failure is null)
                .Select(curve => Line(curve, curve.Method.Title(), point => point.Validation)),
        ];
        if (training.Myopic is { } myopic)
            lines.Add(new("Myopic", Colours.Policy("myopic"), [(0, myopic), (episodes, myopic)]));
        return new ChartSpec("People rescued", "Episode", "People", lines) { XRange = (0, episodes) };
    }

    private static LineSeries[] Lines(GuideCurve curve) =>
        [
            Line(curve, $"{curve.Method.Title()}: Q-value", point => point.FirstQValue),
            Line(curve, $"{curve.Method.Title()}: real return", point => point.Return) with
            {
                Style = LineStyle.None,
            },
        ];

    private static LineSeries Line(GuideCurve curve, string name, Func<TrainingPoint, double?> value) =>
        new(
            name,
            Colours.Policy(curve.Method.Name()),
            [
                .. curve
                    .Points.Where(point => value(point) is not null)
                    .Select(point => ((double)point.Episode, value(point) ?? 0)),
            ]
        );

    private static Table Table(GuideTraining training) =>
        new(
            ["Method", "Episode", "Q-value", "Real return", "Rescued"],
            [
                .. training.Curves.Select(curve =>
                    Row(
                        curve.Method.Title(),
                        curve.Validated?.Episode,
                        curve.Validated?.FirstQValue,
                        curve.Validated?.Return,
                        curve.Validated?.Validation
                    )
                ),
                Row("Myopic", null, null, null, training.Myopic),
            ]
        );

    private static object[] Row(string name, params double?[] values) =>
        [name, .. values.Select(value => new Figure(value ?? double.NaN))];
}
