using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;

namespace EmergencyDashboard.UnitTests.Learning;

public sealed class TrainingQueueTests : IDisposable
{
    private static readonly TrainingRequest Endless = TrainerTests.Request(Method.QLearning) with
    {
        Settings = TrainerTests.Brief with { Episodes = int.MaxValue },
    };

    private readonly TempFolder _folder = new();
    private readonly List<Database> _opened = [];

    public void Dispose()
    {
        _opened.ForEach(database => database.Dispose());
        _folder.Dispose();
    }

    private static async Task UntilAsync(TrainingQueue queue, string state) =>
        await queue
            .Trainings.WatchAsync()
            .FirstAsync(all => all[0].State == state)
            .AsTask()
            .WaitAsync(RunningServer.Patience);

    private Database Database()
    {
        _opened.Add(new Database(new DataFolder(_folder.Root)));
        return _opened[^1];
    }

    private TrainingQueue Open() =>
        new(
            new TrainingStore(Database()),
            new TrainingBacklog(Database()),
            TimeProvider.System,
            NullLogger<TrainingQueue>.Instance
        );

    [Fact]
    public async Task A_policy_and_its_curves_survive_a_restart()
    {
        var request = TrainerTests.Request(Method.QLearning);
        using var first = Open();
        var id = first.Start([request])[0];
        await UntilAsync(first, "finished");

        using var second = Open();
        var (before, after) = (first.Trainings.Value[0], Assert.Single(second.Trainings.Value));
        Assert.Equal(before.Points, after.Points);
        Assert.Equal(before, after with { Points = before.Points, Stages = before.Stages });
        Assert.Equal(PolicyFile.Write(Trainer.Train(request)), new TrainingStore(Database()).PolicyText(id));
    }

    [Fact]
    public async Task The_queue_is_bounded_and_after_any_number_of_shutdowns_what_was_running_or_waiting_goes_on()
    {
        using (var queue = Open())
        {
            queue.Start([.. Enumerable.Repeat(Endless, Limits.Trainings)]);
            Assert.Contains("at most 12 trainings", Assert.Throws<BusyException>(() => queue.Start([Endless])).Message);
            await UntilAsync(queue, "running");
        }

        for (var restart = 0; restart < 4; restart++)
        {
            using var restarted = Open();
            await UntilAsync(restarted, "running");
            Assert.Equal(12, restarted.Trainings.Value.Count(view => view.IsActive));
        }
    }

    [Theory]
    [InlineData(2, "finished")]
    [InlineData(3, "failed")]
    public async Task A_training_that_was_killed_begins_again_but_not_for_ever(int kills, string state)
    {
        var (request, backlog) = (TrainerTests.Request(Method.QLearning), new TrainingBacklog(Database()));
        backlog.Add([new TrainingJob(TrainingView.Of("killed", "batch", DateTime.UtcNow, request), request, null)]);
        for (var kill = 0; kill < kills; kill++)
            backlog.CountAttempt("killed");

        using var queue = Open();
        await UntilAsync(queue, state);
        if (state == "failed")
            Assert.Contains("went down 3 times", queue.Get("killed").Failure);
        else
            Assert.Equal(PolicyFile.Write(Trainer.Train(request)), new TrainingStore(Database()).PolicyText("killed"));
    }

    [Fact]
    public async Task A_training_that_was_killed_goes_on_from_its_last_checkpoint()
    {
        var request = TrainerTests.Request(Method.QLearning);
        List<Checkpoint> checkpoints = [];
        Trainer.Train(request, save: checkpoints.Add);
        var marked = checkpoints[2] with
        {
            Points = checkpoints[2].Points.SetItem(0, new TrainingPoint(1, -7, null, 0, null)),
        };
        var backlog = new TrainingBacklog(Database());
        backlog.Add([new TrainingJob(TrainingView.Of("killed", "batch", DateTime.UtcNow, request), request, null)]);
        backlog.Save("killed", marked);

        using var queue = Open();
        await UntilAsync(queue, "finished");

        Assert.Equal(-7, queue.Get("killed").Points[0].FirstQValue);
        Assert.Equal(Enumerable.Range(1, 20), queue.Get("killed").Points.Select(point => point.Episode));
    }

    [Fact]
    public async Task A_training_that_fails_says_why_even_after_a_restart_and_the_next_one_runs()
    {
        var sound = TrainerTests.Request(Method.QLearning);
        using var first = Open();
        var ids = first.Start([sound, sound with { Scenario = sound.Scenario with { Teams = [] } }, sound]);
        await first
            .Trainings.WatchAsync()
            .FirstAsync(all => !all.Exists(view => view.IsActive))
            .AsTask()
            .WaitAsync(RunningServer.Patience);

        using var second = Open();
        Assert.Equal(["finished", "failed", "finished"], second.Trainings.Value.Select(view => view.State));
        Assert.Equal(first.Get(ids[1]).Failure, second.Get(ids[1]).Failure);
    }
}
