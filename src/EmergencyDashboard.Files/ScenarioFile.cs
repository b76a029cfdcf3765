using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Files;

/// <param name="Source">The built-in name or the file that it came from.</param>
internal sealed record LoadedScenario(string Source, Scenario Scenario, IReadOnlyList<Problem> Warnings);

/// <summary>Reads the format that docs/scenario-format.md describes.</summary>
internal static class ScenarioFile
{
    public const int FormatVersion = 1;

    public static LoadedScenario Parse(string source, string text) => Parse(source, text, ScenarioValidator.Check);

    /// <summary>For work in progress, whose values and references may still be wrong.</summary>
    public static Scenario ParseDraft(string source, string text) => Parse(source, text, _ => []).Scenario;

    private static LoadedScenario Parse(string source, string text, Func<Scenario, IReadOnlyList<Problem>> check)
    {
        var input = new JsonInput(source, text);
        var scenario = input.Read(fields => Read(source, fields));
        return new LoadedScenario(source, scenario, input.Finish(check(scenario)));
    }

    /// <summary>Reads a scenario that may lie inside another file. It still has to be checked.</summary>
    public static Scenario Read(string source, JsonFields fields)
    {
        CheckVersion(source, fields, fields.Number("formatVersion"), FormatVersion);
        fields.OptionalText("$schema");
        return ReadScenario(fields);
    }

    /// <summary>A newer file is refused whole, since its other fields would only look like mistakes.</summary>
    public static void CheckVersion(string source, JsonFields fields, double version, int newest)
    {
        if (version > newest && double.IsInteger(version))
        {
            var cause =
                $"the file is in format {Words.Exact(version)}, and this version of the program reads format {newest}. Update the program.";
            throw new BadInputException(source, [new Problem("formatVersion", cause)]);
        }

        if (fields.Names.Contains("formatVersion") && (version < 1 || !double.IsInteger(version)))
            fields.Error("formatVersion", $"must be {newest}.");
    }

    /// <summary>Reads a live disruption, for which <c>atHour</c> is optional. It still has to be checked against its mission.</summary>
    public static Disruption ParseDisruption(string source, string text)
    {
        var input = new JsonInput(source, text);
        var disruption = input.Read(fields => ReadDisruption(fields, fields.OptionalNumber("atHour") ?? 0));
        input.Finish([]);
        return disruption;
    }

    private static Scenario ReadScenario(JsonFields fields) =>
        new()
        {
            Name = fields.Text("name"),
            Description = fields.OptionalText("description"),
            Zones = fields.Objects("zones", ReadZone),
            Links = NameLinks(fields.Objects("links", ReadLink)),
            Teams = fields.Objects("teams", ReadTeam),
            SupplyPoints = fields.OptionalObjects("supplyPoints", ReadSupplyPoint),
            Disruptions = fields.OptionalObjects("disruptions", item => ReadDisruption(item, item.Number("atHour"))),
            Demand = fields.OptionalObject("demand", ReadDemand) ?? new(),
            Material = fields.OptionalObject("material", ReadMaterial) ?? new(),
            Survival = fields.OptionalObject("survival", ReadSurvival) ?? new(),
            HorizonHours = fields.OptionalNumber("horizonHours") ?? Scenario.DefaultHorizonHours,
            TravelTimeFactor = fields.OptionalNumber("travelTimeFactor") ?? 1,
            ServiceSigma = fields.OptionalNumber("serviceSigma") ?? 0,
            EquityWeight = fields.OptionalNumber("equityWeight") ?? 0,
        };

    private static Zone ReadZone(JsonFields fields) =>
        new(fields.Text("id"), fields.Number("nominalNeed"))
        {
            Name = fields.OptionalText("name"),
            Population = fields.OptionalNumber("population"),
            Lat = fields.OptionalNumber("lat"),
            Lon = fields.OptionalNumber("lon"),
            Sigma = fields.OptionalNumber("sigma"),
            Priority = fields.OptionalNumber("priority") ?? 1,
        };

