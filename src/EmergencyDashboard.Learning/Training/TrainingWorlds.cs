using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Learning.Training;

/// <summary>
/// Users evaluate on seeds from 0 up. Validation and training take separate ranges below 0, so the three never meet.
/// </summary>
internal static class TrainingWorlds
{
    public static long ValidationSeed(int index) => -1L - index;

    public static long TrainingSeed(SeededRandom random) => -(1L << 32) - (long)(random.NextBits() >> 4);

    public static double Validate(PreparedScenario prepared, IPolicy policy, int worlds) =>
        Enumerable.Range(0, worlds).Average(index => prepared.Run(policy, ValidationSeed(index)).Truth.Rescued);
}
