using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.Learning.Features;

/// <summary>
/// A decision as numbers. It lists feasible options only, which is the mask of Eq. 18 for acting and for targets alike.
/// </summary>
/// <param name="State">The features of the situation, beginning with the gates.</param>
/// <param name="Options">A row of features for each option; the rate rule's is first.</param>
/// <param name="Choices">For each row, its index among the decision's options.</param>
/// <param name="ValueUnit">The people that a state value of 1 stands for.</param>
/// <param name="AdvantageUnit">The people that an advantage of 1 stands for.</param>
internal sealed record Observation(float[] State, float[] Options, int[] Choices, float ValueUnit, float AdvantageUnit)
{
    public const int OptionSize = 32;

    public int Count => Choices.Length;

    public float this[StateFeature feature] => State[(int)feature];

    public float this[int row, OptionFeature feature] => Options[(row * OptionSize) + (int)feature];

    public ReadOnlySpan<float> Row(int row) => Options.AsSpan(row * OptionSize, OptionSize);

    /// <summary>The rows' values, placed by the decision's options; null for those that it left out.</summary>
    public double?[] ByOption(float[] values, int optionCount)
    {
        var placed = new double?[optionCount];
        foreach (var (choice, value) in Choices.Zip(values))
        {
            if (choice != Decision.NoOption)
                placed[choice] = value;
        }

        return placed;
    }
}
