using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Pages.PolicyTraining;

public sealed partial class TrainingPage
{
    private readonly Refusal _refusal = new();

    // Reading a policy's file takes too long to do each time that the curves are drawn.
    private readonly Dictionary<string, string> _descriptions = [];
    private Watcher? _watcher;

    // Null until the user picks, which shows the latest batch.
    private HashSet<string>? _chosen;

    private ImmutableList<TrainingView> All { get; set; } = [];
    private TrainingView[] Shown => [.. All.Where(view => _chosen?.Contains(view.Id) ?? view.Batch == All[^1].Batch)];

    public ValueTask DisposeAsync() => _watcher?.DisposeAsync() ?? ValueTask.CompletedTask;

    protected override void OnInitialized() =>
        _watcher = Watcher.Of(Queue.Trainings, Show, TimeSpan.FromMilliseconds(200));

    private void Show(ImmutableList<TrainingView> trainings)
    {
        All = trainings;
        StateHasChanged();
    }

    private string DescriptionOf(TrainingView view)
    {
        if (_descriptions.TryGetValue(view.Id, out var known))
            return known;
        try
        {
            return _descriptions[view.Id] = view.Offer(Store.Policy(view.Id)).Description;
        }
        catch (Exception error) when (error is BadInputException or NotFoundException)
        {
            return _descriptions[view.Id] = error.Message;
        }
    }

    private void Toggle(TrainingView view)
    {
        _chosen = [.. Shown.Select(shown => shown.Id)];
        _chosen.SymmetricExceptWith([view.Id]);
    }

    private Task<bool> StopAsync(TrainingView view) => _refusal.TryAsync(() => Task.Run(() => Queue.Stop(view.Id)));

    private Task<bool> DownloadAsync(TrainingView view) =>
        _refusal.TryAsync(async () =>
            await JS.DownloadAsync($"{FileStem(view)}.json", Encoding.UTF8.GetBytes(Store.PolicyText(view.Id)))
        );

    private string FileStem(TrainingView view) =>
        Names.Of(view.Id) is { } name
            ? BrowserFiles.FileStem(name)
            : BrowserFiles.FileStem(view.Title, string.Join(' ', view.Settings));

    private Task<bool> DeleteAsync(TrainingView view) =>
        _refusal.TryAsync(async () =>
        {
            if (
                !view.IsSaved
                || await Dialogs.ConfirmDeleteAsync(
                    $"{Names.Of(view.Id) ?? view.Title}, trained on {view.Scenario}, and its curves"
                )
            )
                Queue.Delete(view.Id);
        });

    private void CompareWithRules(TrainingView view) =>
        _refusal.TryOnce(() =>
        {
            var trained = Store.Policy(view.Id);
            var study = StudyPlanner.Plan(
                new RulesStudy().DefaultsFor(trained.Scenario),
                trained.Scenario,
                view.Offer(trained, Names.Of(view.Id))
            );
            Navigation.NavigateTo($"studies/{Studies.Start(study)}");
        });

    private Task<bool> WatchAsync(TrainingView view) =>
        _refusal.TryOnceAsync(async () =>
        {
            var trained = Store.Policy(view.Id);
            var setup = MissionSetup.Of(ScenarioCatalog.Recognise(trained.Scenario));
            var live = await LiveMissions.CreateAsync(
                setup.WithSide(
                    0,
                    setup.Sides[0] with
                    {
                        Policy = view.Offer(trained, Names.Of(view.Id)),
                        WithAssessment = view.Assessment,
                    }
                )
            );
            await live.AtOnce.PlayAsync();
            Navigation.Open(live);
        });
}
