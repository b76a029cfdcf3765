using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Checks goods, stock by good, the calendar and shifts.</summary>
internal sealed class ReliefValidator(Scenario scenario, Checks checks)
{
    private const double ShortestRationHours = 6;

    private readonly HashSet<string> _goods = [.. scenario.Goods.Select(good => good.Id)];

    public void Check()
    {
        if (scenario.Rules != RuleSet.Operational && ReliefFields.FirstIn(scenario) is { } field)
            checks.Error("rules", $"must be operational, since the paper rules have no {field}.");
        CheckCalendar();
        checks.Between("fairness", scenario.Fairness, 0, 1);
        foreach (var (index, point) in scenario.SupplyPoints.Index())
            CheckStock($"supplyPoints[{index}]", point);
        foreach (var (index, zone) in scenario.Zones.Index())
        {
            if (zone.Covered is { } held)
                CheckCovered($"zones[{index}].covered", held);
        }

        if (scenario.HasGoods)
            CheckGoods();
        else if (scenario.Fairness is not null)
            checks.Error("fairness", "needs goods. Without them, use equityWeight.");
    }

    public void CheckTeam(string place, Team team)
    {
        checks.NotNegative($"{place}.fromHour", team.FromHour);
        checks.Between($"{place}.maxHoursPerDay", team.MaxHoursPerDay, 0.25, 24);
        if (team.Shift is not null && scenario.StartsAt is null)
            checks.Error(
                $"{place}.shift",
                $"{team.Id} has a shift, which needs a calendar. Add startsAt, the time of hour 0."
            );
        if (scenario.HasGoods && team is { Kind: TeamKind.Supply, CapacityKg: null })
            checks.Error($"{place}.capacityKg", $"is missing. With goods, {team.Id} must say how much it can carry.");
        if (team.Vehicle is not null && team.Travel != Travel.Road)
            checks.Warn($"{place}.vehicle", "has no effect, since the team does not drive.");
        if (team.FromHour > scenario.HorizonHours)
            checks.Warn($"{place}.fromHour", $"is after horizonHours, so {team.Id} will never join.");
    }

    public void CheckGood(string place, string good)
    {
        if (!scenario.HasGoods && good.Length > 0)
            checks.Error(place, $"there is no good \"{Excerpt.Of(good)}\", since the scenario lists no goods.");
        else if (scenario.HasGoods && good.Length == 0)
            checks.Error(place, $"is missing. It is one of {Words.List(_goods, "or")}.");
        else if (scenario.HasGoods)
            checks.Known(place, good, _goods, "good");
    }

    public void CheckDisruption(string prefix, Disruption disruption)
    {
        if (disruption is not ChangeArrival change)
            return;
        if (change is { LateHours: null, Kg: null })
            checks.Error($"{prefix}lateHours", "is missing. Give lateHours, kg or both.");
        var point = scenario.SupplyPoints.FirstOrDefault(point => point.Id == change.SupplyPoint);
        if (!scenario.HasGoods)
            checks.Error($"{prefix}kind", "the scenario lists no goods, so it has no arrivals to change.");
        else if (_goods.Contains(change.Good) && point?.Arrivals.All(arrival => arrival.Good != change.Good) == true)
            checks.Error($"{prefix}good", $"no {change.Good} is expected at {change.SupplyPoint}.");
    }

    private void CheckCovered(string place, IEnumerable<HeldRation> held)
    {
        foreach (var (index, ration) in held.Index())
        {
            checks.NotNegative($"{place}[{index}].people", ration.People);
            checks.NotNegative($"{place}[{index}].untilHour", ration.UntilHour);
            if (!scenario.Goods.Any(good => good.Id == ration.Good))
                checks.Warn($"{place}[{index}].good", $"has no effect, since there is no good \"{ration.Good}\".");
        }
    }

    private void CheckCalendar()
    {
        if (scenario.StartsAt is { Year: < 1900 or > 2200 })
            checks.Error("startsAt", "must be between the years 1900 and 2200.");
        else if (scenario.TimeZone is not null)
            CheckTimeZone(scenario.TimeZone);
    }

    private void CheckTimeZone(string name)
    {
        if (scenario.StartsAt is not { } start)
            checks.Error("timeZone", "needs startsAt, the time of hour 0.");
        else if (MissionCalendar.FindZone(name) is not { } zone)
            checks.Error(
                "timeZone",
                $"there is no time zone \"{Excerpt.Of(name)}\". Use a name such as Asia/Kathmandu."
            );
        else if (zone.GetUtcOffset(start) != start.Offset)
            checks.Warn(
                "timeZone",
                $"has another offset than startsAt, so hour 0 shows as {MissionCalendar.Of(scenario).Clock(0)}."
            );
    }

    private void CheckStock(string place, SupplyPoint point)
    {
        if (scenario.HasGoods && point.StockKg != 0)
            checks.Error($"{place}.stockKg", "with goods, give the kilograms of each in stock instead.");
        if (scenario.HasGoods && point.Zone is null)
            checks.Error($"{place}.zone", $"is missing. With goods, teams must drive to {point.Id} to load.");
        foreach (var stock in point.Stock)
        {
            CheckGood($"{place}.stock.{stock.Good}", stock.Good);
            checks.NotNegative($"{place}.stock.{stock.Good}", stock.Kg);
        }

        foreach (var (index, arrival) in point.Arrivals.Index())
        {
            var at = $"{place}.arrivals[{index}]";
            if (scenario.HasGoods || arrival.Good.Length > 0)
                CheckGood($"{at}.good", arrival.Good);
            else
                checks.Error(at, "needs goods. Without them, use a changeStock disruption.");
            checks.NotNegative($"{at}.atHour", arrival.AtHour);
            checks.Positive($"{at}.kg", arrival.Kg);
            checks.Between($"{at}.everyHours", arrival.EveryHours, 1, Checks.Largest);
            if (arrival.UntilHour < arrival.AtHour)
                checks.Error($"{at}.untilHour", $"must not be before atHour, which is {Words.Exact(arrival.AtHour)}.");
            else if (arrival is { UntilHour: not null, EveryHours: null })
                checks.Warn($"{at}.untilHour", "has no effect without everyHours.");
            if (arrival.AtHour > scenario.HorizonHours)
                checks.Warn($"{at}.atHour", "is after horizonHours, so this stock will never come.");
        }
    }

