using EmergencyDashboard.Allocation.Programs;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>One earthquake's part of the <see cref="PackageProgram"/>: tonnes from stores to places, by the deadline.</summary>
internal sealed class SupplyRows(
    PackageProgram package,
    Catalogue catalogue,
    Threat threat,
    SupplyMap map,
    double stress
)
{
    private const int NearestSites = 2;

    // One trip serves about so many places, if each takes only part of a load.
    private const double PlacesPerTrip = 3;

    // What comes later than this before the deadline is taken to reach nobody.
    private const double LastArrivalHours = 12;

    private readonly MixedProgram _program = package.Program;
    private readonly Scenario _scenario = threat.Today;
    private readonly Dictionary<string, int[]> _stockRows = [];
    private readonly Dictionary<(Hauler, string?), (int Work, int Travel)> _hourRows = [];

    private ImmutableArray<Good> Goods => _scenario.Goods;
    private double LoadHours => PurchaseOptions.MainStore(_scenario).LoadMinutes / 60;
    private double KgEach => Goods.Sum(good => good.KgPerPerson * good.NeedShare);

    public void Add(double share, double missPenalty)
    {
        foreach (var site in catalogue.Sites)
            _stockRows[site] = [.. Goods.Select(good => StockRow(site, good))];
        var people = _scenario.Zones.Sum(zone => zone.NominalNeed);
        var targetRows = Goods.Select(_ => _program.AddRow(-100 * share)).ToArray();
        foreach (var row in targetRows)
            _program.Use(_program.AddColumn(missPenalty / 100), row, -1);
        foreach (var (zone, place) in _scenario.Zones.Index().Where(place => place.Item.NominalNeed > 0))
            AddPlace(zone, place.NominalNeed / people, targetRows);
        foreach (var hauler in map.Haulers.Where(hauler => hauler.Team.Travel == Travel.Road))
            AddTransfers(hauler);
        AddLimitsOfStores();
    }

    private int ZoneOf(string site) => map.Region.ZoneIndex[site];

    /// <summary>A ration that runs out before the deadline has to be given again.</summary>
    private double Tonnes(int zone, Good good) =>
        stress
        * _scenario.Zones[zone].NominalNeed
        * good.NeedShare
        * good.KgPerPerson
        / 1000
        * Math.Max(1, map.Deadline / good.RationHours);

    private int StockRow(string site, Good good)
    {
        var kg = _scenario
            .SupplyPoints.Where(point => point.Zone == site)
            .Sum(point => point.KgBy(Math.Max(0, map.Deadline - LastArrivalHours), good.Id));
        var row = _program.AddRow(kg / 1000);
        package.Supply(PurchaseOptions.Stock(good), site, row, threat.StockKept(site));
        package.Supply(PurchaseOptions.Move(good), site, row, threat.StockKept(site));
        var source = PurchaseEdits.SourceOf(_scenario, good);
        if (source.Zone != site)
            return row;
        var movable = _program.AddRow(PurchaseEdits.KgOf(source, good) / 1000);
        foreach (var other in catalogue.Sites.Where(other => other != site))
        {
            package.Supply(PurchaseOptions.Move(good), other, row, -threat.OwnStockKept(site));
            package.Supply(PurchaseOptions.Move(good), other, movable, -threat.OwnStockKept(site));
        }
        return row;
    }

    /// <summary>In tonne-hours, so that teams of any size add up. Porters stay with the store that is nearest to their start.</summary>
    private (int Work, int Travel) HourRows(Hauler hauler, string site)
    {
        var home = hauler.Team.Travel == Travel.Foot ? site : null;
        if (_hourRows.TryGetValue((hauler, home), out var known))
            return known;
        var own = hauler
            .Own.Where(team =>
                home is null
                || home
                    == catalogue
                        .Sites.Except(catalogue.NewSites)
                        .MinBy(each => map.WayOf(hauler, ZoneOf(team.Start), ZoneOf(each))?.Hours ?? double.MaxValue)
            )
            .ToArray();
        return _hourRows[(hauler, home)] = (Row(map.WorkHours), Row(map.TravelHours));

        int Row(Func<Team, double> hoursOf)
        {
            var row = _program.AddRow(own.Sum(team => hoursOf(team) * (team.CapacityKg ?? 0) / 1000));
            package.Supply(hauler.Kind.Name, home, row, hoursOf(hauler.Team) * hauler.CapacityKg / 1000);
            return row;
        }
    }

    private IEnumerable<(string Site, Way Way)> Nearest(Hauler hauler, int zone, IEnumerable<string> sites) =>
        sites
            .Select(site => (Site: site, Way: map.WayOf(hauler, ZoneOf(site), zone)))
            .Where(each => each.Way is not null)
            .Select(each => (each.Site, Way: each.Way.GetValueOrDefault()))
            .OrderBy(each => each.Way.Hours)
            .Take(NearestSites);

    /// <summary>The nearest stores, hubs and new sites, so that the program stays small.</summary>
    private IEnumerable<(string Site, Way Way)> Sources(Hauler hauler, int zone) =>
        catalogue
            .Sites.GroupBy(site => (catalogue.LacksStore(site), catalogue.NewSites.Contains(site)))
            .SelectMany(sites => Nearest(hauler, zone, sites));

    /// <summary>Each column is the share of the place's need of one good that one kind of team brings from one site.</summary>
    private void AddPlace(int zone, double shareOfAll, int[] targetRows)
    {
        int[] needRows = [.. Goods.Select(_ => _program.AddRow(1))];
        int[] roadRows = [.. Goods.Select(_ => _program.AddRow(1))];
        Dictionary<string, int> siteRows = [];
        var placeKg = stress * _scenario.Zones[zone].NominalNeed * KgEach;
        foreach (var hauler in map.Haulers)
        {
            foreach (var (site, way) in Sources(hauler, zone))
            {
                if (
                    _scenario.SupplyPoints.Where(point => point.Zone == site).ToArray() is [_, ..] points
                    && points.All(point => point.Serves?.Contains(_scenario.Zones[zone].Id) == false)
                )
                    continue;
                var trips = hauler.CapacityKg / Math.Min(hauler.CapacityKg, PlacesPerTrip * placeKg);
                var visits = hauler.CapacityKg / Math.Min(hauler.CapacityKg, placeKg);
                var handingOut =
                    (visits * hauler.Team.HoursPerZone) + (hauler.Team.HoursPerPerson * hauler.CapacityKg / KgEach);
                var (work, travel) = HourRows(hauler, site);
                if (!siteRows.TryGetValue(site, out var siteRow))
                    siteRows[site] = siteRow = SiteRow(site);
                foreach (var (at, good) in Goods.Index())
                {
                    var (column, tonnes) = (_program.AddColumn(0), Tonnes(zone, good));
                    _program.Use(column, targetRows[at], -100 * shareOfAll);
                    _program.Use(column, needRows[at], 1);
                    _program.Use(column, roadRows[at], hauler.Team.Travel == Travel.Road ? 1 / way.Open : 0);
                    _program.Use(column, siteRow, 1);
                    _program.Use(column, _stockRows[site][at], tonnes);
                    _program.Use(column, work, tonnes * ((trips * ((2 * way.Hours) + LoadHours)) + handingOut));
                    _program.Use(column, travel, tonnes * trips * 2 * way.Hours);
                }
            }
        }
    }

    /// <summary>Nothing comes from a new site unless something is built there.</summary>
    private int SiteRow(string site)
    {
        var row = _program.AddRow(catalogue.NewSites.Contains(site) ? 0 : Goods.Length);
        package.Supply(PurchaseOptions.Hub, site, row, Goods.Length);
        package.Supply(PurchaseOptions.Depot, site, row, Goods.Length);
        return row;
    }

    private void AddTransfers(Hauler hauler)
    {
        foreach (var hub in catalogue.Sites)
        {
            var others = catalogue
                .Sites.Except(catalogue.NewSites)
                .Where(site => site != hub)
                .GroupBy(catalogue.LacksStore);
            foreach (var (site, way) in others.SelectMany(sites => Nearest(hauler, ZoneOf(hub), sites)))
            {
                var (work, travel) = HourRows(hauler, site);
                for (var good = 0; good < Goods.Length; good++)
                {
                    var column = _program.AddColumn(0);
                    _program.Use(column, _stockRows[site][good], 1);
                    _program.Use(column, _stockRows[hub][good], -way.Open);
                    _program.Use(column, work, 2 * (way.Hours + LoadHours));
                    _program.Use(column, travel, 2 * way.Hours);
                }
            }
        }
    }

    /// <summary>No stock is kept where there is no store.</summary>
    private void AddLimitsOfStores()
    {
        foreach (var site in catalogue.Sites.Where(catalogue.LacksStore))
        {
            var row = _program.AddRow(0);
            var tonnes = Enumerable.Range(0, _scenario.Zones.Length).Sum(zone => Goods.Sum(good => Tonnes(zone, good)));
            package.Supply(PurchaseOptions.Depot, site, row, tonnes / threat.StockKept(site));
            foreach (
                var option in Goods.SelectMany(good =>
                    new[] { PurchaseOptions.Stock(good), PurchaseOptions.Move(good) }
                )
            )
                package.Supply(option, site, row, -1);
        }
    }
}
