using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Incidents;

internal sealed record IncidentListing(
    string Id,
    string Name,
    bool IsDrill,
    DateTime CreatedUtc,
    bool IsDeleted,
    int Entries
);

/// <summary>Starts, opens and deletes incidents. Each is read once, and then shared by all who look at it.</summary>
internal sealed class IncidentStore(Database database, TimeProvider time)
{
    public const int LongestName = 120;

    private readonly Dictionary<string, Incident> _open = [];

    public static string CheckedName(string name) =>
        name.Trim() is { Length: > 0 and <= LongestName } trimmed
            ? trimmed
            : throw new BadInputException(
                "incident",
                [new Problem("name", $"must have 1 to {LongestName} characters.")]
            );

    public static IEnumerable<StoredEntry> Rows(string incident, IEnumerable<LoggedEntry> lines) =>
        lines.Select(line => new StoredEntry
        {
            IncidentId = incident,
            EntryId = line.Content.Id,
            Json = line.Content.Json,
            ReceivedUtcTicks = line.ReceivedAt.UtcTicks,
            Via = line.Via,
        });

    /// <summary>Newest first, the deleted ones included.</summary>
    public List<IncidentListing> All() =>
        database.Read(db =>
            db.Incidents.OrderByDescending(row => row.CreatedUtc)
                .Select(row => new IncidentListing(
                    row.Id,
                    row.Name,
                    row.IsDrill,
                    row.CreatedUtc,
                    row.IsDeleted,
                    db.IncidentEntries.Count(entry => entry.IncidentId == row.Id)
                ))
                .ToList()
        );

    /// <param name="scenario">A valid one. <see cref="Opening.Notice"/> says what is left out of it.</param>
    /// <param name="start">Its offset is the district's, unless the scenario names a time zone.</param>
    public Incident Start(string name, Scenario scenario, DateTimeOffset start, bool isDrill)
    {
        var now = time.GetUtcNow();
        if (start > now + IncomingEntry.ClockError || start.Year < 1900)
            throw new BadInputException(
                "incident",
                [new Problem("start", "must be now or earlier, since an incident runs by the real clock.")]
            );
        var (district, opening) = Opening.Of(scenario, start);
        return Add(
            new IncidentFile(
                name,
                isDrill,
                district,
                [.. opening.Select(entry => new LoggedEntry(IncomingEntry.Of(entry), now, null))]
            )
        );
    }

    /// <summary>As a new incident, beside any that it was exported from.</summary>
    public Incident Add(IncidentFile file)
    {
        var row = new StoredIncident
        {
            Id = Ids.New(),
            Name = CheckedName(file.Name),
            IsDrill = file.IsDrill,
            CreatedUtc = time.GetUtcNow().UtcDateTime,
            FormatVersion = IncidentFile.FormatVersion,
            Scenario = ScenarioWriter.Write(file.Scenario),
        };
        var incident = new Incident(row, new IncidentLog(file.Scenario).With(file.Log), database, time);
        database.Write(db =>
        {
            db.Incidents.Add(row);
            db.IncidentEntries.AddRange(Rows(row.Id, file.Log));
        });
        lock (_open)
            return _open[row.Id] = incident;
    }

    public Incident Get(string id)
    {
        lock (_open)
            return _open.TryGetValue(id, out var incident) ? incident : _open[id] = Read(id);
    }

    /// <summary>A long log takes seconds to read after a restart, which can pass while the browser opens.</summary>
    public void OpenLastUsed()
    {
        try
        {
            if (
                database.Read(db =>
                    db.IncidentEntries.OrderByDescending(entry => entry.Number)
                        .Select(entry => entry.IncidentId)
                        .FirstOrDefault()
                ) is
                { } id
            )
                Get(id);
        }
        catch (RefusalException)
        {
            // Whoever opens it is told why.
        }
    }

    public void Delete(string id)
    {
        lock (_open)
        {
            Get(id).MarkDeleted();
            _open.Remove(id);
        }
    }

    public void Restore(string id) =>
        database.Write(db =>
            db.Incidents.Where(row => row.Id == id).ExecuteUpdate(set => set.SetProperty(row => row.IsDeleted, false))
        );

    public void Purge(string id) =>
        database.Write(db => db.Incidents.Where(row => row.Id == id && row.IsDeleted).ExecuteDelete());

    private Incident Read(string id)
    {
        var (row, entries) = database.Read(db =>
            (
                db.Incidents.AsNoTracking().FirstOrDefault(row => row.Id == id && !row.IsDeleted),
                db.IncidentEntries.AsNoTracking()
                    .Where(entry => entry.IncidentId == id)
                    .OrderBy(entry => entry.Number)
                    .ToList()
            )
        );
        if (row is null)
            throw new NotFoundException("incident", "there is no such incident. It may have been deleted.");
        if (row.FormatVersion > IncidentFile.FormatVersion)
            throw new WrongStateException(row.Name, $"{Database.NewerVersion}.");
        LoggedEntry[] lines =
        [
            .. entries
                .AsParallel()
                .AsOrdered()
                .Select(entry => new LoggedEntry(
                    ReportFile.ReadEntry(entry.Json),
                    new DateTimeOffset(entry.ReceivedUtcTicks, TimeSpan.Zero),
                    entry.Via
                )),
        ];
        return new Incident(
            row,
            new IncidentLog(ScenarioFile.ParseStored(row.Name, row.Scenario)).With(lines),
            database,
            time
        );
    }
}
