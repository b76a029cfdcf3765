using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Common;

/// <summary>
/// What the screens call each place that a check can name. The editor takes its headings from here, so that a message
/// and the field that it is about always agree.
/// </summary>
internal static partial class FieldNames
{
    /// <summary>The heading for whatever a disruption strikes.</summary>
    public const string Target = "Which or where";

    private static readonly Dictionary<string, string> Lists = new()
    {
        ["zones"] = "Places",
        ["links"] = "Roads",
        ["teams"] = "Teams",
        ["supplyPoints"] = "Stores",
        ["goods"] = "Goods",
        ["disruptions"] = "Disruptions",
        ["shakingEffects"] = "What shaking does",
    };

    private static readonly Dictionary<string, string> Titles = new()
    {
        ["zones.id"] = "Id",
        ["zones.name"] = "Name",
        ["zones.nominalNeed"] = "People in need",
        ["zones.needFrom"] = "Need comes from",
        ["zones.needRatio"] = "Share in need (%)",
        ["zones.mmi"] = "Shaking (MMI)",
        ["zones.population"] = "Population",
        ["zones.lat"] = "Latitude",
        ["zones.lon"] = "Longitude",
        ["zones.sigma"] = "Own forecast error",
        ["zones.priority"] = "Priority",
        ["zones.area"] = "Area",
        ["zones.maxTeams"] = "Most teams at once",
        ["zones.landing"] = "Aircraft can land",
        ["links.id"] = "Id",
        ["links.name"] = "Name",
        ["links.from"] = "From",
        ["links.to"] = "To",
        ["links.minutes"] = "Minutes",
        ["links.minutesBack"] = "Minutes back",
        ["links.oneWay"] = "One-way",
        ["links.walkMinutes"] = "Minutes on foot",
        ["links.clearHours"] = "Hours to clear",
        ["links.km"] = "Km",
        ["links.failureProbability"] = "Chance broken (%)",
        ["links.estimated"] = "Estimated",
        ["links.access"] = "Open to",
        ["teams.id"] = "Name",
        ["teams.type"] = "What it is",
        ["teams.kind"] = "Job",
        ["teams.start"] = "Starts at",
        ["teams.minutesPerPerson"] = "Minutes a person",
        ["teams.minutesPerZone"] = "Minutes a place",
        ["teams.travel"] = "Travels by",
        ["teams.speedKmh"] = "Air speed (km/h)",
        ["teams.speedFactor"] = "Speed factor",
        ["teams.capacityKg"] = "Carries (kg)",
        ["teams.shift"] = "Shift",
        ["teams.maxHoursPerDay"] = "Most hours of travel a day",
        ["teams.fromHour"] = "Joins at hour",
        ["teams.vehicle"] = "Vehicle",
        ["goods.id"] = "Id",
        ["goods.name"] = "Name",
        ["goods.kgPerPerson"] = "One ration (kg)",
        ["goods.lastsHours"] = "It lasts (hours)",
        ["goods.weight"] = "Weight in the score",
        ["goods.needShare"] = "Share who need it (%)",
        ["goods.unit"] = "Counted in (such as sack)",
        ["goods.kgPerUnit"] = "Kg in each",
        ["arrivals.supplyPoint"] = "Store",
        ["arrivals.good"] = "Good",
        ["arrivals.kg"] = "Kg",
        ["arrivals.atHour"] = "At hour",
        ["arrivals.everyHours"] = "Again every (hours)",
        ["arrivals.untilHour"] = "Until hour",
        ["supplyPoints.id"] = "Name",
        ["supplyPoints.stockKg"] = "Stock (kg)",
        ["supplyPoints.zone"] = "Place",
        ["supplyPoints.serves"] = "Serves",
        ["supplyPoints.loadMinutes"] = "Minutes to load",
        ["disruptions.atHour"] = "At hour",
        ["disruptions.kind"] = "What happens",
        ["description"] = "Description",
        ["attribution"] = "Credit for the map",
        ["assumed"] = "Still assumed",
        ["rules"] = "Rules",
        ["aim"] = "Aim",
        ["startsAt"] = "Start time",
        ["timeZone"] = "Time zone",
        ["fairness"] = "Fairness",
        ["demand.distribution"] = "Form of the forecast error",
        ["demand.sigma"] = "Forecast error",
        ["demand.areaSigma"] = "Error shared by an area",
        ["demand.supplyReportSigma"] = "Error of supply teams' counts",
        ["maxJobHours"] = "Longest job (hours)",
        ["demand.reportSigma"] = "Error of reports",
        ["demand.driftSigma"] = "Drift of need",
        ["travelTimeFactor"] = "Slowness of roads",
        ["serviceSigma"] = "Variation in pace",
        ["horizonHours"] = "Length (hours)",
        ["equityWeight"] = "Weight on fairness",
        ["material.kgPerPerson"] = "Kilograms a person",
        ["material.seasonalFactor"] = "Season",
        ["material.lossFactor"] = "Loss",
        ["survival.b"] = "Speed of decline (b)",
        ["survival.c"] = "Shape of decline (c)",
        ["survival.d"] = "Floor (d)",
        ["survival.alpha"] = "Start of the curve (alpha)",
        ["name"] = "Name",
        ["seed"] = "World (seed)",
        ["briefing"] = "Briefing",
        ["objectives"] = "Objectives",
        ["takeaway"] = "The takeaway",
        ["notes"] = "Notes that trainees see in the debrief",
        ["trainerNotes"] = "Notes that only you see",
        ["runs"] = "Worlds",
        ["trainings"] = "Trainings",
        ["episodes"] = "Episodes",
        ["total teams"] = "Teams to split",
        ["minutesPerSecond"] = "Speed",
        ["atHour"] = "Time",
        ["note"] = "Your note",
        ["newTeam.kind"] = "Kind of team",
        ["newTeam.travel"] = "Kind of team",
        ["newTeam.id"] = "The new team",
        ["newTeam.start"] = "Starts at",
    };

