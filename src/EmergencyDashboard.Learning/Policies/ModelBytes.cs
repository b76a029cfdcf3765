using System.Runtime.InteropServices;
using System.Security.Cryptography;
using EmergencyDashboard.Core;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>A model as policy files and checkpoints hold it.</summary>
internal static class ModelBytes
{
    public static string Checksum(byte[] model) => Convert.ToHexStringLower(SHA256.HashData(model));

    public static byte[] Write(IValueModel model) =>
        model switch
        {
            QNetwork network => MemoryMarshal.AsBytes(network.Weights.AsSpan()).ToArray(),
            GateModel rule => MemoryMarshal.AsBytes(rule.Gates).ToArray(),
            QTable table => MemoryMarshal
                .AsBytes<Cell>([
                    .. table
                        .Cells.OrderBy(cell => cell.Key)
                        .Select(cell => new Cell(cell.Key, cell.Value.Value, cell.Value.Visits)),
                ])
                .ToArray(),
            _ => throw new UnknownCaseException(model),
        };

    /// <summary>Null if the bytes do not fit the method and settings.</summary>
    public static IValueModel? Read(TrainingRequest request, byte[] bytes) =>
        request.Method switch
        {
            Method.QLearning => Table(request.Features, bytes),
            Method.TunedRule => Weights(bytes, request.Features.GateCount * Observation.OptionSize) is { } gates
                ? new GateModel(gates)
                : null,
            Method.D3qnPer or Method.Dqn => Layers.IsWidth(request.Settings.HiddenUnits)
                ? Network(request.NetworkShape, bytes)
                : null,
        };

    private static QNetwork? Network(NetworkShape shape, byte[] bytes) =>
        Weights(bytes, shape.Size) is { } weights ? new QNetwork(shape, weights) : null;

    private static float[]? Weights(byte[] bytes, int count)
    {
        var weights = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
        return bytes.Length == 4 * count && weights.All(float.IsFinite) ? weights : null;
    }

    private static QTable? Table(FeatureSet features, byte[] bytes)
    {
        var cells = MemoryMarshal.Cast<byte, Cell>(bytes).ToArray();
        var isWhole =
            bytes.Length == 12 * cells.DistinctBy(cell => cell.Key).Count()
            && cells.All(cell => float.IsFinite(cell.Value) && cell.Visits >= 0);
        return isWhole
            ? new(features, cells.ToDictionary(cell => cell.Key, cell => new TableCell(cell.Value, cell.Visits)))
            : null;
    }

    private readonly record struct Cell(int Key, float Value, int Visits);
}
