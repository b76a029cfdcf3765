using System.Net;

namespace EmergencyDashboard.Hosting;

internal static class Refusals
{
    /// <summary>A browser gets a page, and a program gets problem details.</summary>
    public static Task RefuseAsync(this HttpContext context, int status, string cause) =>
        (
            context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
                ? Results.Content(Page(cause), "text/html; charset=utf-8", statusCode: status)
                : Results.Problem(cause, statusCode: status)
        ).ExecuteAsync(context);

    private static string Page(string cause) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>Emergency Dashboard</title><link rel="icon" href="data:,">
            </head>
            <body>
            <main style="max-width: 34em; margin: 18vh auto; padding: 0 1em; font: 17px/1.5 system-ui, sans-serif">
            <h1>Emergency Dashboard</h1><p>{WebUtility.HtmlEncode(cause)}</p>
            </main>
            </body>
            </html>
            """;
}
