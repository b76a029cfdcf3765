using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.PolicyTraining;

namespace EmergencyDashboard.Pages.Common;

/// <summary>The policies that this browser tab can pick from: built-in, saved, and opened from a file.</summary>
internal sealed class PolicyChoices(TrainingQueue queue, TrainingStore store)
{
    private readonly OrderedDictionary<string, PolicySource> _opened = [];

    public IEnumerable<PickerOption> Options =>
        PolicyCatalog
            .BuiltIns.Concat(_opened.Values)
            .Select(policy => new PickerOption(policy.Name, policy.Title))
            .Concat(Saved.Select(view => new PickerOption(view.PolicyName, view.PolicyTitle)));

    private IEnumerable<TrainingView> Saved => queue.Trainings.Value.Where(view => view.IsSaved).Reverse();

    public PolicySource Get(string name) =>
        _opened.GetValueOrDefault(name)
        ?? (
            Saved.FirstOrDefault(view => view.PolicyName == name) is { } saved
                ? saved.Offer(store.Policy(saved.Id))
                : PolicyCatalog.BuiltIn(name)
        );

    public PolicySource Add(PolicySource policy) => _opened[policy.Name] = policy;
}
