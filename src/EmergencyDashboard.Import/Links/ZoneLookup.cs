using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Links;

/// <summary>Finds zones by id or by name, in any letter case.</summary>
internal sealed class ZoneLookup(IReadOnlyList<Zone> zones)
{
    private readonly ILookup<string, string> _byId = zones.ToLookup(
        zone => zone.Id,
        zone => zone.Id,
        StringComparer.OrdinalIgnoreCase
    );
    private readonly ILookup<string, string> _byName = zones.ToLookup(
        zone => zone.DisplayName,
        zone => zone.Id,
        StringComparer.OrdinalIgnoreCase
    );

    public bool Knows(string text) => _byId.Contains(text) || _byName.Contains(text);

    /// <summary>An id wins over a name. Several zones may share a name.</summary>
    public string[] IdsFor(string text) => [.. _byId.Contains(text) ? _byId[text] : _byName[text]];

    public string Suggest(string text) => Spelling.Suggest(text, [.. _byId.Concat(_byName).Select(group => group.Key)]);
}
