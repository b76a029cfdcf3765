using EmergencyDashboard.Learning;
using EmergencyDashboard.Training;

namespace EmergencyDashboard.Pages.Common;

/// <summary>The policies that this browser tab can pick from: built-in, saved, and opened from a file.</summary>
internal sealed class PolicyChoices(TrainingQueue queue, TrainingStore store)
{
    private readonly OrderedDictionary<string, PolicySource> _opened = [];

    public IEnumerable<PickerOption> Options => PolicyCatalog.BuiltIns.Concat(_opened.Values).Select(policy => new PickerOption(policy.Name, policy.Title))
        .Concat(Saved.Select(view => new PickerOption(NameOf(view), TitleOf(view))));

    private IEnumerable<TrainingView> Saved => queue.Trainings.Value.Where(view => view.IsSaved).Reverse();

    public static PolicySource Of(TrainingView view, TrainedPolicy trained) => PolicyCatalog.FromTrained(NameOf(view), TitleOf(view), trained);

    public PolicySource Get(string name) => _opened.GetValueOrDefault(name)
        ?? (Saved.FirstOrDefault(view => NameOf(view) == name) is { } saved ? Of(saved, store.Policy(saved.Id)) : PolicyCatalog.BuiltIn(name));

    public PolicySource Add(PolicySource policy) => _opened[policy.Name] = policy;

    private static string NameOf(TrainingView view) => $"saved {view.Method} {view.Id[..8]}";

    private static string TitleOf(TrainingView view) => $"Saved: {view.Title}, seed {view.Seed}, {view.StartedUtc.ToLocalTime():d MMM HH:mm}";
}
