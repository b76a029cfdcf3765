using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>Finds zones by id or by name, in any letter case and script.</summary>
/// <param name="leftOut">The ids and names of places that the user did not want.</param>
internal sealed partial class ZoneLookup(ImmutableArray<Zone> zones, IEnumerable<string> leftOut)
{
    private readonly Dictionary<string, Zone> _byExactId = zones.ToDictionary(zone => zone.Id);
    private readonly ILookup<string, Zone> _byId = zones.ToLookup(zone => Folding.Name(zone.Id));
    private readonly ILookup<string, Zone> _byName = zones.ToLookup(zone => Folding.Name(OwnName(zone)));
    private readonly ILookup<string, Zone> _byPlainName = zones.ToLookup(zone =>
        Folding.WithoutAccents(Folding.Name(zone.DisplayName))
    );
    private readonly HashSet<string> _leftOut = [.. leftOut.Select(Folding.Name)];

    public ImmutableArray<Zone> Zones => zones;

    private Dictionary<string, Zone[]>? Codes { get; init; }

    public Zone this[string id] => _byExactId[id];

    public bool Knows(string text) => Find(text).Length > 0 || IsLeftOut(text);

    public bool IsLeftOut(string text) =>
        Codes?.GetValueOrDefault(JoinKeys.Loose(text)) is [] || _leftOut.Contains(Folding.Name(text));

    /// <summary>A lookup by other codes, in place of the ids.</summary>
    /// <param name="codes">As <see cref="JoinKeys.Loose"/> spells them. That of a place left out has no zones.</param>
    public ZoneLookup By(Dictionary<string, Zone[]> codes) => new(zones, _leftOut) { Codes = codes };

    /// <summary>An id wins over a name. Several zones may share a name.</summary>
    public Zone[] Find(string text)
    {
        if (Codes is not null)
            return Codes.GetValueOrDefault(JoinKeys.Loose(text)) ?? [.. _byName[Folding.Name(text)]];
        if (_byExactId.TryGetValue(text, out var exact))
            return [exact];
        var folded = Folding.Name(text);
        if (_byId.Contains(folded) || _byName.Contains(folded))
            return [.. _byId.Contains(folded) ? _byId[folded] : _byName[folded]];
        return IsLeftOut(text) ? [] : [.. _byPlainName[Folding.WithoutAccents(folded)]];
    }

    public string Suggest(string text) =>
        Spelling.Suggest(text, zones.SelectMany(zone => new[] { zone.DisplayName, zone.Id }), farthest: 0.3);

    // Without the area or the number that was added to tell it from a namesake.
    private static string OwnName(Zone zone) =>
        zone.Name ?? NamesakeNumber().Replace(zone.Id, "").Replace($" ({zone.Area})", "");

    [GeneratedRegex(@" \([0-9]+\)$")]
    private static partial Regex NamesakeNumber();
}
