using CsCheck;
using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>One random mission for a property test.</summary>
internal sealed record Trial(PreparedScenario PreparedScenario, long Seed, IPolicy Policy)
{
    // Takes part orders, slow routes and waits, which the rules seldom do. It is still a function of the situation.
    public static readonly FuncPolicy Erratic = new(decision =>
        (int)((decision.Situation.Hour * 7919) + decision.TeamIndex + decision.Options[0].People)
        % decision.Options.Length
    );

    public static Gen<Trial> Of(Gen<Scenario> scenarios) =>
        Gen.Select(scenarios, Gen.Long[0, 1_000_000], Gen.Int[0, 40], (scenario, seed, policy) => new Trial(
                new PreparedScenario(scenario),
                seed,
                policy switch
                {
                    < 8 when scenario.HasGoods => new AllocationPolicy(),
                    < 2 => new SearchPolicy(),
                    < 15 => new RatePolicy(),
                    < 27 => new MyopicPolicy(),
                    _ => Erratic,
                }
            ));

    public Mission Start() => PreparedScenario.Start(Seed, Recording.Journal);

    public Mission Run() => PreparedScenario.Run(Policy, Seed, Recording.Journal);

    /// <summary>Plays the mission, and stops after each instant at which something happened.</summary>
    public IEnumerable<double> Moments(Mission mission)
    {
        while (!mission.IsFinished)
        {
            mission.AdvanceTo(mission.NextEventHour, Policy);
            yield return mission.Hour;
        }
    }
}
