using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Scenarios;

namespace EmergencyDashboard.Api;

/// <param name="Draft">It has errors or no roads, so it cannot be run yet.</param>
internal sealed record ScenarioEntry(string Id, string Name, int Zones, int Links, bool BuiltIn, bool Draft);

internal sealed record AddedScenario(string Id, ProblemEntry[] Warnings);

internal static class ScenarioRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (ScenarioLibrary library) => List(library))
            .Called("listScenarios", "The built-in scenarios and the library's.");

        routes
            .MapPost("", async (HttpRequest request, ScenarioLibrary library) =>
            {
                var loaded = ScenarioFile.Parse("scenario", await request.ReadTextAsync());
                var id = library.Add(loaded.Scenario);
                return TypedResults.Created(
                    $"{HttpApi.Root}/scenarios/{id}",
                    new AddedScenario(id, ProblemEntry.Of(loaded.Warnings))
                );
            })
            .Takes(ApiDocument.Scenario)
            .Called("addScenario", "Checks a scenario file and adds it to the library.");

        routes
            .MapGet("/{id}", (string id, ScenarioLibrary library) =>
                Results.Text(
                    ScenarioWriter.Write(
                        ScenarioCatalog.Names.Contains(id)
                            ? ScenarioCatalog.BuiltIn(id).Scenario
                            : library.Get(id).Scenario
                    ),
                    HttpApi.Json
                )
            )
            .Gives(ApiDocument.Scenario)
            .Called("getScenario", "A scenario's file.");

        routes
            .MapDelete("/{id}", (string id, ScenarioLibrary library) =>
            {
                library.Get(id);
                library.SetDeleted(id, isDeleted: true);
                return TypedResults.NoContent();
            })
            .Called("deleteScenario", "Deletes one of the library's. The Scenarios page can restore it.");
    }

    private static ScenarioEntry[] List(ScenarioLibrary library) =>
        [
            .. ScenarioCatalog.BuiltIns.Select(loaded => new ScenarioEntry(
                loaded.Source,
                loaded.Scenario.Name,
                loaded.Scenario.PlaceCount,
                loaded.Scenario.Links.Length,
                BuiltIn: true,
                Draft: false
            )),
            .. library
                .All()
                .Where(entry => !entry.IsDeleted)
                .Select(entry => new ScenarioEntry(
                    entry.Id,
                    entry.Name,
                    entry.Zones,
                    entry.Links,
                    BuiltIn: false,
                    entry.IsDraft
                )),
        ];
}
