using EmergencyDashboard.Core.Errors;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Storage;

/// <summary>The names that users give to missions, trainings, studies and classes.</summary>
internal sealed class GivenNames(Database database)
{
    public const int Longest = 120;

    private readonly Lock _lock = new();
    private ImmutableDictionary<string, string>? _names;

    private ImmutableDictionary<string, string> Names =>
        _names ??= database.Read(db => db.Names.ToImmutableDictionary(row => row.Id, row => row.Name));

    public string? Of(string id)
    {
        lock (_lock)
            return Names.GetValueOrDefault(id);
    }

    /// <summary>Makes a name one line, and refuses one that is too long.</summary>
    public static string Tidy(string name)
    {
        name = string.Concat(name.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
        var checks = new Checks();
        checks.AtMost("name", name.Length, Longest, "characters");
        BadInputException.ThrowIfErrors("name", checks.Problems);
        return name;
    }

    /// <param name="name">Blank gives it its usual name back.</param>
    public void Give(string id, string name)
    {
        name = Tidy(name);
        lock (_lock)
        {
            var names = Names;
            if (names.GetValueOrDefault(id, "") == name)
                return;
            database.Write(db =>
            {
                db.Names.Where(row => row.Id == id).ExecuteDelete();
                if (name.Length > 0)
                    db.Add(new StoredName { Id = id, Name = name });
            });
            _names = name.Length > 0 ? names.SetItem(id, name) : names.Remove(id);
        }
    }
}
