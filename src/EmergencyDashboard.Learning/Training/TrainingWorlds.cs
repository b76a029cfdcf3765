using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Learners;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// Where a training plays and where it is validated. Users evaluate on seeds from 0 up. Validation and training take
/// separate ranges below 0, for worlds and for generated districts, so the three never meet.
/// </summary>
internal sealed class TrainingWorlds
{
    private const int ValidationDistricts = 25;
    private const int FewestValidationWorlds = 10;
    private const int ValidationPlaces = 3000;

    private readonly Lazy<PreparedScenario>[] _training;
    private readonly PreparedScenario[] _validation;
    private readonly TrainingSettings _settings;

    public TrainingWorlds(TrainingRequest request)
    {
        _settings = request.Settings;
        Own = new PreparedScenario(request.Scenario, request.WithAssessment);
        var features = request.Features;
        var random = new SeededRandom(request.Seed);
        var seeds = Enumerable.Range(0, _settings.GeneratedDistricts).Select(_ => TrainingSeed(random));
        _training = [new(Own), .. seeds.Select(ForTraining)];
        var districts = Enumerable.Range(0, Math.Min(ValidationDistricts, _settings.ValidationWorlds));
        _validation = _settings.GeneratedDistricts == 0 ? [Own] : [.. districts.Select(ForValidation)];
        FirstDecisions =
        [
            .. _validation
                .Select(prepared => prepared.Start(ValidationSeed(0)))
                .Where(mission => mission.RunToDecision())
                .Select(mission => mission.Decision),
        ];

        Lazy<PreparedScenario> ForTraining(long seed) => new(() => features.TrainingDistrict(request.Scenario, seed));

        PreparedScenario ForValidation(int index) =>
            features.ValidationDistrict(request.Scenario, index, ValidationSeed(index));
    }

    /// <summary>
    /// The first decision of each validation scenario that has one. All its worlds look alike until then.
    /// </summary>
    public Decision[] FirstDecisions { get; }

    public PreparedScenario Own { get; }

    public Cores Cores { get; init; } = Cores.One;

    /// <summary>A large district gets fewer, or validating would take longer than training.</summary>
    public int ValidationWorlds =>
        Math.Min(
            _settings.ValidationWorlds,
            Math.Max(FewestValidationWorlds, ValidationPlaces / Math.Max(1, Own.Scenario.PlaceCount))
        );

    public static long ValidationSeed(int index) => -1L - index;

    public static long TrainingSeed(SeededRandom random) => -(1L << 32) - (long)(random.NextBits() >> 4);

    public PreparedScenario Draw(SeededRandom random) => _training[random.Next(_training.Length)].Value;

    /// <summary>The mean rescued, and the same with each decision's reward discounted as in training.</summary>
    public (double Rescued, double Return) Validate(IPolicy policy)
    {
        var results = Cores.Map(ValidationWorlds, index => Play(policy, index));
        return (results.Average(result => result.Rescued), results.Average(result => result.Return));
    }

    private (double Rescued, double Return) Play(IPolicy policy, int index)
    {
        var mission = _validation[index % _validation.Length].Start(ValidationSeed(index));
        var discounted = 0.0;
        for (var weight = 1.0; mission.RunToDecision(); weight *= _settings.Discount)
        {
            var before = Reward.SoFar(mission);
            mission.Decide(policy);
            mission.RunToDecision();
            discounted += weight * (Reward.SoFar(mission) - before);
        }

        return (Reward.SoFar(mission), discounted);
    }
}
