using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Synthetic;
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
        var random = new SeededRandom(request.Seed);
        var seeds = Enumerable.Range(0, _settings.GeneratedDistricts).Select(_ => TrainingSeed(random));
        _training = [new(Own), .. seeds.Select(seed => new Lazy<PreparedScenario>(() => ForTraining(seed)))];
        _validation =
            _settings.GeneratedDistricts == 0
                ? [Own]
                :
                [
                    .. Enumerable
                        .Range(0, Math.Min(ValidationDistricts, _settings.ValidationWorlds))
                        .Select(ForValidation),
                ];
    }

    public PreparedScenario Own { get; }

    /// <summary>A large district gets fewer, or validating would take longer than training.</summary>
    public int ValidationWorlds =>
        Math.Min(
            _settings.ValidationWorlds,
            Math.Max(FewestValidationWorlds, ValidationPlaces / Math.Max(1, Own.Scenario.PlaceCount))
        );

    public static long ValidationSeed(int index) => -1L - index;

    public static long TrainingSeed(SeededRandom random) => -(1L << 32) - (long)(random.NextBits() >> 4);

    public PreparedScenario Draw(SeededRandom random) => _training[random.Next(_training.Length)].Value;

    /// <summary>
    /// The first decision of each validation scenario that has one. All its worlds look alike until then.
    /// </summary>
    public Decision[] FirstDecisions() =>
        [
            .. _validation
                .Select(prepared => prepared.Start(ValidationSeed(0)))
                .Where(mission => mission.RunToDecision())
                .Select(mission => mission.Decision),
        ];

    /// <summary>The mean rescued, and the same with each decision's reward discounted as in training.</summary>
    public (double Rescued, double Return) Validate(IPolicy policy)
    {
        var rescued = 0.0;
        var discounted = 0.0;
        for (var index = 0; index < ValidationWorlds; index++)
        {
            var mission = _validation[index % _validation.Length].Start(ValidationSeed(index));

            for (var weight = 1.0; mission.RunToDecision(); weight *= _settings.Discount)
            {
                var before = mission.Truth.Rescued;
                mission.Decide(policy);
                mission.RunToDecision();
                discounted += weight * (mission.Truth.Rescued - before);
            }

            rescued += mission.Truth.Rescued;
        }

        return (rescued / ValidationWorlds, discounted / ValidationWorlds);
    }

    private PreparedScenario ForValidation(int index) =>
        new(
            PracticeDistrict.Generate(places: 20 + (2 * index), ValidationSeed(index)) with
            {
                Rules = Own.Scenario.Rules,
            }
        );

    // Most are small: a rehearsal there costs far less, and one choice shows more.
    private PreparedScenario ForTraining(long seed)
    {
        var random = new SeededRandom(~seed);
        var places = (int)(8 * Math.Pow(10, Math.Pow(random.NextDouble(), 1.5)));
        var district = PracticeDistrict.Generate(places, seed);
        // A policy for the paper rules goes on from this one, and the table serves there as it is.
        var rules = random.NextDouble() < 0.12 ? RuleSet.Paper : Own.Scenario.Rules;
        return new(district with { Rules = rules }, withAssessment: random.NextDouble() < 0.8);
    }
}
