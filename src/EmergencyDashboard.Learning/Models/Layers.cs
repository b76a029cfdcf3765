using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EmergencyDashboard.Learning.Models;

/// <summary>A network's sums in managed vector code, so that acting needs no libtorch.</summary>
internal static class Layers
{
    private const int WidthStep = 32;
    private const int MostWidth = 1024;

    public static bool IsWidth(int units) => units is > 0 and <= MostWidth && units % WidthStep == 0;

    public static void Linear(
        ReadOnlySpan<float> inputs,
        ReadOnlySpan<float> matrix,
        ReadOnlySpan<float> bias,
        Span<float> outputs
    ) => Sum(inputs, matrix, bias, outputs, floor: float.NegativeInfinity);

    public static void Rectified(
        ReadOnlySpan<float> inputs,
        ReadOnlySpan<float> matrix,
        ReadOnlySpan<float> bias,
        Span<float> outputs
    ) => Sum(inputs, matrix, bias, outputs, floor: 0);

    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var sum = Vector256<float>.Zero;
        var at = 0;
        for (; at + Vector256<float>.Count <= left.Length; at += Vector256<float>.Count)
            sum = Vector256.MultiplyAddEstimate(Vector256.Create(left[at..]), Vector256.Create(right[at..]), sum);
        var total = Vector256.Sum(sum);
        for (; at < left.Length; at++)
            total += left[at] * right[at];
        return total;
    }

    public static float Mean(ReadOnlySpan<float> values)
    {
        var sum = 0f;
        foreach (var value in values)
            sum += value;
        return sum / values.Length;
    }

    /// <summary>It sums 32 outputs at a time, in registers.</summary>
    private static void Sum(
        ReadOnlySpan<float> inputs,
        ReadOnlySpan<float> matrix,
        ReadOnlySpan<float> bias,
        Span<float> outputs,
        float floor
    )
    {
        var cells = MemoryMarshal.Cast<float, Vector256<float>>(matrix);
        var start = MemoryMarshal.Cast<float, Vector256<float>>(bias);
        var sums = MemoryMarshal.Cast<float, Vector256<float>>(outputs);
        var lowest = Vector256.Create(floor);
        for (var column = 0; column < sums.Length; column += 4)
        {
            var a = start[column];
            var b = start[column + 1];
            var c = start[column + 2];
            var d = start[column + 3];
            for (var input = 0; input < inputs.Length; input++)
            {
                var value = Vector256.Create(inputs[input]);
                var row = cells.Slice((input * sums.Length) + column, 4);
                a = Vector256.MultiplyAddEstimate(value, row[0], a);
                b = Vector256.MultiplyAddEstimate(value, row[1], b);
                c = Vector256.MultiplyAddEstimate(value, row[2], c);
                d = Vector256.MultiplyAddEstimate(value, row[3], d);
            }

            sums[column] = Vector256.MaxNative(a, lowest);
            sums[column + 1] = Vector256.MaxNative(b, lowest);
            sums[column + 2] = Vector256.MaxNative(c, lowest);
            sums[column + 3] = Vector256.MaxNative(d, lowest);
        }
    }
}
