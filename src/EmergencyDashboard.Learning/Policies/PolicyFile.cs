using System.Text.Json;
using System.Text.Json.Serialization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.FormatOne;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>
/// The format that docs/learning.md describes.
/// A version fixes the layout of the model as well as the fields, and before format 3 the features too.
/// </summary>
internal static class PolicyFile
{
    public const string Format = "emergency-dashboard-policy";
    public const int FormatVersion = 3;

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
        var model = ModelBytes.Write(trained.Model);
        // What version 0.3.0 can run is written so that it can read it.
        var fitsFormatTwo = FitsOldFormats(method, trained.Request.Features.Name);
        var stored = new Stored(
            Format,
            fitsFormatTwo ? 2 : FormatVersion,
            method.Name(),
            fitsFormatTwo ? null : trained.Request.Features.Name,
            withAssessment,
            seed,
            trained.Episode,
            trained.Validation,
            SettingsJson.Write(settings),
            JsonSerializer.SerializeToElement(ScenarioWriter.ToJson(scenario)),
            ModelBytes.Checksum(model),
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
        if (fields.Read<string>("sha256") != ModelBytes.Checksum(bytes))
            throw Damaged(source, "the model does not match its checksum");
        if (fields.Find("settings").AsWritten.Length > LargestSettingsBytes)
            throw fields.Unreadable("settings");

        var scenario = ScenarioFile.ParseCopy($"{source}, its scenario", fields.Find("scenario"));
        var method = Methods.Parse(methodName);
        var features = version < 3 ? PeopleFeatures.Instance.Name : fields.Read<string>("features");
        if (version < 3 && (!FitsOldFormats(method, features) || scenario.HasGoods))
            throw Damaged(source, $"format {version} cannot hold its method or its scenario");
        if (features != FeatureSets.For(scenario).Name)
            throw Damaged(source, $"the features \"{Excerpt.Of(features)}\" do not fit its scenario");
        if (version == 1)
        {
            var policy = fields.Read("settings", written => FormatOneModel.Read(method, written, bytes));
            return new SavedPolicy(scenario, withAssessment, policy ?? throw Damaged(source, Misfit), text);
        }

        var settings = fields.Read("settings", written => SettingsJson.Read(written, scenario));
        var request = new TrainingRequest(scenario, withAssessment, method, settings, seed);
        var model = ModelBytes.Read(request, bytes) ?? throw Damaged(source, Misfit);
        var trained = new TrainedPolicy(request, model, episode, validation);
        return new SavedPolicy(scenario, withAssessment, trained.Policy, text) { Trained = trained };
    }

    private static bool FitsOldFormats(Method method, string features) =>
        Methods.Learners.Contains(method) && features == PeopleFeatures.Instance.Name;

    private static BadInputException Damaged(string source, string cause) =>
        new(source, $"the policy file is damaged: {cause}. Copy it again, or train it again.");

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

        public T Read<T>(string name, Func<JsonElement, T> read)
        {
            try
            {
                return read(Read<JsonElement>(name));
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
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Features,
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
