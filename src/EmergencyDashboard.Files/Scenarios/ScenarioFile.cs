using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Files.Scenarios;

/// <param name="Source">The built-in name or the file that it came from.</param>
internal sealed record LoadedScenario(string Source, Scenario Scenario, IReadOnlyList<Problem> Warnings)
{
    /// <summary>
    /// The same scenario under other rules, with the warnings that those give. Null leaves it as it is.
    /// </summary>
    public LoadedScenario Under(RuleSet? rules)
    {
        if (rules is not { } other || other == Scenario.Rules)
            return this;
        var changed = Scenario with { Rules = other };
        if (other == RuleSet.Paper && ReliefFields.FirstIn(Scenario) is { } field)
            throw new BadInputException(Source, $"it cannot run under the paper rules, which have no {field}.");
        var warnings = ScenarioValidator.Check(changed).Where(problem => problem.IsWarning);
        return new LoadedScenario(Source, changed, [.. warnings]);
    }
}

/// <summary>Reads the format that docs/scenario-format.md describes.</summary>
internal static class ScenarioFile
{
    public const int FormatVersion = 3;

    public static LoadedScenario Parse(string source, string text) =>
        Parse(source, new JsonInput(source, text), ScenarioValidator.CheckNew);

    /// <summary>For the copy inside something stored, which opens even if it is beyond today's limits.</summary>
    public static Scenario ParseStored(string source, string text) =>
        Parse(source, new JsonInput(source, text) { IsStored = true }, ScenarioValidator.Check).Scenario;

    /// <summary>For the copy inside a policy's or a study's file. Only the limits on its lists apply.</summary>
    public static Scenario ParseCopy(string source, LocatedJson copy) =>
        Parse(source, new JsonInput(source, copy), ScenarioValidator.Check).Scenario;

    /// <summary>For stored work in progress, whose values and references may still be wrong.</summary>
    public static Scenario ParseDraft(string source, string text) =>
        Parse(source, new JsonInput(source, text) { IsStored = true }, _ => []).Scenario;

    /// <summary>For work in progress that comes in from outside, whose lists must keep within the limits.</summary>
    public static Scenario ParseNewDraft(string source, string text) =>
        Parse(source, new JsonInput(source, text), _ => []).Scenario;

    private static LoadedScenario Parse(string source, JsonInput input, Func<Scenario, IReadOnlyList<Problem>> check)
    {
        var scenario = input.Read(fields => Read(source, fields));
        return new LoadedScenario(source, scenario, input.Finish(check(scenario)));
    }

    /// <summary>Reads a scenario that may lie inside another file. It still has to be checked.</summary>
    public static Scenario Read(string source, JsonFields fields)
    {
        var version = fields.Number("formatVersion");
        CheckVersion(source, fields, version, FormatVersion);
        fields.OptionalText("$schema");
        var scenario = ReadScenario(
            fields,
            fields.OptionalObjects("goods", ScenarioLimits.Goods, GoodsFields.ReadGood)
        );
        if (version is 1 or 2 && ScenarioFormats.FirstFieldOfFormat3(scenario) is { } newest)
            fields.Error("formatVersion", $"must be 3, since format {Words.Exact(version)} has no {newest}.");
        else if (version == 1 && ScenarioFormats.FirstFieldOfFormat2(scenario) is { } field)
            fields.Error("formatVersion", $"must be 2, since format 1 has no {field}.");
        return scenario;
    }

    /// <summary>A newer file is refused whole, since its other fields would only look like mistakes.</summary>
    public static void CheckVersion(string source, JsonFields fields, double version, int newest)
    {
        if (version > newest && double.IsInteger(version))
        {
            var cause =
                $"the file is in format {Words.Exact(version)}, "
                + $"and this version of the program reads format {newest}. Update the program.";
            throw new BadInputException(source, [new Problem("formatVersion", cause)]);
        }

        if (fields.Names.Contains("formatVersion") && (version < 1 || !double.IsInteger(version)))
            fields.Error(
                "formatVersion",
                $"must be {Words.List(Enumerable.Range(1, newest).Select(known => $"{known}"), "or")}."
            );
    }

    /// <summary>
    /// Reads a live disruption, for which <c>atHour</c> is optional. It still has to be checked against its mission.
    /// </summary>
    public static Disruption ParseDisruption(string source, string text)
    {
        var input = new JsonInput(source, text);
        var disruption = input.Read(fields => ReadDisruption(fields, fields.OptionalNumber("atHour") ?? 0));
        input.Finish([]);
        return disruption;
    }

