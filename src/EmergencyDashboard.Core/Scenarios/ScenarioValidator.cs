using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Finds every value and reference that would make a scenario impossible to run.</summary>
internal sealed class ScenarioValidator
{
    private const double LargestLogSpread = 5;
    private const double LongestHorizonHours = 100_000;
    private const double ShortestJobHours = 0.25;

    private readonly Scenario _scenario;
    private readonly Checks _checks = new();
    private readonly ReliefValidator _relief;
    private readonly HashSet<string> _zones;
    private readonly HashSet<string> _links;
    private readonly HashSet<string> _teams;
    private readonly HashSet<string> _supplyPoints;

    private ScenarioValidator(Scenario scenario)
    {
        _scenario = scenario;
        _relief = new ReliefValidator(scenario, _checks);
        _zones = [.. scenario.Zones.Select(zone => zone.Id)];
        _links = [.. scenario.Links.Select(link => link.Id)];
        _teams = [.. AllTeams().Select(entry => entry.Team.Id)];
        _supplyPoints = [.. scenario.SupplyPoints.Select(point => point.Id)];
    }

    public static IReadOnlyList<Problem> Check(Scenario scenario)
    {
        var validator = new ScenarioValidator(scenario);
        validator.CheckAssumptions();
        validator.CheckZones();
        validator.CheckLinks();
        validator.CheckTeams();
        validator.CheckSupplyPoints();
        validator.CheckGeography();
        foreach (var (index, disruption) in scenario.Disruptions.Index())
            validator.CheckDisruption($"disruptions[{index}].", disruption);
        validator._relief.Check();
        ScenarioWarnings.Add(scenario, validator._checks);
        return validator._checks.Problems;
    }

    /// <summary>Checks a scenario that comes in from outside, which also has to keep within the limits.</summary>
    public static IReadOnlyList<Problem> CheckNew(Scenario scenario)
    {
        if (ScenarioLimits.CheckSize(scenario) is { Count: > 0 } excesses)
            return excesses;
        var problems = Check(scenario);
        return problems.All(problem => problem.IsWarning)
            ? [.. problems, .. ScenarioLimits.CheckOrders(scenario)]
            : problems;
    }

    /// <summary>Checks a live disruption against a scenario that lists the earlier ones.</summary>
    public static IReadOnlyList<Problem> Check(Scenario scenario, Disruption disruption)
    {
        var validator = new ScenarioValidator(scenario);
        validator.CheckDisruption("", disruption);
        if (scenario.Rules != RuleSet.Operational && ReliefFields.FirstIn(disruption) is { } field)
            validator._checks.Error("kind", $"the mission follows the paper rules, which have no {field}.");
        validator._checks.AtMost("", scenario.Disruptions.Length + 1, ScenarioLimits.Disruptions);
        if (disruption is AddTeam { NewTeam: var team })
        {
            validator._checks.AtMost("newTeam", validator._teams.Count + 1, ScenarioLimits.Teams);
            validator._checks.AtMost("newTeam.id", team.Id.Length, ScenarioLimits.LongestName, "characters");
            validator._checks.UniqueIds([.. validator._teams.Select(id => ("another team", id)), ("newTeam", team.Id)]);
            validator.CheckTeam("newTeam", team);
        }

        return validator._checks.Problems;
    }

    private IEnumerable<(string Place, Team Team)> AllTeams()
    {
        foreach (var (index, team) in _scenario.Teams.Index())
            yield return ($"teams[{index}]", team);
        foreach (var (index, disruption) in _scenario.Disruptions.Index())
        {
            if (disruption is AddTeam added)
                yield return ($"disruptions[{index}].newTeam", added.NewTeam);
        }
    }

    private void CheckAssumptions()
    {
        if (string.IsNullOrWhiteSpace(_scenario.Name))
            _checks.Error("name", "must not be empty.");
        _checks.Positive("horizonHours", _scenario.HorizonHours, LongestHorizonHours);
        _checks.Positive("travelTimeFactor", _scenario.TravelTimeFactor);
        _checks.NotNegative("serviceSigma", _scenario.ServiceSigma, LargestLogSpread);
        _checks.Between("equityWeight", _scenario.EquityWeight, 0, 1);
        CheckSpread("demand.sigma", _scenario.Demand.Sigma);
        CheckSpread("demand.reportSigma", _scenario.Demand.ReportSigma);
        _checks.NotNegative("demand.driftSigma", _scenario.Demand.DriftSigma, 1);
        _checks.NotNegative("demand.areaSigma", _scenario.Demand.AreaSigma, LargestLogSpread);
        _checks.NotNegative("demand.supplyReportSigma", _scenario.Demand.SupplyReportSigma, LargestLogSpread);
        _checks.Between("maxJobHours", _scenario.MaxJobHours, ShortestJobHours, LongestHorizonHours);
        _checks.Positive("material.kgPerPerson", _scenario.Material.KgPerPerson);
        _checks.Positive("material.seasonalFactor", _scenario.Material.SeasonalFactor);
        _checks.NotNegative("material.lossFactor", _scenario.Material.LossFactor);

        var (alpha, b, c, d) = _scenario.Survival;
        _checks.Positive("survival.alpha", alpha, 1);
        if (b > 0)
            _checks.Error(
                "survival.b",
                $"must be 0 or negative, or help would be worth more the later it comes, but is {Words.Exact(b)}."
            );
        _checks.Positive("survival.c", c, 10);
        _checks.NotNegative("survival.d", d, 1);
        if (alpha <= 1 && d <= 1 && alpha + d > 1 + 1e-12)
            _checks.Error(
                "survival",
                "alpha + d is what helping one person at hour 0 is worth and must be at most 1, "
                    + $"but is {Words.Exact(alpha + d)}."
            );
    }

