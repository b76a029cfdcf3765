using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Lets missions that open alike, as those of a class or a study do, share the work of their first plan.
/// It depends only on what headquarters knows, so a shared plan is the one that each would have made.
/// </summary>
internal static class FirstPlans
{
    private const int MostKept = 8;

    private static readonly OrderedDictionary<string, Entry> Kept = [];
    private static readonly ConditionalWeakTable<Region, string> RegionKeys = [];

    public static SearchMemory For(Decision decision, Func<SearchMemory> make)
    {
        var entry = EntryFor(KeyOf(decision));
        entry.Turn.Wait(decision.Cancellation);
        try
        {
            return entry.Memory ??= make();
        }
        finally
        {
            entry.Turn.Release();
        }
    }

    private static Entry EntryFor(string key)
    {
        lock (Kept)
        {
            var entry = Kept.Remove(key, out var known) ? known : new Entry(new SemaphoreSlim(1));
            Kept.Add(key, entry);
            if (Kept.Count > MostKept)
                Kept.RemoveAt(0);
            return entry;
        }
    }

    private static string KeyOf(Decision decision)
    {
        var situation = decision.Situation;
        var teams = situation
            .Teams.ToArray()
            .Select(
                (team, index) =>
                    (
                        team.Team,
                        team.Activity,
                        team.HasNews,
                        team.Zone,
                        team.Target,
                        team.Blockage,
                        team.OrderPeople,
                        team.OrderShare,
                        team.PlannedArrivalHour,
                        situation.LoadPeople(index)
                    )
            );
        var zones = situation
            .Zones.ToArray()
            .Select(zone =>
                (
                    zone.Estimate.Mean,
                    zone.Estimate.Spread,
                    zone.Served,
                    zone.IsClosed,
                    zone.IsDueForAssessment,
                    zone.Counts,
                    zone.Reports
                )
            );
        return Digest([
            RegionKeys.GetValue(situation.Region, KeyOf),
            situation.NewsCount,
            decision.TeamIndex,
            .. teams,
            .. zones,
            .. situation.FreeStockKg.ToArray(),
            string.Concat(Enumerable.Range(0, situation.Region.Links.Length).Select(link => (int)situation.Link(link))),
        ]);
    }

    private static string KeyOf(Region region) =>
        Digest([
            .. region.Zones,
            .. region.Links,
            .. region.SupplyPoints,
            .. region.SupplyPoints.Select(point => string.Join('\t', point.Serves ?? [])),
            region.Demand,
            region.Survival,
            region.KgPerPerson,
            region.HorizonHours,
            region.ServiceSigma,
            region.TravelTimeFactor,
            region.EquityWeight,
            region.RuleSet,
            region.MaxJobHours,
        ]);

    private static string Digest(object[] parts) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));

    private sealed record Entry(SemaphoreSlim Turn)
    {
        public SearchMemory? Memory { get; set; }
    }
}
