using System.Runtime.InteropServices;
using TorchSharp;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>
/// TorchSharp wraps a number in a Scalar that may be finalized while native code still reads it, and its operators and
/// optimizers make such Scalars out of sight. So the product uses no operator and no optimizer of its, and passes only
/// Scalars that it keeps alive.
/// </summary>
internal static class Tensors
{
    public static readonly Scalar One = 1.0;
    public static readonly Scalar MinusOne = -1.0;

    public static Tensor Vector(ReadOnlySpan<float> values) => Filled(values, ScalarType.Float32, values.Length);

    public static Tensor Matrix(ReadOnlySpan<float> values, int columns) =>
        Filled(values, ScalarType.Float32, values.Length / columns, columns);

    public static Tensor Column(ReadOnlySpan<float> values) => Matrix(values, columns: 1);

    public static Tensor Indexes(ReadOnlySpan<long> values) => Filled(values, ScalarType.Int64, values.Length);

    public static Span<float> Numbers(this Tensor tensor) => MemoryMarshal.Cast<byte, float>(tensor.bytes);

    public static Tensor Plus(this Tensor left, Tensor right) => left.add(right, One);

    public static Tensor Minus(this Tensor left, Tensor right) => left.add(right, MinusOne);

    public static Tensor Squared(this Tensor tensor) => tensor.mul(tensor);

    private static Tensor Filled<T>(ReadOnlySpan<T> values, ScalarType type, params long[] size)
        where T : struct
    {
        var tensor = empty(size, type);
        if (!values.IsEmpty)
            MemoryMarshal.AsBytes(values).CopyTo(tensor.bytes);
        return tensor;
    }
}
