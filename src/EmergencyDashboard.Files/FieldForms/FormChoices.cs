using System.Security.Cryptography;
using System.Text;
using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Files.FieldForms;

/// <param name="Label">No two in a list have the same, since an export may hold only labels.</param>
internal sealed record Choice(string Id, string Label)
{
    private const int LongestName = 40;

    /// <summary>What a form stores: the id if a form allows it, and else a code that depends on the id alone.</summary>
    public string Name() =>
        Id.Length <= LongestName && Id.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
            ? Id
            : string.Concat(Id.Take(LongestName / 2).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))
                + $"_{Digest.Of(Id)[..8]}";
}

internal static class Digest
{
    public static string Of(params IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\u001F', parts))))[..24];
}

/// <summary>What a phone or a form offers to choose from, in the order of their labels.</summary>
internal sealed record FormChoices(Choice[] Places, Choice[] Roads, Choice[] Stores, Choice[] Teams)
{
    public static FormChoices Of(IncidentDistrict district)
    {
        var region = district.Region;
        return new FormChoices(
            Listed(region.Zones.Where(zone => !zone.IsJunction).Select(zone => new Choice(zone.Id, zone.DisplayName))),
            Listed(region.Links.Select((link, index) => new Choice(link.Id, region.LinkName(index)))),
            Listed(district.Scenario.SupplyPoints.Select(store => new Choice(store.Id, store.Id))),
            Listed(district.Scenario.Teams.Select(team => new Choice(team.Id, team.Id)))
        );
    }

    private static Choice[] Listed(IEnumerable<Choice> choices) =>
        [
            .. choices
                .GroupBy(choice => choice.Label, StringComparer.OrdinalIgnoreCase)
                .SelectMany(same =>
                    same.Count() == 1 ? same : same.Select(one => one with { Label = $"{one.Label} ({one.Id})" })
                )
                .OrderBy(choice => choice.Label, StringComparer.OrdinalIgnoreCase),
        ];
}
