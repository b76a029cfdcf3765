using System.Globalization;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Json;

/// <summary>
/// One JSON input being read. A value that cannot be read is noted and given a stand-in,
/// so that reading goes on and the user gets every problem at once.
/// </summary>
internal sealed class JsonInput(string name, string text)
{
    private readonly LocatedJson _root = LocatedJson.Parse(name, text);
    private readonly List<Problem> _problems = [];
    private readonly Dictionary<string, int> _lines = [];

    public T Read<T>(Func<JsonFields, T> read) =>
        _root.Kind == JsonTokenType.StartObject
            ? Object(_root, "", read)
            : throw new BadInputException(name, $"it must be a JSON object in {{ }}, but is {_root.Description}.");

    /// <summary>
    /// Adds the problems found in what was read, throws if any is an error, and otherwise returns the warnings.
    /// </summary>
    public IReadOnlyList<Problem> Finish(IEnumerable<Problem> found)
    {
        // A stand-in's faults are not the user's.
        var unread = _problems.Select(problem => problem.Place).ToHashSet();
        var genuine = found.Where(problem => !PlacesAround(problem.Place).Any(unread.Contains));
        List<Problem> all =
        [
            .. _problems
                .Concat(genuine)
                .Select(problem => problem with { Line = LineOf(problem.Place) })
                .OrderBy(problem => problem.Line),
        ];
        BadInputException.ThrowIfErrors(name, all);
        return all;
    }

    public void Error(string place, string cause) => _problems.Add(new Problem(place, cause));

    public void Locate(string place, LocatedJson value) => _lines[place] = value.Line;

    public T Object<T>(LocatedJson value, string place, Func<JsonFields, T> read)
    {
        Locate(place, value);
        var isObject = Expect(value, place, JsonTokenType.StartObject, "an object in { }");
        var before = _problems.Count;
        var fields = new JsonFields(this, place, isObject ? value.Children : []);
        var result = read(fields);
        fields.RejectUnknown();
        if (!isObject)
            _problems.RemoveRange(before, _problems.Count - before);
        return result;
    }

    public ImmutableArray<T> List<T>(LocatedJson value, string place, Func<LocatedJson, string, T> read)
    {
        if (!Expect(value, place, JsonTokenType.StartArray, "a list in [ ]"))
            return [];
        return
        [
            .. value.Children.Select(
                (item, index) =>
                {
                    Locate($"{place}[{index}]", item);
                    return read(item, $"{place}[{index}]");
                }
            ),
        ];
    }

    /// <summary>
    /// Trimmed and composed, so that two names that look the same are the same. A number serves as an id.
    /// </summary>
    public string Text(LocatedJson value, string place) =>
        value.Kind == JsonTokenType.Number || Expect(value, place, JsonTokenType.String, "text in quotes")
            ? Tidy(value.Text)
            : "";

    public static string Tidy(string text) => text.Contains('\uFFFE') ? text.Trim() : text.Trim().Normalize();

    public double Number(LocatedJson value, string place)
    {
        if (!Expect(value, place, JsonTokenType.Number, "a number without quotes, such as 1250.5"))
            return 0;
        var number = double.Parse(value.Text, CultureInfo.InvariantCulture);
        if (double.IsFinite(number))
            return number;
        Error(place, $"{value.Text} is too large.");
        return 0;
    }

    /// <summary>As in GeoJSON, a height may follow the longitude and the latitude. It is not kept.</summary>
    public GeoPoint Point(LocatedJson value, string place)
    {
        if (value is { Kind: JsonTokenType.StartArray, Children.Count: 2 or 3 })
            return new GeoPoint(Number(value.Children[0], place), Number(value.Children[1], place));
        Error(place, $"must be a point such as [85.31, 27.71], but is {value.Description}.");
        return default;
    }

    public bool Flag(LocatedJson value, string place) =>
        value.Kind != JsonTokenType.False && Expect(value, place, JsonTokenType.True, "true or false");

    private bool Expect(LocatedJson value, string place, JsonTokenType kind, string wanted)
    {
        if (value.Kind != kind)
            Error(place, $"must be {wanted}, but is {value.Description}.");
        return value.Kind == kind;
    }

    private int? LineOf(string place) =>
        PlacesAround(place).Where(_lines.ContainsKey).Select(known => (int?)_lines[known]).FirstOrDefault();

    /// <summary>The place itself, then each object or list that holds it.</summary>
    private static IEnumerable<string> PlacesAround(string place)
    {
        for (; place.Length > 0; place = place[..Math.Max(0, place.LastIndexOfAny(['.', '[']))])
            yield return place;
    }
}
