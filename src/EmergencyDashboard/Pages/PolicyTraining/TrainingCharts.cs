using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Storage;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Pages.PolicyTraining;

/// <summary>The training page's charts and sentences.</summary>
internal static class TrainingCharts
{
    /// <summary>The saved policy's mean rescued on the validation worlds, or the best so far.</summary>
    public static double? Score(TrainingView view) => view.Validation ?? view.Points.Max(point => point.Validation);

    public static string Gain(TrainingView view, double? rule) =>
        rule > 0 && (Score(view) / rule) - 1 is { } lead ? $"{Signed(100 * lead, 1)}%" : "–";

    public static string Progress(TrainingView view) =>
        view.State switch
        {
            TrainingView.Queued => "Waiting its turn",
            TrainingView.Running when view.SecondsLeft is { } left => $"about {Wait(left)} left",
            TrainingView.Running when view.HeadStartShare is { } share => $"Head start: {Percent(share)} done",
            TrainingView.Running => "Starting",
            TrainingView.Stopped => $"Stopped at episode {Number(view.Episode)} of {Number(view.Episodes)}",
            TrainingView.Failed => Capitalise(view.Failure ?? ""),
            _ => Count(view.Episodes, "episode", "episodes"),
        };

    public static string Headline(TrainingView[] shown)
    {
        if (shown.Length == 0)
            return "Tick a training to see its curves.";
        var leaders = shown
            .Where(view => Score(view) is not null)
            .GroupBy(view => (view.Scenario, view.Assessment))
            .Select(group => group.OrderByDescending(Score).First())
            .ToArray();
        if (leaders.Length == 0)
            return shown.Any(view => view.IsActive)
                ? "The first results are on their way."
                : "No policy came of this. The table says why.";
        var results = string.Join(
            "; ",
            leaders.Select(view =>
                $"{view.Title} scores {Number(Score(view) ?? 0)}"
                + (
                    view.HasQValues || view.Points.IsEmpty
                        ? ""
                        : $" (it began at {Number(view.Points[0].Validation ?? 0)})"
                )
                + ", against "
                + (view.Rate is { } rate ? $"{Number(rate)} for most per hour and " : "")
                + $"{Number(view.Myopic ?? 0)} for myopic"
            )
        );
        return $"Best {(shown.Any(view => view.IsActive) ? "so far " : "")}on the validation worlds, of those ticked: "
            + $"{results}.";
    }

    /// <summary>One sentence on why the curves look as they do.</summary>
    public static string Shape(TrainingView[] shown)
    {
        if (AreAllRules(shown))
            return "A tuned rule has no Q-values. Its curve begins at the score of the rule that it began with, "
                + "and moves as tuning changes its choices.";
        var sentence =
            "The Q-value starts near zero, since the learner knows nothing, and climbs as news of later rewards "
            + "works back to the first decision, until it meets what the policy really gets.";
        if (shown.Any(view => view.IsAsPublished))
            sentence +=
                " As published, later rewards count for less, and the Q-value first overshoots, because it takes "
                + "the best of many noisy guesses, and then falls back.";
        return shown.Any(view => view.PlotsTheRule)
            ? $"{sentence} A curve from version 0.2.0 is flat, because it is mostly a rehearsal of the rate rule."
            : sentence;
    }

    /// <summary>Tuned rules have no Q-values, so where only they are shown, their scores come first instead.</summary>
    public static ChartSpec Convergence(TrainingView[] shown, GivenNames names) =>
        AreAllRules(shown)
            ? Scores(shown, names)
            : Chart(
                shown,
                "Q-value of the first decision, and the real return",
                "Score (people, weighted by how soon)",
                [.. Learners(shown).SelectMany(view => EstimateAndTruth(view, NameOf(view, shown, names)))]
            );

    public static ChartSpec[] Details(TrainingView[] shown, GivenNames names)
    {
        if (AreAllRules(shown))
            return [];
        return
        [
            Scores(shown, names),
            Of("Loss", "RMS error (people)", point => point.Loss),
            Of("Exploration", "Decisions taken at random (%)", point => 100 * point.Exploration) with
            {
                YRange = (0, 102),
            },
        ];

        ChartSpec Of(string title, string measure, Func<TrainingPoint, double?> value) =>
            Chart(
                shown,
                title,
                measure,
                [.. Learners(shown).Select(view => Curve(view, NameOf(view, shown, names), value))]
            );
    }

    private static IEnumerable<TrainingView> Learners(TrainingView[] shown) => shown.Where(view => view.HasQValues);

    private static bool AreAllRules(TrainingView[] shown) => shown.Length > 0 && !Learners(shown).Any();

    private static ChartSpec Scores(TrainingView[] shown, GivenNames names)
    {
        return Chart(
            shown,
            "Score on validation worlds",
            "Mean score (people, weighted by how soon)",
            [
                .. shown.Select(view => Curve(view, NameOf(view, shown, names), point => point.Validation)),
                .. Levels("Most per hour", "rate", view => view.Rate),
                .. Levels("Myopic", "myopic", view => view.Myopic),
            ]
        );

        IEnumerable<LineSeries> Levels(string title, string rule, Func<TrainingView, double?> score) =>
            shown
                .Where(view => score(view) is not null)
                .GroupBy(view => (view.Scenario, view.Assessment, Level: score(view) ?? 0))
                .Select(group => new LineSeries(
                    $"{title}, {AssessmentLabel(group.Key.Assessment)}",
                    Colours.Policy(rule),
                    [(0, group.Key.Level), (shown.Max(view => view.Episodes), group.Key.Level)]
                )
                {
                    Style = LineStyle.Dotted,
                });
    }

    private static IEnumerable<LineSeries> EstimateAndTruth(TrainingView view, string name)
    {
        var estimate = Curve(view, name, point => point.FirstQValue);
        yield return estimate with
        {
            Name = $"{estimate.Name}: {(view.PlotsTheRule ? "rule plus learned gain" : "Q-value")}",
        };

        var truth = Curve(view, name, point => point.Return);
        if (truth.Points.Count > 0)
            yield return truth with
            {
                Name = $"{truth.Name}: real return",
                Style = LineStyle.None,
            };
    }

    private static ChartSpec Chart(TrainingView[] shown, string title, string measure, LineSeries[] lines) =>
        new(title, "Episode", measure, lines)
        {
            Source = string.Join(
                "; ",
                shown.Select(view => $"{view.Scenario} · {view.Preset} settings · training seed {view.Seed}").Distinct()
            ),
            XRange = (0, shown.Select(view => view.Episodes).DefaultIfEmpty(1).Max()),
        };

    /// <summary>Its title, and whatever sets it apart from others of that title.</summary>
    private static string NameOf(TrainingView view, TrainingView[] shown, GivenNames names)
    {
        var namesakes = Array.FindAll(shown, other => other.Title == view.Title);
        var own = view.Settings.Where(setting => !namesakes.All(other => other.Settings.Contains(setting)));
        return names.Of(view.Id) ?? string.Join(", ", own.Prepend(view.Title));
    }

    private static LineSeries Curve(TrainingView view, string name, Func<TrainingPoint, double?> value) =>
        new(
            name,
            Colours.Policy(view.Method),
            [
                .. view
                    .Points.Where(point => value(point) is not null)
                    .Select(point => ((double)point.Episode, value(point) ?? 0)),
            ]
        )
        {
            Style = view.Assessment ? LineStyle.Solid : LineStyle.Dashed,
        };
}
