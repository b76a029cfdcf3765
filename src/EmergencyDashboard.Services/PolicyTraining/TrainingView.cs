using System.Text.Json.Serialization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;

namespace EmergencyDashboard.Services.PolicyTraining;

/// <summary>
/// A training as pages and the hub see it. docs/hub.md describes its fields, so their names must last.
/// </summary>
/// <param name="Batch">Shared by the trainings that were started together.</param>
internal sealed record TrainingView(
    string Id,
    string Batch,
    DateTime StartedUtc,
    string Scenario,
    string Method,
    bool Assessment,
    string Preset,
    long Seed,
    int Episodes
)
{
    public const string Queued = "queued";
    public const string Running = "running";
    public const string Finished = "finished";
    public const string Stopped = "stopped";
    public const string Failed = "failed";

    public string State { get; init; } = Queued;
    public ImmutableList<TrainingPoint> Points { get; init; } = [];
    public double? SecondsLeft { get; init; }

    /// <summary>Myopic's mean rescued on the same validation worlds.</summary>
    public double? Myopic { get; init; }

    /// <summary>The same for the most-per-hour rule. Null if version 0.3.0 or an earlier one trained it.</summary>
    [JsonIgnore]
    public double? Rate { get; init; }

    /// <summary>The saved policy's mean rescued on the validation worlds.</summary>
    public double? Validation { get; init; }

    public string? Failure { get; init; }

    /// <summary>Null if version 0.3.0 or an earlier one began it.</summary>
    [JsonIgnore]
    public string? Rules { get; init; }

    [JsonIgnore]
    public bool IsFromShipped { get; init; }

    /// <summary>How much of its head start is done, while that runs.</summary>
    [JsonIgnore]
    public double? HeadStartShare { get; init; }

    /// <summary>The policy at each validation since the server started.</summary>
    [JsonIgnore]
    public ImmutableList<TrainedPolicy> Stages { get; init; } = [];

    [JsonIgnore]
    public bool IsAsPublished => Preset == TrainingSettings.Paper.Preset;

    [JsonIgnore]
    public bool HasQValues => Methods.LearnerNames.Contains(Method);

    /// <summary>
    /// Version 0.2.0 plotted a rehearsal of the rate rule plus the learned gain, and measured no return.
    /// </summary>
    [JsonIgnore]
    public bool PlotsTheRule =>
        HasQValues && !IsAsPublished && Points.Exists(point => point is { Validation: not null, Return: null });

    [JsonIgnore]
    public int Episode => Points.IsEmpty ? 0 : Points[^1].Episode;

    [JsonIgnore]
    public bool IsActive => State is Queued or Running;

    [JsonIgnore]
    public bool IsSaved => State is Finished or Stopped;

    [JsonIgnore]
    public string Title =>
        $"{Methods.Parse(Method).Title()}{(IsAsPublished ? " as published" : "")}, {Words.AssessmentLabel(Assessment)}";

    [JsonIgnore]
    public string PolicyName => $"saved {Method} {Id[..8]}";

    [JsonIgnore]
    public string PolicyTitle => $"{Title} · {string.Join(" · ", Settings)}";

    /// <summary>All but its title that can differ between two trainings.</summary>
    [JsonIgnore]
    public string[] Settings =>
        [
            Scenario,
            .. Rules is null ? [] : (string[])[$"{Rules} rules"],
            Words.Count(Episodes, "episode", "episodes"),
            .. IsFromShipped ? (string[])["from the built-in policy"] : [],
            $"seed {Seed}",
        ];

    public static TrainingView Of(string id, string batch, DateTime startedUtc, TrainingRequest request) =>
        new(
            id,
            batch,
            startedUtc,
            request.Scenario.Name,
            request.Method.Name(),
            request.WithAssessment,
            request.Settings.Preset,
            request.Seed,
            request.Settings.Episodes
        )
        {
            Rules = EnumNames.Of(request.Scenario.Rules),
        };

    public string OfferedAs(string? givenName) => $"Saved: {givenName ?? PolicyTitle}";

    public PolicySource Offer(SavedPolicy saved, string? givenName = null) =>
        PolicyCatalog.FromSaved(PolicyName, OfferedAs(givenName), saved);
}
