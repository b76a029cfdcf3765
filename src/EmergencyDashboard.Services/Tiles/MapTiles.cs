using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;

namespace EmergencyDashboard.Services.Tiles;

/// <summary>The pictures behind every map, if the server was given any.</summary>
/// <param name="Template">The address that a browser asks, with {z}, {x} and {y} in it.</param>
internal sealed record MapTiles(string? Template, string? Credit, int MinZoom = 0, int MaxZoom = 18)
{
    public const string Root = "/tiles";

    public static readonly MapTiles None = new(null, null);

    public MbTiles? File { get; private init; }

    /// <param name="credit">Null for what the file states, or for the name of the web server.</param>
    public static MapTiles Of(string fileOrUrl, string? credit)
    {
        if (!fileOrUrl.Contains("://", StringComparison.Ordinal))
        {
            var file = new MbTiles(fileOrUrl);
            return new MapTiles($"{Root}/{{z}}/{{x}}/{{y}}", credit ?? file.Credit, file.MinZoom, file.MaxZoom)
            {
                File = file,
            };
        }

        string[] parts = ["{z}", "{x}", "{y}"];
        if (
            !Uri.TryCreate(fileOrUrl, UriKind.Absolute, out var url)
            || url.Scheme is not ("http" or "https")
            || !parts.All(fileOrUrl.Contains)
        )
            throw new BadInputException(
                fileOrUrl,
                "it must be a web address such as https://tiles.example.org/{z}/{x}/{y}.png."
            );
        return new MapTiles(fileOrUrl, credit ?? $"Tiles from {url.Host}");
    }
}
