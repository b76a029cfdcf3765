using System.Collections.Concurrent;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>Works each step out when it is first asked for. The seeds are fixed, so every reader shares it.</summary>
internal sealed class GuideResults
{
    private readonly ConcurrentDictionary<(string Step, string? Choice), Lazy<Task<GuideStep>>> _steps = [];

    public Func<GuideStep> RunClaims { get; init; } = ClaimsStep.Run;

    public Task<GuideStep> SixZonesAsync() => OnceAsync((nameof(SixZoneStep), null), SixZoneStep.Run);

    public Task<GuideStep> LinkFailureAsync(string link) =>
        OnceAsync((nameof(LinkFailureStep), link), () => LinkFailureStep.Run(link));

    public Task<GuideStep> AssessmentAsync(string scenario) =>
        OnceAsync((nameof(AssessmentStep), scenario), () => AssessmentStep.Run(scenario));

    public Task<GuideStep> ClaimsAsync() => OnceAsync((nameof(ClaimsStep), null), RunClaims);

    private Task<GuideStep> OnceAsync((string, string?) key, Func<GuideStep> run) =>
        _steps.GetOrAdd(key, new Lazy<Task<GuideStep>>(() => Task.Run(run))).Value;
}
