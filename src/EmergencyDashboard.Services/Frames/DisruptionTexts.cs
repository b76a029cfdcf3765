using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Narration;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Disruptions that have not happened yet, in words.</summary>
internal static class DisruptionTexts
{
    public static string Sentence(Disruption disruption, MapView map) => $"{Capitalise(Clause(disruption, map))}.";

    public static string Clause(IEnumerable<Disruption> together, MapView map) =>
        string.Join(
            ", and ",
            together
                .GroupBy(each => each is AddTeam { NewTeam: var team } ? (team.Role, team.Start) : new object())
                .Select(alike =>
                    alike.Count() > 1
                        ? Joining([.. alike.OfType<AddTeam>().Select(added => added.NewTeam)], map)
                        : Clause(alike.First(), map)
                )
        );

    public static string Clause(Disruption disruption, MapView map)
    {
        return disruption switch
        {
            CloseLink change => $"the road {Link(change.Link)} closes{Told(change.Announced)}",
            ReopenLink change => $"the road {Link(change.Link)} reopens{Told(change.Announced)}",
            LimitLink change => $"the road {Link(change.Link)} takes light vehicles only{Told(change.Announced)}",
            GroundAircraft grounding => $"aircraft are grounded for {Duration(grounding.Hours)}",
            ChangeArrival { LateHours: > 0 and var late, Kg: { } kg } change =>
                $"the next arrival of {Good(change.Good)} at {Store(change.SupplyPoint)} comes {Duration(late)} late, and is {Kg(kg)}",
            ChangeArrival { Kg: { } kg } change =>
                $"the next arrival of {Good(change.Good)} at {Store(change.SupplyPoint)} is {Kg(kg)}",
            ChangeArrival change =>
                $"the next arrival of {Good(change.Good)} at {Store(change.SupplyPoint)} comes {Duration(change.LateHours ?? 0)} late",
            ChangeStock { Kg: < 0, Good.Length: > 0 } change =>
                $"supply point {Store(change.SupplyPoint)} loses {Kg(-change.Kg)} of {Good(change.Good)}",
            ChangeStock { Good.Length: > 0 } change =>
                $"supply point {Store(change.SupplyPoint)} receives {Kg(change.Kg)} of {Good(change.Good)}",
            Surge surge => $"need at {Zone(surge.Zone)} rises by {People(surge.People)}{Told(surge.Announced)}",
            Aftershock shock => $"an aftershock at {Zone(shock.Zone)} may break each road within "
                + $"{Duration(shock.WithinMinutes / 60)} ({Percent(shock.Probability)} chance)",
            LoseTeam loss => $"team {loss.Team} is lost",
            AddTeam { NewTeam: var team } => $"{team.Role.Noun()} {team.Id} joins at {Zone(team.Start)}",
            ChangeStock { Kg: < 0 } change => $"supply point {Store(change.SupplyPoint)} loses {Kg(-change.Kg)}",
            ChangeStock change => $"supply point {Store(change.SupplyPoint)} receives {Kg(change.Kg)}",
            Message message => $"a message reads “{message.Text.TrimEnd('.')}”",
            _ => throw new UnknownCaseException(disruption),
        };

        string Link(string id) => map.Links.First(link => link.Id == id).Name;

        string Zone(string id) => map.Zones.First(zone => zone.Id == id).Name;

        string Good(string id) =>
            LoadNarration.InSentence(map.Goods?.FirstOrDefault(good => good.Id == id)?.Name ?? id);
        string Store(string id) => map.StoreNames.GetValueOrDefault(id, id);
        static string Told(bool announced) => announced ? ", announced" : ", unannounced";
    }

    private static string Joining(Team[] teams, MapView map) =>
        $"{teams[0].Role.Plural()} {List(teams.Select(team => team.Id))} "
        + $"join at {map.Zones.First(zone => zone.Id == teams[0].Start).Name}";
}
