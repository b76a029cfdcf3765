using System.Runtime.CompilerServices;
using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>
/// What limits a response with goods, and the most that any could achieve. Both read the true world, and either may
/// take a minute.
/// </summary>
internal static class Prospects
{
    // A large program takes much memory, so one is solved at a time, and all who watch a mission share the answers.
    private static readonly SemaphoreSlim Turn = new(1);
    private static readonly ConditionalWeakTable<MissionSetup, string> KnownLimits = [];
    private static readonly ConditionalWeakTable<MissionSetup, BestResponse> KnownBests = [];

    public static string? LimitsIfKnown(MissionSetup setup) =>
        KnownLimits.TryGetValue(setup, out var known) ? known : null;

    public static string Limits(MissionSetup setup, CancellationToken cancellation) =>
        InTurn(
            KnownLimits,
            setup,
            prepared => ResponseLimits.Sentence(ResponseLimits.Of(prepared, setup.Seed, cancellation)),
            cancellation
        );

    public static BestResponse Best(MissionSetup setup, CancellationToken cancellation) =>
        InTurn(
            KnownBests,
            setup,
            prepared => new BestResponse(
                ResponseBound.Of(prepared, setup.Seed, cancellation),
                setup.Sides[0].Policy.Name == PolicyNames.Default
                    ? ResponseLimits.FloorCost(prepared, setup.Seed, cancellation)
                    : null
            ),
            cancellation
        );

    private static T InTurn<T>(
        ConditionalWeakTable<MissionSetup, T> known,
        MissionSetup setup,
        Func<PreparedScenario, T> workOut,
        CancellationToken cancellation
    )
        where T : class
    {
        if (known.TryGetValue(setup, out var answer))
            return answer;
        Turn.Wait(cancellation);
        try
        {
            var side = setup.Sides[0];
            return known.GetValue(setup, _ =>
                workOut(new PreparedScenario(setup.ScenarioOf(side), side.WithAssessment))
            );
        }
        finally
        {
            Turn.Release();
        }
    }
}

/// <param name="FloorCost">The share of the score that search gives up to reach every place; null under another policy.</param>
internal sealed record BestResponse(double Bound, double? FloorCost)
{
    private const double LeastCostWorthASentence = 0.0005;

    /// <summary>Sets a finished mission against the bound.</summary>
    public string Against(double score)
    {
        var floor = FloorCost switch
        {
            null => "",
            < LeastCostWorthASentence => " Reaching a tenth of every place first cost next to nothing.",
            { } cost => $" Reaching a tenth of every place first cost about {Percent(cost, 1)} of the help.",
        };
        return ReliefTexts.Bound(score, Bound) + floor;
    }
}
