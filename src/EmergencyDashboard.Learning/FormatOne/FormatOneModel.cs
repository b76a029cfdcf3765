using System.Runtime.InteropServices;
using System.Text.Json;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>Reads the model in a policy file of format 1.</summary>
internal static class FormatOneModel
{
    /// <summary>Null if the bytes do not fit the method and settings.</summary>
    public static FormatOnePolicy? Read(Method method, JsonElement settingsField, byte[] bytes)
    {
        var settings = settingsField.Deserialize<Stored>(JsonSerializerOptions.Web) ?? new();
        var model =
            method == Method.QLearning
                ? Table(bytes)
                : Network(bytes, settings.HiddenUnits, isDueling: method == Method.D3qnPer);
        return model is null ? null : new FormatOnePolicy(model, isShaped: settings.ShapingWorlds > 0);
    }

    private static Func<FormatOneObservation, float[]>? Table(byte[] bytes)
    {
        var cells = MemoryMarshal.Cast<byte, Cell>(bytes).ToArray();
        if (
            bytes.Length != 8 * cells.DistinctBy(cell => cell.Key).Count()
            || !cells.All(cell => float.IsFinite(cell.Value))
        )
            return null;
        return new FormatOneTable(cells.ToDictionary(cell => cell.Key, cell => cell.Value)).Values;
    }

    private static Func<FormatOneObservation, float[]>? Network(byte[] bytes, int hidden, bool isDueling)
    {
        var weights = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
        if (!Layers.IsWidth(hidden) || bytes.Length != 4 * weights.Length || !weights.All(float.IsFinite))
            return null;
        var network = new FormatOneNetwork(hidden, isDueling, weights);
        return network.FitsItsWeights ? network.Values : null;
    }

    private readonly record struct Cell(int Key, float Value);

    private sealed record Stored(int HiddenUnits = 32, int ShapingWorlds = 8);
}
