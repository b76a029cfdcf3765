using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Things of one kind, each under a label that no other has, to be shown and found by it.</summary>
internal sealed class NameIndex
{
    private const CompareOptions Loosely = CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace;
    private const int MostNamesakesListed = 4;

    private static readonly StringComparer Alphabet = StringComparer.Create(
        CultureInfo.InvariantCulture,
        Loosely | CompareOptions.NumericOrdering
    );

    private readonly string _noun;
    private readonly Named[] _items;
    private readonly string[] _labels;
    private readonly Dictionary<string, int> _byLabel = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _byId = [];

    public NameIndex(string noun, IEnumerable<Named> items)
    {
        _noun = noun;
        _items = [.. items];
        _labels = new string[_items.Length];
        var counts = _items.CountBy(item => item.Name, _byLabel.Comparer).ToDictionary(_byLabel.Comparer);
        Dictionary<string, int> numbers = [];
        foreach (var (index, item) in _items.Index())
        {
            var isShared = counts[item.Name] > 1;
            var stem = isShared && item.Area is { } area ? $"{item.Name} ({area})" : item.Name;
            var label = stem;

            // A namesake never has the bare name, so that a pasted name cannot pick one of them by chance.
            while ((isShared && counts.ContainsKey(label)) || !_byLabel.TryAdd(label, index))
                label = $"{stem} ({numbers[stem] = numbers.GetValueOrDefault(stem, stem == item.Name ? 0 : 1) + 1})";
            _labels[index] = label;
            _byId.TryAdd(item.Id, index);
        }
    }

    public string this[int index] => _labels[index];

    public int? IndexOf(string id) => _byId.TryGetValue(id, out var index) ? index : null;

    /// <summary>An id that names nothing stays as it is.</summary>
    public string LabelOf(string id) => IndexOf(id) is { } index ? _labels[index] : id;

    /// <exception cref="FormatException">The text is no label, name or id of just one of them.</exception>
    public string IdOf(string text)
    {
        if (_byLabel.TryGetValue(text, out var labelled))
            return _items[labelled].Id;
        int[] namesakes = [.. Indexes.Where(index => Text.Compare(_items[index].Name, text, Loosely) == 0)];
        if (namesakes.Length > 1)
            throw new FormatException(
                $"could be {Words.List(namesakes.Take(MostNamesakesListed).Select(index => _labels[index]), "or")}."
            );
        if (namesakes is [var only])
            return _items[only].Id;
        if (_byId.ContainsKey(text))
            return text;
        throw new FormatException(
            text.Length == 0
                ? $"must be the name of a {_noun}."
                : $"there is no {_noun} \"{Excerpt.Of(text)}\".{Spelling.Suggest(text, _labels)}"
        );
    }

    /// <summary>The labels that hold the text, whatever its case and accents, with the likeliest first.</summary>
    public string[] Search(string text, int most) =>
        [
            .. Indexes
                .Select(index => (Index: index, At: Text.IndexOf(_labels[index], text, Loosely)))
                .Where(match => match.At >= 0)
                .OrderBy(match => (_items[match.Index].IsMinor, match.At > 0))
                .ThenBy(match => _labels[match.Index], Alphabet)
                .Take(most)
                .Select(match => _labels[match.Index]),
        ];

    private static CompareInfo Text => CultureInfo.InvariantCulture.CompareInfo;
    private IEnumerable<int> Indexes => Enumerable.Range(0, _items.Length);

    /// <param name="Area">What tells it from a namesake.</param>
    /// <param name="IsMinor">A search lists it after the others.</param>
    internal readonly record struct Named(string Id, string Name, string? Area = null, bool IsMinor = false);
}