    private void CheckGoods()
    {
        if (scenario.SupplyPoints.IsEmpty)
            checks.Error("supplyPoints", "a scenario with goods needs a store.");
        if (scenario.Aim != Aim.Relief)
            checks.Error("aim", "must be relief in a scenario with goods.");
        if (scenario.EquityWeight != 0)
            checks.Error("equityWeight", "has no meaning with goods. Use fairness instead.");
        if (scenario.Material != new Material())
            checks.Error("material", "has no meaning with goods, where each good has its own kgPerPerson. Remove it.");
        if (scenario.Survival != new SurvivalCurve())
            checks.Error("survival", "has no meaning with goods, where the score counts days of cover. Remove it.");
        checks.UniqueIds(scenario.Goods.Select((good, index) => ($"goods[{index}]", good.Id)));
        foreach (var (index, good) in scenario.Goods.Index())
            CheckGood($"goods[{index}]", good);
        if (checks.Problems.All(problem => problem.IsWarning))
            CheckHubs();
    }

    private void CheckGood(string place, Good good)
    {
        if (string.IsNullOrWhiteSpace(good.Name))
            checks.Error($"{place}.name", "must not be empty.");
        checks.Between($"{place}.kgPerPerson", good.KgPerPerson, 0.001, 1e6);
        checks.Between($"{place}.lastsHours", good.LastsHours, ShortestRationHours, Checks.Largest);
        checks.Positive($"{place}.weight", good.Weight, 1e6);
        checks.Between($"{place}.needShare", good.NeedShare, 0.001, 1);
        checks.Positive($"{place}.kgPerUnit", good.KgPerUnit);
        if (good.Unit is null != good.KgPerUnit is null)
            checks.Error(
                $"{place}.{(good.Unit is null ? "unit" : "kgPerUnit")}",
                "is missing. Give both unit and kgPerUnit, or neither."
            );

        var mostKg = TeamRoster.Everyone(scenario).Where(team => team.IsTruck).Max(team => team.CapacityKg);
        if (good.KgPerPerson > mostKg)
            checks.Error(
                $"{place}.kgPerPerson",
                $"one ration of {good.Name} weighs {Words.Exact(good.KgPerPerson)} kg, "
                    + $"and no team can carry more than {Words.Exact(mostKg.Value)} kg."
            );
        if (!scenario.SupplyPoints.IsEmpty && !scenario.SupplyPoints.Any(point => Gets(point, id => id == good.Id)))
            checks.Warn(place, $"no store has or expects any {good.Name}, so nobody will get it.");
    }

    private bool Gets(SupplyPoint point, Func<string, bool> isGood) =>
        point.Stock.Any(stock => stock.Kg > 0 && isGood(stock.Good))
        || point.Arrivals.Any(arrival => isGood(arrival.Good))
        || scenario
            .Disruptions.OfType<ChangeStock>()
            .Any(change => change.SupplyPoint == point.Id && change.Kg > 0 && isGood(change.Good));

    /// <summary>A hub can be filled from another hub, so this spreads outward from the stores.</summary>
    private void CheckHubs()
    {
        var filled = scenario
            .SupplyPoints.Where(point => Gets(point, _ => true))
            .Select(point => point.Zone)
            .ToHashSet();
        if (filled.Count == 0 || scenario.SupplyPoints.All(point => filled.Contains(point.Zone)))
            return;
        var suppliers = TeamRoster.Everyone(scenario).Where(team => team.Kind == TeamKind.Supply);
        var reaches = suppliers
            .DistinctBy(team => (team.Start, team.Travel, team.IsHeavy))
            .Select(ZonesInReach)
            .ToList();
        while (reaches.Find(zones => zones.Overlaps(filled)) is { } reach)
        {
            filled.UnionWith(reach.Intersect(scenario.SupplyPoints.Select(point => point.Zone)));
            reaches.Remove(reach);
        }

        foreach (var (index, point) in scenario.SupplyPoints.Index().Where(entry => !filled.Contains(entry.Item.Zone)))
            checks.Error(
                $"supplyPoints[{index}]",
                $"nothing can fill {point.Id}: it has no stock or arrivals, "
                    + "and no supply team can get both to it and to a store that has."
            );
    }

    private HashSet<string?> ZonesInReach(Team team) =>
        team.Travel == Travel.Air
            ?
            [
                team.Start,
                .. scenario
                    .Zones.Where(zone => zone is { AllowsLanding: true, Location: not null })
                    .Select(zone => zone.Id),
            ]
            :
            [
                .. ScenarioWarnings.Reachable(
                    scenario.Links.Where(link =>
                        team.Travel == Travel.Foot || !(link.IsFootOnly || (link.IsLightOnly && team.IsHeavy))
                    ),
                    [team],
                    team.Travel
                ),
            ];
}
