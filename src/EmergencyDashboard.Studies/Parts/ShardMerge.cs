using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Studies.Parts;

/// <summary>Joins shards into the whole study, or says by name what is wrong with them.</summary>
internal static class ShardMerge
{
    private const string Input = "merge";
    private const int MostNamed = 30;

    /// <param name="places">Folders that hold shards, or their files.</param>
    public static StudyParts Join(IEnumerable<string> places)
    {
        (string Path, StudyParts Parts)[] shards =
        [
            .. places
                .SelectMany(FilesIn)
                .Order(StringComparer.Ordinal)
                .Select(path => (path, PartsFile.Read(path, path))),
        ];
        var (modelPath, model) = Commonest(shards);
        var checks = new Checks();
        Dictionary<int, string> seen = [];
        foreach (var (path, parts) in shards)
        {
            if (Difference(parts, model) is { } difference)
                checks.Error(path, $"it has another {difference} than {modelPath}.");
            else if (!seen.TryAdd(parts.Shard.Number, path))
                checks.Error(path, $"shard {parts.Shard} is repeated: it is also in {seen[parts.Shard.Number]}.");
            else if (parts.Left.Length > 0)
                checks.Error(
                    path,
                    $"shard {parts.Shard} is unfinished, with "
                        + $"{Words.Count(parts.Left.Length, "part", "parts")} to go. Run it again to finish it."
                );
        }

        int[] missing = [.. Enumerable.Range(1, model.Shard.Count).Except(seen.Keys)];
        foreach (var shard in missing.Take(MostNamed).Select(number => model.Shard with { Number = number }))
            checks.Error(PartsFile.NameOf(shard), $"shard {shard} is missing.");
        if (missing.Length > MostNamed)
            checks.Error("", $"{Words.Number(missing.Length - MostNamed)} more shards are missing.");

        BadInputException.ThrowIfErrors(Input, checks.Problems);
        var whole = new StudyParts(
            model.Study,
            Shard.Whole,
            shards.SelectMany(shard => shard.Parts.Done).ToImmutableDictionary()
        );
        whole.CheckReport(modelPath);
        return whole;
    }

    private static string? Difference(StudyParts parts, StudyParts model) =>
        parts.Shard.Count == model.Shard.Count
            ? parts.DifferenceFrom(model.Study)
            : $"number of shards ({parts.Shard.Count}, not {model.Shard.Count})";

    // The odd one out gets the blame, wherever it stands.
    private static (string Path, StudyParts Parts) Commonest((string Path, StudyParts Parts)[] shards)
    {
        List<List<(string Path, StudyParts Parts)>> studies = [];
        foreach (var shard in shards)
        {
            if (studies.Find(study => Difference(shard.Parts, study[0].Parts) is null) is { } same)
                same.Add(shard);
            else
                studies.Add([shard]);
        }

        return studies.OrderByDescending(study => study.Count).First()[0];
    }

    private static string[] FilesIn(string place)
    {
        if (File.Exists(place))
            return [place];
        if (!Directory.Exists(place))
            throw new BadInputException(place, "there is no such folder.");
        var files = Directory.GetFiles(place, PartsFile.ShardNames, new EnumerationOptions());
        return files.Length > 0
            ? files
            : throw new BadInputException(place, "it holds no shard. `study --shard I/N` writes one.");
    }
}