    private static Scenario ReadScenario(JsonFields fields, ImmutableArray<Good> goods) =>
        new()
        {
            Name = fields.Text("name"),
            Description = fields.OptionalText("description"),
            Zones = fields.Objects("zones", ScenarioLimits.Zones, ReadZone),
            Links = NameLinks(fields.Objects("links", ScenarioLimits.Links, ReadLink)),
            Teams = fields.Objects("teams", ScenarioLimits.Teams, ReadTeam),
            SupplyPoints = fields.OptionalObjects("supplyPoints", ScenarioLimits.SupplyPoints, point =>
                ReadSupplyPoint(point, hasGoods: !goods.IsEmpty)
            ),
            Disruptions = fields.OptionalObjects("disruptions", ScenarioLimits.Disruptions, item =>
                ReadDisruption(item, item.Number("atHour"))
            ),
            Demand = fields.OptionalObject("demand", ReadDemand) ?? new(),
            Material = fields.OptionalObject("material", ReadMaterial) ?? new(),
            Survival = fields.OptionalObject("survival", ReadSurvival) ?? new(),
            HorizonHours = fields.OptionalNumber("horizonHours") ?? Scenario.DefaultHorizonHours,
            TravelTimeFactor = fields.OptionalNumber("travelTimeFactor") ?? 1,
            ServiceSigma = fields.OptionalNumber("serviceSigma") ?? 0,
            EquityWeight = fields.OptionalNumber("equityWeight") ?? 0,
            Rules = fields.OptionalChoice<RuleSet>("rules") ?? RuleSet.Paper,
            Aim = fields.OptionalChoice<Aim>("aim") ?? (goods.IsEmpty ? Aim.Rescue : Aim.Relief),
            StartsAt = GoodsFields.ReadStart(fields),
            TimeZone = fields.OptionalText("timeZone"),
            Goods = goods,
            Fairness = fields.OptionalNumber("fairness"),
            MaxJobHours = fields.OptionalNumber("maxJobHours"),
            Quake = fields.OptionalObject("quake", GeographyFields.ReadQuake),
            ShakingEffects = fields.OptionalObjects(
                "shakingEffects",
                ScenarioLimits.ShakingEffects,
                GeographyFields.ReadEffect
            ),
            Backdrop = fields.OptionalObjects(
                "backdrop",
                ScenarioLimits.BackdropLines,
                GeographyFields.ReadBackdropLine
            ),
            Attribution = fields.OptionalText("attribution"),
            Assumed = fields.OptionalChoices<AssumedTopic>("assumed"),
        };

    private static Zone ReadZone(JsonFields fields) =>
        new(fields.Text("id"), fields.Number("nominalNeed"))
        {
            Name = fields.OptionalText("name"),
            Population = fields.OptionalNumber("population"),
            NeedSource = fields.OptionalChoice<NeedSource>("needFrom"),
            NeedRatio = fields.OptionalNumber("needRatio"),
            Lat = fields.OptionalNumber("lat"),
            Lon = fields.OptionalNumber("lon"),
            Sigma = fields.OptionalNumber("sigma"),
            Priority = fields.OptionalNumber("priority") ?? 1,
            Area = fields.OptionalText("area") is { Length: > 0 } area ? area : null,
            MaxTeams = (int?)fields.OptionalWhole("maxTeams", 1, ScenarioLimits.MostTeams),
            Mmi = fields.OptionalNumber("mmi"),
            IsJunction = fields.OptionalFlag("junction") ?? false,
            AllowsLanding = fields.OptionalFlag("landing") ?? true,
            Covered = fields.OptionalObjects("covered", ScenarioLimits.HeldRations, GoodsFields.ReadHeld)
                is { IsEmpty: false } held
                ? held
                : null,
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
        )
        {
            MinutesBack = fields.OptionalNumber("minutesBack"),
            IsOneWay = fields.OptionalFlag("oneWay") ?? false,
            Geometry = fields.OptionalPoints("geometry"),
            Name = fields.OptionalText("name") is { Length: > 0 } name ? name : null,
            IsFootOnly = fields.OptionalFlag("footOnly") ?? false,
            IsLightOnly = fields.OptionalText("access") is not null && fields.OneOf("access", "light") is not null,
            WalkMinutes = fields.OptionalNumber("walkMinutes"),
            ClearHours = fields.OptionalNumber("clearHours"),
            Bridges = (int)(fields.OptionalWhole("bridges", 0, 100_000) ?? 0),
        };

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
            {
                tried[stem] = tried.GetValueOrDefault(stem, 1) + 1;
                id = $"{stem}-{tried[stem]}";
            }

