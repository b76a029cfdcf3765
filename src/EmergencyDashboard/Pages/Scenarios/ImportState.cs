using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Additions;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>All that the user has given the import page: files, their roles, and answers.</summary>
/// <param name="Saved">The scenario of the library that they are added to, if any.</param>
internal sealed record ImportState(ImmutableArray<GivenFile> Files, ImportOptions Options, Scenario? Saved)
{
    public FileRoles Roles => new(Files, Saved is not null, Saved?.Links.Any(LinkDamage.HasCourse) == true);

    /// <summary>It has places, teams and settings of its own, which stay.</summary>
    public bool HasWholeScenario => Saved is { PlaceCount: > 0 } || Roles[FileRole.Scenario] is not null;

    public bool HasPlaces => HasWholeScenario || (Roles[FileRole.Places] ?? Roles[FileRole.Roads]) is not null;

    public static ImportState Empty(Scenario? saved) =>
        new([], new ImportOptions { Relief = new(ReliefBasket.FoodAndShelter), RecordsOrigins = true }, saved);

    /// <summary>
    /// A file of the same name and kind is a mended one. One of another kind only shares the name, and gets a number.
    /// </summary>
    public ImportState WithUploaded(GivenFile file)
    {
        var name = file.File.Name;
        for (var number = 2; Files.Any(old => old.File.Name == name && IsOfAnotherKind(old)); number++)
            name = $"{file.File.Name} ({number})";
        return With(new GivenFile(file.File with { Name = name }, file.Guess));

        bool IsOfAnotherKind(GivenFile old) =>
            old.Guess.Role != file.Guess.Role
            && old.Guess.Role != FileRole.Unused
            && file.Guess.Role != FileRole.Unused;
    }

    /// <summary>It takes over the role and the answers of any file of the same name.</summary>
    public ImportState With(GivenFile file)
    {
        if (Files.All(old => old.File.Name != file.File.Name))
            return this with { Files = Files.Add(file) };
        return this with { Files = [.. Files.Select(old => old.File.Name == file.File.Name ? Successor(old) : old)] };

        GivenFile Successor(GivenFile old) =>
            file with
            {
                Chosen = old.Chosen == FileRole.Unused ? null : old.Chosen,
                Sheet = file.Guess.Sheets.Contains(old.Sheet) ? old.Sheet : null,
            };
    }

    public ImportState With(int index, GivenFile file) => this with { Files = Files.SetItem(index, file) };

    public ImportState Without(int index) => this with { Files = Files.RemoveAt(index) };

    /// <summary>The file that had been chosen for the role goes back to what it seemed to be.</summary>
    public ImportState WithRole(int index, FileRole role)
    {
        var others = Files.Select(file =>
            file.Chosen == role && role != FileRole.Unused ? file with { Chosen = null } : file
        );
        return (this with { Files = [.. others] }).With(index, Files[index] with { Chosen = role });
    }

    public ImportState WithSecondRole(int index, FileRole role) =>
        (this with { Files = Files.Add(Files[index] with { Sheet = null }) }).WithRole(Files.Length, role);

    /// <summary>An epicentre takes the place of a file of shaking, which stays at hand.</summary>
    public ImportState WithQuake(Quake quake)
    {
        var state = this with { Options = Options with { Quake = quake } };
        while (state.Roles[FileRole.Shaking] is { } file)
            state = state.WithRole(state.Files.IndexOf(file), FileRole.Unused);
        return state;
    }

    public ImportResult Run(ImportProgress progress)
    {
        // The page's choice of what to plan is for a new scenario only.
        var hasOwnPlan = HasWholeScenario || Saved is not null;
        var options = hasOwnPlan ? Options with { Relief = ReliefTerms.None, Rules = null, Aim = null } : Options;
        return new Importer(ImportFiles.Of(Roles), options) { Saved = Saved }.Run(progress);
    }
}
