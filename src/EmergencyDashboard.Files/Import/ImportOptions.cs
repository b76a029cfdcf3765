using EmergencyDashboard.Core.Roads;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Import;

/// <param name="Sheet">Of a workbook; the best fitting one if null.</param>
internal sealed record SourceFile(string Name, byte[] Bytes, string? Sheet = null);

internal sealed record ImportOptions
{
    public const int MostZones = 5000;
    public const int MostLinks = ScenarioLimits.MostLinks;

    public string? Name { get; init; }

    /// <summary>By field: the header or HXL tag to read it from. An empty one means that the field is not to be read.</summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = [];

    /// <summary>Null for the operational rules, or for those that an exported workbook names.</summary>
    public RuleSet? Rules { get; init; }

    /// <summary>Null for relief, or for rescue under the paper rules.</summary>
    public Aim? Aim { get; init; }
    public double? NeedRatio { get; init; }
    public bool MissingNeedIsZero { get; init; }
    public string? Encoding { get; init; }
    public char? DecimalMark { get; init; }
    public double Detour { get; init; } = RoadGuess.Detour;
    public double KmPerHour { get; init; } = RoadGuess.KmPerHour;
}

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
