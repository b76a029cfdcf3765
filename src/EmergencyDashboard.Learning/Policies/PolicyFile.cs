using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.FormatOne;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>
/// The format that docs/learning.md describes.
/// A version fixes the features and the layout of the model as well as the fields.
/// </summary>
internal static class PolicyFile
{
    public const string Format = "emergency-dashboard-policy";
    public const int FormatVersion = 2;

    private const string Misfit = "the model does not fit its method and settings";

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    /// <summary>True also of a file that has been cut short, which then gets the right message.</summary>
    public static bool ClaimsToBeOne(string text) => text.Contains($"\"{Format}\"", StringComparison.Ordinal);

    public static string Write(TrainedPolicy trained)
    {
        var (scenario, withAssessment, method, settings, seed) = trained.Request;
        var model = trained.Model switch
        {
            QNetwork network => MemoryMarshal.AsBytes(network.Weights.AsSpan()).ToArray(),
            QTable table => MemoryMarshal
                .AsBytes<Cell>([
                    .. table
                        .Cells.OrderBy(cell => cell.Key)
                        .Select(cell => new Cell(cell.Key, cell.Value.Value, cell.Value.Visits)),
                ])
                .ToArray(),
            _ => throw new ArgumentException("The format has no such model.", nameof(trained)),
        };
        var stored = new Stored(
            Format,
            FormatVersion,
            method.Name(),
            withAssessment,
            seed,
            trained.Episode,
            trained.Validation,
            JsonSerializer.SerializeToElement(settings, Options),
            JsonSerializer.SerializeToElement(ScenarioWriter.ToJson(scenario)),
            Checksum(model),
            model
        );
        var fields = JsonSerializer
            .SerializeToElement(stored, Options)
            .EnumerateObject()
            .Select(field => $"  \"{field.Name}\": {field.Value.GetRawText()}");
        return $"{{\n{string.Join(",\n", fields)}\n}}\n";
    }

    public static SavedPolicy Parse(string source, string text)
    {
        try
        {
            var header = JsonSerializer.Deserialize<Header>(text, Options) ?? throw Damaged("it is empty");
            if (header.Format != Format)
                throw new BadInputException(source, "this is not a policy file from `train`.");
            if (header.FormatVersion > FormatVersion)
                throw new BadInputException(
                    source,
                    $"the policy is in format {header.FormatVersion}, "
                        + $"and this version of the program reads format {FormatVersion}. Update the program."
                );

            var stored = JsonSerializer.Deserialize<Stored>(text, Options) ?? throw Damaged("it is empty");
            if (stored.FormatVersion < 1)
                throw Damaged("formatVersion is below 1");
            if (!Methods.Names.Contains(stored.Method))
                throw Damaged($"there is no method \"{stored.Method}\"");
            if (stored.Sha256 != Checksum(stored.Model))
                throw Damaged("the model does not match its checksum");
            var scenario = ScenarioFile.ParseStored($"{source}, its scenario", stored.Scenario.GetRawText());
            var method = Methods.Parse(stored.Method);
            if (stored.FormatVersion == 1)
            {
                var policy = FormatOneModel.Read(method, stored.Settings, stored.Model) ?? throw Damaged(Misfit);
                return new SavedPolicy(scenario, stored.WithAssessment, policy, text);
            }

            var settings = stored.Settings.Deserialize<TrainingSettings>(Options)
                ?? throw Damaged("it has no settings");
            var request = new TrainingRequest(scenario, stored.WithAssessment, method, settings, stored.Seed);
            var model = ReadModel(request, stored.Model) ?? throw Damaged(Misfit);
            var trained = new TrainedPolicy(request, model, stored.Episode, stored.ValidationRescued);
            return new SavedPolicy(scenario, stored.WithAssessment, trained.Policy, text) { Trained = trained };
        }
        catch (JsonException error)
        {
            throw Damaged(
                error.Path is null or "$"
                    ? "it is cut short or lacks a field"
                    : $"line {error.LineNumber + 1}, {error.Path[2..]} cannot be read"
            );
        }

        BadInputException Damaged(string cause) =>
            new(source, $"the policy file is damaged: {cause}. Copy it again, or train it again.");
    }

    private static IValueModel? ReadModel(TrainingRequest request, byte[] bytes)
    {
        if (request.Method == Method.QLearning)
        {
            var cells = MemoryMarshal.Cast<byte, Cell>(bytes).ToArray();
            var isWhole =
                bytes.Length == 12 * cells.DistinctBy(cell => cell.Key).Count()
                && cells.All(cell => float.IsFinite(cell.Value) && cell.Visits >= 0);
            return isWhole
                ? new QTable(cells.ToDictionary(cell => cell.Key, cell => new TableCell(cell.Value, cell.Visits)))
                : null;
        }

        var hidden = request.Settings.HiddenUnits;
        if (!Layers.IsWidth(hidden))
            return null;
        var shape = new NetworkShape(hidden, request.Settings.For(request.Method).Dueling);
        var weights = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
        return bytes.Length == 4 * shape.Size && weights.All(float.IsFinite) ? new QNetwork(shape, weights) : null;
    }

    private static string Checksum(byte[] model) => Convert.ToHexStringLower(SHA256.HashData(model));

    private readonly record struct Cell(int Key, float Value, int Visits);

    private sealed record Header(string Format, int FormatVersion);

    private sealed record Stored(
        string Format,
        int FormatVersion,
        string Method,
        bool WithAssessment,
        long Seed,
        int Episode,
        double ValidationRescued,
        JsonElement Settings,
        JsonElement Scenario,
        string Sha256,
        byte[] Model
    );
}
