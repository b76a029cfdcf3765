using BenchmarkDotNet.Attributes;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Benchmarks;

[MemoryDiagnoser]
[OperationsPerSecond]
public class EngineBenchmarks
{
    private const int Worlds = 1000;

    private readonly PreparedScenario _field = new(ScenarioCatalog.BuiltIn("dingri-field").Scenario);
    private readonly PreparedScenario _operational = new(ScenarioCatalog.BuiltIn("dingri-operational").Scenario);
    private readonly RatePolicy _policy = new();

    /// <summary>One whole mission on one thread: drawing the world, every decision, and the measures.</summary>
    [Benchmark(OperationsPerInvoke = Worlds)]
    public double DingriFieldWithRate() => Run(_field);

    [Benchmark(OperationsPerInvoke = Worlds)]
    public double DingriOperationalWithRate() => Run(_operational);

    private double Run(PreparedScenario prepared)
    {
        var rescued = 0.0;
        for (var seed = 0; seed < Worlds; seed++)
            rescued += prepared.Run(_policy, seed).Measure().Rescued;
        return rescued;
    }
}
