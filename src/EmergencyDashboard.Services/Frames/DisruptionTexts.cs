using EmergencyDashboard.Core.Scenarios;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Disruptions that have not happened yet, in words.</summary>
internal static class DisruptionTexts
{
    public static string Sentence(Disruption disruption, MapView map) => $"{Capitalise(Clause(disruption, map))}.";

    public static string Clause(Disruption disruption, MapView map)
    {
        return disruption switch
        {
            LinkDisruption change =>
                $"the road {map.Links.First(link => link.Id == change.Link).Name} {(change is CloseLink ? "closes" : "reopens")}{Told(change.Announced)}",
            Surge surge => $"need at {Zone(surge.Zone)} rises by {People(surge.People)}{Told(surge.Announced)}",
            Aftershock shock =>
                $"an aftershock at {Zone(shock.Zone)} may break each road within {Duration(shock.WithinMinutes / 60)} ({Percent(shock.Probability)} chance)",
            LoseTeam loss => $"team {loss.Team} is lost",
            AddTeam { NewTeam: var team } => $"{Wire.Name(team.Kind)} team {team.Id} joins at {Zone(team.Start)}",
            ChangeStock change =>
                $"supply point {change.SupplyPoint} {(change.Kg < 0 ? "loses" : "receives")} {Kg(Math.Abs(change.Kg))}",
            _ => throw new ArgumentException(
                $"There are no words for {disruption.GetType().Name}.",
                nameof(disruption)
            ),
        };

        string Zone(string id) => map.Zones.First(zone => zone.Id == id).Name;

        static string Told(bool announced) => announced ? ", announced" : ", unannounced";
    }
}
