using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Options;

/// <summary>Everything that an import dropped, guessed or could not read, each with its file and place.</summary>
internal sealed class ImportNotes
{
    private const int MostOfEach = 500;
    private const int MostNames = 30;

    private readonly List<(string File, Problem Problem)> _all = [];
    private int _errors;
    private int _warnings;

    public IReadOnlyList<(string File, Problem Problem)> All => _all;
    public bool HasErrors => _errors > 0;

    /// <summary>Suggestions read every name, so they stop once a file has plainly gone wrong.</summary>
    public bool WantsSuggestions => _errors < 50;

    public void Error(string file, string place, string cause, Remedy? remedy = null) =>
        Add(file, new Problem(place, cause) { Remedy = remedy });

    public void Warn(string file, string place, string cause, Remedy? remedy = null) =>
        Add(file, new Problem(place, cause, IsWarning: true) { Remedy = remedy });

    /// <summary>One warning for all the zones that share a cause.</summary>
    public void WarnOfZones(string file, IEnumerable<Zone> zones, string cause)
    {
        string[] names = [.. zones.Select(zone => zone.DisplayName)];
        if (names.Length > 0)
            Warn(file, "", $"{cause}: {Named(names)}.");
    }

    public static string Named(string[] names) =>
        Words.List(
            names.Length > MostNames ? [.. names[..MostNames], $"{Words.Number(names.Length - MostNames)} more"] : names
        );

    public void Add(string file, Problem problem)
    {
        var count = problem.IsWarning ? ++_warnings : ++_errors;
        var more = $"there are more than {MostOfEach} of these, and the rest are not listed.";
        if (count <= MostOfEach)
            _all.Add((file, problem));
        else if (count == MostOfEach + 1)
            _all.Add((file, new Problem("", more, problem.IsWarning)));
    }
}
