using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Settings;

/// <summary>How Q-values are learned.</summary>
internal enum Algorithm
{
    Variant,
    Published,
}

/// <summary>What a training began from.</summary>
internal enum Origin
{
    Nothing,
    TrainedPolicy,
    TunedRule,
}

/// <summary>How tuning counts the difference between a pair of missions.</summary>
internal enum Weighting
{
    InFull,

    /// <summary>By its fourth root, which gives weight to districts where choices matter little.</summary>
    ByRoot,
}

/// <summary>Everything that shapes a training, beside its scenario and seed. It is saved with the policy.</summary>
internal sealed record TrainingSettings
{
    public const int DefaultEpisodes = 1200;
    public const int MostEpisodes = 100_000;

    // At this rate the rounds of tuning cost no more than a network's episodes.
    public const int EpisodesForEachRound = 15;
    public const int PairsInARound = 60;

    public static TrainingSettings Tuned { get; } = new();

    /// <summary>
    /// Table A3 of Huang and Hou (2026), and no rehearsals. What the paper leaves open is as in <see cref="Tuned"/>.
    /// </summary>
    public static TrainingSettings Paper { get; } =
        new()
        {
            Preset = "paper",
            Algorithm = Algorithm.Published,
            Discount = 0.98,
            RehearsalWorlds = 0,
            ReturnSteps = 1,
            FirstExploration = 1,
            LastExploration = 0.05,
            ReplayCapacity = 10_000_000,
            LearningRate = 0.00025,
            LastLearningRate = 0.00025,
            WeightDecay = 0,
            PriorityExponent = 0.6,
            UpdatesPerTargetSync = 400,
            AveragedUpdates = 1,
            KeepsBest = false,
        };

    /// <summary>For one policy that suits any district.</summary>
    public static TrainingSettings Districts { get; } =
        new()
        {
            Preset = "districts",
            Episodes = 20_000,
            GeneratedDistricts = 2000,
            HeadStartRounds = 1200,
            Weighting = Weighting.ByRoot,
            RehearsalWorlds = 2,
            RehearsalBudget = 500,
            TrustInStart = 0.8,
            FirstExploration = 0.02,
            LastExploration = 0.005,
            UpdatesPerEpisode = 2,
            ReplayCapacity = 400_000,
            LastLearningRate = 0.0001,
            WeightDecay = 0.05,
            AveragedUpdates = 3000,
            Validations = 6,
            KeepsBest = false,
        };

    public static ImmutableArray<TrainingSettings> Presets => [Tuned, Paper, Districts];

    public string Preset { get; init; } = "default";

    public Algorithm Algorithm { get; init; }

    public Origin Origin { get; init; }

    public int Episodes { get; init; } = DefaultEpisodes;

    /// <summary>How many practice districts it trains on beside its own scenario.</summary>
    public int GeneratedDistricts { get; init; }

    /// <summary>Of tuning the gates on whole missions: before a network's episodes, or for a tuned rule.</summary>
    public int HeadStartRounds { get; init; }

    public double HeadStartNudge { get; init; } = 0.045;

    public double HeadStartStep { get; init; } = 0.0045;

    public Weighting Weighting { get; init; }

    public double Discount { get; init; } = 1;

    /// <summary>The most decisions whose rewards one target adds up. An exploring move cuts the run short.</summary>
    public int ReturnSteps { get; init; } = 100;

    /// <summary>How many imagined worlds each option of a rehearsal is played in.</summary>
    public int RehearsalWorlds { get; init; } = 8;

    public int RehearsedOptions { get; init; } = 5;

    /// <summary>After this many decisions, the learned value stands in for the rest of an imagined mission.</summary>
    public int RehearsalDecisions { get; init; } = 300;

    /// <summary>The imagined decisions that an episode may spend, which keeps its cost in line with its size.</summary>
    public int RehearsalBudget { get; init; } = 2000;

    /// <summary>
    /// Taken off a rehearsed gain over the rule, in units of advantage, so that noise alone changes no decision.
    /// </summary>
    public double DepartureCost { get; init; } = 0.05;

    /// <summary>A trained start's own advantages make up this share of each rehearsed gain.</summary>
    public double TrustInStart { get; init; } = 0.5;

    public double FirstExploration { get; init; } = 0.4;

    public double LastExploration { get; init; } = 0.03;

