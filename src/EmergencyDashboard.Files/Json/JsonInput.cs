using System.Globalization;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Json;

/// <summary>
/// One JSON input being read. A value that cannot be read is noted and given a stand-in,
/// so that reading goes on and the user gets every problem at once.
/// </summary>
internal sealed class JsonInput(string name, LocatedJson root)
{
    private readonly List<Problem> _problems = [];
    private readonly Dictionary<ListLimit, long> _listed = [];
    private bool _isReadingStandIn;

    public JsonInput(string name, string text)
        : this(name, JsonText.Parse(name, text)) { }

    /// <summary>What is already stored opens even if it is beyond today's limits.</summary>
    public bool IsStored { get; init; }

    public T Read<T>(Func<JsonFields, T> read) =>
        root.Kind == JsonTokenType.StartObject
            ? Object(root, "", read)
            : throw new BadInputException(name, $"it must be a JSON object in {{ }}, but is {root.Description}.");

    /// <summary>
    /// Adds the problems found in what was read, throws if any is an error, and otherwise returns the warnings.
    /// </summary>
    public IReadOnlyList<Problem> Finish(IEnumerable<Problem> found)
    {
        // A stand-in's faults are not the user's.
        var unread = _problems.Select(problem => problem.Place).ToHashSet();
        var genuine = found.Where(problem => !JsonPlaces.Around(problem.Place).Any(unread.Contains));
        var all = ByLine([.. _problems, .. genuine]);
        BadInputException.ThrowIfErrors(name, all);
        return all;
    }

    /// <summary>Reading ends once there are more problems than a refusal lists.</summary>
    public void Error(string place, string cause)
    {
        if (_isReadingStandIn)
            return;
        _problems.Add(new Problem(place, cause));
        if (_problems.Count > ProblemListing.Most)
            throw new BadInputException(name, ByLine(_problems));
    }

    public T Object<T>(LocatedJson value, string place, Func<JsonFields, T> read)
    {
        if (!Expect(value, place, JsonTokenType.StartObject, "an object in { }"))
            return StandIn(place, read);
        if (value.Count > JsonFields.Most)
            throw BeyondLimit(place, Checks.Excess(value.Count, JsonFields.Most, "fields"));
        var fields = new JsonFields(this, place, value.Children);
        var result = read(fields);
        fields.RejectUnknown();
        return result;
    }

    /// <param name="limit">Checked before any item is read. Null leaves only the limit on the size of a file.</param>
    public ImmutableArray<T> List<T>(
        LocatedJson value,
        string place,
        ListLimit? limit,
        Func<LocatedJson, string, T> read
    )
    {
        if (!Expect(value, place, JsonTokenType.StartArray, "a list in [ ]"))
            return [];
        if (limit is not null && !IsStored)
            CountTowards(limit, place, value.Count);

        // The count alone must not take memory, since the items may be wrong from the first.
        var items = ImmutableArray.CreateBuilder<T>(Math.Min(value.Count, ProblemListing.Most + 1));
        foreach (var item in value.Children)
        {
            if (items.Count == items.Capacity)
                items.Capacity = value.Count;
            items.Add(read(item, JsonPlaces.OfItem(place, items.Count)));
        }

        return items.DrainToImmutable();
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
        var number = double.Parse(value.AsWritten, CultureInfo.InvariantCulture);
        if (double.IsFinite(number))
            return number;
        Error(place, $"{value.Description} is too large.");
        return 0;
    }

    /// <summary>As in GeoJSON, a height may follow the longitude and the latitude. It is not kept.</summary>
    public GeoPoint Point(LocatedJson value, string place)
    {
        if (value is { Kind: JsonTokenType.StartArray, Count: 2 or 3 })
        {
            if (PlainPoint(value) is { } point)
                return point;
            LocatedJson[] parts = [.. value.Children];
            return new GeoPoint(Number(parts[0], place), Number(parts[1], place));
        }

        Error(place, $"must be a point such as [85.31, 27.71], but is {value.Description}.");
        return default;
    }

    public bool Flag(LocatedJson value, string place) =>
        value.Kind != JsonTokenType.False && Expect(value, place, JsonTokenType.True, "true or false");

    // A file may hold millions, so one with nothing wrong is read in a single pass.
    private static GeoPoint? PlainPoint(LocatedJson list)
    {
        var reader = new Utf8JsonReader(list.AsWritten, JsonText.Forgiving);
        reader.Read();
        return NextNumber(ref reader) is { } lon && NextNumber(ref reader) is { } lat ? new GeoPoint(lon, lat) : null;

        static double? NextNumber(ref Utf8JsonReader reader) =>
            reader.Read()
            && reader.TokenType == JsonTokenType.Number
            && reader.TryGetDouble(out var number)
            && double.IsFinite(number)
                ? number
                : null;
    }

    private bool Expect(LocatedJson value, string place, JsonTokenType kind, string wanted)
    {
        if (value.Kind != kind)
            Error(place, $"must be {wanted}, but is {value.Description}.");
        return value.Kind == kind;
    }

    private T StandIn<T>(string place, Func<JsonFields, T> read)
    {
        var wasReadingOne = _isReadingStandIn;
        _isReadingStandIn = true;
        var result = read(new JsonFields(this, place, []));
        _isReadingStandIn = wasReadingOne;
        return result;
    }

    private void CountTowards(ListLimit limit, string place, int count)
    {
        var total = _listed[limit] = _listed.GetValueOrDefault(limit) + count;
        if (total > limit.Most)
            throw BeyondLimit(
                place,
                Checks.Excess(total, limit.Most, total > count ? $"{limit.What} with the lists before it" : limit.What)
            );
    }

    // Reading on without what is too large would find fault with everything that refers to it.
    private BadInputException BeyondLimit(string place, string cause) => new(name, ByLine([new Problem(place, cause)]));

    private List<Problem> ByLine(List<Problem> problems) =>
        problems.Count == 0 ? [] : [.. JsonPlaces.WithLines(root, problems).OrderBy(problem => problem.Line)];
}
