using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.Options;

/// <summary>Everything that an import dropped, guessed or could not read, each with its file and place.</summary>
internal sealed class ImportNotes
{
    private const int MostOfEach = 500;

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
