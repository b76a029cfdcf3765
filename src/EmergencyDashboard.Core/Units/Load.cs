namespace EmergencyDashboard.Core.Units;

/// <summary>
/// An amount of supplies. It mixes with no other quantity, and only a <see cref="Ration"/> turns it into people.
/// </summary>
internal readonly record struct Load(double Kg)
{
    public static Load None => default;
    public static Load Unlimited => new(double.PositiveInfinity);

    public static Load operator +(Load left, Load right) => new(left.Kg + right.Kg);

    public static Load operator -(Load left, Load right) => new(left.Kg - right.Kg);

    public static Load Min(Load left, Load right) => new(Math.Min(left.Kg, right.Kg));

    public static Load Max(Load left, Load right) => new(Math.Max(left.Kg, right.Kg));

    public static Load Sum(ReadOnlySpan<Load> loads, Load start = default)
    {
        foreach (var load in loads)
            start += load;
        return start;
    }
}
