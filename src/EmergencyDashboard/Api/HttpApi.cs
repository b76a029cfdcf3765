using System.Text.Json;
using System.Text.Json.Serialization;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Api;

/// <summary>
/// The routes that docs/api.md describes. They are the owner's alone, and call the same services as the pages.
/// </summary>
internal static class HttpApi
{
    public const string Root = "/api";
    public const string Json = "application/json";

    public static void AddApi(this IServiceCollection services) =>
        services
            .AddSingleton<OptionReader>()
            .AddOpenApi(ApiDocument.Describe)
            .ConfigureHttpJsonOptions(http =>
            {
                http.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
                http.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
            });

    public static void MapApi(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup(Root);
        api.MapOpenApi("/openapi.json");
        ScenarioRoutes.Map(api.MapGroup("/scenarios").WithTags("Scenarios"));
        IncidentRoutes.Map(api.MapGroup("/incidents").WithTags("Incidents"));
        MissionRoutes.Map(api.MapGroup("/missions").WithTags("Missions"));
        TrainingRoutes.Map(api.MapGroup("/trainings").WithTags("Trainings"));
        StudyRoutes.Map(api.MapGroup("/studies").WithTags("Studies"));
    }

    public static RouteHandlerBuilder Called(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    /// <summary>The body is read as a file is, so it gets the same messages, with their lines and places.</summary>
    public static async Task<string> ReadTextAsync(this HttpRequest request)
    {
        const string name = "request";
        InputText.CheckSize(name, request.ContentLength ?? 0);
        using var body = new MemoryStream((int)(request.ContentLength ?? 0));
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return InputText.Decode(name, body.ToArray());
    }
}
