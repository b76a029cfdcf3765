using System.Runtime.CompilerServices;
using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>What limits a response with goods, and the most that any could achieve. Both read the true world.</summary>
internal sealed record Prospects(string Limits)
{
    private const double LeastCostWorthASentence = 0.0005;

    // A large program takes much memory, so one is solved at a time, and all who watch a mission share the answers.
    private static readonly SemaphoreSlim Turn = new(1);
    private static readonly ConditionalWeakTable<MissionSetup, Prospects> Known = [];

    /// <summary>Null until it has been worked out.</summary>
    public double? Bound { get; init; }

    /// <summary>The share of the score that search gives up to reach every place; null under another policy.</summary>
    public double? FloorCost { get; init; }

    /// <summary>Null until the limits have been worked out.</summary>
    public static Prospects? IfKnown(MissionSetup setup) => Known.TryGetValue(setup, out var known) ? known : null;

    /// <summary>Gives the limits first, and then the rest. It may take a minute.</summary>
    public static IEnumerable<Prospects> Stream(MissionSetup setup, CancellationToken cancellation)
    {
        var side = setup.Sides[0];
        var prepared = new PreparedScenario(setup.ScenarioOf(side), side.WithAssessment);
        var limits = InTurn(_ => true, () => new(ResponseLimits.Sentence(ResponseLimits.Of(prepared, setup.Seed, cancellation))));
        yield return limits;
        yield return InTurn(known => known.Bound is not null, () => limits with
            {
                Bound = ResponseBound.Of(prepared, setup.Seed, cancellation),
                FloorCost = side.Policy.Name == PolicyNames.Default ? ResponseLimits.FloorCost(prepared, setup.Seed, cancellation) : null,
            }
        );

        Prospects InTurn(Func<Prospects, bool> isEnough, Func<Prospects> workOut)
        {
            Turn.Wait(cancellation);
            try
            {
                if (!Known.TryGetValue(setup, out var known) || !isEnough(known))
                    Known.AddOrUpdate(setup, known = workOut());
                return known;
            }
            finally
            {
                Turn.Release();
            }
        }
    }

    /// <summary>Sets a finished mission against the bound. It is empty until that is known.</summary>
    public string Against(double score)
    {
        if (Bound is not { } bound)
            return "";
        var figures = bound > 0 ? $" ({Number(score)} of {Number(bound)} points)" : "";
        var floor = FloorCost switch
        {
            null => "",
            < LeastCostWorthASentence => " Reaching a tenth of every place first cost next to nothing.",
            { } cost => $" Reaching a tenth of every place first cost about {Percent(cost, 1)} of the score.",
        };
        return $"{ReliefTexts.Bound(score, bound).TrimEnd('.')}{figures}.{floor}";
    }

    
}
