using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

/// <summary>What <c>evaluate</c> adds for a scenario with goods.</summary>
internal sealed class ReliefEvaluation
{
    private readonly Outcome[] _outcomes;
    private readonly ImmutableArray<Good> _goods;
    private readonly string? _limits;
    private readonly string[] _warnings;

    /// <param name="bounds">
    /// In how many of the first worlds to work out the bound, which takes longer than a mission.
    /// </param>
    public ReliefEvaluation(Response response, long firstSeed, int runs, int bounds, Terminal terminal)
    {
        var done = 0;
        using var status = terminal.ShowStatus(() =>
            done < runs
                ? $"Played {Number(done)} of {Count(runs, "mission", "missions")}"
                : "Working out what limits the response"
        );
        var prepared = response.PreparedScenario;
        _goods = prepared.Scenario.Goods;
        _outcomes = Evaluation.Run(
            response,
            firstSeed,
            runs,
            Environment.ProcessorCount,
            Recording.Forecasts,
            (mission, run) =>
            {
                var results = GoodsResults.Of(mission)
                    ?? throw new ArgumentException("It has no goods.", nameof(response));
                double? bound =
                    run < bounds ? ResponseBound.Of(prepared, firstSeed + run, CancellationToken.None) : null;
                Interlocked.Increment(ref done);
                return new Outcome(mission.Measure(), GoodView.Of(results), DayCoverView.Of(results), bound);
            }
        );
        _warnings = [.. ReliefFindings.Unmoved(prepared.Scenario, _outcomes.SelectMany(outcome => outcome.Goods))];
        if (bounds > 0)
            _limits = ResponseLimits.Sentence(ResponseLimits.Of(prepared, firstSeed, CancellationToken.None));
    }

    public Measures[] Measures => Array.ConvertAll(_outcomes, outcome => outcome.Measures);

    /// <summary>The rows of the table that are about one good.</summary>
    public IEnumerable<(string Title, Summary Summary, Func<double, string> Format)> Rows =>
        _goods.SelectMany(
            (good, index) =>
                new (string, Summary, Func<double, string>)[]
                {
                    ($"{good.Name}: person-days covered", Of(index, result => result.CoveredPersonDays), value =>
                        Number(value)
                    ),
                    (
                        $"{good.Name}: share of those needed",
                        Of(index, result =>
                            result.NeededPersonDays > 0 ? result.CoveredPersonDays / result.NeededPersonDays : 1
                        ),
                        value => Percent(value, 1)
                    ),
                    ($"{good.Name}: handed out (t)", Of(index, result => result.DeliveredKg / 1000), value =>
                        Number(value, 1)
                    ),
                }
        );

    private Outcome[] Bounded => Array.FindAll(_outcomes, outcome => outcome.Bound is not null);

    private Summary ShareOfBound =>
        Summary.Of(Bounded.Select(outcome => Ceiling.ShareOf(outcome.Measures.Rescued, outcome.Bound ?? 0)));

    private string Lead =>
        ReliefTexts.MeanLead(
            _outcomes[0].Days.Length,
            [.. _goods.Select(good => (good, _outcomes.Average(outcome => outcome.Days[^1].Cover[good.Id])))],
            _outcomes.Average(outcome => outcome.Measures.PlacesWithNothing ?? 0)
        );

    public IEnumerable<string> Sentences()
    {
        yield return Lead;
        foreach (var warning in _warnings)
            yield return warning;
        if (_limits is null)
            yield break;

        yield return $"In the first world: {_limits}";
        yield return $"{(Bounded.Length == 1 ? "There" : $"In the first {Number(Bounded.Length)} worlds")} it "
            + $"reached {ReliefTexts.Share(ShareOfBound.Mean)} "
            + "of the bound, a score that no response can beat.";
    }

    public void AddTo(OrderedDictionary<string, object> json)
    {
        json["summary"] = Lead;
        json["warnings"] = _warnings;
        if (_limits is not null)
        {
            json["limits"] = _limits;
            json["boundRuns"] = Bounded.Length;
            json["bound"] = Summary.Of(Bounded.Select(outcome => outcome.Bound ?? 0));
            json["shareOfBound"] = ShareOfBound;
        }

        json["goods"] = _goods.Select(
            (good, index) =>
                new
                {
                    id = good.Id,
                    coveredPersonDays = Of(index, result => result.CoveredPersonDays),
                    neededPersonDays = Of(index, result => result.NeededPersonDays),
                    reached = Of(index, result => result.Reached),
                    deliveredKg = Of(index, result => result.DeliveredKg),
                }
        );
        json["coverByDay"] = _outcomes[0]
            .Days.Select(
                (day, index) =>
                    new
                    {
                        day = day.Day,
                        hour = day.Hour,
                        cover = _goods.ToDictionary(
                            good => good.Id,
                            good => Summary.Of(_outcomes.Select(outcome => outcome.Days[index].Cover[good.Id]))
                        ),
                    }
            );
    }

    private Summary Of(int good, Func<GoodView, double> value) =>
        Summary.Of(_outcomes.Select(outcome => value(outcome.Goods[good])));

    private sealed record Outcome(
        Measures Measures,
        ImmutableArray<GoodView> Goods,
        ImmutableArray<DayCoverView> Days,
        double? Bound
    );
}