    private void CheckSpread(string place, double? sigma)
    {
        if (_scenario.Demand.Distribution == NeedDistribution.Lognormal)
            _checks.Between(
                place,
                sigma,
                0,
                LargestLogSpread,
                " With lognormal need it is a log spread such as 0.6, not a number of people."
            );
        else
            _checks.NotNegative(place, sigma);
    }

    private void CheckZones()
    {
        if (_scenario.Zones.IsEmpty)
            _checks.Error("zones", "needs at least one zone.");
        _checks.UniqueIds(_scenario.Zones.Select((zone, index) => ($"zones[{index}]", zone.Id)));
        _checks.Each("zones", _scenario.Zones, CheckZone);
    }

    private void CheckZone(Zone zone)
    {
        _checks.NotNegative(".nominalNeed", zone.NominalNeed);
        if (zone.NeedRatio is not null)
            _checks.Between(".needRatio", zone.NeedRatio, 0, 1);
        _checks.NotNegative(".population", zone.Population);
        _checks.Positive(".priority", zone.Priority);
        _checks.Positive(".maxTeams", zone.MaxTeams);
        _checks.Between(".mmi", zone.Mmi, 1, ShakingEffect.HighestMmi);
        if (zone is { IsJunction: true, NominalNeed: > 0 })
            _checks.Error(".nominalNeed", "a junction has no need. Make it 0, or remove junction.");
        CheckSpread(".sigma", zone.Sigma);
        _checks.Between(".lat", zone.Lat, -90, 90, zone.Lon is >= -90 and <= 90 ? " Are lat and lon swapped?" : "");
        _checks.Between(".lon", zone.Lon, -180, 180);
        if (zone.Lat.HasValue != zone.Lon.HasValue)
            _checks.Error($".{(zone.Lat.HasValue ? "lon" : "lat")}", "is missing. Give both lat and lon, or neither.");
    }

    private void CheckLinks()
    {
        _checks.UniqueIds(_scenario.Links.Select((link, index) => ($"links[{index}]", link.Id)));
        _checks.Each("links", _scenario.Links, CheckLink);
    }

    private void CheckLink(Link link)
    {
        _checks.Known(".from", link.From, _zones, "zone");
        _checks.Known(".to", link.To, _zones, "zone");
        if (link.From == link.To && _zones.Contains(link.To))
            _checks.Error(".to", $"the link leads from \"{link.From}\" to itself.");
        _checks.Positive(".minutes", link.Minutes);
        _checks.NotNegative(".km", link.Km);
        _checks.Probability(".failureProbability", link.FailureProbability);
        _checks.Positive(".minutesBack", link.MinutesBack);
        _checks.Positive(".walkMinutes", link.WalkMinutes);
        _checks.Positive(".clearHours", link.ClearHours, LongestHorizonHours);
        if (link is { IsOneWay: true, MinutesBack: not null })
            _checks.Error(".minutesBack", "a one-way link has no time back. Remove this or oneWay.");
        if (link.Geometry is { } geometry)
            CheckGeometry(".geometry", geometry);
    }

    private void CheckGeometry(string place, ImmutableArray<GeoPoint> points)
    {
        if (points.Length < 2)
            _checks.Error(place, "needs at least two points.");
        foreach (var (index, (lon, lat)) in points.Index().TakeWhile(_ => !_checks.IsFull))
        {
            if (Math.Abs(lon) > 180 || Math.Abs(lat) > 90)
                _checks.Error(
                    $"{place}[{index}]",
                    $"{Words.Exact(lon)}, {Words.Exact(lat)} is not a place. Give the longitude first, in degrees."
                );
        }
    }

    private void CheckGeography()
    {
        _scenario.Quake?.Check(_checks, "quake.");
        ShakingEffect.Check(_checks, _scenario.ShakingEffects);
        foreach (var (index, line) in _scenario.Backdrop.Index())
            CheckGeometry($"backdrop[{index}].geometry", line.Geometry);
    }

    private void CheckTeams()
    {
        if (_teams.Count == 0)
            _checks.Error("teams", "needs at least one team.");
        _checks.UniqueIds(AllTeams().Select(entry => (entry.Place, entry.Team.Id)));
        foreach (var (place, team) in AllTeams())
            CheckTeam(place, team);
    }

