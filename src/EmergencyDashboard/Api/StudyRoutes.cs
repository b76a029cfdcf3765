using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Running;
using Microsoft.AspNetCore.StaticFiles;

namespace EmergencyDashboard.Api;

/// <param name="Failure">Why it stopped, unless the user stopped it.</param>
internal sealed record StudyEntry(
    string Id,
    DateTime StartedUtc,
    string Scenario,
    StudySettings Settings,
    StudyState State,
    int Parts,
    int PartsDone,
    double? SecondsLeft,
    string? Failure
)
{
    public static StudyEntry Of(StudyView view) =>
        new(
            view.Id,
            view.StartedUtc,
            view.ScenarioName,
            view.Settings,
            view.State,
            view.Units,
            view.Done,
            view.SecondsLeft,
            view.Note
        );
}

/// <param name="Rows">Each cell is text, a number, or null where there is no number to give.</param>
internal sealed record Finding(string Heading, string Text, IReadOnlyList<string> Columns, object?[][] Rows)
{
    public static Finding Of(Section section) =>
        new(
            section.Heading,
            section.Text,
            section.Table?.Header ?? [],
            [.. (section.Table?.Rows ?? []).Select(row => row.Select(Value).ToArray())]
        );

    private static object? Value(object cell) =>
        cell is Figure figure
            ? double.IsFinite(figure.Value)
                ? figure.Value
                : null
            : cell;
}

internal sealed record StudyFindings(string Question, string Source, bool Complete, int Worlds, Finding[] Findings);

internal static class StudyRoutes
{
    private static string FileNames => Words.List(StudyFiles.All.Select(file => file.Name));

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (StudyQueue queue) => queue.Studies.Value.ConvertAll(StudyEntry.Of))
            .Called("listStudies", "Every study, oldest first.");

        routes
            .MapPost("", async (HttpRequest request, OptionReader reader, StudyQueue queue) =>
            {
                var id = queue.Start(reader.StudyRequest(await request.ReadTextAsync()));
                return TypedResults.Created($"{HttpApi.Root}/studies/{id}", StudyEntry.Of(queue.Get(id)));
            })
            .Takes(ApiDocument.StudyOptions)
            .Called("startStudy", "Queues a study.");

        routes
            .MapGet("/{id}", (string id, StudyQueue queue) => StudyEntry.Of(queue.Get(id)))
            .Called("getStudy", "Its settings and progress.");

        routes
            .MapGet("/{id}/results", (string id, StudyStore store) =>
            {
                var (results, report) = Read(store, id);
                return new StudyFindings(
                    report.Title,
                    report.Source,
                    results.IsComplete,
                    results.Worlds,
                    [.. report.Sections.Select(Finding.Of)]
                );
            })
            .Called("getStudyResults", "Its findings and their tables, over the worlds that are done.");

        routes
            .MapGet("/{id}/files/{name}", (string id, string name, StudyStore store) => Download(store, id, name))
            .Produces<Stream>(contentType: "application/octet-stream")
            .Called("getStudyFile", $"One of {FileNames}; for preparedness, also recommended.json.");

        routes
            .MapPost("/{id}/stop", (string id, StudyQueue queue) => Change(queue, id, queue.Cancel))
            .Called("stopStudy", "Stops it, and keeps the parts that are done.");
        routes
            .MapPost("/{id}/resume", (string id, StudyQueue queue) => Change(queue, id, queue.Resume))
            .Called("resumeStudy", "Goes on with one that has stopped.");

        routes
            .MapDelete("/{id}", (string id, StudyQueue queue) =>
            {
                queue.Delete(queue.Get(id).Id);
                return TypedResults.NoContent();
            })
            .Called("deleteStudy", "Deletes it and its results for good.");
    }

    private static StudyEntry Change(StudyQueue queue, string id, Action<string> change)
    {
        change(id);
        return StudyEntry.Of(queue.Get(id));
    }

    private static (StudyResults Results, StudyReport Report) Read(StudyStore store, string id)
    {
        var results = new StudyResults(store.Get(id), store.Rows(id, []));
        return (
            results,
            StudyReport.Of(results) ?? throw new NotFoundException($"study {id}", "it has no results yet.")
        );
    }

    private static IResult Download(StudyStore store, string id, string name)
    {
        var files = StudyFiles.For(store.Get(id).Settings);
        var write = files.FirstOrDefault(file => file.Name == name)?.Write
            ?? throw new NotFoundException(
                name,
                $"this study has no such file. Its files are {Words.List(files.Select(file => file.Name))}."
            );
        var (results, report) = Read(store, id);
        return Results.File(
            write(results, report),
            new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)],
            name
        );
    }
}
