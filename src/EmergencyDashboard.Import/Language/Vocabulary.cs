using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core;

namespace EmergencyDashboard.Import.Language;

/// <summary>
/// The words for one thing in every language that we know. All texts are <see cref="Folding.Plain"/>.
/// </summary>
internal sealed class Term(string plainPattern, string pattern)
{
    private const string Chinese = @"[\u4E00-\u9FFF]";
    private const int LongestText = 200;

    private readonly Regex _plain = new($"^({plainPattern})$", RegexOptions.ExplicitCapture);
    private readonly Regex _whole = new($"^({pattern})$", RegexOptions.ExplicitCapture);
    private readonly Regex _part = new($"(?<=^| |{Chinese})({pattern})(?=$| |{Chinese})", RegexOptions.ExplicitCapture);

    /// <summary>One of the few words that leave no doubt. A header in these wins over any other.</summary>
    public bool IsPlainly(string text) => text.Length is > 0 and < LongestText && _plain.IsMatch(text);

    public bool Is(string text) => text.Length < LongestText && _whole.IsMatch(text);

    public bool IsIn(string text) => text.Length < LongestText && _part.IsMatch(text);

    public string RemovedFrom(string text) => IsIn(text) ? Folding.Plain(_part.Replace(text, " ")) : text;
}

/// <summary>
/// Reads the vocabularies in data/import, where a term has a pattern for each language and may quote {another}.
/// </summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, Dictionary<string, string>> Patterns = new(
        Read("vocabulary.json").Concat(Read("road-vocabulary.json"))
    );

    private static readonly ConcurrentDictionary<string, Term> Terms = [];

    public static Term Of(string name) =>
        Terms.GetOrAdd(name, key => new Term(Expanded(Patterns[key].GetValueOrDefault("plain", "")), AllOf(key)));

    private static Dictionary<string, Dictionary<string, string>> Read(string file) =>
        JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>>>(
            typeof(Vocabulary).Assembly.ResourceBytes(file)
        ) ?? [];

    private static string AllOf(string name) => Expanded(string.Join('|', Patterns[name].Values));

    private static string Expanded(string pattern) =>
        Quotation().Replace(Folding.WithoutAccents(pattern), quoted => $"({AllOf(quoted.Groups[1].Value)})");

    [GeneratedRegex(@"\{([a-zA-Z]+)\}")]
    private static partial Regex Quotation();
}
