using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Services.FieldReports;
using Microsoft.AspNetCore.StaticFiles;

namespace EmergencyDashboard.FieldLinks;

/// <summary>
/// Serves the files in wwwroot-assets/phone so that a browser keeps them.
/// On plain HTTP there is no service worker, and only the browser's own cache can open the page with no signal.
/// </summary>
internal static class PhonePage
{
    private const string KeptForAMonth = "private, max-age=2592000";

    public static void Map(RouteGroupBuilder routes)
    {
        var files = new Lazy<Dictionary<string, string>>(() =>
            Directory
                .GetFiles(Path.Combine(AppContext.BaseDirectory, "wwwroot", "phone"))
                .Order(StringComparer.Ordinal)
                .ToDictionary(path => Path.GetFileName(path), File.ReadAllText)
        );

        routes.MapGet("/{token}", (string token, TeamDesk desk, HttpResponse response) =>
        {
            response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'";
            var page = files
                .Value["page.html"]
                .Replace("{files}", $"{TeamRoutes.Root}/files/{Digest.Of(files.Value.Values)}");
            try
            {
                desk.Open(token);
                response.Headers.CacheControl = KeptForAMonth;
                return Text("page.html", page);
            }
            catch (ForbiddenException)
            {
                // The page holds nothing of an incident. It says that the link is dead, and shows what still waits.
                return Text("page.html", page, StatusCodes.Status403Forbidden);
            }
        });
        routes.MapGet("/files/{version}/{name}", (string name, HttpResponse response) =>
        {
            var text = files.Value.GetValueOrDefault(name)
                ?? throw new NotFoundException(name, "there is no such file.");
            response.Headers.CacheControl = KeptForAMonth;
            return Text(name, text);
        });
        routes.MapGet("/worker.js", () => Text("worker.js", files.Value["worker.js"]));
    }

    private static IResult Text(string name, string text, int status = StatusCodes.Status200OK) =>
        Results.Text(
            text,
            $"{new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)]}; charset=utf-8",
            statusCode: status
        );
}
