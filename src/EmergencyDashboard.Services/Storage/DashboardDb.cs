using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace EmergencyDashboard.Services.Storage;

/// <summary>The tables. Any change here needs a migration; docs/development.md has the command.</summary>
internal sealed class DashboardDb(string connection) : DbContext
{
    public DbSet<StoredTraining> Trainings => Set<StoredTraining>();
    public DbSet<StoredTrainingRequest> TrainingRequests => Set<StoredTrainingRequest>();
    public DbSet<StoredScenario> Scenarios => Set<StoredScenario>();
    public DbSet<StoredStudy> Studies => Set<StoredStudy>();
    public DbSet<StoredUnit> StudyUnits => Set<StoredUnit>();
    public DbSet<StoredMission> Missions => Set<StoredMission>();
    public DbSet<StoredLogSegment> MissionChapters => Set<StoredLogSegment>();
    public DbSet<StoredExercise> Exercises => Set<StoredExercise>();
    public DbSet<StoredClass> Classes => Set<StoredClass>();
    public DbSet<StoredSeat> Seats => Set<StoredSeat>();
    public DbSet<StoredPlan> Plans => Set<StoredPlan>();
    public DbSet<StoredName> Names => Set<StoredName>();
    public DbSet<StoredIncident> Incidents => Set<StoredIncident>();
    public DbSet<StoredEntry> IncidentEntries => Set<StoredEntry>();
    public DbSet<StoredTeamLink> TeamLinks => Set<StoredTeamLink>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite(connection);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder
            .Entity<StoredStudy>()
            .HasMany(study => study.Results)
            .WithOne()
            .HasForeignKey(unit => unit.StudyId);
        modelBuilder
            .Entity<StoredMission>()
            .HasMany(mission => mission.Segments)
            .WithOne()
            .HasForeignKey(segment => segment.MissionId);
        modelBuilder.Entity<StoredClass>().HasMany(room => room.Seats).WithOne().HasForeignKey(seat => seat.ClassId);
        modelBuilder.Entity<StoredEntry>().HasOne<StoredIncident>().WithMany().HasForeignKey(entry => entry.IncidentId);
        modelBuilder
            .Entity<StoredTeamLink>()
            .HasOne<StoredIncident>()
            .WithMany()
            .HasForeignKey(link => link.IncidentId);
    }

    /// <summary>For the migration tool.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<DashboardDb>
    {
        public DashboardDb CreateDbContext(string[] args) => new("Data Source=:memory:");
    }
}
