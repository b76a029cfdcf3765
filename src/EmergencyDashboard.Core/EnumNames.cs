using System.Text.Json;

namespace EmergencyDashboard.Core;

/// <summary>How files, commands and the hub spell the members of an enumeration: in camel case.</summary>
internal static class EnumNames
{
    public static string Of(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => Of(value))];

    /// <summary>Null if the text, in any letter case, is not the name of a member.</summary>
    public static T? Find<T>(string? text)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => Of(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            .Select(value => (T?)value)
            .FirstOrDefault();

    /// <summary>For a name that <see cref="Of"/> gave.</summary>
    public static T Parse<T>(string name)
        where T : struct, Enum => Members<T>.ByName[name];

    private static class Members<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> ByName = Enum.GetValues<T>().ToDictionary(value => Of(value));
    }
}
