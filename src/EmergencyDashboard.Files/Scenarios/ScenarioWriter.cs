using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>
/// Writes what <see cref="ScenarioFile"/> reads.
/// Fields are spelled out, so that a rename in the engine cannot change the format.
/// </summary>
internal static class ScenarioWriter
{
    public static readonly JsonSerializerOptions Options = new()
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>One zone, link or team to a line, for people to read and edit.</summary>
    public static string Write(Scenario scenario) => Write(ToJson(scenario));

    /// <summary>Lays out any file as a scenario is laid out, and a scenario inside it too.</summary>
    public static string Write(JsonObject file)
    {
        var fields = file.Select(field =>
            $"  \"{field.Key}\": "
            + field.Value switch
            {
                JsonArray { Count: > 0 } list when field.Key != "assumed" =>
                    $"[\n    {string.Join(",\n    ", list.Select(item => item?.ToJsonString(Options)))}\n  ]",
                JsonObject inner when inner.ContainsKey("formatVersion") => Write(inner)
                    .TrimEnd()
                    .Replace("\n", "\n  "),
                var value => value?.ToJsonString(Options),
            }
        );
        return $"{{\n{string.Join(",\n", fields)}\n}}\n";
    }

    public static JsonObject ToJson(Disruption disruption) =>
        JsonSerializer.SerializeToNode(Fields(disruption), Options)?.AsObject() ?? [];

    public static JsonObject ToJson(Scenario scenario) =>
        JsonSerializer
            .SerializeToNode(
                new
                {
                    formatVersion = ScenarioFormats.OldestFor(scenario),
                    name = scenario.Name,
                    description = scenario.Description,
                    attribution = scenario.Attribution,
                    assumed = scenario.Assumed.IsEmpty ? null : scenario.Assumed.Select(topic => EnumNames.Of(topic)),
                    rules = Unless(scenario.Rules, RuleSet.Paper),
                    aim = Unless(scenario.Aim, Aim.Rescue),
                    startsAt = GoodsFields.Of(scenario.StartsAt),
                    timeZone = scenario.TimeZone,
                    horizonHours = scenario.HorizonHours,
                    maxJobHours = scenario.MaxJobHours,
                    travelTimeFactor = scenario.TravelTimeFactor,
                    serviceSigma = scenario.ServiceSigma,
                    equityWeight = scenario.HasGoods ? Unless(scenario.EquityWeight, 0) : scenario.EquityWeight,
                    fairness = scenario.Fairness,
                    demand = new
                    {
                        distribution = scenario.Demand.Distribution,
                        sigma = scenario.Demand.Sigma,
                        driftSigma = scenario.Demand.DriftSigma,
                        reportSigma = scenario.Demand.ReportSigma,
                        areaSigma = Unless(scenario.Demand.AreaSigma, 0),
                        supplyReportSigma = scenario.Demand.SupplyReportSigma,
                    },
                    goods = scenario.HasGoods ? scenario.Goods.Select(GoodsFields.Of) : null,
                    material = scenario.HasGoods
                        ? null
                        : new
                        {
                            kgPerPerson = scenario.Material.KgPerPerson,
                            seasonalFactor = scenario.Material.SeasonalFactor,
                            lossFactor = scenario.Material.LossFactor,
                        },
                    survival = scenario.HasGoods
                        ? null
                        : new
                        {
                            alpha = scenario.Survival.Alpha,
                            b = scenario.Survival.B,
                            c = scenario.Survival.C,
                            d = scenario.Survival.D,
                        },
                    quake = GeographyFields.Of(scenario.Quake),
                    shakingEffects = scenario.ShakingEffects.IsEmpty
                        ? null
                        : scenario.ShakingEffects.Select(GeographyFields.Of),
                    teams = scenario.Teams.Select(Fields),
                    supplyPoints = scenario.SupplyPoints.Select(point => new
                    {
                        id = point.Id,
                        stockKg = scenario.HasGoods ? Unless(point.StockKg, 0) : point.StockKg,
                        stock = scenario.HasGoods || !point.Stock.IsEmpty ? GoodsFields.Of(point.Stock) : null,
                        zone = point.Zone,
                        serves = point.Serves,
                        loadMinutes = point.LoadMinutes,
                        arrivals = point.Arrivals.IsEmpty ? null : point.Arrivals.Select(GoodsFields.Of),
                    }),
                    disruptions = scenario.Disruptions.Select(Fields),
                    zones = scenario.Zones.Select(Fields),
                    links = scenario.Links.Select(Fields),
                    backdrop = scenario.Backdrop.IsEmpty ? null : scenario.Backdrop.Select(GeographyFields.Of),
                },
                Options
            )
            ?.AsObject()
        ?? [];

