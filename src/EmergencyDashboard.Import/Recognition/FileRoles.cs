namespace EmergencyDashboard.Import.Recognition;

/// <summary>Shares out the roles of an import among its files. Each role has at most one.</summary>
internal sealed class FileRoles
{
    private readonly GivenFile[] _files;
    private readonly FileRole[] _wanted;
    private readonly bool _hasSavedScenario;
    private readonly Dictionary<FileRole, int> _holders = [];

    /// <param name="files">In the order in which they were given.</param>
    /// <param name="hasSavedScenario">They are added to a scenario of the library.</param>
    /// <param name="hasDrawnRoads">That scenario has roads that damage can be laid on.</param>
    public FileRoles(IEnumerable<GivenFile> files, bool hasSavedScenario = false, bool hasDrawnRoads = false)
    {
        _files = [.. files];
        _hasSavedScenario = hasSavedScenario;
        _wanted = [.. _files.Select(file => file.Chosen ?? file.Guess.Role)];
        int[] guessed = [.. Enumerable.Range(0, _files.Length).Where(index => _files[index].Chosen is null)];
        if (!hasDrawnRoads && !_wanted.Any(role => role is FileRole.Roads or FileRole.Scenario))
        {
            var lines = guessed.Where(index => _files[index].Guess.MayBeRoads);
            foreach (var largest in lines.OrderByDescending(index => SizeOf(_files[index])).Take(1))
                _wanted[largest] = FileRole.Roads;
        }

        // The first table of places leads, and a later one is joined to it.
        var hasLead = _files.Any(file => file.Chosen == FileRole.Places);
        foreach (var index in guessed.Where(index => _wanted[index] == FileRole.Places).Skip(hasLead ? 0 : 1).ToArray())
            _wanted[index] = FileRole.JoinedPlaces;

        // A choice wins over a guess, and a later file over an earlier one.
        foreach (var index in Enumerable.Range(0, _files.Length).OrderBy(index => _files[index].Chosen is not null))
            _holders[Slot(_wanted[index])] = index;
        _holders.Remove(FileRole.Unused);
        if (hasSavedScenario)
            _holders.Remove(FileRole.Scenario);
        if (!_holders.ContainsKey(FileRole.Places) && _holders.Remove(FileRole.JoinedPlaces, out var alone))
            (_holders[FileRole.Places], _wanted[alone]) = (alone, FileRole.Places);
    }

    public GivenFile? this[FileRole role] =>
        _holders.TryGetValue(Slot(role), out var index) && _wanted[index] == role ? _files[index] : null;

    /// <summary>As it stands after "read as".</summary>
    public static string Noun(FileRole role) =>
        role switch
        {
            FileRole.Scenario => "a whole scenario",
            FileRole.Places => "places",
            FileRole.JoinedPlaces => "more columns for the same places",
            FileRole.Links => "a table of roads or travel times",
            FileRole.Roads => "a map of roads",
            FileRole.Damage => "damage to roads",
            FileRole.Shaking => "shaking",
            FileRole.Population => "a population map",
            FileRole.Unused => "nothing: leave it out",
        };

    public FileRole RoleOf(int index) => _holders.ContainsValue(index) ? _wanted[index] : FileRole.Unused;

    /// <summary>Null for a file that is used, or that the user left out.</summary>
    public string? WhyUnused(int index)
    {
        var (file, wanted) = (_files[index], _wanted[index]);
        if (RoleOf(index) != FileRole.Unused || file.Chosen == FileRole.Unused)
            return null;
        if (wanted == FileRole.Scenario && _hasSavedScenario)
            return "this is a whole scenario, so it cannot be added to another. Import it by itself.";
        return _holders.TryGetValue(Slot(wanted), out var holder)
            ? $"it is not used, since {_files[holder].File.Name} is read as {Noun(_wanted[holder])}."
            : file.Guess.Objection;
    }

    private static long SizeOf(GivenFile file) =>
        new FileInfo(file.File.Path) is { Exists: true } info ? info.Length : 0;

    // The roads come from a map or from a table, and never from both.
    private static FileRole Slot(FileRole role) => role == FileRole.Links ? FileRole.Roads : role;
}
