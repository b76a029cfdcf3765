using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The validator speaks of a file's ids and fields. This says the same in the editor's names and labels.</summary>
internal sealed class ProblemTexts(Scenario scenario)
{
    // A quotation is matched too, so that nothing inside a user's text is reworded.
    private static readonly Regex Term = new(
        """ "[^"]*" | \b\w+\[[0-9]+\] | \bsupply\ point\ with\ a\ zone | \bthe\ id\ of | (?<!time\ )\b(supply\ point|zone|link)(?=s?\b) | \b(lat|lon|[a-z]+[A-Z][A-Za-z]+)\b """,
        RegexOptions.IgnorePatternWhitespace
    );

    private static readonly Dictionary<string, string> PlainWords = new()
    {
        ["supply point with a zone"] = "store at a place",
        ["supply point"] = "store",
        ["the id of"] = "taken by",
        ["zone"] = "place",
        ["link"] = "road",
        ["lat"] = "latitude",
        ["lon"] = "longitude",
    };

    private readonly ScenarioNames _names = new(scenario);

    /// <summary>Such as "Khoplang, People in need: must not be negative, but is -4."</summary>
    public string Describe(Problem problem)
    {
        var (where, cause) = (Where(problem.Place), Cause(problem));
        var namesItself = cause.Contains($"\"{where}\"", StringComparison.Ordinal);
        return where.Length == 0 || namesItself ? Core.Words.Capitalise(cause) : $"{where}: {cause}";
    }

    public string Cause(Problem problem) => Term.Replace(problem.Cause, term => term.Value switch
            {
                ['"', .. var id, '"'] when !problem.Place.EndsWith(".id", StringComparison.Ordinal) =>
                    $"\"{_names.Places.LabelOf(id)}\"",
                ['"', ..] => term.Value,
                [.., ']'] => Where(term.Value),
                var word => PlainWords.GetValueOrDefault(word) ?? Label(word, problem.Place),
            });

    private static string Label(string field, string place)
    {
        var sibling = place[..(place.LastIndexOf('.') + 1)] + field;
        return
            new[] { field, sibling }
                .Select(FieldNames.TitleOf)
                .FirstOrDefault(title => title != field && title != sibling)
                is { } label
            ? $"“{label}”"
            : field;
    }

    private string Where(string place)
    {
        if (Thing.At(place) is not { } thing || thing.Index >= thing.Part.CountIn(scenario))
            return FieldNames.Describe(place);
        var name = _names.Of(thing);
        return place[thing.Path.Length..].Split('.', 3) switch
        {
            [_] => name,
            [_, "stock", var good] => $"{name}, Stock of {_names.Goods.LabelOf(good)}",
            [_, var field, ..] when field.StartsWith("arrivals", StringComparison.Ordinal) =>
                $"{name}, Arrivals, {FieldNames.TitleOf(place)}",
            _ => $"{name}, {FieldNames.TitleOf(place)}",
        };
    }
}
