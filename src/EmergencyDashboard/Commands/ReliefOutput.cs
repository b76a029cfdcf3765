using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Commands;

/// <summary>What <c>run</c> prints of a mission with goods.</summary>
internal static class ReliefOutput
{
    /// <param name="ceiling">Null if it was not asked for.</param>
    public static void Print(Terminal terminal, Mission mission, ReliefProgress progress, Ceiling? ceiling)
    {
        terminal.WriteLine($"{ReliefTexts.Lead(progress)} {ceiling?.Limits}".Trim());
        foreach (var warning in ReliefTexts.Unmoved(progress))
            terminal.WriteLine(warning);

        foreach (var table in (Table[])[ReliefTables.Goods(progress), ReliefTables.Days(progress), ReliefTables.Places(progress)])
            terminal.WriteTable([.. table.Header], table.Rows.Select(row => Array.ConvertAll(row, cell => $"{cell}")));

        if (!progress.Results.ZonesWithNothing.IsEmpty)
            terminal.WriteLine($"{ReliefTexts.WithNothing(progress)} {ReliefTexts.NothingExplained}");
        var unserved = mission.Region.Zones.Zip(UnservedReasons.Of(mission)).Where(pair => pair.Second is not null);
        foreach (var places in unserved.GroupBy(pair => pair.Second, pair => pair.First.DisplayName))
            terminal.WriteLine($"Unserved: {ReliefTexts.Some([.. places])}. {places.Key}");

        var score = mission.Truth.Rescued;
        var bound = ceiling is null ? "" : ReliefTexts.Bound(score, ceiling.Bound);
        terminal.WriteLine($"The score is {Number(score)} weighted person-days. {bound}".Trim());
    }
}

/// <summary>The most that any response could score in one world, and a sentence on what holds it there.</summary>
internal sealed record Ceiling(double Bound, string Limits)
{
    public static Ceiling Of(PreparedScenario prepared, long seed) =>
        new(
            ResponseBound.Of(prepared, seed, CancellationToken.None),
            ResponseLimits.Sentence(ResponseLimits.Of(prepared, seed, CancellationToken.None))
        );

    public static double ShareOf(double score, double bound) => bound > 0 ? score / bound : 1;
}
