using System.Text;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core;
using EmergencyDashboard.Files;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace EmergencyDashboard.Api;

/// <summary>
/// What the OpenAPI document cannot find out from the routes:
/// the bodies that our own readers take, the problems and the token.
/// </summary>
internal static class ApiDocument
{
    public const string Scenario = nameof(Scenario);
    public const string Disruption = nameof(Disruption);
    public const string MissionOptions = nameof(MissionOptions);
    public const string TrainingOptions = nameof(TrainingOptions);
    public const string StudyOptions = nameof(StudyOptions);
    public const string IncidentOptions = nameof(IncidentOptions);
    public const string IncidentState = nameof(IncidentState);
    public const string Reports = nameof(Reports);

    private const string Problem = nameof(Problem);
    private const string Token = "ownerToken";

    public static void Describe(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                Complete(document);
                return Task.CompletedTask;
            }
        );

    public static RouteHandlerBuilder Takes(this RouteHandlerBuilder route, string schema) =>
        route.Change(
            (operation, document) =>
                operation.RequestBody = new OpenApiRequestBody
                {
                    Required = schema != MissionOptions,
                    Content = Content(HttpApi.Json, schema, document),
                }
        );

    public static RouteHandlerBuilder Gives(this RouteHandlerBuilder route, string schema) =>
        route.Change(
            (operation, document) =>
                operation.Responses = new OpenApiResponses
                {
                    ["200"] = new OpenApiResponse
                    {
                        Description = "OK",
                        Content = Content(HttpApi.Json, schema, document),
                    },
                }
        );

    private static RouteHandlerBuilder Change(
        this RouteHandlerBuilder route,
        Action<OpenApiOperation, OpenApiDocument?> change
    ) =>
        route.AddOpenApiOperationTransformer(
            (operation, context, _) =>
            {
                change(operation, context.Document);
                return Task.CompletedTask;
            }
        );

    private static Dictionary<string, OpenApiMediaType> Content(
        string type,
        string schema,
        OpenApiDocument? document
    ) => new() { [type] = new OpenApiMediaType { Schema = new OpenApiSchemaReference(schema, document) } };

    private static void Complete(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Emergency Dashboard",
            Version = "1",
            Description = "Routes and fields keep their meaning in later versions, and more may be added.",
        };
        document.Servers = [new OpenApiServer { Url = "/" }];
        document.AddComponent<IOpenApiSecurityScheme>(
            Token,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "The token in the owner's link. A dashboard that listens only on loopback needs none.",
            }
        );
        document.Security =
        [
            new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Token, document)] = [] },
        ];
        foreach (var (name, schema) in Schemas())
            document.AddComponent<IOpenApiSchema>(
                name,
                OpenApiModelFactory.Parse<OpenApiSchema>(schema, OpenApiSpecVersion.OpenApi3_1, document, out _, "json")
                    ?? new OpenApiSchema()
            );
        foreach (var operation in document.Paths.Values.SelectMany(path => (path.Operations ?? []).Values))
            (operation.Responses ??= [])["default"] = new OpenApiResponse
            {
                Description = "A refusal or a failure.",
                Content = Content("application/problem+json", Problem, document),
            };
    }

    /// <summary>
    /// The scenario's schema is the one that editors use, with its definitions moved to where OpenAPI keeps them.
    /// </summary>
    private static IEnumerable<(string Name, string Schema)> Schemas()
    {
        var scenario = Parse(
            Encoding
                .UTF8.GetString(Templates.Read("scenario.schema.json"))
                .Replace("#/$defs/team", "#/components/schemas/Team")
        );
        yield return ("Team", Inside(scenario, "$defs", "team").ToJsonString());
        scenario.Remove("$defs");
        scenario.Remove("$schema");
        yield return (Scenario, scenario.ToJsonString());
        yield return (
            Disruption,
            Inside(scenario, "properties", "disruptions", "items")
                .ToJsonString()
                .Replace("\"required\":[\"atHour\",", "\"required\":[")
        );
        foreach (var (name, schema) in Parse(typeof(ApiDocument).Assembly.ResourceText("api-schemas.json")))
            yield return (name, schema?.ToJsonString() ?? "{}");

        static JsonObject Parse(string json) => JsonNode.Parse(json)?.AsObject() ?? [];

        static JsonNode Inside(JsonNode root, params string[] path) =>
            path.Aggregate(root, (node, name) => node[name] ?? throw new KeyNotFoundException(name));
    }
}
