using System.Collections;
using System.Diagnostics.CodeAnalysis;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Services.Frames;

/// <summary>A number for each good. The hub sends it as an object, by the goods' ids.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a dictionary only so that JSON shows it as an object.")]
public sealed class ByGood : IReadOnlyDictionary<string, double>
{
    private readonly ImmutableArray<Good> _goods;
    private readonly double[] _values;

    internal ByGood(Basket basket, Func<int, double> valueOf)
    {
        _goods = basket.Goods;
        _values = new double[basket.Count];
        for (var good = 0; good < _values.Length; good++)
            _values[good] = valueOf(good);
    }

    public int Count => _values.Length;
    public IEnumerable<string> Keys => _goods.Select(good => good.Id);
    public IEnumerable<double> Values => _values;

    public double this[int good] => _values[good];
    public double this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException(key);

    public bool ContainsKey(string key) => Keys.Contains(key);

    public bool TryGetValue(string key, out double value)
    {
        value = this.FirstOrDefault(entry => entry.Key == key).Value;
        return ContainsKey(key);
    }

    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() =>
        Keys.Zip(_values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // Views are compared by value, so that only what has changed is sent and drawn.
    public override bool Equals(object? obj) => obj is ByGood other && _values.AsSpan().SequenceEqual(other._values);

    public override int GetHashCode() => _values.Sum().GetHashCode();

    /// <summary>Null in a scenario without goods.</summary>
    internal static ByGood? KgOf(Region region, Load load) =>
        region.HasGoods ? new ByGood(region.Basket, good => Math.Max(0, load[good])) : null;
}
