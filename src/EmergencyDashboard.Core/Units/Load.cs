namespace EmergencyDashboard.Core.Units;

/// <summary>
/// An amount of supplies. It mixes with no other quantity, and only a <see cref="Ration"/> turns it into people.
/// </summary>
/// <param name="Kg">In all.</param>
internal readonly record struct Load(double Kg)
{
    public static Load None => default;
    public static Load Unlimited => new(double.PositiveInfinity);

    /// <summary>Kilograms by good, never to be changed. Null for no load, and in a scenario without goods.</summary>
    public double[]? Goods { get; init; }

    public double this[int good] => Goods?[good] ?? 0;

    public static Load operator +(Load left, Load right) =>
        left.Goods is null && right.Goods is null ? new(left.Kg + right.Kg) : ByGood(left, right, (a, b) => a + b);

    public static Load operator -(Load left, Load right) =>
        left.Goods is null && right.Goods is null ? new(left.Kg - right.Kg) : ByGood(left, right, (a, b) => a - b);

    public static Load Min(Load left, Load right) =>
        left.Goods is null && right.Goods is null ? new(Math.Min(left.Kg, right.Kg)) : ByGood(left, right, Math.Min);

    public static Load Max(Load left, Load right) =>
        left.Goods is null && right.Goods is null ? new(Math.Max(left.Kg, right.Kg)) : ByGood(left, right, Math.Max);

    /// <param name="kgByGood">It keeps the array.</param>
    public static Load Of(double[] kgByGood)
    {
        var total = 0.0;
        foreach (var kg in kgByGood)
            total += kg;
        return new Load(total) { Goods = kgByGood };
    }

    public static Load Sum(ReadOnlySpan<Load> loads, Load start = default)
    {
        foreach (var load in loads)
            start += load;
        return start;
    }

    public bool Equals(Load other) => Kg == other.Kg && (Kg == 0 || Goods.AsSpan().SequenceEqual(other.Goods));

    public override int GetHashCode() => Kg.GetHashCode();

    private static Load ByGood(Load left, Load right, Func<double, double, double> combine)
    {
        var kg = new double[(left.Goods ?? right.Goods ?? []).Length];
        for (var good = 0; good < kg.Length; good++)
            kg[good] = combine(left[good], right[good]);
        return Of(kg);
    }
}
