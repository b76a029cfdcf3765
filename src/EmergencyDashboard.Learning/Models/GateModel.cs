using EmergencyDashboard.Learning.Features;

namespace EmergencyDashboard.Learning.Models;

/// <summary>A model with weights that evolution strategies can tune.</summary>
internal interface IGatedModel : IValueModel
{
    /// <summary>For each gate, a weight for each of an option's features.</summary>
    Span<float> Gates { get; }
}

/// <summary>
/// The tuned rule: an option's score is a weighted sum of its features, with weights that the state's gates mix.
/// A score ranks the options of one decision, and is no count of people.
/// </summary>
internal sealed class GateModel(float[] gates) : IGatedModel
{
    private static readonly float[] NoBias = new float[Observation.OptionSize];

    public Span<float> Gates => gates;

    /// <summary>Writes what each of an option's features counts in this state.</summary>
    public static void Mix(ReadOnlySpan<float> gates, float[] state, Span<float> featureWeights) =>
        Layers.Linear(state.AsSpan(0, gates.Length / Observation.OptionSize), gates, NoBias, featureWeights);

    public IValueModel Copy() => new GateModel([.. gates]);

    public float[] Values(Observation observation)
    {
        Span<float> featureWeights = stackalloc float[Observation.OptionSize];
        Mix(gates, observation.State, featureWeights);
        var scores = new float[observation.Count];
        for (var row = 0; row < scores.Length; row++)
            scores[row] = Layers.Dot(observation.Row(row), featureWeights);
        return scores;
    }
}
