using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Frames;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Pages.Map;

/// <summary>What the map says of each thing on it. The first line of a tip is its heading.</summary>
internal static class MapTexts
{
    /// <summary>A link counts as risky from this chance of being broken.</summary>
    public const double Risky = 0.3;

    public static string ViewName(bool showTruth) => showTruth ? "ground truth" : "what headquarters knows";

    /// <param name="good">With goods: the one whose cover the map shows.</param>
    public static string Caption(ZoneView zone, bool showTruth, int good = 0)
    {
        if (zone.Need(showTruth) <= 0)
            return "";
        var source =
            showTruth ? "in need"
            : zone.Assessed ? "assessed"
            : zone.Counted ? "counted"
            : "forecast";
        var need = $"{Number(zone.Need(showTruth))} {source}";
        if (zone.Covered(showTruth) is { } cover && zone.DeliveredKg > 0)
            return $"{need} · {ReliefTexts.Share(cover[good])}";
        if (zone.CutOff)
            return $"{need} · cut off";
        return zone.UnservedReason is not null ? $"{need} · unserved"
            : zone.DeliveredKg > 0 ? $"{need} · {Percent(zone.Satisfied(showTruth))}"
            : need;
    }

    public static string Tip(MapZone place) => Lines(Forecast(place), Facilities(place));

    public static string Tip(MapView map, MapZone place, ZoneView zone, bool showTruth) =>
        Lines(
            Forecast(place),
            zone.Assessed ? $"Assessed: headquarters plans for {Number(zone.BelievedNeed)}"
                : zone.Counted ? $"Counted by a team: headquarters plans for {Number(zone.BelievedNeed)}"
                : Number(zone.BelievedNeed) != Number(place.NominalNeed)
                    ? $"Not assessed: headquarters now plans for {Number(zone.BelievedNeed)}"
                : zone.BelievedNeed > 0 ? "Not assessed"
                : null,
            Facilities(place),
            showTruth ? $"Actual need: {People(zone.ActualNeed)}" : null,
            zone.Covered(showTruth) is { } cover ? CoverLines(map, zone, cover, showTruth)
                : zone.DeliveredKg > 0
                    ? $"Delivered: {Kg(zone.DeliveredKg)}, {Percent(zone.Satisfied(showTruth))} of "
                        + $"{(showTruth ? "actual" : "believed")} need"
                : null,
            zone.CutOff ? "Cut off by road, as far as headquarters knows" : null,
            zone.UnservedReason is { } reason ? $"Unserved. {reason}" : null
        );

    public static string Tip(MapLink mapLink, bool isClosed) =>
        Lines(
            mapLink.Name,
            Length(mapLink),
            isClosed ? "Closed from the start"
                : mapLink.FailureProbability > 0 ? $"{Percent(mapLink.FailureProbability)} chance that it is broken"
                : null
        );

    public static string Tip(MapLink mapLink, LinkView link, bool showTruth) =>
        Lines(mapLink.Name, Length(mapLink), State(mapLink, link, showTruth));

    public static string Direction(MapLink mapLink) =>
        mapLink.OneWay ? ", one-way"
        : mapLink.HoursBack is { } back ? $" and {Duration(back)} back"
        : "";

    public static string? Cargo(MapView map, TeamView team) =>
        team switch
        {
            { CapacityKg: { } capacity, Goods: { } goods } =>
                $"On board: {Amounts(map, goods)}. It can carry {Kg(capacity)}",
            { CapacityKg: { } capacity } => $"On board: {Number(team.OnBoardKg ?? 0)} of {Kg(capacity)}",
            _ => null,
        };

    /// <summary>Such as "1.2 t of food and 300 kg of shelter".</summary>
    public static string Amounts(MapView map, ByGood kg) =>
        List(
            (map.Goods ?? [])
                .Zip(kg.Values)
                .Where(part => part.Second >= 0.5)
                .Select(part => $"{ReliefTexts.Weight(part.Second)} of {LoadNarration.InSentence(part.First.Name)}")
                .DefaultIfEmpty("nothing")
        );

    public static string State(MapLink mapLink, LinkView link, bool showTruth) =>
        link.KnownState switch
        {
            _ when mapLink.FootOnly => "No vehicle can take it",
            LinkState.Closed when showTruth && !link.Closed => "Open, but headquarters believes it closed",
            LinkState.Closed => "Known to be closed",
            _ when showTruth && link is { Limited: true, KnownState: not LinkState.Light } =>
                "Light vehicles only, and headquarters does not know",
            LinkState.Light when !showTruth || link.Limited => "Known to take light vehicles only",
            _ when showTruth => link.Closed ? "Closed, and headquarters does not know" : "Open",
            LinkState.Unknown => $"Not checked: {Percent(mapLink.FailureProbability)} chance that it is broken",
            _ => "Last seen open",
        };

    private static string? CoverLines(MapView map, ZoneView zone, ByGood cover, bool showTruth) =>
        zone.Need(showTruth) <= 0
            ? null
            : Lines([
                .. (map.Goods ?? []).Zip(cover.Values, (good, share) =>
                    $"{good.Name}: {ReliefTexts.Share(share)} have it now"
                ),
                $"Delivered: {ReliefTexts.Weight(zone.DeliveredKg)}",
            ]);

    private static string Forecast(MapZone place) =>
        Lines(
            place.Name,
            place.NominalNeed > 0 ? $"Forecast: {People(place.NominalNeed)} in need" : "No need was forecast",
            place.Mmi is { } mmi ? $"Shaking: MMI {Number(mmi, 1)}" : null
        );

    private static string Facilities(MapZone place) =>
        Lines(
            place.HasDepot ? "Has a store" : null,
            place.NoLanding ? "Aircraft cannot land" : null,
            place.MaxTeams is { } most ? $"Takes at most {Count(most, "supply team", "supply teams")} at once" : null
        );

    private static string Length(MapLink mapLink) =>
        mapLink.FootOnly
            ? $"A trail: {Duration(mapLink.Hours)} on foot"
            : $"{(mapLink.Km is { } km ? $"{Number(km, 1)} km, " : "")}{Duration(mapLink.Hours)} to "
                + $"drive{Direction(mapLink)}{(mapLink.Estimated ? ", estimated from the distance" : "")}"
                + (mapLink.LightOnly ? "\nLight vehicles only" : "");

    private static string Lines(params string?[] lines) =>
        string.Join('\n', lines.Where(line => !string.IsNullOrEmpty(line)));
}
