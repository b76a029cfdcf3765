using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Exercises;

/// <summary>
/// The built-in lessons, and users' own exercises. Missions and classes take copies, so an edit never reaches them.
/// </summary>
internal sealed class ExerciseLibrary(Database database, TimeProvider time)
{
    public static readonly ImmutableArray<string> LessonIds =
    [
        "broken-road",
        "wrong-forecast",
        "aftershock",
        "cut-off-valley",
        "washout",
    ];

    public static Exercise Lesson(string id) =>
        ExerciseFile.Parse(id, typeof(ExerciseLibrary).Assembly.ResourceText($"lessons/{id}"));

    /// <summary>Newest first.</summary>
    public List<(string Id, string Name, DateTime SavedUtc)> Own() =>
        [
            .. database
                .Read(db =>
                    db.Exercises.OrderByDescending(row => row.SavedUtc)
                        .Select(row => new
                        {
                            row.Id,
                            row.Name,
                            row.SavedUtc,
                        })
                        .ToList()
                )
                .Select(row => (row.Id, row.Name, row.SavedUtc)),
        ];

    public Exercise Get(string id) =>
        LessonIds.Contains(id)
            ? Lesson(id)
            : ExerciseFile.ParseStored("exercise", database.Read(db => Row(db, id)).Text);

    public string Add(Exercise exercise)
    {
        var row = new StoredExercise
        {
            Id = Ids.New(),
            Name = exercise.Script.Name,
            SavedUtc = time.GetUtcNow().UtcDateTime,
            Text = ExerciseFile.Checked(exercise.WithPolicyChecked()).Text,
        };
        database.Write(db => db.Add(row));
        return row.Id;
    }

    /// <summary>Stores a change, unless another tab has changed the exercise since it was read.</summary>
    public Exercise Save(string id, Exercise read, Exercise changed)
    {
        var (exercise, text) = ExerciseFile.Checked(changed.WithPolicyChecked());
        database.Write(db =>
        {
            var row = Row(db, id);
            if (ExerciseFile.Write(ExerciseFile.ParseStored("exercise", row.Text)) != ExerciseFile.Write(read))
                throw new BadInputException(
                    "exercise",
                    "it was changed in another tab, so this change was not saved. Reload to see it."
                );
            row.Name = exercise.Script.Name;
            row.Text = text;
            row.SavedUtc = time.GetUtcNow().UtcDateTime;
        });
        return exercise;
    }

    public void Delete(string id) => database.Write(db => db.Exercises.Where(row => row.Id == id).ExecuteDelete());

    private static StoredExercise Row(DashboardDb db, string id) =>
        db.Exercises.Find(id)
        ?? throw new NotFoundException("exercise", "it is not in the library. It may have been deleted.");
}
