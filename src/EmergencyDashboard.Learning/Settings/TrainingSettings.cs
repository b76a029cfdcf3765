namespace EmergencyDashboard.Learning.Settings;

internal enum Method
{
    D3qnPer,
    Dqn,
    QLearning,
}

internal static class Methods
{
    public static string Name(this Method method) =>
        method switch
        {
            Method.D3qnPer => "d3qn-per",
            Method.Dqn => "dqn",
            _ => "q-learning",
        };

    public static string Title(this Method method) =>
        method switch
        {
            Method.D3qnPer => "D3QN-PER",
            Method.Dqn => "DQN",
            _ => "Q-learning",
        };

    public static string[] Names => [.. Enum.GetValues<Method>().Select(Name)];

    public static Method Parse(string name) => Enum.GetValues<Method>().First(method => method.Name() == name);
}

/// <summary>Everything that shapes a training, beside its scenario and seed. It is saved with the policy.</summary>
internal sealed record TrainingSettings
{
    public const int DefaultEpisodes = 1200;
    public const int MostEpisodes = 100_000;

    public static TrainingSettings Tuned { get; } = new();

    /// <summary>
    /// Table A3 of Huang and Hou (2026) and its raw reward. What the paper leaves open is as in <see cref="Tuned"/>.
    /// </summary>
    public static TrainingSettings Paper { get; } =
        new()
        {
            Preset = "paper",
            Discount = 0.98,
            ShapingWorlds = 0,
            DepartureCost = 0,
            WarmStartShare = 0,
            FirstExploration = 1,
            LastExploration = 0.05,
            GuidedExploration = 0,
            ReplayCapacity = 10_000_000,
            BatchSize = 64,
            DecisionsPerUpdate = 1,
            LearningRate = 0.00025,
            LastLearningRate = 0.00025,
            PriorityExponent = 0.6,
            UpdatesPerTargetSync = 400,
            AveragedUpdates = 1,
            KeepsBest = false,
        };

    public static ImmutableArray<TrainingSettings> Presets => [Tuned, Paper];

    public static TrainingSettings Named(string preset) => Presets.First(settings => settings.Preset == preset);

    public string Preset { get; init; } = "default";
    public int Episodes { get; init; } = DefaultEpisodes;
    public double Discount { get; init; } = 0.7;

    /// <summary>
    /// How many imagined worlds a shaped reward is averaged over. With none, the reward is the people rescued.
    /// </summary>
    public int ShapingWorlds { get; init; } = 8;

    /// <summary>
    /// Taken off a shaped reward when the move is not the rule's, as a share of a zone's mean need, so that noise alone
    /// never changes a decision.
    /// </summary>
    public double DepartureCost { get; init; } = 0.01;

    /// <summary>The most decisions whose rewards one target adds up. An exploring move cuts the run short.</summary>
    public int ReturnSteps { get; init; } = 1;

    /// <summary>The share of episodes in which the rate rule stands in for the learner's own best option.</summary>
    public double WarmStartShare { get; init; } = 0.05;

    public double FirstExploration { get; init; } = 0.6;
    public double LastExploration { get; init; } = 0.2;

    /// <summary>The share of exploring moves that favour options with a high rate; the others are uniform.</summary>
    public double GuidedExploration { get; init; } = 0.7;

    /// <summary>A multiple of 32, which the vector code relies on.</summary>
    public int HiddenUnits { get; init; } = 32;

    public int ReplayCapacity { get; init; } = 50_000;
    public int BatchSize { get; init; } = 64;
    public int DecisionsPerUpdate { get; init; } = 4;
    public double LearningRate { get; init; } = 0.002;
    public double LastLearningRate { get; init; } = 0.0002;
    public double PriorityExponent { get; init; } = 0.2;
    public double FirstImportanceExponent { get; init; } = 0.4;
    public int UpdatesPerTargetSync { get; init; } = 200;

    /// <summary>
    /// The network that acts is a running mean of about this many updates' weights, which removes most of their jitter.
    /// </summary>
    public int AveragedUpdates { get; init; } = 400;

    public int ValidationWorlds { get; init; } = 200;
    public int Validations { get; init; } = 30;

    /// <summary>The result is the checkpoint that did best on the validation worlds, and not the last.</summary>
    public bool KeepsBest { get; init; } = true;

    // Each schedule takes the share of episodes that are done.
    public double Exploration(double progress) =>
        double.Lerp(FirstExploration, LastExploration, Math.Min(1, progress / 0.6));

    public double StepSize(double progress) => double.Lerp(LearningRate, LastLearningRate, progress);

    public double ImportanceExponent(double progress) => double.Lerp(FirstImportanceExponent, 1, progress);
}
