using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Classes;

/// <summary>Every class, in memory and in the database. A change is published only once it is stored.</summary>
internal sealed class ClassStore
{
    private const int FormatVersion = 1;

    private readonly Lock _lock = new();
    private readonly Database _database;
    private readonly TimeProvider _time;

    public ClassStore(Database database, TimeProvider time)
    {
        _database = database;
        _time = time;
        var rows = database.Read(db =>
            db.Classes.AsNoTracking()
                .Include(row => row.Seats)
                .Where(row => row.FormatVersion <= FormatVersion)
                .OrderBy(row => row.StartedUtc)
                .ToList()
        );
        Rooms = new([
            .. rows.Select(row => new Classroom(
                row.Id,
                row.StartedUtc,
                row.Name,
                new(() => ExerciseFile.ParseStored(row.Name, row.Exercise)),
                row.JoinToken,
                row.WatchToken,
                row.IsDebriefed,
                [.. row.Seats.OrderBy(seat => seat.JoinedUtc).Select(Read)]
            )
            {
                Comments = row.Comments ?? "",
                AgreedActions = row.AgreedActions ?? "",
            }),
        ]);
    }

    public Latest<ImmutableList<Classroom>> Rooms { get; }

    public Classroom? Find(string id) => Rooms.Value.Find(room => room.Id == id);

    public Classroom Get(string id) =>
        Find(id) ?? throw new NotFoundException("class", "there is no such class. It may have been deleted.");

    /// <summary>Null unless the token is that of a valid link.</summary>
    public Guest? GuestWith(string? token) =>
        Rooms
            .Value.Select(room =>
                Tokens.Match(room.JoinToken, token) ? new Guest(Role.Join, room, null)
                : Tokens.Match(room.WatchToken, token) ? new Guest(Role.Watch, room, null)
                : room.Seats.Find(seat => Tokens.Match(seat.Token, token)) is { } own ? new Guest(Role.Play, room, own)
                : null
            )
            .FirstOrDefault(guest => guest is not null);

    public Classroom Add(Exercise exercise)
    {
        var (played, text) = ExerciseFile.Checked(exercise);
        var room = new Classroom(
            Ids.New(),
            _time.GetUtcNow().UtcDateTime,
            played.Script.Name,
            new(played),
            Tokens.New(),
            Tokens.New(),
            false,
            []
        );
        lock (_lock)
        {
            _database.Write(db =>
                db.Add(
                    new StoredClass
                    {
                        Id = room.Id,
                        FormatVersion = FormatVersion,
                        StartedUtc = room.StartedUtc,
                        Name = room.Name,
                        Exercise = text,
                        JoinToken = room.JoinToken,
                        WatchToken = room.WatchToken,
                    }
                )
            );
            Rooms.Publish(Rooms.Value.Add(room));
        }

        return room;
    }

    public Classroom Change(string id, Func<Classroom, Classroom> change)
    {
        lock (_lock)
        {
            var before = Get(id);
            var room = change(before);
            _database.Write(db =>
            {
                var row = db.Classes.Include(row => row.Seats).Single(row => row.Id == id);
                row.JoinToken = room.JoinToken;
                row.WatchToken = room.WatchToken;
                row.IsDebriefed = room.IsDebriefed;
                row.Comments = room.Comments;
                row.AgreedActions = room.AgreedActions;
                if (room.Stored != before.Stored)
                    row.Exercise = ExerciseFile.Checked(room.Exercise).Text;
                foreach (var seat in room.Seats.Except(before.Seats))
                    Write(row, seat);
            });
            Rooms.Publish(Rooms.Value.Replace(before, room));
            return room;
        }
    }

    public void ChangeSeat(string id, string seatId, Func<Seat, Seat> change) =>
        Change(id, room => room.With(change(room.Seats.Single(seat => seat.Id == seatId))));

    /// <summary>Has the pages draw again, for news that is not stored.</summary>
    public void Announce()
    {
        lock (_lock)
            Rooms.Publish(Rooms.Value);
    }

    public void Delete(string id)
    {
        lock (_lock)
        {
            _database.Write(db =>
            {
                db.Names.Where(row => row.Id == id).ExecuteDelete();
                db.Classes.Where(row => row.Id == id).ExecuteDelete();
            });
            Rooms.Publish(Rooms.Value.RemoveAll(room => room.Id == id));
        }
    }

    private static Seat Read(StoredSeat row) =>
        new(
            row.Id,
            row.Name,
            row.MissionId,
            row.Token,
            [.. MissionFormat.Read<int[]>(row.Hints)],
            row.Debrief is null ? null : MissionFormat.Read<Debrief>(row.Debrief)
        )
        {
            Advice = MissionFormat.Read<ImmutableDictionary<int, int>>(row.Advice ?? "{}"),
        };

    private void Write(StoredClass room, Seat seat)
    {
        if (room.Seats.Find(row => row.Id == seat.Id) is not { } row)
            room.Seats.Add(
                row = new StoredSeat
                {
                    Id = seat.Id,
                    ClassId = room.Id,
                    JoinedUtc = _time.GetUtcNow().UtcDateTime,
                    Name = seat.Name,
                    MissionId = seat.MissionId,
                    Token = seat.Token,
                }
            );
        row.Token = seat.Token;
        row.Hints = JsonSerializer.Serialize(seat.Hints);
        row.Advice = JsonSerializer.Serialize(seat.Advice);
        row.Debrief = seat.Debrief is null ? null : JsonSerializer.Serialize(seat.Debrief, MissionFormat.Json);
    }
}
