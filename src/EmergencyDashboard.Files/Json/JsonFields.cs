using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Json;

/// <summary>
/// The fields of one JSON object. Asking for a field is what makes its name a known one. Null counts as absent.
/// </summary>
internal sealed class JsonFields
{
    /// <summary>Far more than any object has. The largest is a plan, with a field for each team.</summary>
    public const int Most = 10_000;

    private readonly JsonInput _input;
    private readonly string _place;
    private readonly Dictionary<string, LocatedJson> _fields = [];
    private readonly HashSet<string> _known = [];

    public JsonFields(JsonInput input, string place, IEnumerable<LocatedJson> fields)
    {
        _input = input;
        _place = place;
        foreach (var field in fields)
        {
            if (!_fields.TryAdd(field.Name, field))
                Error(field.Name, $"is given twice; it is also on line {_fields[field.Name].Line}.");
        }
    }

    public IEnumerable<string> Names => _fields.Keys;

    public bool IsText(string name) => Optional(name)?.Kind == JsonTokenType.String;

    public bool IsNumber(string name) => Optional(name)?.Kind == JsonTokenType.Number;

    public void Error(string name, string cause) => _input.Error(PlaceOf(name), cause);

    public string Text(string name) => Required(name) is { } value ? _input.Text(value, PlaceOf(name)) : "";

    public string? OptionalText(string name) => Optional(name) is { } value ? _input.Text(value, PlaceOf(name)) : null;

    /// <summary>For a value that is kept as it was written.</summary>
    public LocatedJson? Raw(string name) => Required(name);

    public double Number(string name) => Required(name) is { } value ? _input.Number(value, PlaceOf(name)) : 0;

    public double? OptionalNumber(string name) =>
        Optional(name) is { } value ? _input.Number(value, PlaceOf(name)) : null;

    public bool? OptionalFlag(string name) => Optional(name) is { } value ? _input.Flag(value, PlaceOf(name)) : null;

    public long? OptionalWhole(string name, long lowest, long highest)
    {
        if (OptionalNumber(name) is not { } number)
            return null;
        if (double.IsInteger(number) && number >= lowest && number <= highest)
            return (long)number;
        Error(name, $"must be a whole number from {lowest} to {highest}, but is {Words.Exact(number)}.");
        return null;
    }

    /// <summary>The choice that the field names in any letter case, or null after noting the problem.</summary>
    public string? OneOf(string name, params string[] choices)
    {
        var text = Text(name);
        var match = choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (match is null && Optional(name)?.Kind is JsonTokenType.String or JsonTokenType.Number)
            Error(
                name,
                $"must be {Words.List(choices, "or")}, but is \"{Excerpt.Of(text)}\".{Spelling.Suggest(text, choices)}"
            );
        return match;
    }

    public T? OptionalChoice<T>(string name)
        where T : struct, Enum => Optional(name) is null ? null : EnumNames.Find<T>(OneOf(name, EnumNames.All<T>()));

    public ImmutableArray<T> OptionalChoices<T>(string name)
        where T : struct, Enum
    {
        var choices = EnumNames.All<T>();
        var texts = OptionalTexts(name, new ListLimit(choices.Length, "names")) ?? [];
        foreach (var text in texts.Where(text => EnumNames.Find<T>(text) is null))
            Error(
                name,
                $"may hold {Words.List(choices)}, but not \"{Excerpt.Of(text)}\".{Spelling.Suggest(text, choices)}"
            );
        return [.. texts.Select(EnumNames.Find<T>).OfType<T>()];
    }

    public ImmutableArray<GeoPoint>? OptionalPoints(string name) =>
        Optional(name) is { } value ? _input.List(value, PlaceOf(name), limit: null, _input.Point) : null;

    public T? Object<T>(string name, Func<JsonFields, T> read)
        where T : class => Required(name) is { } value ? _input.Object(value, PlaceOf(name), read) : null;

    public T? OptionalObject<T>(string name, Func<JsonFields, T> read)
        where T : class => Optional(name) is null ? null : Object(name, read);

    public ImmutableArray<T> Objects<T>(string name, ListLimit limit, Func<JsonFields, T> read) =>
        Required(name) is { } value
            ? _input.List(value, PlaceOf(name), limit, (item, place) => _input.Object(item, place, read))
            : [];

    public ImmutableArray<T> OptionalObjects<T>(string name, ListLimit limit, Func<JsonFields, T> read) =>
        Optional(name) is null ? [] : Objects(name, limit, read);

    public ImmutableArray<string>? OptionalTexts(string name, ListLimit? limit) =>
        Optional(name) is { } value ? _input.List(value, PlaceOf(name), limit, _input.Text) : null;

    /// <summary>For an object whose kind is unknown, so that nothing can be said of its other fields.</summary>
    public void SkipTheRest() => _known.UnionWith(_fields.Keys);

    public void RejectUnknown()
    {
        if (_fields.Keys.All(_known.Contains))
            return;
        string[] unused = [.. _known.Except(_fields.Keys)];
        foreach (var name in _fields.Keys.Except(_known))
            Error(
                name,
                $"unknown field \"{Excerpt.Of(name)}\".{Spelling.Suggest(name, unused.Length > 0 ? unused : _known)}"
            );
    }

    private string PlaceOf(string name) => JsonPlaces.OfField(_place, name);

    private LocatedJson? Optional(string name)
    {
        _known.Add(name);
        return _fields.TryGetValue(name, out var value) && value.Kind != JsonTokenType.Null ? value : null;
    }

    private LocatedJson? Required(string name)
    {
        var value = Optional(name);
        if (value is null)
            Error(name, "is missing.");
        return value;
    }
}
