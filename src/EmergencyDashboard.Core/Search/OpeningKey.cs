using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>A digest of all that headquarters knows at a decision of hour 0.</summary>
internal static class OpeningKey
{
    private static readonly ConditionalWeakTable<Region, string> RegionKeys = [];

    public static string Of(Decision decision)
    {
        var situation = decision.Situation;
        var teams = situation.Teams.ToArray().Select((team, index) => (Of(team), situation.LoadPeople(index)));
        var zones = situation.Zones.ToArray().Select((zone, index) => (Of(zone), situation.ServiceFactor(index)));
        var links = string.Concat(
            Enumerable.Range(0, situation.Region.Links.Length).Select(link => (int)situation.Link(link))
        );
        return Digest([
            RegionKeys.GetValue(situation.Region, Of),
            situation.NewsCount,
            situation.KnowsPace,
            decision.TeamIndex,
            .. teams,
            .. zones,
            .. situation.FreeStock.ToArray().Select(load => load.Kg),
            links,
        ]);
    }

    private static string Of(TeamStatus team) =>
        string.Join(
            ' ',
            team.Team,
            team.Activity,
            team.HasNews,
            team.IsSetUp,
            team.Zone,
            team.Target,
            string.Join(',', team.Route),
            team.LoadPoint,
            team.OrderPeople.Count,
            team.OrderShare
        );

    private static string Of(ZoneBelief zone) =>
        string.Join(
            ' ',
            zone.Estimate.Mean,
            zone.Estimate.Spread,
            zone.AreaSlope,
            zone.Served,
            zone.IsClosed,
            zone.IsDueForAssessment,
            zone.Counts,
            zone.Reports
        );

    private static string Of(Region region) =>
        Digest([
            .. region.Zones,
            .. region.Links,
            .. region.SupplyPoints,
            .. region.SupplyPoints.Select(point => string.Join('\t', point.Serves ?? [])),
            region.Demand,
            region.Survival,
            region.Ration.PerPerson.Kg,
            region.HorizonHours,
            region.ServiceSigma,
            region.TravelTimeFactor,
            region.EquityWeight,
            region.RuleSet,
            region.MaxJobHours,
        ]);

    private static string Digest(object[] parts) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
}
