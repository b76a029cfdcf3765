using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Options;

/// <summary>
/// Everything that an import dropped, guessed or could not read. Notes that differ only in their row, numbers and
/// quoted texts have one cause, and become one message.
/// </summary>
internal sealed partial class ImportNotes
{
    private const int MostCauses = 100;
    private const int MostExamples = 5;
    private const int MostNames = 30;
    private const int LongestQuotation = 80;

    private readonly OrderedDictionary<string, SameCause> _causes = [];
    private int _errors;

    public IReadOnlyList<(string File, Problem Problem)> All => [.. _causes.Values.Select(cause => cause.Message())];
    public bool HasErrors => _errors > 0;

    /// <summary>Suggestions read every name, so they stop once a file has plainly gone wrong.</summary>
    public bool WantsSuggestions => _errors < 50;

    public static string Named(string[] names) =>
        Words.List(
            names.Length > MostNames ? [.. names[..MostNames], $"{Words.Number(names.Length - MostNames)} more"] : names
        );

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

    /// <param name="hint">Follows the cause, but does not make it another cause.</param>
    public void Add(string file, Problem problem, string hint = "")
    {
        _errors += problem.IsWarning ? 0 : 1;
        var pattern = problem.Place.Length == 0 ? problem.Cause : Particulars().Replace(problem.Cause, "");
        var key = $"{file}\n{problem.IsWarning}\n{(problem.Remedy as ImportRemedy)?.Field}\n{pattern}";
        if (_causes.TryGetValue(key, out var known))
            known.Add(problem);
        else if (_causes.Count < MostCauses || _errors == 1)
            _causes[key] = new SameCause(file, problem with { Cause = problem.Cause + hint });
    }

    // A damaged file must put neither its bytes nor a whole page into a message.
    public static string Printable(string text)
    {
        var shortened = Quotation()
            .Replace(text, quoted =>
                quoted.Length > LongestQuotation ? $"{quoted.Value[..LongestQuotation]}…\"" : quoted.Value
            );
        return Unprintable().Replace(shortened, " ");
    }

    [GeneratedRegex("\"[^\"]*\"|-?[0-9][0-9.,]*")]
    private static partial Regex Particulars();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quotation();

    [GeneratedRegex(@"[\p{Cc}\uFFFD\uFFFE]+")]
    private static partial Regex Unprintable();

    private sealed class SameCause(string file, Problem first)
    {
        private readonly List<string> _examples = [];
        private readonly HashSet<string> _subjects = [Quotation().Match(first.Cause).Value];
        private int _others;

        public void Add(Problem problem)
        {
            if (problem.Place.Length == 0)
                return;
            _others++;
            if (_examples.Count == MostExamples)
                return;
            var subject = Quotation().Match(problem.Cause).Value;
            var row = problem.Place.Split(", column ")[0];
            if (subject.Length > 0 && _subjects.Add(subject))
                _examples.Add($"{row} ({subject})");
            else if (subject.Length == 0 || _others == 1)
                _examples.Add(row);
        }

        public (string, Problem) Message()
        {
            var lead = _others > _examples.Count ? ", such as" : ":";
            var others =
                _others == 0 ? "" : $" The same goes for {Words.Number(_others)} more{lead} {Words.List(_examples)}.";
            return (file, first with { Place = Printable(first.Place), Cause = Printable(first.Cause + others) });
        }
    }
}
