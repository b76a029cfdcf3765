using BenchmarkDotNet.Attributes;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Benchmarks;

[MemoryDiagnoser]
[OperationsPerSecond]
public class EngineBenchmarks
{
    private const int Worlds = 1000;

    private readonly Operation _operation = new(ScenarioCatalog.BuiltIn("dingri-field").Scenario);
    private readonly RatePolicy _policy = new();

    /// <summary>One whole mission on one thread: drawing the world, every decision, and the measures.</summary>
    [Benchmark(OperationsPerInvoke = Worlds)]
    public double DingriFieldWithRate()
    {
        var rescued = 0.0;
        for (var seed = 0; seed < Worlds; seed++)
            rescued += _operation.Run(_policy, seed).Measure().Rescued;
        return rescued;
    }
}
