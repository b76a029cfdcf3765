using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.FieldReports;
using Microsoft.AspNetCore.Http.Features;

namespace EmergencyDashboard.FieldLinks;

/// <summary>All that a team's link opens. No cookie is set or read: each request carries the token in its path.</summary>
internal static class TeamRoutes
{
    public const string Root = "/field";

    public static string PathOf(string token) => $"{Root}/{token}";

    public static void MapTeamLinks(this IEndpointRouteBuilder app)
    {
        var routes = app.MapGroup(Root).ExcludeFromDescription();
        PhonePage.Map(routes);
        OpenRosaRoutes.Map(routes);
        routes.MapGet("/{token}/orders", (string token, string? lists, TeamDesk desk, HttpResponse response) =>
        {
            response.Headers.CacheControl = "no-store";
            return TeamSheet.Of(desk.Open(token), lists);
        });
        routes.MapPost("/{token}/reports", async (string token, HttpRequest request, TeamDesk desk) =>
        {
            var line = desk.Open(token);
            var text = InputText.Decode("request", await request.ReadLimitedAsync());
            return ReceiptView.Of(line.Report(ReportFile.Read("request", text)), line.Incident);
        });
        routes.Map("/{**rest}", () =>
            Results.Problem("A team's link has no such address.", statusCode: StatusCodes.Status404NotFound)
        );
    }

    /// <summary>The limit holds whether or not the sender says how long the body is.</summary>
    public static async Task<byte[]> ReadLimitedAsync(this HttpRequest request)
    {
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
            size.MaxRequestBodySize = Limits.LinkRequestBytes;
        try
        {
            using var body = new MemoryStream();
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
            return body.ToArray();
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new TooLargeException(
                "request",
                $"a link takes {Words.Number(Limits.LinkRequestBytes)} bytes at most."
            );
        }
    }
}
