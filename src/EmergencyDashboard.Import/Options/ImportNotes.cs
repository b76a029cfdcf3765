using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.Options;

/// <summary>Everything that an import dropped, guessed or could not read, each with its file and place.</summary>
internal sealed class ImportNotes
{
    private const int MostOfEach = 500;

    private readonly List<(string File, Problem Problem)> _all = [];
    private int _errors,
        _warnings;

    public IReadOnlyList<(string File, Problem Problem)> All => _all;
    public bool HasErrors => _errors > 0;

    /// <summary>Suggestions read every name, so they stop once a file has plainly gone wrong.</summary>
    public bool WantsSuggestions => _errors < 50;

    public void Error(string file, string place, string cause) => Add(++_errors, file, new Problem(place, cause));

    public void Warn(string file, string place, string cause) =>
        Add(++_warnings, file, new Problem(place, cause, IsWarning: true));

    private void Add(int count, string file, Problem problem)
    {
        if (count <= MostOfEach)
            _all.Add((file, problem));
        else if (count == MostOfEach + 1)
            _all.Add(
                (
                    file,
                    problem with
                    {
                        Place = "",
                        Cause = $"there are more than {MostOfEach} of these, and the rest are not listed.",
                    }
                )
            );
    }
}
