using EmergencyDashboard.Learning;
using EmergencyDashboard.Server;
using EmergencyDashboard.Storage;
using EmergencyDashboard.Training;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;

namespace EmergencyDashboard.UnitTests.Learning;

public sealed class TrainingQueueTests : IDisposable
{
    private static readonly TrainingRequest Endless = TrainerTests.Request(Method.QLearning) with { Settings = TrainerTests.Brief with { Episodes = int.MaxValue } };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static async Task UntilAsync(TrainingQueue queue, string state) =>
        await queue.Trainings.WatchAsync().FirstAsync(all => all[0].State == state).AsTask().WaitAsync(RunningServer.Patience);

    private Database Database() => new(new DataFolder(_folder.Root));

    private TrainingQueue Open() => new(new TrainingStore(Database()), TimeProvider.System, NullLogger<TrainingQueue>.Instance);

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
        Assert.Equal(before, after with { Points = before.Points });
        Assert.Equal(PolicyFile.Write(Trainer.Train(request)), new TrainingStore(Database()).PolicyText(id));
    }

    [Fact]
    public async Task The_queue_is_bounded_and_a_shutdown_keeps_the_best_of_what_was_running()
    {
        using (var queue = Open())
        {
            queue.Start([.. Enumerable.Repeat(Endless, TrainingQueue.MostActive)]);
            Assert.Contains("at most 12 trainings", Assert.Throws<BadInputException>(() => queue.Start([Endless])).Message);
            await UntilAsync(queue, "running");
        }

        using var restarted = Open();
        Assert.Equal(["stopped"], restarted.Trainings.Value.Select(view => view.State).Distinct());
    }

    [Fact]
    public void The_migrations_match_the_model() => Assert.False(Database().Read(db => db.Database.HasPendingModelChanges()));

    [Fact]
    public void A_database_from_a_newer_version_is_refused_and_so_is_a_file_that_is_none()
    {
        Database().Write(db => db.Database.ExecuteSqlRaw("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')"));
        Assert.Contains("a newer version", Assert.Throws<BadInputException>(Open).Message);
        _folder.Write("dashboard.db", new string('x', 2000));
        Assert.Contains("dashboard.db: the database cannot be used", Assert.Throws<BadInputException>(Open).Message);
    }
}