    /// <summary>Null, which leaves the field out, for the value that its absence means.</summary>
    private static T? Unless<T>(T value, T usual)
        where T : struct => value.Equals(usual) ? null : value;

    private static object Fields(Zone zone) =>
        new
        {
            id = zone.Id,
            name = zone.Name,
            nominalNeed = zone.NominalNeed,
            population = zone.Population,
            needFrom = zone.NeedSource,
            needRatio = zone.NeedRatio,
            lat = zone.Lat,
            lon = zone.Lon,
            sigma = zone.Sigma,
            priority = Unless(zone.Priority, 1),
            area = zone.Area,
            maxTeams = zone.MaxTeams,
            mmi = zone.Mmi,
            junction = Unless(zone.IsJunction, false),
            landing = Unless(zone.AllowsLanding, true),
            covered = zone.Covered?.Select(GoodsFields.Of),
        };

    private static object Fields(Link link) =>
        new
        {
            id = link.Id,
            name = link.Name,
            from = link.From,
            to = link.To,
            minutes = link.Minutes,
            minutesBack = link.MinutesBack,
            oneWay = Unless(link.IsOneWay, false),
            footOnly = Unless(link.IsFootOnly, false),
            access = link.IsLightOnly ? "light" : null,
            walkMinutes = link.WalkMinutes,
            clearHours = link.ClearHours,
            bridges = Unless(link.Bridges, 0),
            km = link.Km,
            failureProbability = link.FailureProbability,
            estimated = Unless(link.IsEstimated, false),
            geometry = GeographyFields.Of(link.Geometry),
        };

    public static object Fields(Team team) =>
        new
        {
            id = team.Id,
            kind = team.Kind,
            start = team.Start,
            minutesPerPerson = team.MinutesPerPerson,
            minutesPerZone = Unless(team.MinutesPerZone, 0),
            capacityKg = team.CapacityKg,
            speedFactor = Unless(team.SpeedFactor, 1),
            travel = Unless(team.Travel, Travel.Road),
            speedKmh = team.SpeedKmh,
            vehicle = team.Vehicle,
            shift = team.Shift?.ToString(),
            maxHoursPerDay = team.MaxHoursPerDay,
            fromHour = Unless(team.FromHour, 0),
        };

    private static object Fields(Disruption disruption)
    {
        var fields = new OrderedDictionary<string, object>
        {
            ["atHour"] = disruption.AtHour,
            ["kind"] = DisruptionKind.Of(disruption).Name,
        };
        foreach (var field in disruption.Fields())
        {
            if (ValueOf(field) is { } value)
                fields[field.Name] = value;
        }

        return fields;
    }

    private static object? ValueOf(DisruptionField field) =>
        field switch
        {
            IdField { Of: IdKind.Good, Value: "" } => null,
            IdField id => id.Value,
            OptionalAmountField amount => amount.Value,
            AmountField amount => amount.Value,
            AnnouncedField announced => announced.Value,
            TextField text => text.Value,
            NewTeamField team => Fields(team.Value),
            _ => throw new UnknownCaseException(field),
        };
}
