using System.Collections.Immutable;
using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>An incident's present state as a scenario, so that a simulated mission can go on from it.</summary>
internal sealed class RehearsalScenario
{
    private readonly IncidentState _state;
    private readonly Scenario _district;

    private RehearsalScenario(IncidentState state) => (_state, _district) = (state, state.District.Scenario);

    public static Scenario Of(IncidentState state, string incident)
    {
        var scenario = new RehearsalScenario(state).Build(incident);
        BadInputException.ThrowIfErrors("rehearsal", ScenarioValidator.Check(scenario));
        return scenario;
    }

    private Scenario Build(string incident) =>
        _district with
        {
            Name = $"Rehearsal of {incident}",
            Description =
                $"Simulated from what was known on {_state.At.ToString("d MMMM 'at' HH:mm", CultureInfo.InvariantCulture)}. "
                + "Issued orders are planned afresh, and overdue arrivals never come. Nothing here changes the incident.",
            StartsAt = _state.District.TimeAt(_state.Hour),
            HorizonHours = Math.Round(_district.HorizonHours - _state.Hour, 4),
            Demand = _district.Demand with { AreaSigma = 0 },
            Zones = [.. _state.Places.Select(Place)],
            Links =
            [
                .. _district.Links.Select(
                    (link, at) => _state.Roads[at] is null ? link : link with { FailureProbability = 0 }
                ),
            ],
            Teams = [.. _state.Teams.Where(team => team.IsAvailable).Select(Team)],
            SupplyPoints = [.. _state.Stores.Select(Store), .. Loads()],
            Disruptions = [.. _state.Roads.Select(Blockage).OfType<Disruption>(), .. LaterStock()],
        };

    private static Disruption? Blockage(LogEntry? report) =>
        report switch
        {
            { Road: LinkState.Closed, Link: { } link } => new CloseLink(link, Announced: true),
            { Road: LinkState.Light, Link: { } link } => new LimitLink(link, Announced: true),
            _ => null,
        };

    /// <summary>A count is exact. A forecast keeps the doubt that is left in it, as its own.</summary>
    private Zone Place(PlaceState place, int zone)
    {
        var belief = _state.Knowledge.Zones[zone];
        var spread =
            _district.Demand.Distribution == belief.Estimate.Distribution
                ? belief.Estimate.Spread
                : Math.Sqrt(belief.Estimate.Variance);
        var held = _district.HasGoods
            ? place.Covers.SelectMany((cover, good) => Held(cover, good, _state.Need(zone, good))).ToImmutableArray()
            : [];
        return place.Zone with
        {
            NominalNeed = Math.Round(_district.HasGoods ? place.Need : belief.UnmetNeed, 2),
            NeedRatio = null,
            NeedSource = null,
            Sigma = Math.Round(spread, 4),
            Covered = held.IsEmpty ? null : held,
        };
    }

    /// <summary>Where fewer are in need than have had a ration, those that last longest count.</summary>
    private IEnumerable<HeldRation> Held(Cover cover, int good, double need)
    {
        foreach (var cohort in cover.Cohorts.Reverse())
        {
            double? until = double.IsFinite(cohort.EndHour)
                ? Math.Round(Math.Max(0, cohort.EndHour - _state.Hour), 4)
                : null;
            if (Math.Floor(100 * Math.Min(cohort.People, need)) / 100 is > 0 and var people)
                yield return new HeldRation(_state.Goods[good].Id, people, until);
            need -= cohort.People;
        }
    }

    private Team Team(TeamState team) =>
        team.Team with
        {
            Start = _district.Zones[team.Zone].Id,
            FromHour = Math.Max(0, team.Team.FromHour - _state.Hour),
        };

    private SupplyPoint Store(StoreState store, int index) =>
        Holding(store.Store, store.Kg) with
        {
            Arrivals = _district.HasGoods
                ?
                [
                    .. _state
                        .Knowledge.Expected.Where(due => due.Point == index && due.Kg > 0)
                        .Select(due => new Arrival(
                            Math.Round(due.Hour - _state.Hour, 4),
                            _state.Goods[due.Good].Id,
                            due.Kg
                        )),
                ]
                : [],
        };

    private SupplyPoint Holding(SupplyPoint point, ImmutableArray<double> kg) =>
        _district.HasGoods ? point with { Stock = _state.District.Listed(kg) } : point with { StockKg = kg[0] };

    /// <summary>Teams start a mission empty, so what one has on board lies beside it, and takes no time to load.</summary>
    private IEnumerable<SupplyPoint> Loads() =>
        _state
            .Teams.Where(team => team.IsAvailable && team.Load.Sum() >= 1 && !_state.Stores.IsEmpty)
            .Select(team =>
                Holding(new SupplyPoint($"{team.Team.Id}'s load", 0, _district.Zones[team.Zone].Id), team.Load)
            );

    private IEnumerable<Disruption> LaterStock() =>
        _district.HasGoods
            ? []
            : _state.Knowledge.Expected.Select(due => new ChangeStock(_state.Stores[due.Point].Store.Id, due.Kg)
            {
                AtHour = due.Hour - _state.Hour,
            });
}
