using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadLayers;

/// <summary>Finds the columns of one layer: as the user chose, or by their headers and what they hold.</summary>
internal sealed class RoadColumns
{
    // More different values than this are names or measures.
    private const int MostValues = 300;
    private const double Mostly = 0.6;

    private readonly OrderedDictionary<string, Dictionary<string, int>> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly ImmutableDictionary<RoadField, string> _given;

    public RoadColumns(IEnumerable<RoadFeature> features, ImmutableDictionary<RoadField, string> given)
    {
        _given = given;
        foreach (var (key, value) in features.SelectMany(feature => feature.Tags.All))
        {
            if (!_values.TryGetValue(key, out var counts))
                _values[key] = counts = [];
            if (counts.Count < MostValues || counts.ContainsKey(value))
                counts[value] = counts.GetValueOrDefault(value) + 1;
        }

        Kinds = [.. Headed("roadClass")];
        OneWay = Choose(RoadField.OneWay, () => Headed("oneWay").Take(1)).FirstOrDefault();
        Bridge = Choose(RoadField.Bridge, () => Headed("bridge").Take(1)).FirstOrDefault();
        Surface = Choose(RoadField.Surface, () => Headed("surface").Take(1)).FirstOrDefault();
        Class = Choose(RoadField.Class, GuessClass).FirstOrDefault();
        Statuses = Choose(RoadField.Status, GuessStatuses);
    }

    public IEnumerable<string> All => _values.Keys;
    public string? Class { get; }
    public string? OneWay { get; }
    public string? Bridge { get; }
    public string? Surface { get; }
    public string[] Statuses { get; }

    /// <summary>The columns that may say that a line is a river, or a bridge.</summary>
    public string[] Kinds { get; }

    public IEnumerable<(RoadField Field, string Column)> Read =>
        new[]
        {
            (RoadField.Class, Class),
            (RoadField.OneWay, OneWay),
            (RoadField.Bridge, Bridge),
            (RoadField.Surface, Surface),
        }
            .Concat(Statuses.Select(column => (RoadField.Status, (string?)column)))
            .Where(read => read.Item2 is not null)
            .Select(read => (read.Item1, read.Item2 ?? ""))
            .OrderBy(read => read.Item1);

    private IEnumerable<string> Free =>
        All.Except(new[] { Class, OneWay, Bridge, Surface }.OfType<string>()).Except(Headed("roadName"));

    /// <summary>Those of <see cref="Kinds"/> that do name a bridge, or something other than a road.</summary>
    public IEnumerable<string> Consulted =>
        Kinds.Where(column =>
            _values[column].Keys.Any(value => RoadWords.IsBridge(value) || RoadWords.Class(value) == RoadWords.NoRoad)
        );

    public bool Has(string column) => _values.ContainsKey(column);

    public bool Holds(string column, string value) => _values[column].ContainsKey(value);

    /// <summary>Columns that were not read as a status, each with a value that plainly closes a road.</summary>
    public IEnumerable<(string Column, string Value)> MissedClosures() =>
        from column in Free.Except(Statuses)
        where !_given.ContainsKey(RoadField.Status) && !IsCodeOfLabel(column)
        let value = _values[column]
            .Keys.FirstOrDefault(value => Vocabulary.Of("closed").IsIn(Folding.Plain(value)) && Closes(column, value))
        where value is not null
        select (column, value);

    private static bool Closes(string column, string value) =>
        StatusWords.Read(column, value) is { IsSure: true, State: RoadState.Closed } status && status.Label == value;

    private IEnumerable<string> Headed(string term) =>
        All.Where(column => Vocabulary.Of(term).Is(Folding.Plain(column)))
            .OrderByDescending(column => column.Equals(term, StringComparison.OrdinalIgnoreCase));

    /// <summary>A column that the user named may be that of another file, and this one's is then guessed.</summary>
    private string[] Choose(RoadField field, Func<IEnumerable<string>> guess) =>
        _given.GetValueOrDefault(field) switch
        {
            "" => [],
            { } header when All.FirstOrDefault(column => Folding.Name(column) == Folding.Name(header)) is { } column =>
            [
                column,
            ],
            _ => [.. guess()],
        };

    private double Share(string column, Func<string, bool> fits) =>
        (double)_values[column].Where(value => fits(value.Key)).Sum(value => value.Value)
        / _values[column].Values.Sum();

    private IEnumerable<string> GuessClass()
    {
        if (All.FirstOrDefault(column => column.Equals("highway", StringComparison.OrdinalIgnoreCase)) is { } osm)
            return [osm];
        return Free.Where(column => !StatusWords.IsHeader(column))
            .Select(column =>
                (Column: column, Share: Share(column, value => RoadWords.Class(value) is not (null or "no" or "road")))
            )
            .Where(found => found.Share >= Mostly || found.Column.Equals("fclass", StringComparison.OrdinalIgnoreCase))
            .Where(found =>
                Kinds.Contains(found.Column)
                || Share(found.Column, value => RoadWords.Class(value) == RoadWords.NoRoad) == 0
            )
            .OrderByDescending(found => Kinds.Contains(found.Column))
            .ThenByDescending(found => found.Share + Share(found.Column, value => RoadWords.Class(value) == value))
            .Select(found => found.Column)
            .Take(1);
    }

    private IEnumerable<string> GuessStatuses()
    {
        string[] headed = [.. Free.Where(column => StatusWords.IsHeader(column) && !IsCodeOfLabel(column))];
        return headed.Any(column => _values[column].Keys.Any(value => StatusWords.Read(column, value).IsSure))
            ? headed
            : headed.Union(
                Free.Where(column =>
                    _values[column].Keys.Any(value => Closes(column, value))
                    && Share(column, value => StatusWords.Read(column, value).IsSure) >= Mostly
                )
            );
    }

    // The label says the same in words, and the user would otherwise have to change both.
    private bool IsCodeOfLabel(string column) =>
        _values.TryGetValue($"{column}_label", out var labels)
        && labels.Values.Sum() >= _values[column].Values.Sum()
        && labels.Keys.All(label => StatusWords.Read(column, label).IsSure);
}