    private void CheckTeam(string place, Team team)
    {
        _checks.Known($"{place}.start", team.Start, _zones, "zone");
        _checks.NotNegative($"{place}.minutesPerPerson", team.MinutesPerPerson);
        _checks.Positive($"{place}.capacityKg", team.CapacityKg);
        _checks.NotNegative($"{place}.minutesPerZone", team.MinutesPerZone);
        _checks.Between($"{place}.speedFactor", team.SpeedFactor, 0.01, 100);
        CheckTravel(place, team);
        _relief.CheckTeam(place, team);

        // With goods, the missing store is reported once, and not for each truck.
        if (team.IsTruck && !_scenario.HasGoods && !_scenario.SupplyPoints.Any(point => point.Zone is not null))
            _checks.Error(
                $"{place}.capacityKg",
                $"{team.Id} has nowhere to load. Add a supply point with a zone, or remove capacityKg."
            );
        if (team.CapacityKg is not null && !team.IsTruck)
            _checks.Warn($"{place}.capacityKg", "has no effect, since only a supply team carries a load.");
    }

    private void CheckTravel(string place, Team team)
    {
        _checks.Between($"{place}.speedKmh", team.SpeedKmh, 0.1, 2000);
        if (team.Travel != Travel.Air)
        {
            if (team.SpeedKmh is not null)
                _checks.Warn($"{place}.speedKmh", "has no effect, since the team does not fly. Use speedFactor.");
        }
        else if (team.Kind == TeamKind.Repair)
        {
            _checks.Error($"{place}.travel", "a repair crew must drive or walk to a blockage.");
        }
        else if (
            _scenario.Zones.FirstOrDefault(zone =>
                zone.Location is null && (zone.Id == team.Start || zone.NominalNeed > 0)
            ) is
            { } unplaced
        )
        {
            _checks.Error(
                $"{place}.travel",
                $"{team.Id} flies, which needs coordinates, and \"{unplaced.Id}\" has none."
            );
        }
    }

    private void CheckSupplyPoints()
    {
        _checks.UniqueIds(_scenario.SupplyPoints.Select((point, index) => ($"supplyPoints[{index}]", point.Id)));
        foreach (var (index, point) in _scenario.SupplyPoints.Index())
        {
            var place = $"supplyPoints[{index}]";
            _checks.NotNegative($"{place}.stockKg", point.StockKg);
            _checks.NotNegative($"{place}.loadMinutes", point.LoadMinutes);
            _checks.Known($"{place}.zone", point.Zone, _zones, "zone");
            foreach (var (position, zone) in (point.Serves ?? []).Index())
                _checks.Known($"{place}.serves[{position}]", zone, _zones, "zone");
        }
    }

    private void CheckDisruption(string prefix, Disruption disruption)
    {
        _checks.NotNegative($"{prefix}atHour", disruption.AtHour);
        _relief.CheckDisruption(prefix, disruption);
        foreach (var field in disruption.Fields())
        {
            if (field is IdField id)
                CheckId($"{prefix}{id.Name}", id, disruption.AtHour);
            else if (field is AmountField amount)
                CheckAmount($"{prefix}{amount.Name}", amount.Range, amount.Value);
            else if (field is OptionalAmountField { Value: { } value } optional)
                CheckAmount($"{prefix}{optional.Name}", optional.Range, value);
            else if (
                field is TextField text
                && (string.IsNullOrWhiteSpace(text.Value) || text.Value.Length > Message.Longest)
            )
                _checks.Error($"{prefix}{text.Name}", $"must have 1 to {Words.Number(Message.Longest)} characters.");
        }
    }

    private void CheckId(string place, IdField id, double atHour)
    {
        if (id.Of == IdKind.Good)
        {
            _relief.CheckGood(place, id.Value);
            return;
        }

        if (id.Of == IdKind.SupplyPoint && _supplyPoints.Count == 0)
        {
            _checks.Error(place, "the scenario has no supply points, so its stock is unlimited and cannot change.");
            return;
        }

        var (known, noun) = id.Of switch
        {
            IdKind.Link => (_links, "link"),
            IdKind.Zone => (_zones, "zone"),
            IdKind.Team => (_teams, "team"),
            IdKind.SupplyPoint or IdKind.Good => (_supplyPoints, "supply point"),
        };
        _checks.Known(place, id.Value, known, noun);
        if (id.Of != IdKind.Team)
            return;
        var joining = _scenario.Disruptions.OfType<AddTeam>().FirstOrDefault(added => added.NewTeam.Id == id.Value);
        if (joining?.AtHour > atHour)
            _checks.Error(place, $"{id.Value} only joins at hour {Words.Exact(joining.AtHour)}.");
    }

    private void CheckAmount(string place, AmountRange range, double value)
    {
        Action check = range switch
        {
            AmountRange.Positive => () => _checks.Positive(place, value),
            AmountRange.NotNegative => () => _checks.NotNegative(place, value),
            AmountRange.Probability => () => _checks.Probability(place, value),
            AmountRange.AnySign => () => _checks.Between(place, value, -Checks.Largest, Checks.Largest),
        };
        check();
    }
}
