using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;
using EmergencyDashboard.Import.RoadNetworks;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Import;

/// <summary>
/// Gives imported zones and roads the teams, stock and forecast error that tables lack, and says which.
/// </summary>
internal sealed class AssumedResponse(RuleSet rules, Aim aim, List<string> assumed)
{
    private const double HoursOfWorkForEachTeam = 20;
    private const int MostSupplyTeams = 40;
    private const double TruckKg = 2000;
    private const double LoadMinutes = 30;
    private const double SetUpMinutes = 15;
    private const double PaperForecastError = 0.5;

    // The errors of a model's forecast after the Nepal earthquake of 2015. docs/import.md gives the source.
    private const double ZoneForecastError = 0.8;
    private const double AreaForecastError = 1;

    private bool IsOperational => rules == RuleSet.Operational;

    public ReliefTerms Relief { get; init; } = ReliefTerms.None;

    public Scenario AddTo(Scenario scenario)
    {
        scenario = Relief.AddTo(scenario, assumed);
        if (scenario.HasGoods)
            return WithForecastError(scenario);

        var linked = scenario
            .Links.Where(link => !link.IsFootOnly)
            .SelectMany(link => new[] { link.From, link.To })
            .ToHashSet();
        var cutOff = CutOffPlaces.Of(scenario).Select(zone => zone.Id).ToHashSet();
        var home = scenario
            .Zones.OrderByDescending(zone => linked.Contains(zone.Id) && !cutOff.Contains(zone.Id))
            .ThenByDescending(zone => zone.NominalNeed)
            .First();
        scenario = WithAim(scenario with { Rules = rules });
        return WithForecastError(WithStock(WithTeams(scenario, home), home));
    }

    private Scenario WithAim(Scenario scenario)
    {
        var curve = aim == Aim.Relief ? new SurvivalCurve(Alpha: 1) : new SurvivalCurve();
        var fall = $"{Percent(curve.At(0))} at first and {Percent(curve.At(72))} after three days";
        var end = $"the mission ends after {Exact(scenario.HorizonHours)} hours";
        assumed.Add(
            aim == Aim.Relief
                ? $"The table counts people who need relief, such as food or shelter. Help is worth {fall}, and {end}."
                : $"Survival is {fall}, and {end}."
        );
        return scenario with { Aim = aim, Survival = curve };
    }

    private Scenario WithTeams(Scenario scenario, Zone home)
    {
        var assessor = TeamRoster.NewTeam(scenario, TeamRole.Assessment) with { Start = home.Id };
        var supplier = TeamRoster.NewTeam(scenario, TeamRole.Supply) with { Start = home.Id };
        var workHours = (scenario.Zones.Sum(zone => zone.NominalNeed) * supplier.HoursPerPerson) + scenario.PlaceCount;
        var suppliers = (int)Math.Clamp(Math.Ceiling(workHours / HoursOfWorkForEachTeam), 2, MostSupplyTeams);
        var assessors = suppliers / 2;
        var start =
            $"{suppliers} supply and {Count(assessors, "assessment team", "assessment teams")} start at "
            + $"{home.DisplayName}";
        if (IsOperational)
        {
            supplier = supplier with { CapacityKg = TruckKg, MinutesPerZone = SetUpMinutes };
            assumed.Add($"{start}. An assessment takes {Duration(assessor.HoursPerZone)}, in a town as in a village.");
            assumed.Add(
                $"Each supply team has a truck for {Kg(TruckKg)}, and takes {Exact(LoadMinutes)} minutes to load, "
                    + $"{Exact(SetUpMinutes)} to set up and {Exact(supplier.MinutesPerPerson)} for each "
                    + "person, day and night."
            );
        }
        else
        {
            assumed.Add(
                $"{start}, and take {Exact(supplier.MinutesPerPerson)} and {Exact(assessor.MinutesPerPerson)} "
                    + "minutes a person."
            );
        }

        return (scenario with { Teams = [assessor, supplier] })
            .WithTeamCount(TeamRole.Assessment, assessors)
            .WithTeamCount(TeamRole.Supply, suppliers);
    }

    private Scenario WithStock(Scenario scenario, Zone home)
    {
        var ration = scenario.Material.Ration;
        var stockKg = Math.Ceiling(ration.LoadFor(new People(scenario.Zones.Sum(zone => zone.NominalNeed))).Kg);
        assumed.Add(
            $"There are {Kg(stockKg)} of stock there, "
                + $"enough for the forecast need at {Number(ration.PerPerson.Kg, 2)} kg a person."
        );
        var store = new SupplyPoint("store", stockKg, home.Id, LoadMinutes: IsOperational ? LoadMinutes : 0);
        return scenario with { SupplyPoints = [store] };
    }

    private Scenario WithForecastError(Scenario scenario)
    {
        if (!IsOperational)
        {
            assumed.Add(
                $"Forecasts are off by a log spread of {Exact(PaperForecastError)}: "
                    + "two in three true needs lie between "
                    + "about half and one and a half times the forecast."
            );
            return scenario with { Demand = new Demand(NeedDistribution.Lognormal, PaperForecastError) };
        }

        var hasAreas = scenario.Zones.Any(zone => zone.Area is not null);
        var scale = scenario.HasGoods ? ShareOfErrorThatFits(scenario) : 1;
        var (ofZone, ofArea) = (Math.Round(scale * ZoneForecastError, 2), Math.Round(scale * AreaForecastError, 2));
        var meaning =
            scale < 1
                ? ". That is less than is usual, since more would put far more people in need than live there."
                : ", so its true need may well be a quarter of the forecast, or nearly double. "
                    + "If your needs were counted, lower both.";
        assumed.Add(
            $"Needs are rough forecasts. Each zone's is off by a log spread of {Exact(ofZone)}, and "
                + $"{(hasAreas ? "each area" : "the whole district")} by a further "
                + $"{Exact(ofArea)}{meaning}"
        );
        return scenario with
        {
            Zones = hasAreas
                ? scenario.Zones
                : [.. scenario.Zones.Select(zone => zone.IsJunction ? zone : zone with { Area = "the district" })],
            Demand = new Demand(NeedDistribution.Lognormal, ofZone) { AreaSigma = ofArea },
        };
    }

    /// <summary>Most of a district may need food, and then a forecast cannot be several times too low.</summary>
    private static double ShareOfErrorThatFits(Scenario scenario)
    {
        const double SpreadsBelowPopulation = 1.5;
        const double LeastShare = 0.1;
        Zone[] counted = [.. scenario.Zones.Where(zone => zone is { Population: > 0, NominalNeed: > 0 })];
        if (counted.Length == 0)
            return 1;
        var room = Math.Log(counted.Sum(zone => zone.Population ?? 0) / counted.Sum(zone => zone.NominalNeed));
        return Math.Clamp(
            room / (SpreadsBelowPopulation * double.Hypot(ZoneForecastError, AreaForecastError)),
            LeastShare,
            1
        );
    }
}
