using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import;

/// <summary>Says what an import's shaking did to its places' needs, and what it left alone.</summary>
internal sealed class ShakingNotes(ImportRun run)
{
    private string File => run.Files.Shaking?.Name ?? run.Files.MainName;

    /// <param name="places">With their shaking.</param>
    /// <param name="followsShaking">Whether the need of a place comes from it.</param>
    public void CheckCover(IReadOnlyList<Zone> places, Func<Zone, bool> followsShaking)
    {
        if (places.All(place => place.Mmi is null))
            throw new BadInputException(
                File,
                "its shaking covers none of the zones. Check that it is of the right earthquake."
            );
        var outside = run.Files.Shaking is null
            ? "these places have no intensity"
            : "these places lie outside the shaking map";
        foreach (var same in places.Where(place => place.Mmi is null).GroupBy(followsShaking))
            run.Notes.WarnOfZones(File, same, same.Key ? $"{outside}, and get no need" : outside);
        if (places.Any(followsShaking) && places.All(place => place.NominalNeed == 0))
            run.Notes.Warn(
                File,
                "",
                $"the shaking reaches MMI {Words.Number(places.Max(place => place.Mmi) ?? 0, 1)} at most, "
                    + "which leaves nobody in need."
            );
    }

    /// <param name="kept">The places whose need does not come from shaking.</param>
    public void SayNeedsStay(IReadOnlyList<Zone> kept, bool areCounted)
    {
        if (kept.Count == 0)
            return;
        var couldFollow = kept.Any(place => place.Population is not null);
        run.Notes.Warn(
            File,
            "",
            $"the shaking leaves the need of {Words.Count(kept.Count, "place", "places")} as it is, since "
                + $"it {(areCounted ? "was counted" : "was counted or is a share of the population")}: "
                + $"{Words.People(kept.Sum(place => place.NominalNeed))} in all.",
            couldFollow ? new ImportRemedy(ImportSetting.NeedFromShaking) : null
        );
    }

    public void CheckBuildings(bool givesNeed, bool hasGoods)
    {
        if (!givesNeed && run.Options.Buildings is not null)
            run.Notes.Warn(
                run.Files.MainName,
                "",
                "its need does not follow from shaking, so the class of buildings changes nothing."
            );
        if (givesNeed && hasGoods && run.Options.Effects.SequenceEqual(ShakingEffect.Assumed))
            run.Notes.Warn(
                run.Files.MainName,
                "",
                "its need follows a curve for the injured. Where buildings are weak, "
                    + "far more people need food and shelter.",
                new ImportRemedy(ImportSetting.Buildings)
                {
                    Choices = [.. BuildingClass.All.Select(buildings => buildings.Name)],
                }
            );
    }
}