    private static readonly Dictionary<string, string> OfDisruptions = DisruptionKind
        .All.SelectMany(kind => kind.Example.Fields())
        .DistinctBy(field => field.Name)
        .ToDictionary(
            field => field.Name,
            field =>
                field switch
                {
                    IdField id => id.Label,
                    AmountField amount => amount.Label,
                    OptionalAmountField amount => amount.Label,
                    TextField => "The message",
                    AnnouncedField => "Who knows",
                    NewTeamField => "Kind of team",
                    _ => throw new UnknownCaseException(field),
                }
        );

    /// <summary>The label of the field itself, without its table and row.</summary>
    public static string TitleOf(string place) =>
        Row().Match(place) switch
        {
            { Success: false } => Find(place) ?? place,
            { Groups: var parts } when parts["field"].Value == "arrivals" => Find($"arrivals.{place.Split('.')[^1]}")
                ?? "Arrivals",
            { Groups: var parts } when parts["field"].Value.StartsWith("stock.", StringComparison.Ordinal) =>
                $"Stock of {place.Split('.', 3)[^1]}",
            { Groups: var parts } when parts["list"].Value == "disruptions" => Find($"disruptions.{parts["field"]}")
                ?? Target,
            { Groups: var parts } => Find($"{parts["list"]}.{parts["field"]}")
                ?? Find(parts["field"].Value)
                ?? parts["field"].Value,
        };

    /// <summary>Such as "Roads, row 4, Minutes". A place that no screen has stays as it is.</summary>
    public static string Describe(string place)
    {
        place = place.StartsWith("scenario.", StringComparison.Ordinal) ? place["scenario.".Length..] : place;
        if (Row().Match(place) is not { Success: true, Groups: var parts })
            return Lists.GetValueOrDefault(place) ?? TitleOf(place);
        if (!Lists.TryGetValue(parts["list"].Value, out var list))
            return parts["field"].Success ? TitleOf(place) : TitleOf(parts["list"].Value);
        var row = $"{list}, row {int.Parse(parts["row"].Value, CultureInfo.InvariantCulture) + 1}";
        row += parts["field"].Value == "arrivals" ? ", Arrivals" : "";
        return parts["field"].Success ? $"{row}, {TitleOf(place)}" : row;
    }

    /// <summary>Without the line of a file, which a form does not have.</summary>
    public static string Describe(Problem problem)
    {
        var cause = RowInText().Replace(problem.Cause, row => Describe(row.Value));
        return problem.Place.Length == 0 ? cause : $"{Describe(problem.Place)}: {cause}";
    }

    /// <summary>It is a value that a user types, and not a whole table or row.</summary>
    public static bool IsField(string place) =>
        Row().Match(place) is { Success: true } row ? row.Groups["field"].Success : Titles.ContainsKey(place);

    private static string? Find(string place) =>
        Titles.GetValueOrDefault(place) ?? OfDisruptions.GetValueOrDefault(place);

    [GeneratedRegex(@"^(?<list>\w+)\[(?<row>\d{1,9})\](\.(?<field>[\w.]+).*)?$")]
    private static partial Regex Row();

    [GeneratedRegex(@"\b(zones|links|teams|supplyPoints|goods|disruptions)\[\d{1,9}\]")]
    private static partial Regex RowInText();
}
