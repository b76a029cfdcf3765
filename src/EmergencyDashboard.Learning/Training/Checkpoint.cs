using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>A training after some episodes. All but the exploration rate are in people.</summary>
/// <param name="FirstQValue">The model's value of a mission's first decision. A tuned rule has none.</param>
/// <param name="Loss">The root of the mean squared error of the updates since the last point.</param>
/// <param name="Validation">The mean rescued on the validation worlds, at the episodes where they were run.</param>
internal sealed record TrainingPoint(
    int Episode,
    double? FirstQValue,
    double? Loss,
    double Exploration,
    double? Validation
)
{
    /// <summary>
    /// What <see cref="FirstQValue"/> estimates: <see cref="Validation"/> with the training's discount.
    /// </summary>
    public double? Return { get; init; }
}

/// <summary>All that a training goes on from. Its replay memory is too large to keep, and is filled again.</summary>
internal sealed record Checkpoint(TrainedPolicy Latest, TrainedPolicy? Best, ImmutableList<TrainingPoint> Points)
{
    /// <summary>The trained model that the training began with, if any.</summary>
    public TrainedPolicy? Start { get; init; }

    /// <summary>The rounds of tuning that are done.</summary>
    public int RoundsTuned { get; init; }

    public TrainingRequest Request => Latest.Request;

    /// <summary>Null once the episodes have begun.</summary>
    public double? HeadStartShare =>
        Latest.Episode == 0 && RoundsTuned > 0
            ? Math.Min(1, (double)RoundsTuned / Request.MethodSettings.HeadStartRounds)
            : null;

    /// <summary>It comes from this request.</summary>
    public bool BelongsTo(TrainingRequest other) =>
        Request with { Scenario = other.Scenario } == other
        && ScenarioWriter.Write(Request.Scenario) == ScenarioWriter.Write(other.Scenario);

    public static Checkpoint From(TrainedPolicy start) => new(start, null, []) { Start = start };

    /// <summary>The beginning of a training that takes over a trained model.</summary>
    public static Checkpoint GoingOnFrom(TrainedPolicy trained, TrainingRequest request)
    {
        request.Check();
        var own = trained.Request;
        if (own.Scenario.HasGoods != request.Scenario.HasGoods)
            throw new BadInputException(
                "training",
                $"the policy to go on from was trained {(own.Scenario.HasGoods ? "with" : "without")} goods, "
                    + $"and this scenario has {(request.Scenario.HasGoods ? "goods" : "none")}."
            );
        if (own.Method == Method.TunedRule && request.Method == Method.QLearning)
            throw new BadInputException(
                "training",
                "a table cannot go on from a tuned rule, so the method must be tuned-rule, d3qn-per or dqn."
            );
        if (own.Method != Method.TunedRule && own.Method != request.Method)
            throw new BadInputException(
                "training",
                $"the policy to go on from is {own.Method.Title()}, so the method must be {own.Method.Name()}."
            );
        if (own.Settings.Algorithm != request.Settings.Algorithm)
            throw new BadInputException(
                "training",
                $"the policy to go on from was trained with the {own.Settings.Preset} settings, "
                    + $"and its values would mean nothing under the {request.Settings.Preset} ones."
            );

        if (trained.Model is GateModel rule && request.Method != Method.TunedRule)
        {
            var network = QNetwork.ActingAs(rule.Gates, request.NetworkShape, new SeededRandom(~request.Seed));
            return From(new(request with { Settings = request.Settings.FromTunedRule() }, network, 0, 0));
        }

        var settings = request.Settings.GoingOn() with { HiddenUnits = own.Settings.HiddenUnits };
        return From(new TrainedPolicy(request with { Settings = settings }, trained.Model, 0, 0));
    }

    public static Checkpoint GoingOnFromShipped(TrainingRequest request)
    {
        request.Check();
        var prepared = new PreparedScenario(request.Scenario, request.WithAssessment);
        return GoingOnFrom(ShippedPolicies.For(request.Method, prepared), request);
    }
}
