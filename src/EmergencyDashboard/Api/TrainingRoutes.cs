using System.Text.Json;
using EmergencyDashboard.Services.PolicyTraining;

namespace EmergencyDashboard.Api;

internal static class TrainingRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (TrainingQueue queue) => queue.Trainings.Value)
            .Called("listTrainings", "Every training, oldest first.");

        routes
            .MapPost("", async (HttpRequest request, OptionReader reader, TrainingQueue queue) =>
            {
                var (training, fromShipped) = reader.Training(await request.ReadTextAsync());
                var id = queue.Start([training], fromShipped)[0];
                return TypedResults.Created($"{HttpApi.Root}/trainings/{id}", queue.Get(id));
            })
            .Takes(ApiDocument.TrainingOptions)
            .Called("startTraining", "Queues a training.");

        routes
            .MapGet("/{id}", (string id, TrainingQueue queue) => queue.Get(id))
            .Called("getTraining", "Its state and its curves so far.");

        routes
            .MapGet("/{id}/policy", (string id, TrainingStore store) =>
                Results.Text(store.PolicyText(id), HttpApi.Json)
            )
            .Produces<JsonElement>()
            .Called("getPolicy", "The policy file of a training that has ended.");

        routes
            .MapPost("/{id}/stop", async (string id, TrainingQueue queue, CancellationToken cancellation) =>
            {
                queue.Stop(id);
                await queue
                    .Trainings.WatchAsync(cancellation)
                    .FirstAsync(all => !all.Exists(view => view.Id == id && view.IsActive), cancellation);
                return TypedResults.NoContent();
            })
            .Called("stopTraining", "Ends it and stores its best policy so far, or drops it if it is still waiting.");

        routes
            .MapDelete("/{id}", (string id, TrainingQueue queue) =>
            {
                queue.Delete(id);
                return TypedResults.NoContent();
            })
            .Called("deleteTraining", "Deletes it and its policy for good.");
    }
}
