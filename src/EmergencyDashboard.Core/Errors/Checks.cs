namespace EmergencyDashboard.Core.Errors;

/// <summary>Collects problems, so that the user gets all of them at once.</summary>
internal sealed class Checks
{
    /// <summary>Far above any real quantity, and low enough that no sum or product overflows.</summary>
    public const double Largest = 1e12;

    // More than a refusal lists, since the editor marks every cell and an import counts the rows of each cause.
    private const int MostErrors = 50_000;

    // A suggestion compares each letter with every known name, which a large file with many faults would wait for.
    private const long MostComparisons = 1_000_000;

    private readonly List<Problem> _problems = [];
    private int _errors;
    private long _comparisons;

    public IReadOnlyList<Problem> Problems => _problems;

    /// <summary>Further errors are dropped, so a long search for them may stop.</summary>
    public bool IsFull => _errors >= MostErrors;

    public static string Excess(long count, int limit, string what) =>
        $"has {Words.Number(count)} {what}, and the limit is {Words.Number(limit)}.";

    public void Error(string place, string cause)
    {
        if (IsFull)
            return;
        _errors++;
        _problems.Add(new Problem(place, cause));
    }

    public void Warn(string place, string cause) => _problems.Add(new Problem(place, cause, IsWarning: true));

    /// <summary>
    /// Checks each item of a long list. <paramref name="check"/> names only the field, as ".minutes", and the item's
    /// place is put before it afterwards, so that no text is built for the many values that are sound.
    /// </summary>
    public void Each<T>(string list, IEnumerable<T> items, Action<T> check)
    {
        foreach (var (index, item) in items.Index().TakeWhile(_ => !IsFull))
        {
            var first = _problems.Count;
            check(item);
            for (var found = first; found < _problems.Count; found++)
                _problems[found] = _problems[found] with { Place = $"{list}[{index}]{_problems[found].Place}" };
        }
    }

    public void Between(string place, double? value, double lowest, double highest, string hint = "")
    {
        if (value is { } number && !(number >= lowest && number <= highest))
            Error(
                place,
                $"must be between {Words.Exact(lowest)} and {Words.Exact(highest)}, but is {Words.Exact(number)}.{hint}"
            );
    }

    public void NotNegative(string place, double? value, double highest = Largest)
    {
        if (value < 0)
            Error(place, $"must not be negative, but is {Words.Exact(value.Value)}.");
        else
            Between(place, value, 0, highest);
    }

    public void Positive(string place, double? value, double highest = Largest)
    {
        if (value <= 0)
            Error(place, $"must be greater than 0, but is {Words.Exact(value.Value)}.");
        else
            Between(place, value, 0, highest);
    }

    public void AtMost(string place, int count, int limit, string what)
    {
        if (count > limit)
            Error(place, Excess(count, limit, what));
    }

    public void AtMost(string place, int count, ListLimit limit) => AtMost(place, count, limit.Most, limit.What);

    public void Probability(string place, double value) =>
        Between(
            place,
            value,
            0,
            1,
            value is > 1 and <= 100 ? $" For {Words.Exact(value)}%, write {Words.Exact(value / 100)}." : ""
        );

    public void Known(string place, string? id, IReadOnlySet<string> known, string what)
    {
        if (id is null || known.Contains(id) || IsFull)
            return;
        var suggestion = _comparisons < MostComparisons ? Spelling.Suggest(id, known) : "";
        _comparisons += (known.Count + 1L) * (id.Length + 1);
        Error(place, $"there is no {what} \"{Excerpt.Of(id)}\".{suggestion}");
    }

    public void UniqueIds(IEnumerable<(string Place, string Id)> items)
    {
        var first = new Dictionary<string, string>();
        foreach (var (place, id) in items)
        {
            if (string.IsNullOrWhiteSpace(id))
                Error($"{place}.id", "must not be empty.");
            else if (!first.TryAdd(id, place))
                Error($"{place}.id", $"\"{id}\" is already the id of {first[id]}.");
        }
    }
}