            return id;
        }
    }

    public static Team ReadTeam(JsonFields fields)
    {
        var id = fields.Text("id");
        var kind = EnumNames.Find<TeamKind>(fields.OneOf("kind", EnumNames.All<TeamKind>())) ?? TeamKind.Supply;
        var start = fields.Text("start");
        var minutes =
            kind == TeamKind.Repair
                ? fields.OptionalNumber("minutesPerPerson") ?? 0
                : fields.Number("minutesPerPerson");
        return new Team(id, kind, start, minutes, fields.OptionalNumber("capacityKg"))
        {
            MinutesPerZone = fields.OptionalNumber("minutesPerZone") ?? 0,
            SpeedFactor = fields.OptionalNumber("speedFactor") ?? 1,
            Travel = fields.OptionalChoice<Travel>("travel") ?? Travel.Road,
            SpeedKmh = fields.OptionalNumber("speedKmh"),
            Shift = GoodsFields.ReadShift(fields),
            MaxHoursPerDay = fields.OptionalNumber("maxHoursPerDay"),
            FromHour = fields.OptionalNumber("fromHour") ?? 0,
            Vehicle = fields.OptionalChoice<Vehicle>("vehicle"),
        };
    }

    private static SupplyPoint ReadSupplyPoint(JsonFields fields, bool hasGoods) =>
        new(
            fields.Text("id"),
            hasGoods || fields.Names.Contains("stock")
                ? fields.OptionalNumber("stockKg") ?? 0
                : fields.Number("stockKg"),
            fields.OptionalText("zone"),
            fields.OptionalTexts("serves", ScenarioLimits.ServedZones),
            fields.OptionalNumber("loadMinutes") ?? 0
        )
        {
            Stock = [.. fields.OptionalObject("stock", GoodsFields.ReadStock) ?? []],
            Arrivals = fields.OptionalObjects("arrivals", ScenarioLimits.Arrivals, GoodsFields.ReadArrival),
        };

    private static Demand ReadDemand(JsonFields fields) =>
        new(
            fields.OneOf("distribution", "normal", "lognormal") == "lognormal"
                ? NeedDistribution.Lognormal
                : NeedDistribution.Normal,
            fields.Number("sigma"),
            fields.OptionalNumber("driftSigma") ?? 0,
            fields.OptionalNumber("reportSigma") ?? 0
        )
        {
            AreaSigma = fields.OptionalNumber("areaSigma") ?? 0,
            SupplyReportSigma = fields.OptionalNumber("supplyReportSigma"),
        };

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
        var name = fields.OneOf("kind", [.. DisruptionKind.All.Select(kind => kind.Name)]);
        if (DisruptionKind.All.FirstOrDefault(kind => kind.Name == name) is not { } known)
        {
            fields.SkipTheRest();
            return new Unreadable { AtHour = atHour };
        }

        return known.Example.Changed(field => ReadField(fields, field)) with
        {
            AtHour = atHour,
        };
    }

    private static Disruption ReadField(JsonFields fields, DisruptionField field) =>
        field switch
        {
            IdField { Of: IdKind.Good } good => good.With(fields.OptionalText(good.Name) ?? ""),
            IdField id => id.With(fields.Text(id.Name)),
            OptionalAmountField amount => amount.With(fields.OptionalNumber(amount.Name)),
            AmountField amount => amount.With(fields.Number(amount.Name)),
            AnnouncedField announced => announced.With(fields.OptionalFlag(announced.Name) ?? false),
            TextField text => text.With(fields.Text(text.Name)),
            NewTeamField team => fields.Object(team.Name, ReadTeam) is { } read ? team.With(read) : new Unreadable(),
            _ => throw new UnknownCaseException(field),
        };

    /// <summary>Keeps the later disruptions at their places in the list.</summary>
    private sealed record Unreadable : Disruption
    {
        public override DisruptionField[] Fields() => [];
    }
}
