using System.Globalization;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Files.Json;

/// <summary>Paths into a JSON input, such as <c>links[3].minutes</c>, and the lines that they are on.</summary>
internal static class JsonPlaces
{
    public static string OfField(string parent, string name) =>
        parent.Length == 0 ? Excerpt.Of(name) : $"{parent}.{Excerpt.Of(name)}";

    public static string OfItem(string parent, int index) => $"{parent}[{index}]";

    /// <summary>The place itself, then each object or list that holds it.</summary>
    public static IEnumerable<string> Around(string place)
    {
        for (; place.Length > 0; place = place[..Math.Max(0, place.LastIndexOfAny(['.', '[']))])
            yield return place;
    }

    /// <summary>Gives each problem the line of its place, or else of the nearest thing that holds that place.</summary>
    public static IEnumerable<Problem> WithLines(LocatedJson root, IReadOnlyList<Problem> problems)
    {
        var wanted = problems.SelectMany(problem => Around(problem.Place)).ToHashSet();
        var wantedItems = wanted.SelectMany(AsItem).ToLookup(item => item.List, item => item.Index);
        var lines = new Dictionary<string, int?>();
        FindIn(root, "");
        return problems.Select(problem =>
            problem with
            {
                Line = Around(problem.Place)
                    .Select(place => lines.GetValueOrDefault(place))
                    .FirstOrDefault(line => line is not null),
            }
        );

        void FindIn(LocatedJson parent, string parentPlace)
        {
            var children =
                parent.Kind == JsonTokenType.StartObject
                    ? parent.Children.Take(JsonFields.Most).Select(field => (OfField(parentPlace, field.Name), field))
                    : Items(parent, parentPlace, [.. wantedItems[parentPlace]]);
            foreach (var (place, child) in children.Where(child => wanted.Contains(child.Item1)))
            {
                // A field that is given twice is blamed where it is repeated, but only the first is read.
                var isFirst = !lines.ContainsKey(place);
                lines[place] = child.Line;
                if (isFirst)
                    FindIn(child, place);
            }
        }
    }

    private static IEnumerable<(string, LocatedJson)> Items(LocatedJson list, string place, HashSet<int> indexes) =>
        list
            .Children.Index()
            .Take(indexes.Count == 0 ? 0 : indexes.Max() + 1)
            .Where(item => indexes.Contains(item.Index))
            .Select(item => (OfItem(place, item.Index), item.Item));

    private static (string List, int Index)[] AsItem(string place) =>
        place.EndsWith(']')
        && place.LastIndexOf('[') is >= 0 and var open
        && int.TryParse(place[(open + 1)..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? [(place[..open], index)]
            : [];
}
