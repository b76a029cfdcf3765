using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Plans;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Pages.Common;

/// <param name="Misfit">Null if it can be chosen, or else why not.</param>
internal sealed record ListedPolicy(string Name, string Title, string? Misfit);

/// <summary>The policies that this browser tab can pick from: built-in, saved, planned, and from a file.</summary>
internal sealed class PolicyChoices(TrainingQueue queue, TrainingStore store, GivenNames names, PlanLibrary plans)
{
    private readonly OrderedDictionary<string, PolicySource> _opened = [];

    // Reading every saved policy is slow, and only goods decide whether one fits.
    private readonly Dictionary<(string Id, bool HasGoods), string?> _misfits = [];

    /// <summary>Null if the policy goes on in the new scenario.</summary>
    public static string? Replaced(PolicySource policy, Scenario scenario) =>
        policy.IsPlan ? "The plan was made for the other scenario, so search decides here."
        : policy.Misfit(scenario) is { } cause ? $"“{policy.Title}” was put aside: {cause}"
        : null;

    public ListedPolicy[] For(PolicyChoice choice) =>
        [
            .. PolicyCatalog
                .BuiltIns.Where(choice.Offers)
                .Concat(_opened.Values.Where(policy => choice.TakesPlans || !policy.IsPlan))
                .Select(policy => new ListedPolicy(policy.Name, policy.Title, policy.Misfit(choice.Scenario))),
            .. Saved.Select(view => new ListedPolicy(
                view.PolicyName,
                view.OfferedAs(names.Of(view.Id)),
                Misfit(view, choice.Scenario)
            )),
            .. (choice.TakesPlans ? plans.All() : [])
                .Where(plan => plan.ScenarioName == choice.Scenario.Name)
                .Select(plan => new ListedPolicy($"plans/{plan.Id}", $"Your plan as saved now: {plan.Name}", null)),
        ];

    /// <summary>False once its training is deleted, or its file was opened before a reload.</summary>
    public bool Has(string name) =>
        _opened.ContainsKey(name)
        || PolicyCatalog.BuiltIns.Any(policy => policy.Name == name)
        || Saved.Any(view => view.PolicyName == name);

    private IEnumerable<TrainingView> Saved => queue.Trainings.Value.Where(view => view.IsSaved).Reverse();

    public PolicySource Get(string name) =>
        _opened.GetValueOrDefault(name)
        ?? (
            Saved.FirstOrDefault(view => view.PolicyName == name) is { } saved
                ? saved.Offer(store.Policy(saved.Id), names.Of(saved.Id))
            : name.Split('/') is ["plans", var id] ? plans.Get(id).AsPolicy()
            : PolicyCatalog.BuiltIn(name)
        );

    public PolicySource Add(PolicySource policy) => _opened[policy.Name] = policy;

    private string? Misfit(TrainingView view, Scenario scenario)
    {
        var key = (view.Id, scenario.HasGoods);
        try
        {
            return _misfits.TryGetValue(key, out var cause)
                ? cause
                : _misfits[key] = view.Offer(store.Policy(view.Id)).Misfit(scenario);
        }
        catch (RefusalException unreadable)
        {
            return unreadable.Problems[0].Cause;
        }
    }
}
