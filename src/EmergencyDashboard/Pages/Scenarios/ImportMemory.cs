using System.Text.Json;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Pages.Common;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Keeps an unfinished import's list of files and its answers in the browser's tab.</summary>
/// <param name="into">The id of the scenario that it adds to, if any.</param>
internal sealed class ImportMemory(IJSRuntime js, ImportUploads uploads, string? into)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        IncludeFields = true,
        IgnoreReadOnlyProperties = true,
    };

    private string Key => $"import:{into}";

    public ValueTask ForgetAsync() => js.ForgetAsync(Key);

    public ValueTask KeepAsync(ImportState state)
    {
        var files = state.Files.Select(file => new KeptFile(
            file.File.Name,
            ImportUploads.IdOf(file.File),
            file.Guess,
            file.Chosen,
            file.Sheet
        ));
        var relief = state.Options.Relief;
        var kept = new Kept(
            [.. files],
            state.Options with
            {
                Relief = relief with { Basket = null },
            },
            relief.Basket?.Name
        );
        return js.KeepAsync(Key, JsonSerializer.Serialize(kept, Json));
    }

    /// <summary>The import as it was left, and the names of its files that are no longer kept.</summary>
    public async Task<(ImportState State, string[] Lost)> RecallAsync(ImportState empty)
    {
        if (Parse(await js.RecallAsync<string>(Key)) is not var (files, options, basket))
            return (empty, []);
        var found = files.ToLookup(kept => uploads.Find(kept.Name, kept.Id) is not null);
        options = options with
        {
            Relief = options.Relief with { Basket = ReliefBasket.Find(basket) },
            Speeds = options.Speeds.Except(RoadSpeeds.Assumed).Any() ? options.Speeds : RoadSpeeds.Assumed,
        };
        return (
            empty with
            {
                Files = [.. found[true].SelectMany(Opened)],
                Options = options,
            },
            [.. found[false].Select(kept => kept.Name)]
        );
    }

    private static Kept? Parse(string? json)
    {
        try
        {
            return json is null ? null : JsonSerializer.Deserialize<Kept>(json, Json);
        }
        catch (JsonException)
        {
            // Another version kept it in another form.
            return null;
        }
    }

    private IEnumerable<GivenFile> Opened(KeptFile kept) =>
        uploads.Find(kept.Name, kept.Id) is { } file
            ? [new GivenFile(file, kept.Guess) { Chosen = kept.Chosen, Sheet = kept.Sheet }]
            : [];

    private sealed record KeptFile(string Name, Guid Id, FileGuess Guess, FileRole? Chosen, string? Sheet);

    private sealed record Kept(KeptFile[] Files, ImportOptions Options, string? Basket);
}