    /// <summary>A multiple of 32, which the vector code relies on.</summary>
    public int HiddenUnits { get; init; } = 32;

    public bool Dueling { get; init; } = true;

    public bool DoubleTargets { get; init; } = true;

    /// <summary>0 makes replay uniform.</summary>
    public double PriorityExponent { get; init; } = 0.2;

    public double FirstImportanceExponent { get; init; } = 0.4;

    public int ReplayCapacity { get; init; } = 50_000;

    public int BatchSize { get; init; } = 64;

    public int TransitionsBeforeLearning { get; init; }

    /// <summary>As published, there is an update after each decision instead.</summary>
    public int UpdatesPerEpisode { get; init; } = 5;

    public double LearningRate { get; init; } = 0.001;

    public double LastLearningRate { get; init; } = 0.0002;

    public double WeightDecay { get; init; } = 0.5;

    public int UpdatesPerTargetSync { get; init; } = 100;

    /// <summary>
    /// The network that acts is a running mean of about this many updates' weights, which removes most of their jitter.
    /// </summary>
    public int AveragedUpdates { get; init; } = 600;

    public int ValidationWorlds { get; init; } = 200;

    public int Validations { get; init; } = 30;

    /// <summary>The result is a checkpoint that did best on the validation worlds, and not simply the last.</summary>
    public bool KeepsBest { get; init; } = true;

    public static TrainingSettings Named(string preset) => Presets.First(settings => settings.Preset == preset);

    /// <summary>The rounds of tuning that a budget of so many episodes pays for.</summary>
    public static int RoundsIn(int episodes) => (episodes + EpisodesForEachRound - 1) / EpisodesForEachRound;

    public TrainingSettings For(Method method) =>
        method switch
        {
            Method.D3qnPer => this,
            Method.Dqn => this with { Dueling = false, DoubleTargets = false, PriorityExponent = 0 },
            Method.QLearning => this with { HeadStartRounds = 0 },
            Method.TunedRule => this with
            {
                HeadStartRounds = RoundsIn(Episodes),
                // One scenario bears the larger steps of going on, and a short tuning gets further with them.
                HeadStartStep = Origin == Origin.Nothing && GeneratedDistricts == 0 ? 2 * HeadStartStep : HeadStartStep,
            },
        };

    /// <summary>For a network with goods, which Q-learning alone leaves behind the rule where vehicles are short.</summary>
    public TrainingSettings WithHeadStart() =>
        Origin == Origin.Nothing && HeadStartRounds == 0
            ? this with
            {
                HeadStartRounds = Episodes / EpisodesForEachRound,
                TrustInStart = Districts.TrustInStart,
                FirstExploration = Districts.FirstExploration,
                LastExploration = Districts.LastExploration,
            }
            : this;

    /// <summary>Under the paper rules supplies can be wasted, and a root makes light of rare large losses.</summary>
    public TrainingSettings Suiting(Scenario scenario) =>
        scenario.Rules == RuleSet.Paper ? this with { Weighting = Weighting.InFull } : this;

    /// <summary>The tuned rule is the network's head start. It has all its values still to learn.</summary>
    public TrainingSettings FromTunedRule() =>
        this with
        {
            Origin = Origin.TunedRule,
            HeadStartRounds = 0,
            TrustInStart = Districts.TrustInStart,
        };

    /// <summary>
    /// A head start on the new scenario, and then small steps, so that a trained model keeps what it knows.
    /// </summary>
    public TrainingSettings GoingOn() =>
        this with
        {
            Origin = Origin.TrainedPolicy,
            HeadStartRounds = Algorithm == Algorithm.Published ? 0 : Episodes / EpisodesForEachRound,
            HeadStartStep = 2 * HeadStartStep,
            TrustInStart = Districts.TrustInStart,
            FirstExploration = LastExploration,
            LearningRate = LastLearningRate / 2,
            KeepsBest = true,
            LastLearningRate = LastLearningRate / 4,
        };

    // Each schedule takes the share of episodes that are done.
    public double Exploration(double progress) =>
        double.Lerp(FirstExploration, LastExploration, Math.Min(1, progress / 0.6));

    public double StepSize(double progress) => double.Lerp(LearningRate, LastLearningRate, progress);

    public double ImportanceExponent(double progress) => double.Lerp(FirstImportanceExponent, 1, progress);
}
