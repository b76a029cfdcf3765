using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Plans;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Pages.Common;

/// <summary>The policies that this browser tab can pick from: built-in, saved, planned, and from a file.</summary>
internal sealed class PolicyChoices(TrainingQueue queue, TrainingStore store, GivenNames names, PlanLibrary plans)
{
    public const string NoLearningWithGoods =
        "Learned policies and training are not offered here: they know one kind of supplies, and this scenario has goods.";

    private readonly OrderedDictionary<string, PolicySource> _opened = [];

    public IEnumerable<PickerOption> OptionsFor(Scenario scenario) =>
        PolicyCatalog
            .BuiltIns.Concat(_opened.Values)
            .Where(policy => !(policy.IsLearned && scenario.HasGoods))
            .Select(policy => new PickerOption(policy.Name, policy.Title))
            .Concat(
                Saved
                    .Where(_ => !scenario.HasGoods)
                    .Select(view => new PickerOption(view.PolicyName, view.OfferedAs(names.Of(view.Id))))
            )
            .Concat(
                plans
                    .All()
                    .Where(plan => plan.ScenarioName == scenario.Name)
                    .Select(plan => new PickerOption($"plans/{plan.Id}", $"Your plan as saved now: {plan.Name}"))
            );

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
}
