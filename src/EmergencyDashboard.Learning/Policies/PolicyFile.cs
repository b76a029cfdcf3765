using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Json;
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
    private const int LargestSettingsBytes = 64 << 10;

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
        var fields = new Fields(source, text);
        if (fields.Read<string>("format") != Format)
            throw new BadInputException(source, "this is not a policy file from `train`.");
        var version = fields.Read<int>("formatVersion");
        if (version > FormatVersion)
            throw new BadInputException(
                source,
                $"the policy is in format {version}, "
                    + $"and this version of the program reads format {FormatVersion}. Update the program."
            );
        if (version < 1)
            throw Damaged(source, "formatVersion is below 1");

        var methodName = fields.Read<string>("method");
        var withAssessment = fields.Read<bool>("withAssessment");
        var seed = fields.Read<long>("seed");
        var episode = fields.Read<int>("episode");
        var validation = fields.Read<double>("validationRescued");
        var bytes = fields.Read<byte[]>("model");
        if (!Methods.Names.Contains(methodName))
            throw Damaged(source, $"there is no method \"{Excerpt.Of(methodName)}\"");
        if (fields.Read<string>("sha256") != Checksum(bytes))
            throw Damaged(source, "the model does not match its checksum");
        if (fields.Find("settings").AsWritten.Length > LargestSettingsBytes)
            throw fields.Unreadable("settings");

        var scenario = ScenarioFile.ParseCopy($"{source}, its scenario", fields.Find("scenario"));
        var method = Methods.Parse(methodName);
        if (version == 1)
            return new SavedPolicy(scenario, withAssessment, ReadFormatOne() ?? throw Damaged(source, Misfit), text);

        var request = new TrainingRequest(
            scenario,
            withAssessment,
            method,
            fields.Read<TrainingSettings>("settings"),
            seed
        );
        var model = ReadModel(request, bytes) ?? throw Damaged(source, Misfit);
        var trained = new TrainedPolicy(request, model, episode, validation);
        return new SavedPolicy(scenario, withAssessment, trained.Policy, text) { Trained = trained };

        FormatOnePolicy? ReadFormatOne()
        {
            try
            {
                return FormatOneModel.Read(method, fields.Read<JsonElement>("settings"), bytes);
            }
            catch (JsonException)
            {
                throw fields.Unreadable("settings");
            }
        }
    }

    private static BadInputException Damaged(string source, string cause) =>
        new(source, $"the policy file is damaged: {cause}. Copy it again, or train it again.");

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

    /// <summary>Read one at a time, so that a vast one is refused without being built in memory.</summary>
    private sealed class Fields
    {
        private readonly string _source;
        private readonly LocatedJson _root;

        public Fields(string source, string text)
        {
            _source = source;
            try
            {
                _root = JsonText.Parse(source, text);
            }
            catch (BadInputException invalid)
            {
                throw Damaged(source, $"it is cut short, or is not valid JSON at line {invalid.Problems[0].Line ?? 1}");
            }
        }

        public LocatedJson Find(string name) => _root.Field(name) ?? throw Damaged(_source, $"it has no {name}");

        public T Read<T>(string name)
        {
            try
            {
                return JsonSerializer.Deserialize<T>(Find(name).AsWritten, Options) ?? throw Unreadable(name);
            }
            catch (JsonException)
            {
                throw Unreadable(name);
            }
        }

        public BadInputException Unreadable(string name) =>
            Damaged(_source, $"line {Find(name).Line}, {name} cannot be read");
    }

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
