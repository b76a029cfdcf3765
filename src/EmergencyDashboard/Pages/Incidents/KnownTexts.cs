using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>Says what is known of a place, road, team or store, how old that is, and who said so.</summary>
internal sealed class KnownTexts(IncidentState state, IncidentLog log)
{
    private readonly IncidentTexts _texts = new(state);

    /// <summary>Such as "3 h ago, from Sita by Truck 1's link".</summary>
    public string Heard(LogEntry entry) =>
        _texts.Age(entry.ObservedAt) + (Source(entry) is { Length: > 0 } source ? $", from {source}" : "");

    public string Source(LogEntry entry) =>
        string.Join(
            " · ",
            new[]
            {
                entry.By,
                entry.Source == Opening.Source ? "the scenario" : entry.Source,
                log.Find(entry.Id)?.Via is { } team ? $"{team}'s link" : null,
            }
                .OfType<string>()
                .Distinct()
        );

    public string Need(int zone) =>
        state.Places[zone] is { Count: { } count } place
            ? $"{Words.Number(place.Need)} in need, counted {Heard(count)}"
            : $"About {Words.Number(state.Places[zone].Need)} in need: a forecast, not yet counted{Moved(state.Places[zone])}";

    /// <summary>The share of those who need a good who hold it now.</summary>
    public double Cover(int zone, int good) =>
        state.Need(zone, good) > 0 ? state.Covered(zone, good) / state.Need(zone, good) : 0;

    public string Stock(StoreState store, int good) =>
        store.Counts[good] is { } count ? $"counted {Heard(count)}" : "not counted yet";

    public string Whereabouts(TeamState team) =>
        team.LastHeard is { } heard ? $"last heard {Heard(heard)}" : "not heard from yet";

    /// <summary>A line for each fact.</summary>
    public IEnumerable<string> Of(Subject subject) =>
        subject.Kind switch
        {
            IdKind.Zone => OfPlace(state.District.Zone(subject.Id)),
            IdKind.Link => OfRoad(state.District.Link(subject.Id)),
            IdKind.Team => OfTeam(state.Teams[state.District.Team(subject.Id)]),
            _ => OfStore(state.Stores[state.District.Store(subject.Id)]),
        };

    private static string Moved(PlaceState place) =>
        Math.Abs(place.Need - place.FirstForecast) >= 1
            ? $". Counts in its area have moved it from {Words.Number(place.FirstForecast)}"
            : "";

    private IEnumerable<string> OfPlace(int zone)
    {
        yield return Need(zone);
        yield return state.Places[zone].LastDelivery is { } last
            ? $"{Words.Capitalise(string.Join(", ", state.Goods.Select(Share)))}. Last delivery {Heard(last)}"
            : "No delivery reported";

        string Share(Good good, int index) => $"{ReliefTexts.Name(good)} for {ReliefTexts.Share(Cover(zone, index))}";
    }

    private IEnumerable<string> OfRoad(int link)
    {
        yield return Words.Capitalise(IncidentTexts.RoadStatus(state.Road(link)))
            + (state.Roads[link] is { } report ? $", reported {Heard(report)}" : "");

        // A long road's stretches have much the same name.
        if (state.Region.Links[link] is { Name: not null } named)
            yield return $"Between {_texts.Place(named.From)} and {_texts.Place(named.To)}";
    }

    private IEnumerable<string> OfTeam(TeamState team)
    {
        yield return $"{(team.IsAvailable ? "At" : "Out of action at")} {state.Places[team.Zone].Zone.DisplayName}, {Whereabouts(team)}";
        if (team.Team.Kind == TeamKind.Supply)
            yield return $"On board: {_texts.Amounts(state.District.Listed(team.Load))}";
    }

    private IEnumerable<string> OfStore(StoreState store) =>
        state.Goods.Select((good, index) => $"{good.Name}: {Words.Kg(store.Kg[index])}, {Stock(store, index)}");
}