    private static Link ReadLink(JsonFields fields) =>
        new(
            fields.OptionalText("id") ?? "",
            fields.Text("from"),
            fields.Text("to"),
            fields.Number("minutes"),
            fields.OptionalNumber("failureProbability") ?? 0,
            fields.OptionalNumber("km"),
            fields.OptionalFlag("estimated") ?? false
        );

    /// <summary>A link without an id is FROM-TO, or FROM-TO-2 and so on when that is taken.</summary>
    public static ImmutableArray<Link> NameLinks(ImmutableArray<Link> links)
    {
        var used = links.Select(link => link.Id).ToHashSet();
        var tried = new Dictionary<string, int>();
        return
        [
            .. links.Select(link => link.Id.Length > 0 ? link : link with { Id = Unused($"{link.From}-{link.To}") }),
        ];

        string Unused(string stem)
        {
            var id = stem;
            while (!used.Add(id))
                id = $"{stem}-{tried[stem] = tried.GetValueOrDefault(stem, 1) + 1}";
            return id;
        }
    }

    private static Team ReadTeam(JsonFields fields) =>
        new(
            fields.Text("id"),
            fields.OneOf("kind", "assessment", "supply") == "assessment" ? TeamKind.Assessment : TeamKind.Supply,
            fields.Text("start"),
            fields.Number("minutesPerPerson"),
            fields.OptionalNumber("capacityKg")
        );

    private static SupplyPoint ReadSupplyPoint(JsonFields fields) =>
        new(
            fields.Text("id"),
            fields.Number("stockKg"),
            fields.OptionalText("zone"),
            fields.OptionalTexts("serves"),
            fields.OptionalNumber("loadMinutes") ?? 0
        );

    private static Demand ReadDemand(JsonFields fields) =>
        new(
            fields.OneOf("distribution", "normal", "lognormal") == "lognormal"
                ? NeedDistribution.Lognormal
                : NeedDistribution.Normal,
            fields.Number("sigma"),
            fields.OptionalNumber("driftSigma") ?? 0,
            fields.OptionalNumber("reportSigma") ?? 0
        );

    private static Material ReadMaterial(JsonFields fields)
    {
        var paper = new Material();
        return new(
            fields.OptionalNumber("kgPerPerson") ?? paper.KgPerPerson,
            fields.OptionalNumber("seasonalFactor") ?? paper.SeasonalFactor,
            fields.OptionalNumber("lossFactor") ?? paper.LossFactor
        );
    }

    private static SurvivalCurve ReadSurvival(JsonFields fields)
    {
        var paper = new SurvivalCurve();
        return new(
            fields.OptionalNumber("alpha") ?? paper.Alpha,
            fields.OptionalNumber("b") ?? paper.B,
            fields.OptionalNumber("c") ?? paper.C,
            fields.OptionalNumber("d") ?? paper.D
        );
    }

    public static Disruption ReadDisruption(JsonFields fields, double atHour)
    {
        Disruption? disruption = fields.OneOf(
            "kind",
            "closeLink",
            "reopenLink",
            "surge",
            "aftershock",
            "loseTeam",
            "addTeam",
            "changeStock"
        ) switch
        {
            "closeLink" => new CloseLink(fields.Text("link"), Announced()),
            "reopenLink" => new ReopenLink(fields.Text("link"), Announced()),
            "surge" => new Surge(fields.Text("zone"), fields.Number("people"), Announced()),
            "aftershock" => new Aftershock(
                fields.Text("zone"),
                fields.Number("withinMinutes"),
                fields.Number("probability")
            ),
            "loseTeam" => new LoseTeam(fields.Text("team")),
            "addTeam" => fields.Object("newTeam", ReadTeam) is { } team ? new AddTeam(team) : null,
            "changeStock" => new ChangeStock(fields.Text("supplyPoint"), fields.Number("kg")),
            _ => null,
        };
        if (disruption is null)
            fields.SkipTheRest();
        return (disruption ?? new Unreadable()) with { AtHour = atHour };

        bool Announced() => fields.OptionalFlag("announced") ?? false;
    }

    /// <summary>Keeps the later disruptions at their places in the list.</summary>
    private sealed record Unreadable : Disruption;
}
