using TorchSharp;
using static TorchSharp.torch;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>Adam with decoupled weight decay, written out for the reason that <see cref="Tensors"/> gives.</summary>
internal sealed class Adam(float[] firstWeights) : IDisposable
{
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.999;

    private static readonly Scalar Epsilon = 1e-8;
    private static readonly Scalar KeepMean = MeanDecay;
    private static readonly Scalar AddMean = 1 - MeanDecay;
    private static readonly Scalar KeepSquare = SquareDecay;
    private static readonly Scalar AddSquare = 1 - SquareDecay;

    private readonly Tensor _mean = Tensors.Vector(new float[firstWeights.Length]);
    private readonly Tensor _square = Tensors.Vector(new float[firstWeights.Length]);
    private int _steps;

    public Tensor Weights { get; } = Tensors.Vector(firstWeights).requires_grad_();

    public void Descend(Tensor loss, double stepSize, double weightDecay)
    {
        loss.backward();
        using var withoutGradients = no_grad();
        var gradient = Weights.grad ?? throw new InvalidOperationException("The loss did not reach the weights.");
        _steps++;
        var squareBias = Math.Sqrt(1 - Math.Pow(SquareDecay, _steps));
        var meanBias = 1 - Math.Pow(MeanDecay, _steps);
        var step = Tensors.Vector([(float)(stepSize * squareBias / meanBias)]);

        _mean.mul_(KeepMean).add_(gradient, AddMean);
        _square.mul_(KeepSquare).addcmul_(gradient, gradient, AddSquare);
        Weights.mul_(Tensors.Vector([(float)(1 - (stepSize * weightDecay))]));
        Weights.addcdiv_(_mean.mul(step), _square.sqrt().add_(Epsilon, Tensors.One), Tensors.MinusOne);
        gradient.zero_();
    }

    public void Dispose()
    {
        Weights.Dispose();
        _mean.Dispose();
        _square.Dispose();
    }
}
